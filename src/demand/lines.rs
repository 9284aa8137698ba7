//! A route in operation, put in the same terms as a new one.

use crate::city::{ByDay, CellId, City, Day, Mode, Pattern, Route, polyline_length};

/// A bus serves its street up to this many cells from a stop. Beyond, it is running express.
const SERVED_CELLS: i32 = 3;
/// Patterns with less than this share of the busiest one's trips are depot runs and school extras.
const RARE_SHARE: f32 = 0.1;

#[derive(Clone, Debug)]
pub(super) struct Line {
    /// The cells along which people can board: for a train, only its stations.
    pub served: Vec<CellId>,
    pub stops: Vec<CellId>,
    /// Departures a day in the busier direction.
    pub runs: ByDay<f32>,
    /// The mean length of a trip.
    #[cfg_attr(not(feature = "train"), expect(dead_code, reason = "only training reads it"))]
    pub km: f32,
}

impl Line {
    /// One for each of the network's routes.
    pub fn all(city: &City) -> Vec<Self> {
        city.network.routes.iter().map(|route| Self::of(city, route)).collect()
    }

    fn of(city: &City, route: &Route) -> Self {
        let frame = city.frame();
        let weekly = |pattern: &Pattern| pattern.trips.iter().sum::<f32>();
        let busiest = route.patterns.iter().map(weekly).fold(0.0, f32::max);
        let (mut stops, mut served) = (Vec::new(), Vec::new());
        let (mut metres, mut trips) = (0.0, 0.0);
        for pattern in route.patterns.iter().filter(|pattern| weekly(pattern) >= RARE_SHARE * busiest) {
            let points = pattern.stops.iter().map(|stop| city.network.stops[stop.index()].point);
            stops.extend(points.filter_map(|point| frame.cell_at(point)));
            if route.mode == Mode::Bus {
                let near = |pair: &&[_]| pair.iter().any(|&point| frame.cell_at(point).is_some());
                pattern.shape.windows(2).filter(near).for_each(|pair| frame.trace_line(pair, &mut served));
            }
            metres += polyline_length(&pattern.shape) * weekly(pattern);
            trips += weekly(pattern);
        }
        keep_distinct(&mut stops, city);
        keep_distinct(&mut served, city);
        served.retain(|&cell| {
            let (col, row) = frame.col_row(cell);
            stops.iter().map(|&stop| frame.col_row(stop)).any(|(stop_col, stop_row)| {
                (stop_col - col).pow(2) + (stop_row - row).pow(2) <= SERVED_CELLS.pow(2)
            })
        });
        served.extend(&stops);
        keep_distinct(&mut served, city);
        let km = if trips > 0.0 { metres / trips / 1000.0 } else { 0.0 };
        Self { served, stops, runs: Day::ALL.map(|day| runs(city, route, day)), km }
    }
}

fn keep_distinct(cells: &mut Vec<CellId>, city: &City) {
    cells.retain(|&cell| city.frame().is_inner(cell));
    cells.sort_unstable();
    cells.dedup();
}

/// Some feeds hold one direction only, so half of all trips would be too few.
fn runs(city: &City, route: &Route, day: Day) -> f32 {
    let heading = |pattern: &Pattern| {
        let point = |stop: Option<&crate::city::StopId>| Some(city.network.stops[stop?.index()].point);
        let ends = point(pattern.stops.first()).zip(point(pattern.stops.last()));
        ends.map_or((0.0, 0.0), |(from, to)| (to.x - from.x, to.y - from.y))
    };
    let outbound = route.patterns.first().map_or((0.0, 0.0), heading);
    let mut trips = [0.0f32; 2];
    for pattern in &route.patterns {
        let (east, north) = heading(pattern);
        trips[usize::from(east * outbound.0 + north * outbound.1 < 0.0)] += pattern.trips[day as usize];
    }
    trips[0].max(trips[1])
}
