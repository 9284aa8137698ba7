//! A first query for any city: two busy places on main streets, a bus ride apart.

use super::{Method, Plan, Query};
use crate::Result;
use crate::city::{City, NodeId, RoadClass};
use crate::demand::Demand;

/// How far apart to try the two stations, in metres: smaller towns fall through to the later ones.
const SPANS_M: [f32; 5] = [6000.0, 4000.0, 2000.0, 800.0, 200.0];
const RECOMMENDED: u32 = 3;
/// The limit, as a multiple of the way between the two: room to show the trade-off.
const ROOM: f64 = 1.7;

/// Pairs of stations, most promising first.
pub fn candidates(city: &City, demand: &Demand) -> impl Iterator<Item = Query> {
    let streets = &city.streets;
    let worth = move |&node: &NodeId| {
        (
            streets.stopping_class(node).is_some_and(RoadClass::is_main),
            demand.pf_table()[streets.cell_of(node).index()].to_bits(),
        )
    };
    let places = move || {
        (0..streets.node_count() as u32).map(NodeId).filter(|&node| streets.stopping_class(node).is_some())
    };
    let busiest = places().max_by_key(worth);
    SPANS_M.into_iter().filter_map(move |span_m| {
        let first = busiest?;
        let is_a_ride_away = |&node: &NodeId| {
            (span_m..1.3 * span_m).contains(&streets.point(node).distance(streets.point(first)))
        };
        let second = places().filter(is_a_ride_away).max_by_key(worth)?;
        let must_visit = [first, second].map(|node| city.projection.to_lon_lat(streets.point(node))).to_vec();
        Some(Query { must_visit, method: Method::BiasSpan, ..Query::default() })
    })
}

/// A candidate with more stations and a limit that suits it, if it can be planned.
pub fn fitted(pair: Query, mut plan: impl FnMut(&Query) -> Result<Plan>) -> Option<Query> {
    let limit_km = (plan(&pair).ok()?.summary.length_km * ROOM).ceil();
    let query = Query { recommended: RECOMMENDED, max_length_km: Some(limit_km), ..pair };
    plan(&query).ok().map(|_| Query { method: Method::default(), ..query })
}
