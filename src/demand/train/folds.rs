//! Holding whole routes out, and measuring errors on them.

use super::counts::{CountedRoute, Counts};
use super::recipe::Recipe;
use crate::demand::example::Setting;
use crate::progress::Progress;
use rayon::prelude::*;

const FOLDS: usize = 10;
/// The shuffle behind a pack's accuracy and range.
pub(super) const PACK_SHUFFLE: u64 = 0;

/// The fold of each of [`Counts::routes`], numbered from 0.
pub(super) struct Folds(pub Vec<usize>);

impl Folds {
    pub fn shuffled(counts: &Counts, seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut folds: Vec<usize> = (0..counts.routes.len()).map(|index| index % FOLDS).collect();
        for last in 1..folds.len() {
            folds.swap(last, random.u32(..=last as u32) as usize);
        }
        Self(folds)
    }

    /// The southern half of the routes and the northern, by the middles of their regions.
    pub fn south_and_north(counts: &Counts) -> Self {
        let northing = |route: &CountedRoute| {
            route.example.pieces.iter().map(|piece| piece.place[1]).sum::<f32>()
                / route.example.pieces.len() as f32
        };
        let northings: Vec<f32> = counts.routes.iter().map(northing).collect();
        let middle = quantile(northings.clone(), 0.5);
        Self(northings.iter().map(|&northing| usize::from(northing > middle)).collect())
    }

    pub fn count(&self) -> usize {
        self.0.iter().max().map_or(0, |last| last + 1)
    }

    /// Those of `values`, one for each route, that are in `fold`, or else those that are not.
    pub fn pick<T: Copy>(&self, values: &[T], fold: usize, inside: bool) -> Vec<T> {
        values
            .iter()
            .zip(&self.0)
            .filter(|&(_, &own)| (own == fold) == inside)
            .map(|(&value, _)| value)
            .collect()
    }

    /// A result for each route. `predict` gets the counts that it may see and the routes that it must answer for.
    pub fn predict<T: Send>(
        &self,
        setting: &Setting,
        counts: &Counts,
        predict: impl Fn(&Counts, &[CountedRoute]) -> Vec<T> + Sync,
    ) -> Vec<T> {
        let of_fold = |fold| {
            let held_out = self.pick(&counts.routes, fold, true);
            predict(&counts.without(setting, &held_out), &held_out).into_iter()
        };
        let mut results: Vec<_> = (0..self.count()).into_par_iter().map(of_fold).collect();
        self.0.iter().filter_map(|&fold| results[fold].next()).collect()
    }
}

/// Each counted route's count, beside what a model that saw neither it nor its stops gave.
pub(super) struct HeldOut {
    pub counted: Vec<f32>,
    pub by_place: Vec<f32>,
    pub with_service: Vec<f32>,
}

impl HeldOut {
    pub fn of(
        recipe: Recipe,
        setting: &Setting,
        counts: &Counts,
        folds: &Folds,
        progress: &dyn Progress,
    ) -> Self {
        let estimates = folds.predict(setting, counts, |seen, held_out| {
            let model = recipe.fit(setting, seen);
            let gates = model.gates(setting);
            progress.advance(1);
            held_out.iter().map(|route| model.predict(setting, route.example, &gates)).collect()
        });
        let (by_place, with_service) = estimates.iter().map(|it| (it.pf_place, it.pf_service)).unzip();
        Self { counted: counts.routes.iter().map(|route| route.riders).collect(), by_place, with_service }
    }

    /// The 10th and 90th percentiles of counted over predicted.
    pub fn range(&self) -> [f32; 2] {
        range_of(self.ratios())
    }

    /// For each fold, the range that the other folds give.
    pub fn ranges_without(&self, folds: &Folds) -> Vec<[f32; 2]> {
        (0..folds.count()).map(|fold| range_of(folds.pick(&self.ratios(), fold, false))).collect()
    }

    /// For each route, 1 if its count is inside its fold's range, else 0.
    pub fn inside(&self, folds: &Folds, ranges: &[[f32; 2]]) -> Vec<f32> {
        let inside = |(ratio, &fold): (f32, &usize)| (ranges[fold][0]..=ranges[fold][1]).contains(&ratio);
        self.ratios().into_iter().zip(&folds.0).map(inside).map(f32::from).collect()
    }

    fn ratios(&self) -> Vec<f32> {
        self.counted.iter().zip(&self.by_place).map(|(counted, predicted)| counted / predicted).collect()
    }
}

pub(super) fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len() as f32
}

/// The sum of absolute errors over the sum of counts.
pub(super) fn wape(counted: &[f32], predicted: &[f32]) -> f32 {
    let errors = counted.iter().zip(predicted).map(|(counted, predicted)| (counted - predicted).abs());
    errors.sum::<f32>() / counted.iter().sum::<f32>()
}

fn range_of(ratios: Vec<f32>) -> [f32; 2] {
    [quantile(ratios.clone(), 0.1).min(1.0), quantile(ratios, 0.9).clamp(1.0, 1e3)]
}

/// The value that one more drawn like `values` would be below with probability `share`.
fn quantile(mut values: Vec<f32>, share: f32) -> f32 {
    values.sort_by(f32::total_cmp);
    let last = values.len() - 1;
    let rank = (share * (values.len() + 1) as f32 - 1.0).clamp(0.0, last as f32);
    let (below, above) = (values[rank as usize], values[(rank as usize + 1).min(last)]);
    below + (above - below) * rank.fract()
}
