//! The best use of so many more buses.
//!
//! Routes are opened one at a time, each in the network that the earlier ones leave. A round gathers candidate
//! lines, tries each with a few numbers of buses, and opens the one that gains most for each bus. Access is only
//! estimated at first, so the best few are worked out in full before the choice.

mod budget;
mod corridors;
mod gauge;
mod reinforce;
mod yardstick;

pub use budget::check_propose;

use super::assessment::{EditKind, Proposal, Reinforcement};
use super::draft::{Draft, NewRoute};
use super::request::{ProposalGoal, Propose};
use crate::Result;
use crate::city::{City, Point};
use crate::ordering::Order;
use crate::plan::answer::{Direction, Warning, rounded};
use crate::plan::{Goal, Planner, Query, Search};
use crate::route::{Area, Schedule};
use crate::travel::Access;
use budget::{Budget, Use};
use corridors::Corridors;
use gauge::Gauge;
use std::sync::Arc;
use yardstick::{AccessYardstick, Candidate, Yardstick, gain_since};

/// A round also plans through the busiest place this far from the routes opened, so that it has a fresh corridor.
const ELSEWHERE_M: f32 = 1500.0;

/// A round for access gets this many times the effort of the first, whose answer is awaited.
const LATER_EFFORT: usize = 2;
/// For each unit of effort, so many of a round's best lines are worked out in full.
const SHORTLIST: usize = 8;

/// How far a step has brought the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conclusion {
    Working,
    /// Another route is open.
    Improved,
    Done,
}

pub struct Proposer {
    asked: Propose,
    area: Area,
    budget: Budget,
    /// The network without the proposal, and its access.
    base: (Draft, Access),
    base_gauge: Option<Arc<Gauge>>,
    first_number: usize,
    /// Lines found in any round. One that lost may win later.
    candidates: Vec<Candidate>,
    yardstick: Option<Yardstick>,
    /// What is left of this round, the next task last.
    tasks: Vec<Task>,
    /// The best of this round so far.
    best: Option<Trial>,
    in_operation: Option<Reinforcement>,
    is_finished: bool,
}

enum Task {
    Corridors(Box<Corridors>),
    Plan(Query),
    Planning(Box<Search>),
    Shortlist,
    /// A candidate, by its index, with its buses.
    Try(usize, Use),
    Open,
    Reinforce,
}

/// The network with one more route.
struct Trial {
    draft: Draft,
    access: Access,
    tried: Use,
}

impl Proposer {
    /// New routes are numbered from `first_number`.
    pub fn new(asked: &Propose, draft: &mut Draft, access: &Access, first_number: usize) -> Result<Self> {
        let city = draft.network().city;
        let within = asked.area.as_ref().map(|zone| zone.polygons());
        let avoid: Vec<_> = asked.avoid.iter().flat_map(|zone| zone.polygons()).collect();
        Ok(Self {
            asked: asked.clone(),
            area: Area::new(&city, within.as_deref(), &avoid)?,
            budget: Budget::new(asked, &draft.today.city),
            base: (draft.clone(), access.clone()),
            base_gauge: None,
            first_number,
            candidates: Vec::new(),
            yardstick: None,
            tasks: Vec::new(),
            best: None,
            in_operation: None,
            is_finished: false,
        })
    }

    pub fn progress(&self) -> f64 {
        f64::from(self.budget.spent()) / f64::from(self.asked.buses + 1)
    }

    /// One short step. It keeps `access` that of `draft`.
    pub fn advance(
        &mut self,
        draft: &mut Draft,
        access: &mut Access,
        planner: &mut Planner,
    ) -> Result<Conclusion> {
        if self.is_finished {
            return Ok(Conclusion::Done);
        }
        let (Some(task), Some(yardstick)) = (self.tasks.pop(), &mut self.yardstick) else {
            self.begin_round(draft, access);
            return Ok(Conclusion::Working);
        };
        match task {
            Task::Corridors(mut corridors) => {
                draft.today.lend_to(planner);
                if corridors.advance(planner, &self.area, &self.budget, &mut self.candidates) {
                    self.tasks.push(Task::Corridors(corridors));
                } else if self.candidates.is_empty() {
                    // No straight corridor keeps to the area, but the planner can find its way in one.
                    self.tasks.push(Task::Plan(self.query(draft)));
                }
            }
            Task::Plan(query) => {
                draft.network().lend_to(planner);
                match planner.begin_quick(&query) {
                    Ok(search) => self.tasks.push(Task::Planning(search.into())),
                    Err(error) => self.excuse(error)?,
                }
            }
            Task::Planning(mut search) => {
                draft.network().lend_to(planner);
                match planner.advance(&mut search) {
                    Ok(step) if step.done => {
                        let plans = step.plan.into_iter().flat_map(|plan| plan.alternatives);
                        self.candidates.extend(plans.filter_map(|plan| Candidate::of(plan, planner)));
                    }
                    Ok(_) => self.tasks.push(Task::Planning(search)),
                    Err(error) => self.excuse(error)?,
                }
            }
            Task::Shortlist => {
                let uses = self.candidates.iter().enumerate().filter_map(|(index, candidate)| {
                    let gain = |headway_min| candidate.correction * yardstick.gain(candidate, headway_min);
                    Some((index, self.budget.best_use(candidate.plan.round_trip_min(), gain)?))
                });
                let mut uses: Vec<_> = uses.filter(|(_, tried)| tried.worth > 0.0).collect();
                uses.order_by(|a, b| b.1.worth.total_cmp(&a.1.worth));
                // A line may have been found twice.
                uses.dedup_by_key(|(_, tried)| tried.worth.to_bits());
                uses.truncate(if self.asked.goal == ProposalGoal::Access {
                    self.effort() * SHORTLIST
                } else {
                    1
                });
                self.tasks.extend(uses.into_iter().map(|(index, tried)| Task::Try(index, tried)));
            }
            Task::Try(index, tried) => {
                let trial = self.trial(draft.clone(), access, index, tried, planner)?;
                self.candidates[index].correction *= trial.tried.worth / tried.worth;
                if trial.tried.worth > self.best.as_ref().map_or(0.0, |best| best.tried.worth) {
                    self.best = Some(trial);
                }
            }
            Task::Open => {
                let Some(best) = self.best.take() else {
                    let round_trips = self.candidates.iter().map(|candidate| candidate.plan.round_trip_min());
                    self.budget.check_enough_for(round_trips.fold(f64::INFINITY, f64::min))?;
                    self.tasks.push(Task::Reinforce);
                    return Ok(Conclusion::Working);
                };
                (*draft, *access) = (best.draft, best.access);
                self.budget.spend(best.tried.buses);
                self.tasks.extend(self.budget.is_spent().then_some(Task::Reinforce));
                return Ok(Conclusion::Improved);
            }
            Task::Reinforce => {
                let (base, gauge) = (&self.base, self.base_gauge.as_deref());
                self.in_operation = reinforce::best(&self.asked, &base.0, &base.1, gauge);
                self.is_finished = true;
            }
        }
        Ok(Conclusion::Working)
    }

    fn trial(
        &self,
        mut draft: Draft,
        before: &Access,
        index: usize,
        mut tried: Use,
        planner: &Planner,
    ) -> Result<Trial> {
        let route = NewRoute {
            kind: EditKind::Proposed,
            entry: None,
            number: self.first_number + self.opened(&draft).len(),
            name: None,
            plan: self.candidates[index].plan.clone(),
            schedule: Schedule::even(draft.city().settings.service_hours, tried.headway_min),
        };
        draft.add(route, planner)?;
        let access = before.after(draft.city().clone());
        if self.asked.goal == ProposalGoal::Access {
            tried.worth = (access.mean() - before.mean()) / f64::from(tried.buses);
        }
        Ok(Trial { draft, access, tried })
    }

    fn effort(&self) -> usize {
        if self.budget.spent() == 0 { 1 } else { LATER_EFFORT }
    }

    /// A search that fails matters only if there is nothing else to choose from.
    fn excuse(&self, error: crate::Error) -> Result<()> {
        if self.candidates.is_empty() && self.budget.spent() == 0 { Err(error) } else { Ok(()) }
    }

    fn begin_round(&mut self, draft: &mut Draft, access: &Access) {
        self.tasks = vec![Task::Open, Task::Shortlist];
        // Once here, and not in each trial.
        draft.network();
        if self.asked.goal == ProposalGoal::Access {
            let yardstick = AccessYardstick::new(access, &draft.added[self.base.0.added.len()..]);
            self.base_gauge.get_or_insert_with(|| yardstick.gauge.clone());
            let corridors = Corridors::new(
                access,
                yardstick.clone(),
                &self.area,
                self.effort(),
                self.budget.spent().into(),
            );
            self.tasks.push(Task::Corridors(corridors.into()));
            self.yardstick = Some(Yardstick::Access(yardstick));
        } else {
            let (query, opened) = (self.query(draft), self.opened(draft));
            let elsewhere =
                self.busy_place_elsewhere(draft).map(|point| draft.city().projection.to_lon_lat(point));
            self.tasks
                .extend(elsewhere.map(|at| Task::Plan(Query { must_visit: vec![at], ..query.clone() })));
            self.tasks.push(Task::Plan(query));
            self.yardstick = Some(Yardstick::riders(self.asked.goal, draft, opened));
        }
    }

    /// For the best routes anywhere that this round's buses can run.
    fn query(&self, draft: &Draft) -> Query {
        Query {
            area: self.asked.area.clone(),
            avoid: self.asked.avoid.clone(),
            max_length_km: Some(rounded(self.budget.longest_m() / 1000.0, 1)),
            goal: if self.asked.goal == ProposalGoal::Pf { Goal::Pf } else { Goal::NewRiders },
            day: draft.day,
            ..Query::default()
        }
    }

    /// The indexes in the network of the routes proposed so far.
    fn opened(&self, draft: &Draft) -> Vec<u32> {
        draft.added[self.base.0.added.len()..].iter().map(|added| added.index).collect()
    }

    fn busy_place_elsewhere(&self, draft: &Draft) -> Option<Point> {
        let (city, pf_table): (&City, _) = (draft.city(), draft.today.demand.pf_table());
        let mut is_near = vec![false; city.frame().cell_count()];
        let opened = draft.added.get(self.base.0.added.len()..).filter(|opened| !opened.is_empty())?;
        for point in opened.iter().flat_map(|added| added.route.plan.line(city, Direction::Outbound)) {
            let rows = city.frame().square_around(point, ELSEWHERE_M);
            rows.for_each(|(_, cells)| is_near[cells.start as usize..cells.end as usize].fill(true));
        }
        let free = self.area.cells().filter(|&cell| city.grid.may_stop(cell) && !is_near[cell.index()]);
        free.max_by_key(|cell| pf_table[cell.index()].to_bits()).map(|cell| city.frame().centre(cell))
    }

    pub fn summary(&self, draft: &mut Draft, access: &Access) -> Proposal {
        let (goal, opened) = (self.asked.goal, self.opened(draft));
        let gain = gain_since(goal, (&self.base.0, &self.base.1), draft, || access.mean(), &opened);
        Proposal { goal, buses: self.budget.spent(), gain, in_operation: self.in_operation.clone() }
    }

    pub fn warning(&self) -> Option<Warning> {
        let unused = self.asked.buses - self.budget.spent();
        let message =
            format!("No route was found that would gain anything with the last {unused} of the buses.");
        (self.is_finished && unused > 0).then(|| Warning { code: "buses_unused".to_owned(), message })
    }
}
