//! A city's level, days and service layer, from its total and its counts by route.

use super::counts::{CountedRoute, Counts, MANY_ROUTES};
use crate::city::{ByDay, COUNTED_DAYS_A_YEAR, Day, NetworkTotal};
use crate::demand::level::Judged;
use crate::demand::parts::{MOST_LEVEL, Scale, Weights};
use crate::demand::ridge::{self, Row};
use crate::demand::service::{self, ServiceWeights};
use crate::demand::setting::Setting;
use crate::demand::sums::service_factor;
use libm::{expf, logf};

pub(super) fn of(setting: &Setting, weights: &Weights, counts: &Counts, draws: &[f32]) -> Scale {
    let at_level_1 = |route: u32, day: Day| {
        let line = setting.line(route);
        line.whole() * draws[route as usize] * service_factor(line.runs[day as usize])
    };
    let whole_network: ByDay<f32> =
        Day::ALL.map(|day| setting.operation.buses().map(|(route, _)| at_level_1(route, day)).sum());
    let counted_days = counts.days(setting);
    let days: ByDay<f32> = std::array::from_fn(|day| counted_days[day].unwrap_or(weights.days[day]));

    let prior = setting.judge(weights, draws);
    let exact = |level: f32| Judged { level, doubt: 0.0, ..prior };
    let judged = match counts.total {
        Some(NetworkTotal::Weekday(boardings)) => exact(boardings / whole_network[0]),
        Some(NetworkTotal::Annual(boardings)) => exact(
            boardings
                / (0..3).map(|day| COUNTED_DAYS_A_YEAR[day] * days[day] * whole_network[day]).sum::<f32>(),
        ),
        None => {
            let pairs: Vec<_> =
                counts.routes.iter().map(|it| (it.riders, at_level_1(it.route, Day::Weekday))).collect();
            refined(prior, &pairs, whole_network[0])
        }
    };
    let scale = Scale { level: judged.level.min(MOST_LEVEL), days, range: judged.range(), service: [0.0; _] };
    let is_described = counts.routes.len() >= MANY_ROUTES;
    let slopes = if is_described { service_slopes(setting, weights, counts, draws) } else { weights.service };
    setting.with_service(scale, slopes, draws)
}

/// Weighs the level that some routes' counts give against the timetable's, each by how sure it is.
/// `pairs` holds each count with the route's riders at level 1.
fn refined(prior: Judged, pairs: &[(f32, f32)], whole_network: f32) -> Judged {
    let sum = |of: fn(&(f32, f32)) -> f32| pairs.iter().map(of).sum::<f32>();
    let (counted, expected) = (sum(|it| it.0), sum(|it| it.1));
    if expected <= 1e-9 {
        return prior;
    }
    // The variance of the counts' level: it falls with their number, and to 0 once every route is counted.
    let concentration = sum(|it| it.1 * it.1) / (expected * expected);
    let uncounted = (1.0 - expected / whole_network).max(0.0);
    let noise = prior.route_doubt() * prior.route_doubt() * concentration * uncounted;
    // Counts that differ from the timetable by more than both errors allow show that its error is larger.
    let gap = logf(counted / expected / prior.level);
    let trust = 1.0 - noise / (prior.doubt * prior.doubt + noise).max(gap * gap).max(1e-9);
    Judged { level: prior.level * expf(trust * gap), doubt: (trust * noise).sqrt(), ..prior }
}

/// The built-in service layer, moved towards the city's counts.
fn service_slopes(setting: &Setting, weights: &Weights, counts: &Counts, draws: &[f32]) -> ServiceWeights {
    /// A count and a timetable from different years can disagree by far more than this, in logarithms.
    const OUTLIER: f32 = 0.3;
    let mean = counts.routes.iter().map(|it| it.riders).sum::<f32>() / counts.routes.len() as f32;
    let row = |&CountedRoute { route, riders, .. }: &CountedRoute| {
        let (line, draw) = (setting.line(route), draws[route as usize]);
        Row {
            inputs: service::inputs(&setting.city.network.routes[route as usize], line, draw),
            target: logf(riders / line.whole()),
            weight: (riders / mean).sqrt(),
        }
    };
    ridge::fit_robustly(&counts.routes.iter().map(row).collect::<Vec<_>>(), 1.0, weights.service, OUTLIER)
}
