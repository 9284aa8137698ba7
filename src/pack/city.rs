//! The stored form of a whole city.

use super::columns::Text;
use super::grid::StoredGrid;
use super::layers::StoredLayers;
use super::network::StoredNetwork;
use super::scenery::StoredScenery;
use super::streets::StoredStreets;
use super::{Checked, require};
use crate::city::{City, Projection, Settings};
use serde::{Deserialize, Serialize};

/// Nearer the poles than this, a city's rectangle of cells could reach past one.
const FARTHEST_LATITUDE: f64 = 85.0;

#[derive(Serialize, Deserialize)]
pub struct StoredCity {
    name: Text,
    attribution: Text,
    /// `[lon, lat]` of the projection's centre.
    centre: [f64; 2],
    settings: StoredSettings,
    streets: StoredStreets,
    grid: StoredGrid,
    network: StoredNetwork,
    layers: StoredLayers,
    scenery: StoredScenery,
}

impl StoredCity {
    pub fn of(city: &City) -> Self {
        Self {
            name: Text::of(&city.name),
            attribution: Text::of(&city.attribution),
            centre: city.projection.centre(),
            settings: StoredSettings::of(&city.settings),
            streets: StoredStreets::of(&city.streets),
            grid: StoredGrid::of(&city.grid),
            network: StoredNetwork::of(&city.network),
            layers: StoredLayers::of(&city.layers),
            scenery: StoredScenery::of(&city.scenery),
        }
    }

    pub fn into_city(self) -> Checked<City> {
        let [lon, lat] = self.centre;
        require(lon.abs() <= 180.0 && lat.abs() <= FARTHEST_LATITUDE, "its centre is off the map")?;
        let streets = self.streets.into_streets()?;
        Ok(City {
            name: self.name.0,
            attribution: self.attribution.0,
            settings: self.settings.into_settings()?,
            projection: Projection::centred_on(self.centre),
            grid: self.grid.into_grid(&streets)?,
            network: self.network.into_network()?,
            layers: self.layers.into_layers(streets.frame())?,
            scenery: self.scenery.into_scenery()?,
            streets,
        })
    }
}

#[derive(Serialize, Deserialize)]
struct StoredSettings {
    hourly_cost: f32,
    currency: Text,
    stop_spacing_m: f32,
    headway_min: f32,
    service_hours: f32,
    speed_kmh: Option<f32>,
    timezone: Option<Text>,
}

impl StoredSettings {
    fn of(settings: &Settings) -> Self {
        let Settings { hourly_cost, stop_spacing_m, headway_min, service_hours, speed_kmh, .. } = *settings;
        let (currency, timezone) = (Text::of(&settings.currency), settings.timezone.as_deref().map(Text::of));
        Self { hourly_cost, currency, stop_spacing_m, headway_min, service_hours, speed_kmh, timezone }
    }

    fn into_settings(self) -> Checked<Settings> {
        let Self { hourly_cost, stop_spacing_m, headway_min, service_hours, speed_kmh, .. } = self;
        let (currency, timezone) = (self.currency.0, self.timezone.map(|timezone| timezone.0));
        let settings = Settings {
            hourly_cost,
            currency,
            stop_spacing_m,
            headway_min,
            service_hours,
            speed_kmh,
            timezone,
        };
        require(settings.fault().is_none(), "a setting is out of range").map(|()| settings)
    }
}
