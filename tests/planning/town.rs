//! A planner on a made-up town, addressed by junction, and ways to read its plans.

use biasspan::city::synthetic::{Lattice, city_of};
use biasspan::city::{
    ArcId, City, EdgeId, LonLat, Mode, NodeId, Pattern, Point, RawStreets, Route, Stop, StopId,
};
use biasspan::demand::Demand;
use biasspan::plan::answer::{Geometry, Role, Run, Station};
use biasspan::plan::{Method, Plan, Planner, Query, Zone};
use std::sync::Arc;

pub type Junction = (u32, u32);

pub struct Town {
    pub lattice: Lattice,
    pub planner: Planner,
}

/// Blocks of 100 m, with a main street every 400 m.
pub fn lattice(cols: u32, rows: u32) -> Lattice {
    Lattice { cols, rows, block_m: 100.0, main_every: 4 }
}

/// The arc between two neighbouring junctions of `streets`.
pub fn arc(lattice: Lattice, streets: &RawStreets, from: Junction, to: Junction) -> ArcId {
    let [from, to] = [from, to].map(|(col, row)| NodeId(row * lattice.cols + col));
    let index = streets
        .streets
        .iter()
        .position(|street| [(from, to), (to, from)].contains(&(street.from, street.to)))
        .unwrap();
    EdgeId(index as u32).arc(streets.streets[index].from == from)
}

pub fn add_route(city: &mut City, name: &str, mode: Mode, points: &[Point]) {
    let first = city.network.stops.len() as u32;
    for (index, &point) in points.iter().enumerate() {
        city.network.stops.push(Stop {
            id: format!("{name}-{index}"),
            name: format!("{name} stop {index}"),
            point,
            observed: [None; 3],
        });
    }
    let stops = (first..first + points.len() as u32).map(StopId).collect();
    let patterns = vec![Pattern { stops, shape: points.to_vec(), trips: [40.0; 3], run_minutes: None }];
    let (id, short_name) = (name.to_owned(), name.to_owned());
    city.network.routes.push(Route {
        id,
        short_name,
        long_name: String::new(),
        mode,
        colour: None,
        patterns,
        service_hours: [12.0; 3],
        observed: [None; 3],
    });
}

impl Town {
    pub fn even(lattice: Lattice, streets: RawStreets) -> Self {
        Self::of(lattice, city_of(streets, |_| 50.0).unwrap())
    }

    pub fn plain(cols: u32, rows: u32) -> Self {
        Self::even(lattice(cols, rows), lattice(cols, rows).streets())
    }

    pub fn of(lattice: Lattice, city: City) -> Self {
        let demand = Demand::builtin(&city);
        Self { lattice, planner: Planner::new(Arc::new(city), Arc::new(demand)) }
    }

    pub fn position(&self, point: Point) -> LonLat {
        self.planner.city().projection.to_lon_lat(point)
    }

    pub fn at(&self, (col, row): Junction) -> LonLat {
        self.position(self.lattice.junction(col, row))
    }

    pub fn point(&self, position: LonLat) -> Point {
        self.planner.city().projection.to_point(position)
    }

    pub fn junction(&self, position: LonLat) -> Junction {
        let point = self.point(position);
        let line = |metres: f32| ((metres - 50.0) / self.lattice.block_m).round() as u32;
        (line(point.x), line(point.y))
    }

    /// A box that holds two junctions and 30 m beyond them.
    pub fn zone(&self, low: Junction, high: Junction) -> Zone {
        let corner = |(col, row): Junction, by: f32| {
            let point = self.lattice.junction(col, row);
            self.position(Point::new(point.x + by, point.y + by))
        };
        let ([west, south], [east, north]) = (corner(low, -30.0), corner(high, 30.0));
        Zone::Box([west, south, east, north])
    }

    pub fn query(&self, method: Method, stations: &[Junction]) -> Query {
        Query {
            method,
            must_visit: stations.iter().map(|&station| self.at(station)).collect(),
            ..Query::default()
        }
    }

    pub fn biasspan(&mut self, stations: &[Junction]) -> Plan {
        let query = self.query(Method::BiasSpan, stations);
        self.planner.plan(&query).unwrap()
    }

    /// The junctions of the outbound and the inbound line.
    pub fn driven(&self, plan: &Plan) -> [Vec<Junction>; 2] {
        runs(plan).map(|(line, _)| line.iter().map(|&position| self.junction(position)).collect())
    }

    pub fn station_junctions(&self, plan: &Plan) -> Vec<Junction> {
        stations(plan).iter().map(|&(position, _)| self.junction(position)).collect()
    }
}

pub fn runs(plan: &Plan) -> [(&[LonLat], &Run); 2] {
    [1, 2].map(|index| match (&plan.features[index].geometry, &plan.features[index].properties) {
        (Geometry::LineString(line), Role::Outbound(run) | Role::Inbound(run)) => (line.as_slice(), run),
        other => panic!("not a direction: {other:?}"),
    })
}

pub fn grid_path(plan: &Plan) -> &[LonLat] {
    match &plan.features[0].geometry {
        Geometry::LineString(line) => line,
        other => panic!("not a line: {other:?}"),
    }
}

pub fn stations(plan: &Plan) -> Vec<(LonLat, &Station)> {
    let points = plan.features.iter().filter_map(|feature| match (&feature.geometry, &feature.properties) {
        (&Geometry::Point(position), Role::Station(station)) => Some((position, station)),
        _ => None,
    });
    points.collect()
}

pub fn longest_km(plan: &Plan) -> f64 {
    runs(plan).iter().map(|(_, run)| run.length_km).fold(0.0, f64::max)
}
