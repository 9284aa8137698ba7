//! The planner of one city: queries and drawn lines in, plans out.

use super::answer::{Geometry, Growth, Role, Timing, Warning, rounded};
use super::biasspan::{Ablation, Solution};
use super::brief::Brief;
use super::describe::{Describer, shape_warning};
use super::drawn::Drawing;
use super::driven::DrivenRoute;
use super::frontier::settings::Settings;
use super::frontier::{Frontier, Round};
use super::kerbs::{self, Aim};
use super::methods::Job;
use super::miss::Found;
use super::placed::PlacedQuery;
use super::workspace::{Clock, Workspace};
use super::{DrawnLine, Method, Plan, Query, example};
use crate::city::City;
use crate::demand::{Demand, Scorer};
use crate::route::UsualRoute;
use crate::{Error, ErrorCode, Result};
use std::sync::Arc;

/// The code of the warning on a plan of `biasspan` that is not its own route.
pub(crate) const SHORTEST_ROUTE_INSTEAD: &str = "shortest_route_instead";

/// It keeps search state between plans, so use one a thread; they can share the city and the model.
pub struct Planner {
    pub(super) city: Arc<City>,
    pub(super) demand: Arc<Demand>,
    pub(super) describer: Describer,
    pub(super) usual: UsualRoute,
    pub(super) work: Workspace,
}

/// A plan under way. Drop it to cancel.
pub struct Search {
    city: Arc<City>,
    placed: PlacedQuery,
    ablation: Ablation,
    settings: Settings,
    /// Whether anybody wants the plans before the last.
    is_watched: bool,
    frontier: Option<Box<Frontier>>,
    timing: Timing,
}

/// What one call of [`Planner::advance`] gave.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct Step {
    /// A plan better than any before. The last step always has one.
    pub plan: Option<Plan>,
    pub done: bool,
}

impl Planner {
    pub fn new(city: Arc<City>, demand: Arc<Demand>) -> Self {
        Self {
            describer: Describer::new(&city),
            usual: UsualRoute::of(&city),
            work: Workspace::new(&city),
            city,
            demand,
        }
    }

    /// Sets the clock behind `timing`.
    pub fn with_clock(mut self, clock: Clock) -> Self {
        self.work.clock = clock;
        self
    }

    /// Turns to another network on the same streets, keeping the search state. New routes are still
    /// held to the shape and length of the first network's.
    pub(crate) fn retarget(&mut self, city: Arc<City>, demand: Arc<Demand>) {
        debug_assert_eq!(city.streets.arc_count(), self.city.streets.arc_count());
        self.describer.retarget(&city);
        self.work.scorer = Scorer::new(&city);
        (self.city, self.demand) = (city, demand);
    }

    pub fn city(&self) -> &City {
        &self.city
    }

    pub fn demand(&self) -> &Demand {
        &self.demand
    }

    pub fn plan(&mut self, query: &Query) -> Result<Plan> {
        self.plan_ablated(query, Ablation::default())
    }

    /// [`Planner::plan`] with parts of BiasSpan turned off.
    pub fn plan_ablated(&mut self, query: &Query, ablation: Ablation) -> Result<Plan> {
        let mut search = Search { ablation, is_watched: false, ..self.begin(query)? };
        loop {
            if let Step { plan: Some(plan), done: true } = self.advance(&mut search)? {
                return Ok(plan);
            }
        }
    }

    /// Scores a drawn line, joined along the streets.
    pub fn estimate(&mut self, line: &DrawnLine) -> Result<Plan> {
        let started = (self.work.clock)();
        let drawing = Drawing::new(&self.city, line)?;
        let mut placed = drawing.placed(&self.city)?;
        if !drawing.is_track {
            let order = placed.must_visit.clone();
            kerbs::choose(&self.city, &mut placed, &order, Aim::CleanRoute, &mut self.work.settled_nodes);
        }
        let route = self
            .job(&mut placed, Ablation::default(), &mut 0.0)
            .on_joined_streets(|context, work| drawing.drive(context, work));
        let route = route.map_err(|miss| placed.refusals(&self.city).of(miss))?;
        let search_ms = (self.work.clock)() - started;
        let plan = self.describe(&placed, &route, "drawn");
        Ok(timed(plan, Timing { search_ms, total_ms: (self.work.clock)() - started }))
    }

    /// A good first query for this city.
    pub fn example(&mut self) -> Result<Query> {
        let (city, demand) = (self.city.clone(), self.demand.clone());
        example::candidates(&city, &demand)
            .find_map(|query| example::fitted(query, |query| self.plan(query)))
            .ok_or_else(|| {
                Error::new(
                    ErrorCode::EmptyArea,
                    "This city has too few streets for an example. Place two stations by hand.",
                )
            })
    }

    /// Starts what [`Planner::plan`] does in one go.
    pub fn begin(&mut self, query: &Query) -> Result<Search> {
        let started = (self.work.clock)();
        let placed = self.place(query)?;
        Ok(Search {
            city: self.city.clone(),
            placed,
            ablation: Ablation::default(),
            settings: Settings::FULL,
            is_watched: true,
            frontier: None,
            timing: Timing { search_ms: 0.0, total_ms: (self.work.clock)() - started },
        })
    }

    /// Starts a rougher and quicker search, which gives no plan before its last step.
    pub(crate) fn begin_quick(&mut self, query: &Query) -> Result<Search> {
        Ok(Search { settings: Settings::QUICK, is_watched: false, ..self.begin(query)? })
    }

    /// Does one short step of work. With `frontier`, the first plan is BiasSpan's where that
    /// has two stations to join; other methods are done in one step.
    pub fn advance(&mut self, search: &mut Search) -> Result<Step> {
        if !Arc::ptr_eq(&search.city, &self.city) {
            return Err(Error::new(
                ErrorCode::BadQuery,
                "This search was begun for another city. Begin it again with this planner.",
            ));
        }
        let started = (self.work.clock)();
        let step = self.step(search).map_err(|miss| search.placed.refusals(&self.city).of(miss))?;
        search.timing.total_ms += (self.work.clock)() - started;
        Ok(Step { plan: step.plan.map(|plan| timed(plan, search.timing)), ..step })
    }

    /// Puts the query's area on the grid, and each must-visit station on a kerb.
    pub(super) fn place(&mut self, query: &Query) -> Result<PlacedQuery> {
        let mut placed = PlacedQuery::new(&self.city, query)?;
        let order = kerbs::likely_order(&self.city, &placed);
        kerbs::choose(&self.city, &mut placed, &order, Aim::CleanRoute, &mut self.work.settled_nodes);
        Ok(placed)
    }

    pub(super) fn job<'a>(
        &'a mut self,
        placed: &'a mut PlacedQuery,
        ablation: Ablation,
        search_ms: &'a mut f64,
    ) -> Job<'a> {
        Job { city: &self.city, demand: &self.demand, placed, work: &mut self.work, ablation, search_ms }
    }

    fn step(&mut self, search: &mut Search) -> Found<Step> {
        let method = search.placed.query.method;
        let mut job = self.job(&mut search.placed, search.ablation, &mut search.timing.search_ms);
        let plan = match method {
            Method::Frontier => return self.step_frontier(search),
            Method::BiasSpan => {
                let solution = job.biasspan()?;
                let plan = self.describe_biasspan(&search.placed, &solution);
                Some(Plan { trace: growth(&self.city, &plan, &solution), ..plan })
            }
            Method::BruteForce => {
                let routes = job.brute_force()?;
                with_alternatives(
                    routes.iter().map(|route| self.describe(&search.placed, route, method.name())).collect(),
                )
            }
            _ => {
                let route = job.baseline()?;
                Some(self.describe(&search.placed, &route, method.name()))
            }
        };
        Ok(Step { plan, done: true })
    }

    fn step_frontier(&mut self, search: &mut Search) -> Found<Step> {
        let (started, usual, name) = ((self.work.clock)(), self.usual, Method::Frontier.name());
        let Search { placed, is_watched, timing, .. } = search;
        let Some(frontier) = &mut search.frontier else {
            let brief = Brief::new(&mut self.job(placed, search.ablation, &mut 0.0), usual)?;
            timing.search_ms += (self.work.clock)() - started;
            let first = brief.first.as_ref().ok().filter(|_| *is_watched);
            let plan = first.map(|solution| self.describe_biasspan(placed, solution));
            search.frontier = Some(Box::new(Frontier::new(brief, search.settings)));
            return Ok(Step { plan, done: false });
        };
        let round = frontier.advance(placed.context(&self.city, &self.demand), &mut self.work)?;
        timing.search_ms += (self.work.clock)() - started;
        Ok(match round {
            Round::Searching(better) => {
                let plan = better.filter(|_| *is_watched).map(|route| self.describe(placed, &route, name));
                Step { plan, done: false }
            }
            Round::Done { routes, forgone } => {
                let mut plans: Vec<Plan> =
                    routes.iter().map(|route| self.describe(placed, route, name)).collect();
                plans.iter_mut().for_each(|plan| plan.summary.warnings.extend(forgone.map(shape_warning)));
                Step { plan: with_alternatives(plans), done: true }
            }
        })
    }

    fn describe(&mut self, placed: &PlacedQuery, route: &DrivenRoute, method: &str) -> Plan {
        self.describer.plan(placed.context(&self.city, &self.demand), &mut self.work.scorer, route, method)
    }

    fn describe_biasspan(&mut self, placed: &PlacedQuery, solution: &Solution) -> Plan {
        let mut plan = self.describe(placed, &solution.route, Method::BiasSpan.name());
        plan.summary.warnings.extend((!solution.is_own).then(|| Warning {
            code: SHORTEST_ROUTE_INSTEAD.to_owned(),
            message: "BiasSpan's own route did not fit the length limit or the area. This is the shortest route through the must-visit stations, in the order that the method `ordered` gives them.".to_owned(),
        }));
        plan
    }
}

/// The last of a Pareto set, which has the highest goal, with the whole set beside it.
fn with_alternatives(mut alternatives: Vec<Plan>) -> Option<Plan> {
    let lengths_km = alternatives.iter().map(|plan| plan.summary.length_km);
    let range_km = [lengths_km.clone().reduce(f64::min)?, lengths_km.reduce(f64::max)?];
    alternatives.iter_mut().for_each(|plan| plan.summary.length_range_km = Some(range_km));
    let best = alternatives.last()?.clone();
    Some(Plan { alternatives, ..best })
}

fn timed(mut plan: Plan, timing: Timing) -> Plan {
    plan.timing = Timing { search_ms: rounded(timing.search_ms, 4), total_ms: rounded(timing.total_ms, 4) };
    plan.alternatives.iter_mut().for_each(|alternative| alternative.timing = plan.timing);
    plan
}

fn growth(city: &City, plan: &Plan, solution: &Solution) -> Vec<Growth> {
    let position = |cell| city.projection.to_lon_lat(city.frame().centre(cell));
    let order_of = |root| {
        let node = solution.stations.iter().find(|&&node| city.streets.cell_of(node) == root)?;
        let place = Geometry::Point(city.projection.to_lon_lat(city.streets.point(*node)));
        plan.features.iter().find_map(|feature| match &feature.properties {
            Role::Station(station) if feature.geometry == place => Some(station.order),
            _ => None,
        })
    };
    solution
        .steps
        .iter()
        .filter_map(|&[root, from, to]| {
            Some(Growth { station: order_of(root)?, from: position(from), to: position(to) })
        })
        .collect()
}
