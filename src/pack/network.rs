//! The stored form of the network in operation.

use super::columns::{Offsets, Rows, Text, code_of, deltas, running_sums, take, value_of};
use super::{Checked, require};
use crate::city::{Mode, Network, Pattern, Point, Route, Stop, StopId, polyline_length};
use serde::{Deserialize, Serialize};

const MAX_STOPS: usize = 500_000;
const MAX_ROUTES: usize = 50_000;
const MAX_PATTERNS: usize = 500_000;
/// Calls and shape points, over all patterns.
const MAX_POINTS: usize = 10_000_000;
/// Over all patterns. The work of laying a line on the grid follows its length.
const MAX_KM: f64 = 5_000_000.0;
/// Boardings, departures, hours or minutes.
const AMOUNTS: std::ops::RangeInclusive<f32> = 0.0..=1e9;

const MODES: [Mode; 3] = [Mode::Bus, Mode::Rail, Mode::Other];

#[derive(Serialize, Deserialize)]
pub struct StoredNetwork {
    stop_ids: Rows<Text, MAX_STOPS>,
    stop_names: Rows<Text, MAX_STOPS>,
    stop_points: Offsets,
    stop_observed: Rows<[Option<f32>; 3], MAX_STOPS>,
    routes: Rows<StoredRoute, MAX_ROUTES>,
    /// Those of each route in turn.
    patterns: Rows<StoredPattern, MAX_PATTERNS>,
    /// The stops of each pattern in turn, each less the one before.
    calls: Vec<i32>,
    shapes: Offsets,
}

#[derive(Serialize, Deserialize)]
struct StoredRoute {
    /// The id, the short name and the long name.
    names: [Text; 3],
    mode: u8,
    colour: Option<u32>,
    pattern_count: u32,
    service_hours: [f32; 3],
    observed: [Option<f32>; 3],
}

#[derive(Serialize, Deserialize)]
struct StoredPattern {
    call_count: u32,
    point_count: u32,
    trips: [f32; 3],
    run_minutes: Option<f32>,
}

impl StoredNetwork {
    pub fn of(Network { stops, routes }: &Network) -> Self {
        let patterns = routes.iter().flat_map(|route| &route.patterns);
        let store_route = |route: &Route| StoredRoute {
            names: [&route.id, &route.short_name, &route.long_name].map(|name| Text::of(name)),
            mode: code_of(&MODES, route.mode),
            colour: route.colour,
            pattern_count: route.patterns.len() as u32,
            service_hours: route.service_hours,
            observed: route.observed,
        };
        let store_pattern = |pattern: &Pattern| StoredPattern {
            call_count: pattern.stops.len() as u32,
            point_count: pattern.shape.len() as u32,
            trips: pattern.trips,
            run_minutes: pattern.run_minutes,
        };
        Self {
            stop_ids: stops.iter().map(|stop| Text::of(&stop.id)).collect(),
            stop_names: stops.iter().map(|stop| Text::of(&stop.name)).collect(),
            stop_points: Offsets::through(stops.iter().map(|stop| stop.point)),
            stop_observed: stops.iter().map(|stop| stop.observed).collect(),
            routes: routes.iter().map(store_route).collect(),
            patterns: patterns.clone().map(store_pattern).collect(),
            calls: deltas(patterns.clone().flat_map(|pattern| &pattern.stops).map(|stop| stop.0)),
            shapes: Offsets::through(patterns.flat_map(|pattern| pattern.shape.iter().copied())),
        }
    }

    pub fn into_network(self) -> Checked<Network> {
        let count = self.stop_ids.0.len();
        let lengths = [self.stop_names.0.len(), self.stop_points.count()?, self.stop_observed.0.len()];
        require(lengths == [count; 3], "its stop columns differ in length")?;
        let is_small = self.calls.len() + self.shapes.count()? <= MAX_POINTS;
        require(is_small, &format!("its routes have more than {MAX_POINTS} calls and points"))?;

        let points = self.stop_points.into_points()?;
        let mut patterns =
            patterns_of(self.patterns.0, &self.calls, &self.shapes.into_points()?, &points)?.into_iter();
        let routes = self.routes.0.into_iter().map(|route| route.into_route(&mut patterns));
        let routes = routes.collect::<Checked<_>>()?;
        require(patterns.next().is_none(), "it has patterns of no route")?;

        check_amounts(self.stop_observed.0.iter().flatten().flatten())?;
        let texts = self.stop_ids.0.into_iter().zip(self.stop_names.0);
        let stops = texts.zip(points.into_iter().zip(self.stop_observed.0));
        let stops =
            stops.map(|((id, name), (point, observed))| Stop { id: id.0, name: name.0, point, observed });
        Ok(Network { stops: stops.collect(), routes })
    }
}

impl StoredRoute {
    fn into_route(self, patterns: &mut impl Iterator<Item = Pattern>) -> Checked<Route> {
        let Self { colour, service_hours, observed, .. } = self;
        let patterns: Vec<_> = patterns.take(self.pattern_count as usize).collect();
        require(patterns.len() == self.pattern_count as usize, "a route lacks a pattern")?;
        require(colour.is_none_or(|colour| colour <= 0xff_ffff), "a route's colour is not one")?;
        check_amounts(service_hours.iter().chain(observed.iter().flatten()))?;
        let ([id, short_name, long_name], mode) =
            (self.names.map(|name| name.0), value_of(&MODES, self.mode)?);
        Ok(Route { id, short_name, long_name, mode, colour, patterns, service_hours, observed })
    }
}

fn patterns_of(
    stored: Vec<StoredPattern>,
    calls: &[i32],
    mut shapes: &[Point],
    stop_points: &[Point],
) -> Checked<Vec<Pattern>> {
    let calls: Vec<StopId> = running_sums(calls).map(StopId).collect();
    require(calls.iter().all(|stop| stop.index() < stop_points.len()), "a route calls at no stop")?;
    let (mut calls, mut metres, mut patterns) = (calls.as_slice(), 0.0, Vec::new());
    for StoredPattern { call_count, point_count, trips, run_minutes } in stored {
        require(call_count > 0 && point_count > 0, "a route has an empty pattern")?;
        check_amounts(trips.iter().chain(&run_minutes))?;
        let (stops, shape) =
            (take(&mut calls, call_count)?.to_vec(), take(&mut shapes, point_count)?.to_vec());
        let hops =
            stops.windows(2).map(|pair| stop_points[pair[0].index()].distance(stop_points[pair[1].index()]));
        metres += f64::from(polyline_length(&shape).max(hops.sum()));
        patterns.push(Pattern { stops, shape, trips, run_minutes });
    }
    require(metres <= MAX_KM * 1000.0, "its routes are too long in all")?;
    require(calls.is_empty() && shapes.is_empty(), "it has calls or points of no route").map(|()| patterns)
}

fn check_amounts<'a>(mut amounts: impl Iterator<Item = &'a f32>) -> Checked<()> {
    require(amounts.all(|amount| AMOUNTS.contains(amount)), "a count or a time is out of range")
}
