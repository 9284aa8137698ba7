//! The passenger flow model (the paper's section 3.1). `docs/model.md` describes it and its errors.
//!
//! When a pack opens, a [`Model`] gives every cell a potential. What is left to do for a route is cheap:
//! a [`Scorer`] pools the potential over its [`Footprint`] and applies the network's last layers.

mod calibrate;
mod diversion;
mod edited;
mod estimate;
mod features;
mod footprint;
mod level;
mod lines;
mod model;
mod neural_net;
mod operation;
mod parts;
mod pool;
mod potential;
mod relation;
mod ridge;
mod scorer;
mod service;
mod setting;
mod sums;
mod table;
mod totals;
#[cfg(feature = "train")]
mod train;

#[doc(hidden)]
pub use edited::Planned;
pub use estimate::Estimate;
pub use footprint::Footprint;
pub use model::Model;
pub use parts::{Accuracy, DemandParts, ExistingEstimate};
pub use scorer::{Score, Scorer, Service};
#[cfg(feature = "train")]
pub use train::{AcrossCities, CityScore, Comparison, Validation};

use crate::city::{ByDay, City, Day};
use crate::progress::Progress;
use crate::{Error, ErrorCode, Result};
use setting::Setting;
use std::sync::{Arc, OnceLock};

/// The model as it applies to one city, with one network.
#[derive(Clone, Debug)]
pub struct Demand {
    parts: Arc<DemandParts>,
    blocks: footprint::Blocks,
    potential: Arc<potential::Potential>,
    stopping: Arc<[footprint::Patch]>,
    scale: parts::Scale,
    /// Departures a day in each direction: of the city's usual route, and of a new one by default.
    usual_runs: f32,
    default_runs: f32,

    operation: operation::Operation,
    existing: Vec<ExistingEstimate>,
    /// By route.
    standings: Vec<Standing>,
    new_trips: ByDay<f32>,
    pf_table: OnceLock<Vec<f32>>,
}

/// A route's riders.
#[derive(Clone, Copy, Debug, Default)]
struct Standing {
    /// On a weekday: its own count, or one added up from its stops.
    counted: Option<f32>,
    /// On a weekday, were it new.
    planned: f32,
    /// Counted, else estimated. Trains have no estimate.
    riders: ByDay<Option<f32>>,
    /// Since today's network.
    gain: ByDay<f32>,
}

impl Demand {
    /// The built-in weights, uncalibrated.
    pub fn builtin(city: &City) -> Self {
        Model::builtin().apply(city)
    }

    /// The built-in weights, refined by the city's total and counts as far as they allow.
    pub fn fit(city: &City, progress: &dyn Progress) -> Self {
        let setting = Setting::of(city);
        Model::fit_in(&setting, progress).apply_in(setting)
    }

    pub fn parts(&self) -> &DemandParts {
        &self.parts
    }

    /// A stored model, checked against its city.
    pub fn from_parts(city: &City, parts: DemandParts) -> Result<Self> {
        if !parts.fits(city) {
            return Err(Error::new(ErrorCode::DamagedPack, "The ridership model does not fit its city."));
        }
        Ok(Model { weights: parts.weights, calibration: parts.calibration }.apply_in(Setting::of(city)))
    }

    /// By `CellId`: the weekday riders that a stop in that cell brings to an ordinary route; 0 where no bus
    /// may stop.
    pub fn pf_table(&self) -> &[f32] {
        let riders_per_draw = self.scale.riders(1.0, Day::Weekday, self.default_runs);
        self.pf_table.get_or_init(|| table::of(self.scene(), &self.stopping, riders_per_draw))
    }

    /// Whether the city's own total or counts set the level of the figures.
    pub fn is_calibrated(&self) -> bool {
        self.parts.calibration.is_some()
    }

    /// `None` where the city has too few counts to measure it.
    pub fn accuracy(&self) -> Option<&Accuracy> {
        self.parts.calibration.as_ref()?.accuracy.as_ref()
    }

    /// The WAPE of [`Demand::pf_planned`] on the routes of [`Demand::accuracy`].
    pub(crate) fn wape_planned(&self) -> Option<f32> {
        let held_out = &self.parts.calibration.as_ref().filter(|it| it.accuracy.is_some())?.held_out;
        Some(calibrate::folds::wape(held_out.iter().map(|held| (held.counted, held.figures.planned))))
    }

    /// Every bus route in operation. A counted route is estimated by a model that did not see its count.
    pub fn existing(&self) -> &[ExistingEstimate] {
        &self.existing
    }

    /// What a user would be shown for a bus route on a weekday, were it new and run at its own departures.
    #[doc(hidden)]
    pub fn pf_planned(&self, route: u32) -> f32 {
        self.standings[route as usize].planned
    }

    /// A route's weekday count: its own, or one added up from its stops.
    #[doc(hidden)]
    pub fn counted(&self, route: u32) -> Option<f32> {
        self.standings[route as usize].counted
    }

    /// A route's boardings on this network: from its count, else estimated. `None` for rail with no count.
    #[doc(hidden)]
    pub fn riders(&self, route: u32, day: Day) -> Option<f32> {
        self.standings[route as usize].riders[day as usize]
    }

    /// How a route's boardings have changed since today's network.
    #[doc(hidden)]
    pub fn gain(&self, route: u32, day: Day) -> f32 {
        self.standings[route as usize].gain[day as usize]
    }

    /// How the daily trips by transit have changed since today's network.
    #[doc(hidden)]
    pub fn new_trips(&self, day: Day) -> f32 {
        self.new_trips[day as usize]
    }

    /// A few lines for the pack report.
    pub fn summary(&self) -> String {
        let mut summary = match &self.parts.calibration {
            Some(calibration) => format!("Ridership model: calibrated to {}.", calibration.evidence),
            None => "Ridership model: uncalibrated. Its level is judged from the timetable and the density \
                of the city; set it with `weekday_total` or `annual_total` under [ridership] in city.toml."
                .to_owned(),
        };
        if let Some(accuracy) = self.accuracy() {
            summary += &format!(
                "\nError on held-out routes (WAPE): {:.1}% by place, {:.1}% with their timetables. The 80% range holds {:.0}% of them.",
                100.0 * accuracy.wape_place,
                100.0 * accuracy.wape_service,
                100.0 * accuracy.range_coverage
            );
        }
        summary
    }

    fn scene(&self) -> pool::Scene<'_> {
        let network = &self.parts.weights.network;
        pool::Scene { blocks: self.blocks, network, potential: &self.potential, operation: &self.operation }
    }
}
