//! What a pack stores of the model: the weights, and what the city's own counts added to them. All that
//! follows from the layers and the network is worked out again when the pack opens.

use super::footprint::Blocks;
use super::level::Levels;
use super::neural_net::NeuralNet;
use super::service::ServiceWeights;
use super::sums::service_factor;
use crate::city::{ByDay, City, Day};
use serde::{Deserialize, Serialize};

/// Errors on routes whose counts the model did not see.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Accuracy {
    /// Routes with a weekday count.
    pub routes: u32,
    /// The sum of absolute errors over the sum of counts, by place only.
    pub wape_place: f32,
    /// The same with each route's timetable.
    pub wape_service: f32,
    /// The share of counts inside the 80% range.
    pub range_coverage: f32,
}

/// Weekday PF of a bus route in operation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExistingEstimate {
    /// Its index in the network's routes.
    pub route: u32,
    /// From where it goes, as for a new route.
    pub pf_place: f32,
    /// From its timetable too.
    pub pf_service: f32,
}

/// All that carries over from one city to another.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Weights {
    pub network: NeuralNet,
    pub levels: Levels,
    /// The constant is each city's own.
    pub service: ServiceWeights,
    /// Each day's PF over a weekday's, at the same service.
    pub days: ByDay<f32>,
}

impl Weights {
    /// Written by `biasspan model --weights`, as `docs/model.md` says.
    pub fn builtin() -> Self {
        serde_json::from_str(include_str!("weights.json")).expect("the built-in weights are well formed")
    }

    #[cfg(feature = "train")]
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("weights are plain numbers") + "\n"
    }
}

/// From the network's draws to riders, in one city.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Scale {
    pub level: f32,
    pub days: ByDay<f32>,
    /// The ends of the 80% range, over PF.
    pub range: [f32; 2],
    pub service: ServiceWeights,
}

impl Scale {
    #[inline]
    pub fn riders(&self, draw: f32, day: Day, runs: f32) -> f32 {
        draw * self.level * self.days[day as usize] * service_factor(runs)
    }
}

/// A bus route's weekday riders, three ways.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Figures {
    /// Were it new, at the city's usual departures.
    pub place: f32,
    /// Were it new, at its own.
    pub planned: f32,
    /// From its whole timetable.
    pub service: f32,
}

/// A route's weekday count, and what a model that did not see it gave.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct HeldOut {
    pub route: u32,
    pub counted: f32,
    pub figures: Figures,
}

/// What a city's own figures were.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Evidence {
    pub has_total: bool,
    pub routes: u32,
    /// Those of `routes` whose counts are added up from their stops.
    pub routes_from_stops: u32,
    pub stops: u32,
}

/// What a city's total and counts add to the weights.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Calibration {
    pub evidence: Evidence,
    pub scale: Scale,
    /// By block: how much more its district rides than the network expects. Empty without counts.
    pub districts: Vec<f32>,
    pub held_out: Vec<HeldOut>,
    pub accuracy: Option<Accuracy>,
}

/// All that a pack stores of the model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DemandParts {
    pub(super) weights: Weights,
    pub(super) calibration: Option<Calibration>,
    /// The blocks and the routes of the city that it is for.
    pub(super) size: [u32; 2],
}

impl DemandParts {
    pub(super) fn size_of(city: &City) -> [u32; 2] {
        [Blocks::of(city.frame()).count() as u32, city.network.routes.len() as u32]
    }

    /// Whether every length, index and number is safe to use on `city`.
    pub(super) fn fits(&self, city: &City) -> bool {
        let Weights { network, levels, service, days } = &self.weights;
        self.size == Self::size_of(city)
            && network.is_sound()
            && levels.is_sound()
            && are_sound(service, days)
            && self.calibration.as_ref().is_none_or(|calibration| calibration.fits(self.size))
    }
}

impl Calibration {
    fn fits(&self, [blocks, routes]: [u32; 2]) -> bool {
        let Scale { level, days, range: [low, high], service } = &self.scale;
        let errors = self.accuracy.iter().flat_map(|it| [it.wape_place, it.wape_service, it.range_coverage]);
        let riders = (self.held_out.iter())
            .flat_map(|it| [it.counted, it.figures.place, it.figures.planned, it.figures.service]);
        errors.chain(riders).all(|number| (0.0..=1e30).contains(&number))
            && (0.0..=MOST_LEVEL).contains(level)
            && are_sound(service, days)
            && (0.0..=1.0).contains(low)
            && (1.0..=1e3).contains(high)
            && [0, blocks as usize].contains(&self.districts.len())
            && self.districts.iter().all(|factor| (0.0..=1e6).contains(factor))
            && self.held_out.iter().all(|held| held.route < routes)
    }
}

/// Keeps PF finite.
pub(super) const MOST_LEVEL: f32 = 1e12;

fn are_sound(service: &ServiceWeights, days: &ByDay<f32>) -> bool {
    service.iter().all(|weight| weight.abs() <= 1e4)
        && days.iter().all(|factor| (0.0..=100.0).contains(factor))
}
