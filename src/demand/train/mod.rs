//! Fitting the model to a city's counts, and measuring it on routes that it did not see.

mod baselines;
mod counts;
mod descent;
mod districts;
mod folds;
mod loss;
mod plot;
mod recipe;
mod ridge;
mod validation;

pub use validation::{Comparison, Validation};

use super::example::Setting;
use super::{Accuracy, ExistingEstimate, Model};
use crate::city::City;
use crate::progress::Progress;
use counts::Counts;
use folds::{Folds, HeldOut, PACK_SHUFFLE, mean, wape};
use recipe::Recipe;

/// With fewer counted routes, a measured error would be mostly luck.
const ROUTES_TO_MEASURE: usize = 5;

impl Model {
    /// Trains, rescales or falls back on the built-in weights, as the city's counts allow.
    pub fn fit(city: &City, progress: &dyn Progress) -> Self {
        fit(&Setting::of(city), progress)
    }
}

pub(super) fn fit(setting: &Setting, progress: &dyn Progress) -> Model {
    let counts = Counts::of(setting);
    fit_by(Recipe::suited_to(&counts), setting, &counts, progress)
}

fn fit_by(recipe: Recipe, setting: &Setting, counts: &Counts, progress: &dyn Progress) -> Model {
    if counts.routes.is_empty() {
        return Model::builtin();
    }
    let folds = Folds::shuffled(counts, PACK_SHUFFLE);
    progress.begin("Fitting ridership", Some(folds.count() as u64));
    let (mut model, held_out) = rayon::join(
        || recipe.fit(setting, counts),
        || HeldOut::of(recipe, setting, counts, &folds, progress),
    );
    let range = &mut model.weights.scaling.range;
    if recipe == Recipe::Rescale {
        // The level's own error adds to a route's, and shrinks with the number of counts.
        let widening = (1.0 + 1.0 / counts.routes.len() as f32).sqrt();
        *range = range.map(|end| libm::powf(end, widening));
    } else {
        *range = held_out.range();
    }
    model.accuracy = (counts.routes.len() >= ROUTES_TO_MEASURE).then(|| {
        let ranges = match recipe {
            Recipe::Rescale => vec![*range; folds.count()],
            _ => held_out.ranges_without(&folds),
        };
        Accuracy {
            routes: counts.routes.len() as u32,
            wape_place: wape(&held_out.counted, &held_out.by_place),
            wape_service: wape(&held_out.counted, &held_out.with_service),
            range_coverage: mean(&held_out.inside(&folds, &ranges)),
        }
    });
    let estimates = counts.routes.iter().zip(held_out.by_place).zip(held_out.with_service);
    model.held_out = estimates
        .map(|((route, pf_place), pf_service)| ExistingEstimate {
            route: route.example.route,
            pf_place,
            pf_service,
        })
        .collect();
    model
}
