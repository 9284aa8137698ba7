//! Subsets of the trials, and the figures read from them.

use super::cases::{AREA_BANDS, AREA_CLASSES, MUST_VISIT};
use super::statistics::mean;
use super::trial::{Contender, Outcome, Trial};

/// A quantity that an outcome may have.
#[derive(Clone, Copy)]
pub struct Measure {
    pub name: &'static str,
    pub of: fn(&Outcome) -> Option<f64>,
}

impl Measure {
    pub const UNIT_PF: Self = Self { name: "Unit PF", of: |outcome| Some(outcome.chosen.unit_pf()) };
    pub const PF: Self = Self { name: "PF", of: |outcome| Some(outcome.chosen.grid_pf) };
    pub const LENGTH: Self = Self { name: "Length (km)", of: |outcome| Some(outcome.chosen.grid_km) };
    pub const RUNTIME: Self = Self { name: "Runtime (ms)", of: |outcome| outcome.search_ms };
    pub const CELLS: Self = Self { name: "Cells visited", of: |outcome| Some(outcome.cells_visited.into()) };
    pub const STREET_PF: Self =
        Self { name: "PF on the streets", of: |outcome| Some(outcome.chosen.street_pf) };
    /// The paper's three.
    pub const OBJECTIVES: [Self; 3] = [Self::UNIT_PF, Self::PF, Self::LENGTH];
}

/// What the experiment varies besides the method.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Factor {
    Area,
    Stations,
}

impl Factor {
    pub const ALL: [Self; 2] = [Self::Area, Self::Stations];

    pub fn name(self) -> &'static str {
        match self {
            Self::Area => "Area (km²)",
            Self::Stations => "Must-visit stations",
        }
    }
}

#[derive(Clone)]
pub struct Sample<'a> {
    pub trials: Vec<&'a Trial>,
}

impl<'a> Sample<'a> {
    pub fn of(trials: &'a [Trial]) -> Self {
        Self { trials: trials.iter().collect() }
    }

    pub fn only(&self, keep: impl Fn(&Trial) -> bool) -> Self {
        Self { trials: self.trials.iter().copied().filter(|trial| keep(trial)).collect() }
    }

    /// The trials that every method solved, on which tests of significance are made.
    pub fn complete(&self) -> Self {
        self.only(|trial| Contender::METHODS.iter().all(|&method| trial.outcome(method).is_some()))
    }

    /// The whole sample, then each class of area that has a trial.
    pub fn by_class(&self) -> Vec<(&'static str, Self)> {
        let class = |at: usize| (AREA_CLASSES[at].0, self.only(|trial| trial.case.area_class() == at));
        let classes = (0..AREA_CLASSES.len()).map(class);
        [("overall", self.clone())]
            .into_iter()
            .chain(classes)
            .filter(|(_, part)| !part.trials.is_empty())
            .collect()
    }

    /// Each level of a factor that has a trial, with its mean km² or its count of stations.
    pub fn by_level(&self, factor: Factor) -> Vec<(f64, Self)> {
        let band = |band| {
            let part = self.only(|trial| trial.case.area_band() == band);
            (mean(&part.trials.iter().map(|trial| trial.case.area_km2).collect::<Vec<_>>()), part)
        };
        let count = |count| {
            (f64::from(count), self.only(|trial| trial.case.query.must_visit.len() == count as usize))
        };
        let mut levels: Vec<_> = match factor {
            Factor::Area => (0..AREA_BANDS).map(band).collect(),
            Factor::Stations => MUST_VISIT.map(count).collect(),
        };
        levels.retain(|(_, part)| !part.trials.is_empty());
        levels
    }

    pub fn outcomes(&self, contender: Contender) -> impl Iterator<Item = &'a Outcome> {
        self.trials.iter().filter_map(move |trial| trial.outcome(contender))
    }

    pub fn values(&self, contender: Contender, measure: Measure) -> Vec<f64> {
        self.outcomes(contender).filter_map(measure.of).collect()
    }

    pub fn mean(&self, contender: Contender, measure: Measure) -> f64 {
        mean(&self.values(contender, measure))
    }

    /// Both contenders' values, on the trials where both have one.
    pub fn pairs(&self, contenders: [Contender; 2], measure: Measure) -> Vec<[f64; 2]> {
        let value = |trial: &Trial, at: usize| (measure.of)(trial.outcome(contenders[at])?);
        self.trials.iter().filter_map(|trial| Some([value(trial, 0)?, value(trial, 1)?])).collect()
    }

    /// The first contender's mean over the second's, on the same trials.
    pub fn ratio_of_means(&self, contenders: [Contender; 2], measure: Measure) -> f64 {
        let pairs = self.pairs(contenders, measure);
        pairs.iter().map(|pair| pair[0]).sum::<f64>() / pairs.iter().map(|pair| pair[1]).sum::<f64>()
    }

    /// The first contender's value over the second's, trial by trial, where that is a number.
    pub fn ratios(&self, contenders: [Contender; 2], measure: Measure) -> Vec<f64> {
        let ratios = self.pairs(contenders, measure).into_iter().map(|[first, second]| first / second);
        ratios.filter(|ratio| ratio.is_finite()).collect()
    }

    /// The share of all trials in which the first contender has a route, and the second either has
    /// none or a value for which `wins` holds.
    pub fn win_rate(
        &self,
        contenders: [Contender; 2],
        measure: Measure,
        wins: fn(&f64, &f64) -> bool,
    ) -> f64 {
        self.share(|trial| match contenders.map(|who| trial.outcome(who).and_then(measure.of)) {
            [Some(first), second] => second.is_none_or(|second| wins(&first, &second)),
            [None, _] => false,
        })
    }

    pub fn failure_rate(&self, contender: Contender) -> f64 {
        self.share(|trial| trial.outcome(contender).is_none())
    }

    pub fn share(&self, holds: impl Fn(&Trial) -> bool) -> f64 {
        self.only(holds).trials.len() as f64 / self.trials.len() as f64
    }
}
