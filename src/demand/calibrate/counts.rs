//! The figures of its own that a city can be fitted to.

use crate::city::{ByDay, CellId, Mode, NetworkTotal, StopId};
use crate::demand::parts::Evidence;
use crate::demand::potential::{Potential, STEP};
use crate::demand::setting::Setting;
use crate::demand::sums::service_factor;
use std::fmt;

/// From this many counted routes, a city's own errors give its range.
pub(in crate::demand) const MANY_ROUTES: usize = 20;

/// A bus route with weekday service and riders.
#[derive(Clone, Copy)]
pub(in crate::demand) struct CountedRoute {
    pub route: u32,
    pub riders: f32,
    pub is_from_stops: bool,
}

/// A stop with a weekday count, where buses alone call.
#[derive(Clone, Copy)]
pub(in crate::demand) struct CountedStop {
    pub id: StopId,
    pub cell: CellId,
    pub riders: f32,
    /// On a weekday.
    pub calls: f32,
}

#[derive(Clone)]
pub(in crate::demand) struct Counts {
    pub total: Option<NetworkTotal>,
    pub routes: Vec<CountedRoute>,
    pub stops: Vec<CountedStop>,
}

impl Counts {
    pub fn of(setting: &Setting, potential: &Potential) -> Self {
        let stops = counted_stops(setting);
        // A route that runs past nobody says nothing of the map, and nor does a count that is mostly beyond it.
        let running = setting.operation.buses().filter(|(_, line)| {
            let around: f32 = line.region.iter().map(|&patch| potential.steps_in(patch) as f32).sum();
            line.runs[0] > 0.0 && around * STEP >= 0.1
        });
        let running: Vec<_> = running.collect();
        let with = |stand_in: &dyn Fn(u32) -> Option<f32>| {
            let counted = running.iter().filter(|(_, line)| line.on_map >= 0.5).filter_map(|&(route, _)| {
                let observed = setting.city.network.routes[route as usize].observed[0];
                let riders = observed.or_else(|| stand_in(route)).filter(|&riders| riders >= 1.0)?;
                Some(CountedRoute { route, riders: riders.min(1e9), is_from_stops: observed.is_none() })
            });
            counted.collect::<Vec<_>>()
        };
        // Route counts come first. Totals from stops fill in, and from only a few stops as a last resort.
        let mut routes = with(&|_| None);
        if routes.len() < MANY_ROUTES {
            routes = with(&|route| total_from_stops(setting, route, &stops, 0.5));
        }
        if routes.is_empty() {
            routes = with(&|route| total_from_stops(setting, route, &stops, 0.0));
        }
        Self { total: setting.city.annex().network_total.filter(|_| !running.is_empty()), routes, stops }
    }

    /// Without some routes, and without every stop at which one of them calls.
    pub fn without(&self, setting: &Setting, hidden: &[CountedRoute]) -> Self {
        let network = &setting.city.network;
        let mut is_hidden = vec![false; network.stops.len()];
        let patterns = hidden.iter().flat_map(|it| &network.routes[it.route as usize].patterns);
        patterns.flat_map(|pattern| &pattern.stops).for_each(|stop| is_hidden[stop.index()] = true);
        let mut rest = self.clone();
        rest.routes.retain(|route| hidden.iter().all(|it| it.route != route.route));
        rest.stops.retain(|stop| !is_hidden[stop.id.index()]);
        rest
    }

    /// Each day's counted riders over those that the weekday's count and that day's service would give.
    pub fn days(&self, setting: &Setting) -> ByDay<Option<f32>> {
        std::array::from_fn(|day| {
            let pairs = self.routes.iter().filter_map(|it| {
                let runs = setting.line(it.route).runs;
                let counted = setting.city.network.routes[it.route as usize].observed[day];
                let counted = counted.filter(|&riders| riders > 0.0 && runs[day] > 0.0)?;
                Some((counted.min(1e9), it.riders * service_factor(runs[day] / runs[0])))
            });
            let (counted, expected) = pairs.reduce(|sums, pair| (sums.0 + pair.0, sums.1 + pair.1))?;
            Some((counted / expected).min(100.0))
        })
    }

    pub fn evidence(&self) -> Evidence {
        Evidence {
            has_total: self.total.is_some(),
            routes: self.routes.len() as u32,
            routes_from_stops: self.routes.iter().filter(|route| route.is_from_stops).count() as u32,
            stops: self.stops.len() as u32,
        }
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = |count: u32| if count == 1 { "" } else { "s" };
        if self.has_total {
            write!(out, "the network's total{}", if self.routes > 0 { " and " } else { "" })?;
        }
        if self.routes > 0 {
            write!(out, "the weekday counts of {} route{}", self.routes, plural(self.routes))?;
        }
        if self.routes_from_stops > 0 {
            write!(out, " ({} added up from stop counts)", self.routes_from_stops)?;
        }
        if self.stops > 0 {
            write!(out, " and {} stop{}", self.stops, plural(self.stops))?;
        }
        Ok(())
    }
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
            *held = held.filter(|_| route.mode == Mode::Bus).map(|calls| calls + trips);
        }
    }
    let counted = (0..).zip(&network.stops).zip(calls).filter_map(|((id, stop), calls)| {
        Some(CountedStop {
            id: StopId(id),
            riders: stop.observed[0]?.min(1e9),
            cell: frame.cell_at(stop.point).filter(|&cell| frame.is_inner(cell))?,
            calls: calls.filter(|&calls| calls > 0.0)?,
        })
    });
    counted.collect()
}

/// Shares each stop's count among its calls, and takes the route's other calls to be like the counted
/// ones. `None` unless more than `least_counted` of its calls are counted.
fn total_from_stops(setting: &Setting, route: u32, stops: &[CountedStop], least_counted: f32) -> Option<f32> {
    let (mut riders, mut counted, mut all) = (0.0, 0.0, 0.0);
    for pattern in &setting.city.network.routes[route as usize].patterns {
        let calls = pattern.trips[0];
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
