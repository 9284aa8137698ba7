//! The search's own problem laid open, so that a benchmark can put the same one to other solvers.

use super::Frontier;
use super::anneal::Annealing;
use crate::Result;
use crate::plan::biasspan::{Ablation, Spent};
use crate::plan::problem::{Problem, Task};
use crate::plan::{Planner, Query, methods};

/// Candidates and the distances between them. A tour lists distinct candidates in order, holds
/// every must-visit station, and may end anywhere if the query recommends two stations or more.
pub struct Instance<'a> {
    planner: &'a mut Planner,
    problem: Problem,
    annealing: Annealing,
    limit_m: f32,
}

impl<'a> Instance<'a> {
    /// With at most `candidates` beside the must-visit stations, or as many as planning uses.
    /// Shape is left out, since other solvers cannot be told of it.
    pub fn new(planner: &'a mut Planner, query: &Query, candidates: Option<usize>) -> Result<Self> {
        let Planner { city, demand, work, .. } = planner;
        let mut problem = Problem::new(city, query)?;
        let first = methods::biasspan(
            Task { city, demand, problem: &problem },
            work,
            Ablation::default(),
            &mut Spent::default(),
        );
        let first = first.map(|(solution, confined)| {
            confined.into_iter().for_each(|confined| problem = confined);
            solution.proposal
        });
        let task = Task { city, demand, problem: &problem };
        let mut frontier = Frontier::new(task, work, first)?;
        let mut annealing = frontier.set_up(task, work, candidates.unwrap_or(super::CANDIDATES));
        annealing.tours.shape_limits = None;
        Ok(Self { planner, problem, annealing, limit_m: frontier.limit_m as f32 })
    }

    /// How many candidates there are, and how many of the first are must-visit stations.
    pub fn size(&self) -> (usize, usize) {
        (self.annealing.tours.points.len(), self.annealing.tours.required)
    }

    pub fn limit_m(&self) -> f32 {
        self.limit_m
    }

    /// The same both ways; infinite, or past the limit, where the limit rules the leg out.
    pub fn metres(&mut self, from: usize, to: usize) -> f32 {
        self.annealing.tours.legs.way(from, to).metres
    }

    /// The PF table at a candidate.
    pub fn pf(&self, candidate: usize) -> f32 {
        self.planner.demand.pf_table()
            [self.planner.city.streets.cell_of(self.annealing.tours.node(candidate)).index()]
    }

    /// A tour's goal under the route model, however long; `None` if it is no route.
    pub fn goal(&mut self, tour: &[usize]) -> Option<f32> {
        let Planner { city, demand, work, .. } = self.planner;
        let task = Task { city, demand, problem: &self.problem };
        self.annealing.tours.rate(task, work, tour, f32::MAX).map(|rating| rating.goal)
    }

    /// Runs every round of the search, and gives its best tour within the limit.
    pub fn search(&mut self) -> Option<Vec<usize>> {
        let Planner { city, demand, work, .. } = self.planner;
        while !self.annealing.is_done() {
            self.annealing.run_round(Task { city, demand, problem: &self.problem }, work);
        }
        self.annealing.archive.within(self.limit_m).into_iter().next().map(|(tour, _)| tour)
    }
}
