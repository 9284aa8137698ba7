//! The route model applied to a grid path or to a driven route.

use super::Goal;
use super::problem::Task;
use crate::city::CellId;
use crate::demand::{Footprint, Score, Scorer};
use crate::route::{Drive, served_cells};

impl Goal {
    pub(super) fn of(self, score: Score) -> f32 {
        match self {
            Self::Pf => score.pf,
            Self::NewRiders => score.new_riders,
        }
    }
}

/// The region that both directions serve.
pub fn footprint_of(task: Task, drive: &Drive) -> Footprint {
    let arcs = drive.outbound.arcs.iter().chain(&drive.inbound.arcs).copied();
    Footprint::of(task.city, task.demand, &served_cells(&task.city.streets, arcs))
}

/// A fresh inference for a whole chain of cells.
pub fn grid_score(task: Task, scorer: &mut Scorer, path: &[CellId]) -> Score {
    let served: Vec<CellId> = path.iter().copied().filter(|&cell| task.city.grid.may_stop(cell)).collect();
    scorer.score(task.demand, [&Footprint::of(task.city, task.demand, &served)], task.service())
}
