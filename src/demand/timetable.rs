//! The riders of a route in operation, given its timetable too: a linear layer on top of the network.
//!
//! Agencies put buses where riders are, so these weights describe and do not explain. They never touch
//! a new route.

use super::dot;
use super::example::{Example, Setting};
use super::network::Network;
use libm::{expf, logf};

pub(super) const TIMETABLE_INPUTS: usize = 10;

/// A constant, the share of the route on main streets, then the logarithms of its departures, hours of
/// service, potential before competition, share left by competition, region, reach, directness and
/// bus connections.
pub(super) fn inputs(
    setting: &Setting,
    example: &Example,
    network: &Network,
    gates: &[f32],
) -> [f32; TIMETABLE_INPUTS] {
    let line = &setting.lines[example.route as usize];
    let hours = setting.city.network.routes[example.route as usize].service_hours[0];
    let on_main = line.served.iter().filter(|cell| setting.features.main_streets.values[cell.index()] > 0.0);
    let totals = example.pool(network, gates).totals;
    let whole = 1.0 + example.pieces.iter().map(|piece| piece.potential(network, gates)).sum::<f32>();
    let [_, reach, directness, connections, _] = totals.logarithms();
    [
        1.0,
        on_main.count() as f32 / line.served.len().max(1) as f32,
        logf(line.runs[0].max(1.0) / 70.0),
        logf(hours.max(1.0) / 18.0),
        logf(whole / 1000.0),
        logf((1.0 + totals.potential) / whole),
        logf(totals.cells.max(1) as f32 / 1000.0),
        reach,
        directness,
        connections,
    ]
}

pub(super) fn pf(weights: &[f32; TIMETABLE_INPUTS], inputs: &[f32; TIMETABLE_INPUTS]) -> f32 {
    expf(dot(weights, inputs).min(40.0))
}
