//! Simulated annealing over tours, in short rounds that each aim at one length.

use super::archive::Archive;
use super::moves::Moves;
use super::tours::{Rating, Tour, Tours};
use crate::plan::problem::Task;
use crate::plan::workspace::Workspace;
use crate::route::width;

/// Each round aims at this share of the way from the shortest route to the limit. Half of them aim
/// at the limit, since the route there is the plan itself.
const AIMS: [f32; 24] = [
    1.0, 1.0, 0.5, 1.0, 0.25, 1.0, 0.75, 1.0, 0.12, 1.0, 0.37, 1.0, 0.62, 1.0, 0.87, 1.0, 0.2, 1.0, 0.45,
    1.0, 0.7, 1.0, 0.9, 1.0,
];
/// A round ends after this many changes, or once it has scored this many cells.
const CHANGES: u32 = 2600;
const CELLS: u64 = 220_000;
/// A loss of this share of merit is accepted with odds of 1/e, at the start and end of a round.
const HOT: f32 = 0.06;
const COLD: f32 = 0.002;
/// A round may wander this far past its aim, at a price.
const OVERSHOOT: f32 = 1.12;

/// The most that one driven tour counts against the overhead so far, as a share of the limit.
const OVERHEAD_STEP: f32 = 0.06;

pub struct Annealing {
    pub tours: Tours,
    pub archive: Archive,
    moves: Moves,
    /// The must-visit stations alone.
    bare: Tour,
    shortest_m: f32,
    limit_m: f32,
    /// How much longer tours near the limit have come out when driven, through one-way streets.
    overhead_m: f32,
    round: usize,
}

impl Annealing {
    pub fn new(task: Task, tours: Tours, bare: Tour, shortest_m: f32, limit_m: f32) -> Self {
        Self {
            moves: Moves::new(&tours, task.query().seed),
            tours,
            archive: Archive::new(limit_m * OVERSHOOT),
            overhead_m: 0.0,
            bare,
            shortest_m,
            limit_m,
            round: 0,
        }
    }

    /// Aims no farther than a route within the shape limits can go among the candidates, or than
    /// `known_m`. Otherwise a generous limit would spread the rounds over lengths that have no route.
    pub fn aim_within_reach(&mut self, known_m: f32) {
        let span_m = width(&self.tours.points) * if self.tours.is_loop { 2.0 } else { 1.0 };
        let reach_m = self
            .tours
            .shape_limits
            .map_or(f32::MAX, |limits| limits.detour * span_m * OVERSHOOT)
            .max(known_m + 1.0);
        if reach_m < self.limit_m {
            if self.bare.len() < 2 {
                self.shortest_m *= reach_m / self.limit_m;
            }
            self.limit_m = reach_m;
            self.restart();
        }
    }

    /// Forgets every tour, as their merit no longer holds.
    pub fn restart(&mut self) {
        (self.archive, self.round) = (Archive::new(self.limit_m * OVERSHOOT), 0);
    }

    pub fn rounds_run(&self) -> usize {
        self.round
    }

    pub fn is_done(&self) -> bool {
        self.round == AIMS.len()
    }

    /// The length that is `share` of the way from the shortest route to the limit.
    pub fn length_at(&self, share: f32) -> f32 {
        let longest_m = self.limit_m - self.overhead_m;
        longest_m - (1.0 - share) * (longest_m - self.shortest_m).max(0.0)
    }

    /// Learns from a tour near the limit that came out `overhead_m` longer when driven.
    pub fn note_overhead(&mut self, overhead_m: f32) {
        // One tour that went far astray should not shorten all the others.
        let step_m =
            (overhead_m - self.overhead_m).clamp(-OVERHEAD_STEP * self.limit_m, OVERHEAD_STEP * self.limit_m);
        self.overhead_m += step_m / 2.0;
    }

    pub fn run_round(&mut self, task: Task, work: &mut Workspace) {
        let aim_m = self.length_at(AIMS[self.round]);
        // Most rounds start afresh, to find other corridors; every third refines the best so far.
        let best = self.archive.within(aim_m).into_iter().next().filter(|_| self.round % 3 == 2);
        let heat = if best.is_some() { HOT / 3.0 } else { HOT };
        self.round += 1;
        let mut tour = best.map_or_else(|| self.bare.clone(), |(tour, _)| tour);
        let value = |rating: Rating| {
            let within = (aim_m / rating.metres).min(1.0);
            rating.merit * within * within * within
        };
        let start =
            self.tours.rate(task, work, &tour, f32::MAX).inspect(|&rating| self.archive.offer(&tour, rating));
        let (mut current, longest_m) =
            (start.map_or(0.0, value), start.map_or(0.0, |rating| rating.metres).max(aim_m * OVERSHOOT));

        let (mut trial, work_before) = (Tour::new(), self.tours.work_done);
        for change in 0..CHANGES {
            let progress = (change as f32 / CHANGES as f32)
                .max((self.tours.work_done - work_before) as f32 / CELLS as f32);
            if progress >= 1.0 {
                break;
            }
            trial.clone_from(&tour);
            let changed = self.moves.change(&self.tours, &mut trial);
            let Some(rating) = changed.and_then(|()| self.tours.rate(task, work, &trial, longest_m)) else {
                continue;
            };
            self.archive.offer(&trial, rating);
            let temperature = heat * libm::powf(COLD / heat, progress);
            if value(rating) >= current * (1.0 + temperature * libm::logf(self.moves.rng.f32()))
                || current == 0.0
            {
                std::mem::swap(&mut tour, &mut trial);
                current = value(rating);
            }
        }
    }
}
