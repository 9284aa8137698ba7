//! What a proposal's buses would gain on the routes in operation instead: the figure to beat.

use super::gauge::Gauge;
use super::yardstick::gain_since;

use crate::city::{City, Day, Headway, Mode, Period, Route};
use crate::demand::Scorer;
use crate::ordering::Order;
use crate::scenario::assessment::{PeriodHeadways, Reinforced, Reinforcement};
use crate::scenario::changing::retime_route;
use crate::scenario::draft::{Draft, ModelledCity};
use crate::scenario::operating::{buses_on, directions, schedule_of, stop_minutes};
use crate::scenario::request::{Change, Frequency, ProposalGoal, Propose};
use crate::travel::Access;

/// A bus route that could take more buses.
struct Taker {
    index: u32,
    /// Those on it in the period assessed, as a fraction, and those given to it.
    buses: f64,
    more: u32,
    /// For access: the gain if nobody had to wait for it. For riders: those of today's that count towards the goal.
    stake: f64,
}

impl Taker {
    /// Waits fall as buses rise, and riders go as their square root.
    fn gain(&self, goal: ProposalGoal, more: u32) -> f64 {
        let factor = 1.0 + f64::from(more) / self.buses;
        self.stake * if goal == ProposalGoal::Access { 1.0 - 1.0 / factor } else { factor.sqrt() - 1.0 }
    }
}

/// Hands out the buses one by one, each where it gains most, and then assesses the result in full.
/// `gauge` is that of `access`, where the goal is access.
pub fn best(asked: &Propose, base: &Draft, access: &Access, gauge: Option<&Gauge>) -> Option<Reinforcement> {
    let (goal, day, mut draft) = (asked.goal, base.day, base.clone());
    let mut takers = takers(goal, &draft.network(), base.today.city.network.routes.len(), access, gauge);
    for _ in 0..asked.buses {
        let next = |taker: &Taker| taker.gain(goal, taker.more + 1) - taker.gain(goal, taker.more);
        takers.iter_mut().max_by(|a, b| next(a).total_cmp(&next(b)))?.more += 1;
    }
    takers.retain(|taker| taker.more > 0);
    takers.order_by_key(|taker| std::cmp::Reverse(taker.more));
    let reinforced = |taker: &Taker| {
        let (city, index) = (draft.city_mut(), taker.index as usize);
        let frequency = Some(with_more_buses(city, &city.network.routes[index], day, taker.more));
        retime_route(city, index, &Change { frequency, days: Some(vec![day]), ..Change::default() }, day);
        let route = &city.network.routes[index];
        let headway_min = PeriodHeadways::of(&schedule_of(city, route), day);
        Reinforced {
            route_id: route.id.clone(),
            name: route.label().to_owned(),
            buses: taker.more,
            headway_min,
        }
    };
    let changes = takers.iter().map(reinforced).collect();
    let (routes, city): (Vec<u32>, _) =
        (takers.iter().map(|taker| taker.index).collect(), draft.city().clone());
    let gain = gain_since(goal, (base, access), &mut draft, || access.after(city).mean(), &routes);
    Some(Reinforcement { gain, buses: asked.buses, changes })
}

/// The bus routes, among the network's first `count`, that run in the period assessed.
fn takers(
    goal: ProposalGoal,
    network: &ModelledCity,
    count: usize,
    access: &Access,
    gauge: Option<&Gauge>,
) -> Vec<Taker> {
    let (ModelledCity { city, demand }, day, period) =
        (network, access.travel().day(), access.travel().period());
    let mut scorer = Scorer::new(city);
    let taker = |(index, route): (u32, &Route)| {
        let headway_min = f64::from(city.headway_min(route, day, period)?);
        let stake = match gauge {
            Some(gauge) => gain_without_waiting(city, route, headway_min, gauge)?,
            None if goal == ProposalGoal::Pf => demand.riders(index, day)?.into(),
            None => scorer.estimate_existing(city, demand, index, &[], day).new_riders.into(),
        };
        Some(Taker { index, buses: buses_on(city, route, day, period).max(0.1), more: 0, stake })
    };
    let routes = (0..).zip(&city.network.routes[..count]);
    routes.filter(|(_, route)| route.mode == Mode::Bus).filter_map(taker).collect()
}

/// Twice what half its headway would gain.
fn gain_without_waiting(city: &City, route: &Route, headway_min: f64, gauge: &Gauge) -> Option<f64> {
    let calls =
        directions(city, route)?.map(|pattern| gauge.calls(stop_minutes(city, route, pattern).into_iter()));
    Some(2.0 * (gauge.gain(&calls, headway_min / 2.0) - gauge.gain(&calls, headway_min)))
}

/// The buses run in every period in which the route does.
fn with_more_buses(city: &City, route: &Route, day: Day, more: u32) -> Frequency {
    Frequency::ByPeriod(Period::ALL.map(|period| {
        let buses = buses_on(city, route, day, period).max(0.1) as f32;
        let today = city.headway_min(route, day, period);
        today.map_or(Headway::AsToday, |minutes| Headway::Every(minutes * buses / (buses + more as f32)))
    }))
}
