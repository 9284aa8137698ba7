//! Fitted weights, and what they give in a city.

use super::parts::{Calibration, DemandParts, Weights};
use super::setting::Setting;
use super::sums::service_factor;
use super::{Demand, ExistingEstimate, Standing, calibrate, table};
use crate::city::{ByDay, City, Day};
use crate::progress::Progress;
use std::sync::{Arc, OnceLock};

/// The ridership model apart from any city's layers, so that it can be asked what a change would do.
#[derive(Clone, Debug)]
pub struct Model {
    pub(super) weights: Weights,
    pub(super) calibration: Option<Calibration>,
}

impl Model {
    /// The built-in weights, uncalibrated: each city gets the level that its timetable and density suggest.
    pub fn builtin() -> Self {
        Self { weights: Weights::builtin(), calibration: None }
    }

    /// The built-in weights, refined by the city's total and counts as far as they allow.
    pub fn fit(city: &City, progress: &dyn Progress) -> Self {
        Self::fit_in(&Setting::of(city), progress)
    }

    pub(super) fn fit_in(setting: &Setting, progress: &dyn Progress) -> Self {
        let weights = Weights::builtin();
        Self { calibration: calibrate::of(setting, &weights, progress), weights }
    }

    /// The model on a city's layers and network. A fitted model suits only the streets it was fitted on.
    pub fn apply(&self, city: &City) -> Demand {
        self.clone().apply_in(Setting::of(city))
    }

    pub(super) fn apply_in(self, setting: Setting) -> Demand {
        let (Self { weights, calibration }, city) = (self, setting.city);
        let (districts, held_out) =
            calibration.as_ref().map_or((&[][..], &[][..]), |it| (&it.districts, &it.held_out));
        let potential = setting.potential(&weights.network).in_districts(districts);
        let draws = setting.draws(&weights.network, &potential);
        let scale =
            calibration.as_ref().map_or_else(|| setting.uncalibrated(&weights, &draws), |it| it.scale);

        let mut standings: Vec<Standing> = (city.network.routes.iter())
            .map(|route| Standing {
                counted: route.observed[0],
                riders: route.observed,
                ..Standing::default()
            })
            .collect();
        let mut existing = Vec::new();
        for (route, line) in setting.operation.buses() {
            let held = held_out.iter().find(|held| held.route == route);
            let figures = held.map_or_else(|| setting.figures(&scale, route, &draws), |held| held.figures);
            existing.push(ExistingEstimate { route, pf_place: figures.place, pf_service: figures.service });

            let standing = &mut standings[route as usize];
            standing.planned = figures.planned;
            standing.counted = standing.counted.or(held.map(|held| held.counted));
            // The weekday's riders at one departure, which the other days follow unless they are counted.
            let at_one_run = match line.runs[0] > 0.0 {
                true => standing.counted.unwrap_or(figures.service) / service_factor(line.runs[0]),
                false => line.whole() * scale.riders(draws[route as usize], Day::Weekday, 1.0),
            };
            let mut estimated: ByDay<f32> =
                std::array::from_fn(|day| at_one_run * scale.days[day] * service_factor(line.runs[day]));
            estimated[0] = standing.counted.unwrap_or(figures.service);
            standing.riders =
                std::array::from_fn(|day| standing.riders[day].or(Some(estimated[day].min(1e12))));
        }
        Demand {
            parts: Arc::new(DemandParts { weights, calibration, size: DemandParts::size_of(city) }),
            blocks: setting.blocks,
            potential: Arc::new(potential),
            stopping: table::stopping_cells(city).into(),
            scale,
            usual_runs: setting.supply.usual_runs,
            default_runs: city.settings.service_hours * 60.0 / city.settings.headway_min,
            operation: setting.operation,
            existing,
            standings,
            new_trips: [0.0; 3],
            pf_table: OnceLock::new(),
        }
    }
}
