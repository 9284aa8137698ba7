//! What a pack says of itself.

use super::{FORMAT_VERSION, Pack};
use crate::city::Layer;
use crate::demand::Accuracy;
use serde::Serialize;

/// What a pack holds: the answer of `biasspan info`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Info {
    pub name: String,
    /// Credits for the data: show them wherever it is shown.
    pub attribution: String,
    /// The format of the file that was opened.
    pub format_version: u32,
    /// The pack's checksum.
    pub id: String,
    /// `[west, south, east, north]`.
    pub bbox: [f64; 4],
    pub road_cells: u32,
    /// Routes and stops in operation, of all modes.
    pub routes: u32,
    pub stops: u32,
    /// `None` where the city has no such layer.
    pub population: Option<u32>,
    pub jobs: Option<u32>,
    /// False where the city has no counts, so that its level is judged from its timetable.
    pub calibrated: bool,
    pub accuracy: Option<Accuracy>,
    /// The error, on the routes of `accuracy`, of the riders that a plan shows.
    pub wape_planned: Option<f32>,
    /// Minutes between buses, where a query names none.
    pub headway_min: f32,
    pub currency: String,
}

impl Pack {
    pub fn info(&self) -> Info {
        let city = &self.city;
        let total = |layer: &Option<Layer>| layer.as_ref().map(|layer| layer.total().round() as u32);
        Info {
            name: city.name.clone(),
            attribution: city.attribution.clone(),
            format_version: city.annex().pack_format.unwrap_or(FORMAT_VERSION),
            id: self.id.clone(),
            bbox: city.bbox(),
            road_cells: city.grid.road_cells().count() as u32,
            routes: city.network.routes.len() as u32,
            stops: city.network.stops.len() as u32,
            population: total(&city.layers.residents),
            jobs: total(&city.layers.jobs),
            calibrated: self.demand.is_calibrated(),
            accuracy: self.demand.accuracy().cloned(),
            wape_planned: self.demand.wape_planned(),
            headway_min: city.settings.headway_min,
            currency: city.settings.currency.clone(),
        }
    }
}
