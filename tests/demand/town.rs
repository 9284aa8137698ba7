//! A made-up town, and ways to change a city and to ask about it.

use biasspan::city::synthetic::{Lattice, city_of};
use biasspan::city::{CellId, City, Day, Layer, Mode, Pattern, Point, Route, Stop, StopId};
use biasspan::demand::{Demand, Estimate, Footprint, Score, Scorer, Service};
use std::collections::BTreeSet;

/// 12 km square, with a main street every 800 m.
pub const LATTICE: Lattice = Lattice { cols: 61, rows: 61, block_m: 200.0, main_every: 4 };
pub const USUAL: Service = Service { day: Day::Weekday, headway_min: 15.0 };

/// Settled evenly, with no network.
pub fn even_town(residents_a_cell: f64) -> City {
    city_of(LATTICE.streets(), |_| residents_a_cell).unwrap()
}

/// The straight line between two junctions.
pub fn street(from: (u32, u32), to: (u32, u32)) -> [Point; 2] {
    [from, to].map(|(col, row)| LATTICE.junction(col, row))
}

/// The cells along a line in which a bus may stop.
pub fn served(city: &City, line: &[Point]) -> Vec<CellId> {
    let mut cells = Vec::new();
    city.frame().trace_line(line, &mut cells);
    cells.retain(|&cell| city.grid.may_stop(cell));
    cells
}

/// The cells within 400 m of any of `cells`, found the plain way.
pub fn region(city: &City, cells: &[CellId]) -> BTreeSet<CellId> {
    let frame = city.frame();
    let around = |&cell: &CellId| {
        let (col, row) = frame.col_row(cell);
        let square =
            (-5..=5).flat_map(move |up| (-5..=5).filter_map(move |east| frame.cell(col + east, row + up)));
        square.filter(move |&other| frame.centre(cell).distance(frame.centre(other)) <= 400.0)
    };
    cells.iter().flat_map(around).collect()
}

pub fn score(city: &City, demand: &Demand, served: &[CellId]) -> Score {
    Scorer::new(city).score(demand, [&Footprint::of(city, demand, served)], USUAL)
}

/// With a stop in every fourth cell.
pub fn estimate(city: &City, demand: &Demand, served: &[CellId], service: Service) -> Estimate {
    let stops: Vec<CellId> = served.iter().step_by(4).copied().collect();
    Scorer::new(city).estimate(city, demand, &Footprint::of(city, demand, served), &stops, service)
}

/// Adds a two-way route with `runs` departures a day each way and a stop every so many cells.
pub fn add_route(city: &mut City, mode: Mode, line: &[Point], runs: f32) -> u32 {
    let (frame, network) = (city.frame(), &mut city.network);
    let mut cells = Vec::new();
    frame.trace_line(line, &mut cells);
    let first_stop = network.stops.len() as u32;
    for &cell in cells.iter().step_by(if mode == Mode::Bus { 3 } else { 10 }) {
        let id = format!("stop {}", network.stops.len());
        network.stops.push(Stop { name: id.clone(), id, point: frame.centre(cell), observed: [None; 3] });
    }
    let stops = (first_stop..network.stops.len() as u32).map(StopId).collect();
    let outbound = Pattern { stops, shape: line.to_vec(), trips: [runs; 3], run_minutes: None };
    let mut inbound = outbound.clone();
    inbound.stops.reverse();
    inbound.shape.reverse();
    let id = format!("route {}", network.routes.len());
    network.routes.push(Route {
        short_name: id.clone(),
        long_name: String::new(),
        id,
        mode,
        colour: None,
        patterns: vec![outbound, inbound],
        service_hours: [18.0; 3],
        observed: [None; 3],
    });
    network.routes.len() as u32 - 1
}

pub fn add_to(layer: &mut Option<Layer>, cells: &[CellId], amount: u32) {
    let mut steps = layer.as_ref().unwrap().steps().to_vec();
    cells.iter().for_each(|cell| steps[cell.index()] += (amount as f32 / Layer::STEP) as u32);
    *layer = Some(Layer::from_steps(steps));
}

pub fn layer_of(city: &City, amount: impl Fn(Point) -> f64) -> Option<Layer> {
    Some(Layer::from_amounts(city.frame().cells().map(|cell| amount(city.frame().centre(cell)))))
}

#[track_caller]
pub fn assert_near(found: f32, expected: f32, share: f32) {
    assert!(
        (found - expected).abs() <= share * expected.abs(),
        "{found} is not within {share} of {expected}"
    );
}
