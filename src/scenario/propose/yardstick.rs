//! What a candidate line would gain, by the proposal's goal.

use super::gauge::{Calls, Gauge};
use crate::city::{City, Day, Point};
use crate::demand::{Footprint, Scorer, Service};
use crate::plan::answer::{Direction, rounded};
use crate::plan::{Plan, Planner};
use crate::scenario::draft::{Added, Draft, ModelledCity};
use crate::scenario::operating::stop_points;
use crate::scenario::request::ProposalGoal;
use crate::travel::Access;
use std::sync::Arc;

/// Stops this near each other serve the same people.
const TWIN_M: f32 = 250.0;

/// A line that could be opened.
pub struct Candidate {
    pub plan: Plan,
    /// Its gain as worked out in full over its estimate, once it has been tried; until then 1.
    pub correction: f64,
    footprint: Footprint,
    /// Each direction's stops, with the minutes since its first.
    stops: [Vec<(Point, f32)>; 2],
}

impl Candidate {
    pub fn of(plan: Plan, planner: &Planner) -> Option<Self> {
        let city = planner.city();
        let footprint = Footprint::of(city, planner.demand(), &plan.served_cells(city).ok()?);
        let stops = Direction::BOTH.map(|direction| {
            let calls = plan.run(direction).into_iter().flat_map(|(_, run)| &run.calls);
            calls.map(|call| (city.projection.to_point(call.position), call.minutes as f32)).collect()
        });
        Some(Self { plan, correction: 1.0, footprint, stops })
    }

    /// Whether most of its stops are by those of a route of the network.
    fn is_twin_of(&self, city: &City, route: u32) -> bool {
        let patterns = &city.network.routes[route as usize].patterns;
        let others: Vec<Point> = patterns.iter().flat_map(|pattern| stop_points(city, pattern)).collect();
        let is_beside =
            |(stop, _): &&(Point, f32)| others.iter().any(|other| other.distance(*stop) <= TWIN_M);
        2 * self.stops[0].iter().filter(is_beside).count() > self.stops[0].len()
    }

    pub fn calls(&self, gauge: &Gauge) -> [Calls; 2] {
        self.stops.each_ref().map(|stops| gauge.calls(stops.iter().copied()))
    }
}

/// Estimates access, and rules out the twins of routes already proposed: those would only be more buses on them.
#[derive(Clone)]
pub struct AccessYardstick {
    pub gauge: Arc<Gauge>,
    /// The zones that each proposed route stops in.
    opened: Vec<Vec<usize>>,
}

impl AccessYardstick {
    pub fn new(access: &Access, opened: &[Added]) -> Self {
        let (gauge, projection) = (Gauge::new(access), &access.travel().city().projection);
        let zones = |added: &Added| {
            added
                .route
                .plan
                .calls()
                .filter_map(|call| gauge.zone_at(projection.to_point(call.position)))
                .collect()
        };
        Self { opened: opened.iter().map(zones).collect(), gauge: gauge.into() }
    }

    pub fn gain(&self, directions: &[Calls; 2], headway_min: f64) -> f64 {
        let [calls, _] = directions;
        let is_twin = |zones: &Vec<usize>| {
            2 * calls.iter().filter(|call| zones.contains(&call.0)).count() > calls.len()
        };
        if self.opened.iter().any(is_twin) { 0.0 } else { self.gauge.gain(directions, headway_min) }
    }
}

/// It measures in the network as it was when a round began.
pub enum Yardstick {
    Access(AccessYardstick),
    Riders { goal: ProposalGoal, network: ModelledCity, day: Day, scorer: Box<Scorer>, opened: Vec<u32> },
}

impl Yardstick {
    /// `opened` are the routes proposed so far.
    pub fn riders(goal: ProposalGoal, draft: &mut Draft, opened: Vec<u32>) -> Self {
        let network = draft.network();
        Self::Riders { goal, scorer: Scorer::new(&network.city).into(), network, day: draft.day, opened }
    }

    pub fn gain(&mut self, candidate: &Candidate, headway_min: f64) -> f64 {
        match self {
            Self::Access(yardstick) => yardstick.gain(&candidate.calls(&yardstick.gauge), headway_min),
            Self::Riders { network, opened, .. }
                if opened.iter().any(|&route| candidate.is_twin_of(&network.city, route)) =>
            {
                0.0
            }
            Self::Riders { goal, network, day, scorer, opened } => {
                let service = Service { day: *day, headway_min: headway_min as f32 };
                let estimate =
                    scorer.estimate(&network.city, &network.demand, &candidate.footprint, &[], service);
                // Riders taken from the proposal's own routes are no gain to it.
                let own = estimate.taken_from.iter().filter(|taken| opened.contains(&taken.0));
                let boardings = estimate.pf - own.map(|taken| taken.1).sum::<f32>();
                f64::from(if *goal == ProposalGoal::Pf { boardings } else { estimate.new_riders })
            }
        }
    }
}

/// The gain of `draft` over `base`, worked out in full. `routes` are those that got the buses.
pub fn gain_since(
    goal: ProposalGoal,
    (base, base_access): (&Draft, &Access),
    draft: &mut Draft,
    mean_access: impl FnOnce() -> f64,
    routes: &[u32],
) -> f64 {
    let (day, before, after) = (draft.day, base.clone().network(), draft.network());
    let boardings = |ModelledCity { city, demand }: &ModelledCity| -> f32 {
        let known = routes.iter().filter(|&&route| (route as usize) < city.network.routes.len());
        known.filter_map(|&route| demand.riders(route, day)).sum()
    };
    let gain = match goal {
        ProposalGoal::Access => mean_access() - base_access.mean(),
        ProposalGoal::NewRiders => (after.demand.new_trips(day) - before.demand.new_trips(day)).into(),
        ProposalGoal::Pf => (boardings(&after) - boardings(&before)).into(),
    };
    rounded(gain + 0.0, 1)
}
