//! A city's level: how much its people ride, judged without any count.
//!
//! Agencies run about as many buses as their riders fill. So boardings for each kilometre run follow from
//! how dense the land along the routes is and how often they run, far better than from people alone.

use super::features::Features;
use super::footprint::Blocks;
use super::operation::Operation;
use super::sums::dot;
use super::totals::CELLS_PER_KM;
use crate::city::{City, polyline_length};
use libm::{expf, logf};
use serde::{Deserialize, Serialize};

/// A feed with up to the first number of bus routes is a fragment that says nothing of its city. One with
/// the second is believed in full.
const TELLING_ROUTES: [f32; 2] = [3.0, 10.0];
/// The unevenness of a timetable in which all routes run alike: even there, estimates miss.
const LEAST_UNEVENNESS: f32 = 0.3;
/// Standard deviations from the middle of a normal distribution to the end of its 80% range.
const RANGE_DEVIATIONS: f32 = 1.2816;

/// What the weekday bus timetable says of a city, as far as it is on the map.
#[derive(Clone, Copy, Debug)]
pub(super) struct Supply {
    pub routes: usize,
    /// Departures a day in each direction, times the kilometres along which they stop.
    pub served_km: f32,
    /// The kilometres that its buses drive in a day, stopping or not.
    pub driven_km: f32,
    /// Residents within a walk of each served kilometre; `None` with no population file.
    pub density: Option<f32>,
    /// Departures a day on the mean kilometre of route.
    pub mean_runs: f32,
    /// The geometric mean of the routes' departures.
    pub usual_runs: f32,
    /// How much the logarithms of their departures differ. Errors grow with it.
    pub unevenness: f32,
}

impl Supply {
    pub fn of(city: &City, features: &Features, operation: &Operation) -> Self {
        let (mut km, mut served_km, mut residents, mut logs) = (0.0, 0.0, 0.0, Vec::new());
        let mut driven_km = 0.0;
        for (route, line) in operation.buses().filter(|(_, line)| line.runs[0] > 0.0 && line.cells() > 0) {
            km += line.cells() as f32 / CELLS_PER_KM;
            served_km += line.runs[0] * line.cells() as f32 / CELLS_PER_KM;
            residents += line.runs[0] * features.residents_in(Blocks::of(city.frame()), &line.region);
            let patterns = city.network.routes[route as usize].patterns.iter();
            driven_km += patterns.map(|it| it.trips[0] * polyline_length(&it.shape)).sum::<f32>() / 1000.0
                * line.on_map;
            logs.push(logf(line.runs[0]));
        }
        let count = logs.len().max(1) as f32;
        let mean = logs.iter().sum::<f32>() / count;
        let variance = logs.iter().map(|log| (log - mean) * (log - mean)).sum::<f32>() / count;
        Self {
            routes: logs.len(),
            served_km,
            driven_km,
            density: city.layers.residents.as_ref().map(|_| (residents / served_km).max(1.0)),
            mean_runs: (served_km / km).max(0.01),
            usual_runs: expf(mean),
            unevenness: (LEAST_UNEVENNESS * LEAST_UNEVENNESS + variance).sqrt(),
        }
    }

    /// `at_level_1` is what the network gives all bus routes together on the map.
    pub fn amount(&self, basis: Basis, at_level_1: f32) -> f32 {
        match basis {
            Basis::ServedKm => self.served_km,
            Basis::DrivenKm => self.driven_km.max(1e-3),
            Basis::Draw => at_level_1,
        }
    }

    /// A constant, and the logarithms of density and departures. They are near 0 in an ordinary city.
    pub fn traits(&self) -> [f32; 3] {
        [1.0, self.density.map_or(0.0, |density| logf(density / 4000.0)), logf(self.mean_runs / 50.0)]
    }
}

/// What a rule takes a city's boardings to be in proportion to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) enum Basis {
    #[default]
    ServedKm,
    DrivenKm,
    /// The network's own figures.
    Draw,
}

#[cfg(feature = "train")]
impl Basis {
    pub const ALL: [Self; 3] = [Self::ServedKm, Self::DrivenKm, Self::Draw];
}

/// Boardings for each unit of a basis, and the root mean square of the errors on cities that it did not see.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Rule {
    pub basis: Basis,
    /// Of [`Supply::traits`].
    pub weights: [f32; 3],
    pub error: f32,
}

/// What the counted cities teach about levels and errors, in logarithms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Levels {
    pub by_timetable: Rule,
    /// For a city whose density is unknown.
    pub by_departures: Rule,
    /// The level itself, where there is no timetable to go by.
    pub usual: Rule,
    pub usual_unevenness: f32,
    /// The 10th, 50th and 90th percentiles of counted over predicted, for an unevenness of 1, on routes
    /// of cities left out whose total was given.
    pub route_errors: [f32; 3],
}

/// A city's level, and how far it and its routes' estimates may be off.
#[derive(Clone, Copy, Debug)]
pub(super) struct Judged {
    pub level: f32,
    /// The standard error of the level's logarithm.
    pub doubt: f32,
    /// The logarithms of [`Levels::route_errors`] in this city.
    pub route_errors: [f32; 3],
}

impl Levels {
    /// See [`Supply::amount`] for `at_level_1`.
    pub fn judge(&self, supply: &Supply, at_level_1: f32) -> Judged {
        let [few, many] = TELLING_ROUTES;
        let trust = ((supply.routes as f32 - few) / (many - few)).clamp(0.0, 1.0);
        let trust = if at_level_1 > 1e-3 { trust } else { 0.0 };
        let mix = |usual: f32, own: f32| if trust > 0.0 { usual + trust * (own - usual) } else { usual };
        let rule = if supply.density.is_some() { self.by_timetable } else { self.by_departures };
        let own =
            dot(&rule.weights, &supply.traits()) + logf(supply.amount(rule.basis, at_level_1) / at_level_1);
        let unevenness = mix(self.usual_unevenness, supply.unevenness);
        Judged {
            level: expf(mix(self.usual.weights[0], own).clamp(-20.0, 20.0)),
            doubt: mix(self.usual.error, rule.error),
            route_errors: self.route_errors.map(|error| error * unevenness),
        }
    }

    pub fn is_sound(&self) -> bool {
        let rules = [self.by_timetable, self.by_departures, self.usual];
        let numbers = rules.iter().flat_map(|rule| rule.weights.into_iter().chain([rule.error]));
        numbers.chain(self.route_errors).chain([self.usual_unevenness]).all(|number| number.abs() <= 20.0)
    }
}

impl Judged {
    /// The standard deviation of the logarithm of one route's error.
    pub fn route_doubt(&self) -> f32 {
        (self.route_errors[2] - self.route_errors[0]) / 2.0 / RANGE_DEVIATIONS
    }

    /// The ends of the 80% range, over PF. The level's error is independent of a route's, and adds to it.
    pub fn range(&self) -> [f32; 2] {
        let [low, middle, high] = self.route_errors;
        let reach = |end: f32| libm::hypotf(end - middle, RANGE_DEVIATIONS * self.doubt);
        [expf(middle - reach(low)).min(1.0), expf(middle + reach(high)).clamp(1.0, 1e3)]
    }
}
