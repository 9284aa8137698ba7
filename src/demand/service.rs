//! The riders of a route in operation, given its whole timetable: a linear layer on top of the network.
//!
//! Agencies put buses where riders are, so these weights describe and do not explain. They never touch
//! a new route.

use super::lines::Line;
use super::sums::dot;
use crate::city::Route;
use libm::{expf, logf};

pub(super) const SERVICE_INPUTS: usize = 5;
pub(super) type ServiceWeights = [f32; SERVICE_INPUTS];

/// A constant, then the logarithms of its draw, departures, region and hours of service.
pub(super) fn inputs(route: &Route, line: &Line, draw: f32) -> [f32; SERVICE_INPUTS] {
    // A feed without times of day has no hours, which says nothing of the route.
    let hours = Some(route.service_hours[0]).filter(|&hours| hours > 0.0).unwrap_or(18.0);
    let cells = line.cells().max(1) as f32;
    let [draw, runs, cells, hours] =
        [draw.max(1e-6), line.runs[0].max(0.1) / 70.0, cells / 1000.0, hours.max(1.0) / 18.0].map(logf);
    [1.0, draw, runs, cells, hours]
}

/// On the map.
pub(super) fn riders(weights: &ServiceWeights, route: &Route, line: &Line, draw: f32) -> f32 {
    let has_riders = draw > 0.0 && line.runs[0] > 0.0;
    if has_riders { expf(dot(weights, &inputs(route, line, draw)).min(25.0)) } else { 0.0 }
}
