//! The paper's experiment (its section 5), on any city: random queries put to every method.

mod cases;
mod hypervolume;
mod report;
mod rows;
mod sample;
mod sampler;
mod statistics;
mod trial;

// For the benchmarks.
#[doc(hidden)]
pub use {sampler::Sampler, trial::longer_direction_km};

use crate::Result;
use crate::city::City;
use crate::demand::Demand;
use crate::plan::Planner;
use crate::progress::Progress;
use crate::route::{RealShape, Shape};
use cases::Case;
use rayon::prelude::*;
use std::sync::Arc;
use trial::{Contender, Trial};

/// The most queries that are run again, one at a time, for their runtimes.
const TIMED_QUERIES: usize = 165;
/// There is one tiny query, for brute force, to this many others.
const QUERIES_A_TINY_ONE: u32 = 10;

/// The results of the experiment.
pub struct Study {
    city_name: String,
    attribution: String,
    is_calibrated: bool,
    seed: u64,
    shape_limits: Shape,
    trials: Vec<Trial>,
    /// Empty where the streets are everywhere too dense or too sparse for brute force.
    tiny_trials: Vec<Trial>,
}

impl Study {
    /// Runs on all cores. All but the runtimes follows from the city and the seed, and a shorter
    /// study's queries are the first of a longer one's.
    pub fn run(
        city: &Arc<City>,
        demand: &Arc<Demand>,
        queries: u32,
        seed: u64,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let new_planner = || Planner::new(Arc::clone(city), Arc::clone(demand));
        let sampler = Sampler::new(city);
        let tiny_queries = queries.div_ceil(QUERIES_A_TINY_ONE);

        progress.begin("Planning with every method", Some(queries.into()));
        let run = |planner: &mut Planner, index| {
            let case = Case::draw(&sampler, planner, seed, index)?;
            let trial = Trial::run(planner, case, &Contender::ON_ANY_AREA);
            progress.advance(1);
            Ok(trial)
        };
        let mut trials: Vec<_> =
            (0..queries).into_par_iter().map_init(new_planner, run).collect::<Result<_>>()?;

        progress.begin("Comparing with brute force", Some(tiny_queries.into()));
        let run_tiny = |planner: &mut Planner, index| {
            let case = Case::draw_tiny(&sampler, planner, seed, index);
            progress.advance(1);
            case.map(|case| Trial::run(planner, case, &Contender::ON_TINY_AREA))
        };
        let tiny_trials =
            (0..tiny_queries).into_par_iter().map_init(new_planner, run_tiny).flatten().collect();

        // The workers are idle by now, so none competes for a core, a cache or the memory bus.
        progress.begin("Timing on one core", Some(trials.len().min(TIMED_QUERIES) as u64));
        let mut planner = new_planner();
        if let Some(first) = trials.first_mut() {
            // A planner sizes its state on first use, which must not count.
            first.time(&mut planner);
        }
        for trial in trials.iter_mut().take(TIMED_QUERIES) {
            trial.time(&mut planner);
            progress.advance(1);
        }
        let (city_name, attribution) = (city.name.clone(), city.attribution.clone());
        Ok(Self {
            city_name,
            attribution,
            is_calibrated: demand.is_calibrated(),
            seed,
            shape_limits: RealShape::of(city).limits,
            trials,
            tiny_trials,
        })
    }

    /// A row for each route of each method on each query, and for each failure.
    pub fn csv(&self) -> Vec<u8> {
        rows::csv(self)
    }

    /// The whole report, as one page that loads nothing else.
    pub fn html(&self) -> String {
        report::html(self)
    }

    /// The main figures, as Markdown tables.
    pub fn headlines(&self) -> String {
        report::headlines(self)
    }
}
