//! The passenger flow model (the paper's section 3.1). `docs/model.md` describes it and its errors.
//!
//! When a pack is built, a [`Model`] gives every cell a potential. What is left to do for a route is
//! cheap: a [`Scorer`] pools the potential over its [`Footprint`] and applies the network's last layer.

mod estimate;
mod example;
mod features;
mod footprint;
mod head;
mod lines;
mod model;
mod network;
mod operation;
mod parts;
mod relation;
mod scorer;
mod timetable;
#[cfg(feature = "train")]
mod train;

pub use estimate::Estimate;
pub use footprint::Footprint;
pub use model::Model;
pub use parts::{Accuracy, DemandParts, ExistingEstimate};
pub use scorer::{Score, Scorer, Service};
#[cfg(feature = "train")]
pub use train::{Comparison, Validation};

use crate::city::City;
use crate::{Error, ErrorCode, Result};
use parts::{Basis, Evidence};

/// The model as it applies to one city.
#[derive(Clone, Debug)]
pub struct Demand {
    parts: DemandParts,
    pf_table: Vec<f32>,
}

impl Demand {
    /// The built-in weights, uncalibrated.
    pub fn builtin(city: &City) -> Self {
        Model::builtin().apply(city)
    }

    /// Trains, rescales or falls back on the built-in weights, as the city's counts allow.
    #[cfg(feature = "train")]
    pub fn fit(city: &City, progress: &dyn crate::progress::Progress) -> Self {
        let setting = example::Setting::of(city);
        train::fit(&setting, progress).apply_in(setting)
    }

    pub fn parts(&self) -> &DemandParts {
        &self.parts
    }

    /// A stored model, checked against its city.
    pub fn from_parts(city: &City, parts: DemandParts) -> Result<Self> {
        match parts.pf_table(city) {
            Some(pf_table) if parts.fits(city) => Ok(Self { parts, pf_table }),
            _ => Err(Error::new(ErrorCode::DamagedPack, "The ridership model does not fit its city.")),
        }
    }

    /// By `CellId`: the weekday PF of a stop in that cell alone; 0 where no bus may stop.
    pub fn pf_table(&self) -> &[f32] {
        &self.pf_table
    }

    /// Whether the city's own counts set the level of the figures.
    pub fn is_calibrated(&self) -> bool {
        self.parts.basis != Basis::Builtin
    }

    /// `None` where the city has too few counts to measure it.
    pub fn accuracy(&self) -> Option<&Accuracy> {
        self.parts.accuracy.as_ref()
    }

    /// Every bus route in operation. A counted route is estimated by a model that did not see its count.
    pub fn existing(&self) -> &[ExistingEstimate] {
        &self.parts.existing
    }

    /// A few lines for the pack report.
    pub fn summary(&self) -> String {
        let counts = |Evidence { routes, routes_from_stops, stops }| {
            let mut text =
                format!("the weekday counts of {routes} route{}", if routes == 1 { "" } else { "s" });
            if routes_from_stops > 0 {
                text += &format!(" ({routes_from_stops} added up from stop counts)");
            }
            if stops > 0 {
                text += &format!(" and {stops} stop{}", if stops == 1 { "" } else { "s" });
            }
            text
        };
        let mut summary = match self.parts.basis {
            Basis::Builtin => {
                "Ridership model: built-in weights, uncalibrated. No weekday count belongs to a bus \
                route that runs mostly inside the map; add some under [ridership] in city.toml."
                    .to_owned()
            }
            Basis::Rescaled(evidence) => {
                format!(
                    "Ridership model: built-in weights, rescaled to {}: too few to train on.",
                    counts(evidence)
                )
            }
            Basis::Trained(evidence) => format!("Ridership model: trained on {}.", counts(evidence)),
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
}

/// How riders change when `usual` departures become `runs`: the stated elasticity of 0.5. A fit would
/// give about 1.5, because agencies put buses where the riders already are.
#[inline]
fn service_factor(runs: f32, usual: f32) -> f32 {
    (runs / usual).sqrt()
}

#[inline]
fn dot<const N: usize>(a: &[f32; N], b: &[f32; N]) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
