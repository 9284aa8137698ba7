//! The route model applied to a grid path or to a driven route.

use super::Goal;
use super::problem::Task;
use crate::city::CellId;
use crate::demand::{Footprint, Score, Scorer};
use crate::route::{Drive, trace_arcs};

impl Goal {
    pub(super) fn of(self, score: Score) -> f32 {
        match self {
            Self::Pf => score.pf,
            Self::NewRiders => score.new_riders,
        }
    }
}

/// The query's goal for the route made of `stretches`.
pub fn goal_of<'a>(
    task: Task,
    scorer: &mut Scorer,
    stretches: impl IntoIterator<Item = &'a Footprint>,
) -> f32 {
    match task.query().goal {
        Goal::Pf => scorer.pf(task.demand, stretches, task.service()),
        Goal::NewRiders => scorer.score(task.demand, stretches, task.service()).new_riders,
    }
}

/// The region that both directions serve.
pub fn footprint_of(task: Task, drive: &Drive) -> Footprint {
    let mut served = Vec::new();
    trace_arcs(
        &task.city.streets,
        drive.outbound.served_arcs().chain(drive.inbound.served_arcs()),
        &mut served,
    );
    Footprint::of(task.city, task.demand, &served)
}

/// A fresh inference for a whole chain of cells.
pub fn grid_score(task: Task, scorer: &mut Scorer, path: &[CellId]) -> Score {
    scorer.score(task.demand, [&Footprint::of(task.city, task.demand, path)], task.service())
}
