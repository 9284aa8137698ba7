//! A small made-up city with something in every field that a pack stores.

use biasspan::city::synthetic::{Lattice, city_of};
use biasspan::city::{
    City, EdgeId, Layer, Mode, Pattern, Point, RoadClass, Route, Scenery, SceneryKind, Settings, Stop, StopId,
};
use biasspan::demand::Demand;
use biasspan::pack;
use biasspan::progress::Silent;

pub const LATTICE: Lattice = Lattice { cols: 6, rows: 5, block_m: 210.0, main_every: 2 };

pub fn bytes() -> Vec<u8> {
    let city = city();
    pack::to_bytes(&city, &Demand::fit(&city, &Silent)).unwrap()
}

pub fn city() -> City {
    let mut raw = LATTICE.streets();
    for (index, street) in raw.streets.iter_mut().enumerate() {
        let middle = raw.nodes[street.from.index()].towards(raw.nodes[street.to.index()], 0.3);
        street.bends.extend((index % 3 == 0).then(|| Point::new(middle.x + 7.3, middle.y - 4.1)));
        street.tags.backward = index % 11 != 5;
        street.tags.roundabout = index == 20;
        if index % 4 == 3 {
            street.tags.class = RoadClass::ALL[index / 4 % RoadClass::ALL.len()];
            street.tags.may_stop = street.tags.class != RoadClass::Motorway;
        }
    }
    // East along the first block and then north; and the same after two blocks.
    raw.banned = [&[0, 3][..], &[0, 2, 5]]
        .map(|edges| edges.iter().map(|&edge| EdgeId(edge).arc(true)).collect())
        .into();

    let mut city = city_of(raw, |centre| f64::from(centre.x.clamp(0.0, 900.0)) / 7.0).unwrap();
    city.name = "Åby".to_owned();
    city.attribution = "Made up".to_owned();
    let (currency, timezone) = ("EUR".to_owned(), Some("Europe/Rome".to_owned()));
    city.settings = Settings { currency, timezone, speed_kmh: Some(19.5), ..Settings::default() };
    add_layers(&mut city);
    add_network(&mut city);
    let square = |side: f32| {
        [(0.0, 0.0), (side, 0.0), (side, side), (0.0, 0.0)].map(|(x, y)| Point::new(x, y)).to_vec()
    };
    city.scenery = vec![
        Scenery { kind: SceneryKind::Park, rings: vec![square(300.0), square(40.0)] },
        Scenery {
            kind: SceneryKind::River,
            rings: vec![vec![Point::new(-500.0, 20.0), Point::new(900.0, 75.0)]],
        },
    ];
    city
}

fn add_layers(city: &mut City) {
    let frame = city.frame();
    let every = |stride: u32| {
        Some(Layer::from_amounts(
            frame.cells().map(|cell| if cell.0 % stride == 0 { f64::from(stride) } else { 0.0 }),
        ))
    };
    let layers = &mut city.layers;
    [layers.under_18, layers.over_65, layers.jobs, layers.trip_ends] = [11, 13, 17, 19].map(every);
    [layers.pois[0], layers.pois[2], layers.pois[6]] = [23, 29, 31].map(every);
    layers.surveyed = Some(frame.cells().map(|cell| cell.0 % 50 != 0).collect());
}

fn add_network(city: &mut City) {
    let points =
        [LATTICE.junction(0, 2), LATTICE.junction(2, 2), LATTICE.junction(5, 2), Point::new(9000.3, -70.1)];
    let stop = |(index, point): (u32, Point)| Stop {
        id: format!("00{index}"),
        name: format!("Stop {index}"),
        point,
        observed: [Some(40.5), None, (index == 0).then_some(0.0)],
    };
    city.network.stops = (0..).zip(points).map(stop).collect();
    let pattern = |stops: &[u32], run_minutes| Pattern {
        stops: stops.iter().copied().map(StopId).collect(),
        shape: stops.iter().map(|&stop| points[stop as usize]).collect(),
        trips: [48.0, 20.5, 0.0],
        run_minutes,
    };
    let route = |id: &str, mode, patterns| Route {
        id: id.to_owned(),
        short_name: id.to_uppercase(),
        long_name: format!("Line {id}"),
        mode,
        colour: (mode == Mode::Bus).then_some(0x00a1de),
        patterns,
        service_hours: [16.0, 12.0, 0.0],
        observed: [(mode == Mode::Bus).then_some(850.0), None, None],
    };
    city.network.routes = vec![
        route("b", Mode::Bus, vec![pattern(&[0, 1, 2], Some(4.5)), pattern(&[2, 1, 0], None)]),
        route("r", Mode::Rail, vec![pattern(&[1, 3], Some(12.0))]),
    ];
}
