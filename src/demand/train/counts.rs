//! The counts that a city can be fitted to.

use crate::city::{CellId, Mode, StopId};
use crate::demand::example::{Example, Setting};
use crate::demand::features::ACTIVITIES;
use crate::demand::footprint::{Blocks, WALK};
use crate::demand::parts::Evidence;

/// With fewer counted routes, the built-in weights are rescaled instead.
pub(super) const ROUTES_TO_TRAIN: usize = 20;

/// A bus route with weekday service and riders.
#[derive(Clone, Copy)]
pub(super) struct CountedRoute<'a> {
    pub example: &'a Example,
    pub riders: f32,
    pub is_from_stops: bool,
}

/// A stop with a weekday count, where buses alone call.
#[derive(Clone, Copy)]
pub(super) struct CountedStop {
    pub id: StopId,
    pub block: usize,
    pub riders: f32,
    /// Weekday calls, in hundreds.
    pub calls: f32,
    /// The mean around it.
    pub activities: [f32; ACTIVITIES],
}

#[derive(Clone)]
pub(super) struct Counts<'a> {
    pub routes: Vec<CountedRoute<'a>>,
    pub stops: Vec<CountedStop>,
}

impl<'a> Counts<'a> {
    pub fn of(setting: &'a Setting) -> Self {
        let stops = counted_stops(setting);
        let observed = |example: &Example| setting.city.network.routes[example.route as usize].observed[0];
        let usable: Vec<&Example> =
            setting.examples.iter().filter(|example| is_usable(setting, example)).collect();
        let with = |stand_in: &dyn Fn(&Example) -> Option<f32>| {
            let counted = usable.iter().filter_map(|&example| {
                let riders =
                    observed(example).or_else(|| stand_in(example)).filter(|&riders| riders >= 1.0)?;
                Some(CountedRoute {
                    example,
                    riders: riders.min(1e9),
                    is_from_stops: observed(example).is_none(),
                })
            });
            counted.collect::<Vec<_>>()
        };
        // Route counts come first. Totals from stops fill in, and from only a few stops as a last resort.
        let mut routes = with(&|_| None);
        if routes.len() < ROUTES_TO_TRAIN {
            routes = with(&|example| total_from_stops(setting, example, &stops, 0.5));
        }
        if routes.is_empty() {
            routes = with(&|example| total_from_stops(setting, example, &stops, 0.0));
        }
        Self { routes, stops }
    }

    /// Without some routes, and without every stop at which one of them calls.
    pub fn without(&self, setting: &Setting, held_out: &[CountedRoute]) -> Self {
        let network = &setting.city.network;
        let mut is_held_out = vec![false; network.stops.len()];
        let patterns = held_out.iter().flat_map(|held| &network.routes[held.example.route as usize].patterns);
        patterns.flat_map(|pattern| &pattern.stops).for_each(|stop| is_held_out[stop.index()] = true);
        let mut rest = self.clone();
        rest.routes.retain(|route| held_out.iter().all(|held| held.example.route != route.example.route));
        rest.stops.retain(|stop| !is_held_out[stop.id.index()]);
        rest
    }

    pub fn evidence(&self) -> Evidence {
        Evidence {
            routes: self.routes.len() as u32,
            routes_from_stops: self.routes.iter().filter(|route| route.is_from_stops).count() as u32,
            stops: self.stops.len() as u32,
        }
    }
}

/// The count of a route that runs mostly beyond the map, or past nobody, says nothing of the map.
fn is_usable(setting: &Setting, example: &Example) -> bool {
    let (city, frame) = (setting.city, setting.city.frame());
    let calls =
        || city.network.routes[example.route as usize].patterns.iter().flat_map(|pattern| &pattern.stops);
    let inside = calls().filter_map(|stop| frame.cell_at(city.network.stops[stop.index()].point));
    setting.lines[example.route as usize].runs[0] > 0.0
        && 2 * inside.count() >= calls().count()
        && example.pieces.iter().flat_map(|piece| piece.activities).sum::<f32>() >= 1.0
}

/// In order of id.
fn counted_stops(setting: &Setting) -> Vec<CountedStop> {
    let (network, frame) = (&setting.city.network, setting.city.frame());
    let mut calls = vec![Some(0.0); network.stops.len()];
    for route in &network.routes {
        for (stop, trips) in
            route.patterns.iter().flat_map(|it| it.stops.iter().map(|stop| (stop, it.trips[0])))
        {
            let held = &mut calls[stop.index()];
            *held = held.filter(|_| route.mode == Mode::Bus).map(|calls| calls + trips / 100.0);
        }
    }
    let counted = (0..).zip(&network.stops).zip(calls).filter_map(|((id, stop), calls)| {
        let cell = frame.cell_at(stop.point).filter(|&cell| frame.is_inner(cell))?;
        Some(CountedStop {
            id: StopId(id),
            block: Blocks::of(frame).place_of(cell).0,
            riders: stop.observed[0]?.min(1e9),
            calls: calls.filter(|&calls| calls > 0.0)?,
            activities: setting.features.activities(catchment(setting, cell)),
        })
    });
    counted.collect()
}

/// The cells around a stop, with weights that fall off over about 200 m and sum to about 1.
fn catchment(setting: &Setting, stop: CellId) -> impl Iterator<Item = (CellId, f32)> {
    let frame = setting.city.frame();
    let (col, row) = frame.col_row(stop);
    (-WALK..=WALK).flat_map(|north| (-WALK..=WALK).map(move |east| (east, north))).filter_map(
        move |(east, north)| {
            Some((
                frame.cell(col + east, row + north)?,
                libm::expf(-((east * east + north * north) as f32) / 8.0) / 24.0,
            ))
        },
    )
}

/// Shares each stop's count among its calls, and takes the route's other calls to be like the counted
/// ones. `None` unless more than `least_counted` of its calls are counted.
fn total_from_stops(
    setting: &Setting,
    example: &Example,
    stops: &[CountedStop],
    least_counted: f32,
) -> Option<f32> {
    let (mut riders, mut counted, mut all) = (0.0, 0.0, 0.0);
    for pattern in &setting.city.network.routes[example.route as usize].patterns {
        let calls = pattern.trips[0] / 100.0;
        for id in &pattern.stops {
            all += calls;
            if let Ok(index) = stops.binary_search_by_key(id, |stop| stop.id) {
                riders += stops[index].riders * calls / stops[index].calls;
                counted += calls;
            }
        }
    }
    (counted > least_counted * all).then(|| riders * all / counted)
}
