//! The model beside its baselines, on routes that none of them saw.

use super::baselines::Baseline;
use super::counts::{Counts, ROUTES_TO_TRAIN};
use super::folds::{Folds, HeldOut, PACK_SHUFFLE, mean, wape};
use super::recipe::Recipe;
use super::{fit_by, plot};
use crate::city::City;
use crate::demand::Model;
use crate::demand::example::Setting;
use crate::progress::Progress;
use crate::{Error, ErrorCode, Result};
use std::fmt;

const ROWS: [&str; 7] = [
    "length only",
    "ridge, by place",
    "network, by place",
    "network without districts, by place",
    "ridge, with service",
    "network, with service",
    "routes inside the 80% range",
];

/// WAPE, the sum of absolute errors over the sum of counts, of each method on the same routes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    pub length_only: f32,
    pub ridge_place: f32,
    pub network_place: f32,
    /// Without the districts' factors, as the built-in weights are.
    pub portable_place: f32,
    pub ridge_service: f32,
    pub network_service: f32,
    /// Not an error: the share of counts inside the 80% range that the other folds give.
    pub range_coverage: f32,
}

impl Comparison {
    /// In the order of [`ROWS`].
    fn column(&self) -> [f32; ROWS.len()] {
        [
            self.length_only,
            self.ridge_place,
            self.network_place,
            self.portable_place,
            self.ridge_service,
            self.network_service,
            self.range_coverage,
        ]
    }
}

/// How well a city's counts are predicted. It displays as a Markdown table.
pub struct Validation {
    /// One for each shuffle into ten folds. The first is the shuffle behind the pack's accuracy.
    pub shuffles: Vec<Comparison>,
    /// Fitted on the northern half of the routes and scored on the southern.
    pub south: Comparison,
    /// The reverse.
    pub north: Comparison,
    first_shuffle: HeldOut,
}

impl Validation {
    /// Refuses a city with too few counted routes to train on.
    pub fn of(city: &City, shuffles: std::num::NonZeroU32, progress: &dyn Progress) -> Result<Self> {
        let setting = Setting::of(city);
        let counts = enough_counts(&setting)?;
        let shuffled =
            (0..u64::from(shuffles.get())).map(|index| Folds::shuffled(&counts, PACK_SHUFFLE + index));
        let shuffled: Vec<Folds> = shuffled.collect();
        let halves = Folds::south_and_north(&counts);
        let fits = 2 * shuffled.iter().chain([&halves]).map(Folds::count).sum::<usize>();
        progress.begin("Validating ridership", Some(fits as u64));

        let mut trials: Vec<Trial> =
            shuffled.into_iter().map(|it| Trial::of(&setting, &counts, it, progress)).collect();
        let split = Trial::of(&setting, &counts, halves, progress);
        Ok(Self {
            shuffles: trials.iter().map(|trial| trial.compare(None)).collect(),
            south: split.compare(Some(0)),
            north: split.compare(Some(1)),
            first_shuffle: trials.swap_remove(0).network,
        })
    }

    /// Predicted against counted for the first shuffle, as SVG.
    pub fn plot(&self) -> String {
        plot::draw(&self.first_shuffle)
    }
}

impl fmt::Display for Validation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (routes, shuffles) = (self.first_shuffle.counted.len(), self.shuffles.len());
        writeln!(out, "WAPE of weekday boardings on {routes} held-out routes\n")?;
        write!(out, "| | 10 folds | south, fitted on north | north, fitted on south |")?;
        if shuffles > 1 {
            write!(out, " 10 folds, mean of {shuffles} shuffles (least to most) |")?;
        }
        writeln!(out, "\n|{}", "---|".repeat(if shuffles > 1 { 5 } else { 4 }))?;
        for (row, name) in ROWS.iter().enumerate() {
            let percent = |comparison: &Comparison| 100.0 * comparison.column()[row];
            let [first, south, north] = [&self.shuffles[0], &self.south, &self.north].map(percent);
            write!(out, "| {name} | {first:.1}% | {south:.1}% | {north:.1}% |")?;
            if shuffles > 1 {
                let all: Vec<f32> = self.shuffles.iter().map(percent).collect();
                let (least, most) =
                    all.iter().fold((first, first), |(low, high), &it| (it.min(low), it.max(high)));
                write!(out, " {:.1}% ({least:.1} to {most:.1}) |", mean(&all))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

impl Model {
    /// Weights trained on `city` that can be taken to others, as the JSON that the built-in ones are kept in.
    pub fn portable_weights(city: &City, progress: &dyn Progress) -> Result<String> {
        let setting = Setting::of(city);
        let model = fit_by(Recipe::Portable, &setting, &enough_counts(&setting)?, progress);
        Ok(serde_json::to_string_pretty(&model.weights).expect("weights are plain numbers") + "\n")
    }
}

fn enough_counts<'a>(setting: &'a Setting) -> Result<Counts<'a>> {
    let counts = Counts::of(setting);
    if counts.routes.len() < ROUTES_TO_TRAIN {
        let message = format!(
            "Training needs weekday counts for {ROUTES_TO_TRAIN} bus routes, and {} has {}. Add counts under [ridership] in city.toml and build the pack again.",
            setting.city.name,
            counts.routes.len()
        );
        return Err(Error::new(ErrorCode::BadData, message));
    }
    Ok(counts)
}

/// Every method's held-out predictions for one division into folds.
struct Trial {
    folds: Folds,
    network: HeldOut,
    portable: HeldOut,
    baselines: [Vec<f32>; 3],
}

impl Trial {
    fn of(setting: &Setting, counts: &Counts, folds: Folds, progress: &dyn Progress) -> Self {
        let [network, portable] = [Recipe::Train, Recipe::Portable]
            .map(|recipe| HeldOut::of(recipe, setting, counts, &folds, progress));
        let baselines = [Baseline::Length, Baseline::Ridge, Baseline::RidgeWithService]
            .map(|baseline| baseline.held_out(setting, counts, &folds));
        Self { folds, network, portable, baselines }
    }

    /// On one fold, or on all.
    fn compare(&self, fold: Option<usize>) -> Comparison {
        let scored =
            |values: &[f32]| fold.map_or_else(|| values.to_vec(), |fold| self.folds.pick(values, fold, true));
        let error = |predicted: &[f32]| wape(&scored(&self.network.counted), &scored(predicted));
        let inside = self.network.inside(&self.folds, &self.network.ranges_without(&self.folds));
        Comparison {
            length_only: error(&self.baselines[0]),
            ridge_place: error(&self.baselines[1]),
            network_place: error(&self.network.by_place),
            portable_place: error(&self.portable.by_place),
            ridge_service: error(&self.baselines[2]),
            network_service: error(&self.network.with_service),
            range_coverage: mean(&scored(&inside)),
        }
    }
}
