//! `frontier`: the whole trade-off between the goal and length, in routes that look like bus routes.
//!
//! From BiasSpan's route it takes a [`skeleton`] of streets, picks [`candidates`] on it, and
//! [`anneal`]s tours of them under the real route model. The best tour at each of several lengths is
//! then [`realise`]d on the streets, and the Pareto set is drawn from that [`pool`].

mod anneal;
mod archive;
mod candidates;
mod instance;
mod legs;
mod moves;
mod pool;
mod realise;
mod skeleton;
mod tours;

#[doc(hidden)]
pub use instance::Instance;

use super::biasspan;
use super::problem::{Task, empty_area};
use super::proposal::Proposal;
use super::workspace::Workspace;
use crate::route::Shape;
use crate::{Error, ErrorCode, Result};
use anneal::Annealing;
use pool::{Entry, Pool};
use skeleton::Skeleton;
use tours::{Tour, Tours};

const CANDIDATES: usize = 150;
/// Without a limit: at least this long, and this many times the must-visit stations' own route.
const USUAL_LENGTH_M: f64 = 10_000.0;
const USUAL_STRETCH: f64 = 1.4;
/// Without two must-visit stations, the shortest route offered is this share of the limit.
const SHORTEST_SHARE: f32 = 0.2;
/// The search keeps this far inside the shape limits, since driving adds turns of its own.
const SHAPE_MARGIN: f32 = 0.95;
/// Where the must-visit stations force a shape past real routes', routes may be this much worse still.
const FORCED_SHAPE_ROOM: f32 = 1.15;
/// Rounds in which a route within the shape limits must match BiasSpan's.
const ROUNDS_TO_BEAT: usize = 10;
/// Lengths at which a route is driven at the end, and how many tours are tried at the limit.
const LENGTHS: u32 = 12;
const TRIES_AT_LIMIT: usize = 8;
/// A route is handed over before the end if it has this much more goal than the last.
const WORTH_SHOWING: f32 = 1.01;

pub(super) struct Frontier {
    limit_m: f64,
    pool: Pool,
    /// What to say if no route is found.
    refusal: Error,
    annealing: Option<Annealing>,
    driven: Vec<Tour>,
    lengths_done: u32,
    shown_goal: f32,
    /// Whether the pool's first entry is BiasSpan's route, the one to beat.
    has_first: bool,
    concessions: u32,
}

impl Frontier {
    /// `first` is what BiasSpan made of the problem.
    pub fn new(task: Task, work: &mut Workspace, first: Result<Proposal>) -> Result<Self> {
        let is_free = task.required().len() < 2;
        let (entries, refusal) = match first {
            Ok(proposal) => (vec![Entry::new(task, work, proposal)], task.no_room()),
            Err(error) if error.code == ErrorCode::TooFewStations => (Vec::new(), no_route(task)),
            Err(error) if error.code == ErrorCode::LimitTooShort && is_free => (Vec::new(), error),
            Err(error) => return Err(error),
        };
        let shown_goal = entries.first().map_or(-1.0, |entry| entry.goal);
        let has_first = !entries.is_empty();
        let pool = Pool { entries, shape_limits: Shape::REAL_ROUTES, most_knots: 0 };
        Ok(Self {
            limit_m: task.limit_m(),
            pool,
            refusal,
            annealing: None,
            driven: Vec::new(),
            lengths_done: 0,
            shown_goal,
            has_first,
            concessions: 0,
        })
    }

    /// Infinite until the search has picked one, where the query has none.
    pub fn limit_m(&self) -> f64 {
        self.limit_m
    }

    /// One round of work. Gives a better route if it found one, or when done, the Pareto set.
    pub fn advance(&mut self, task: Task, work: &mut Workspace) -> Result<(Vec<Proposal>, bool)> {
        let mut annealing = match self.annealing.take() {
            Some(annealing) => annealing,
            None => {
                let mut annealing = self.set_up(task, work, CANDIDATES);
                let known_m =
                    self.pool.entries.iter().map(|entry| entry.proposal.longest_m(task)).fold(0.0, f64::max);
                annealing.aim_within_reach(known_m as f32);
                annealing
            }
        };
        if !annealing.is_done() {
            annealing.run_round(task, work);
            self.drive_best(task, work, &mut annealing, 1.0, 1);
            if annealing.rounds_run() == ROUNDS_TO_BEAT && self.concessions < 2 {
                self.drive_best(task, work, &mut annealing, 1.0, TRIES_AT_LIMIT);
                self.concede_if_beaten(&mut annealing);
            }
        } else if self.lengths_done <= LENGTHS {
            let tries = if self.lengths_done == LENGTHS { TRIES_AT_LIMIT } else { 2 };
            // The shortest tour is a little longer than the bare one that the lengths start from.
            self.drive_best(
                task,
                work,
                &mut annealing,
                (self.lengths_done as f32).max(0.2) / LENGTHS as f32,
                tries,
            );
            self.lengths_done += 1;
            if self.lengths_done > LENGTHS {
                self.pool.widen_if_costly();
            }
        }
        self.annealing = Some(annealing);

        if self.lengths_done > LENGTHS {
            let set: Vec<Proposal> =
                self.pool.pareto_set().iter().map(|entry| entry.proposal.clone()).collect();
            return if set.is_empty() { Err(self.refusal.clone()) } else { Ok((set, true)) };
        }
        let better = self.pool.best().filter(|best| best.goal > self.shown_goal * WORTH_SHOWING);
        self.shown_goal = better.map_or(self.shown_goal, |best| best.goal);
        Ok((better.map(|best| best.proposal.clone()).into_iter().collect(), false))
    }

    /// Adds the shortest route, settles the limits of length and shape, and lays out the search.
    fn set_up(&mut self, task: Task, work: &mut Workspace, candidates: usize) -> Annealing {
        let shortest = biasspan::shortest(task, work, &task.required(), self.limit_m)
            .ok()
            .flatten()
            .map(|solution| solution.proposal);
        let shortest = shortest
            .filter(|proposal| proposal.longest_m(task) <= self.limit_m)
            .map(|proposal| Entry::new(task, work, proposal));
        if self.limit_m.is_infinite() {
            let known = self.pool.entries.iter().map(|entry| entry.proposal.longest_m(task));
            let stretched = shortest.iter().map(|entry| entry.proposal.longest_m(task) * USUAL_STRETCH);
            self.limit_m = (known.chain(stretched).fold(USUAL_LENGTH_M, f64::max) / 500.0).ceil() * 500.0;
        }
        let limit_m = self.limit_m.min(1e7) as f32;
        let (forced, forced_knots) =
            shortest.as_ref().map(|entry| (entry.shape, entry.knots)).unwrap_or_default();
        self.pool.entries.extend(shortest);

        let drivable =
            self.pool.entries.iter().flat_map(|entry| &entry.proposal.drive.outbound.arcs).copied();
        let mut tours = Tours::new(task, Skeleton::new(task, work, drivable), limit_m, candidates);
        let required = task.required();
        let order_of = |entry: &Entry| {
            entry
                .proposal
                .stations
                .iter()
                .filter_map(|station| required.iter().position(|&node| node == station.node))
                .collect()
        };
        let bare = tours.bare(self.pool.entries.last().map(order_of));

        let real = Shape::limits(tours.is_loop);
        self.pool.shape_limits = real.admitting(forced, FORCED_SHAPE_ROOM);
        self.pool.most_knots = forced_knots;
        if let Some(first) = self.first().filter(|_| self.pool.shape_limits != real) {
            // No real route could serve these stations, so it may wind as BiasSpan's does.
            self.pool.shape_limits.detour =
                self.pool.shape_limits.detour.max(first.shape.detour * FORCED_SHAPE_ROOM);
        }
        tours.shape_limits = Some(self.pool.shape_limits.scaled(SHAPE_MARGIN));
        let shortest_m =
            tours.measure(&bare, f32::MAX).map_or(SHORTEST_SHARE * limit_m, |(metres, _)| metres);
        Annealing::new(task, tours, bare, shortest_m, limit_m)
    }

    fn first(&self) -> Option<&Entry> {
        self.pool.entries.first().filter(|_| self.has_first)
    }

    /// Where no route within the shape limits matches BiasSpan's, starts again: first allowing its
    /// detour, then all of its shape. Where there is no route at all, with no limits.
    fn concede_if_beaten(&mut self, annealing: &mut Annealing) {
        let limits = self.pool.shape_limits;
        let best_goal = self
            .pool
            .best()
            .filter(|best| !self.has_first || self.pool.excess(best) == 0.0)
            .map(|best| best.goal);
        annealing.tours.shape_limits = match self.first() {
            Some(&Entry { goal, shape, knots, .. }) if best_goal < Some(goal) => {
                if self.concessions == 0 && shape.detour > limits.detour {
                    self.pool.shape_limits.detour = shape.detour;
                } else {
                    self.pool.shape_limits = limits.admitting(shape, FORCED_SHAPE_ROOM);
                    (self.pool.most_knots, self.concessions) = (self.pool.most_knots.max(knots), 1);
                }
                Some(self.pool.shape_limits.scaled(SHAPE_MARGIN))
            }
            None if best_goal.is_none() => None,
            _ => return,
        };
        self.concessions += 1;
        annealing.restart();
    }

    /// Drives the best few tours up to `share` of the way to the limit.
    fn drive_best(
        &mut self,
        task: Task,
        work: &mut Workspace,
        annealing: &mut Annealing,
        share: f32,
        tries: usize,
    ) {
        for (tour, rating) in annealing.archive.within(annealing.length_at(share)).into_iter().take(tries) {
            if self.driven.contains(&tour) {
                continue;
            }
            let mut untrimmed_m = None;
            if let Some(proposal) =
                realise::realise(task, work, &mut annealing.tours, &tour, self.limit_m, &mut untrimmed_m)
            {
                let visited = annealing.tours.legs.skeleton.junctions.len() as u32;
                self.pool.entries.push(Entry::new(task, work, Proposal { visited, ..proposal }));
            }
            if let Some(metres) = untrimmed_m.filter(|_| share == 1.0 && tries == 1) {
                annealing.note_overhead(metres as f32 - rating.metres);
            }
            self.driven.push(tour);
        }
    }
}

/// The refusal where there were not two stations to join, and the search found nothing either.
fn no_route(task: Task) -> Error {
    match task.query().max_length_km.filter(|&km| km < 1.0) {
        Some(km) => Error::new(
            ErrorCode::LimitTooShort,
            format!("No route fits in the length limit of {km} km. Raise `max_length_km` to 1 or more."),
        ),
        None => empty_area(task.city),
    }
}
