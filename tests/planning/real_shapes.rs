//! The shape limits are those of Chicago's real routes.

use crate::common::city_pack;
use biasspan::city::{Day, Heading, Mode, Point, RoadClass, Streets};
use biasspan::pack::Pack;
use biasspan::route::{RealShape, Shape};

/// The class of the nearest street that runs the same way as a stretch of route.
fn class_under(streets: &Streets, at: Point, heading: Heading) -> Option<RoadClass> {
    let arcs = streets.nodes_near(at, 70.0).flat_map(|node| streets.arcs_from(node));
    let parallel = arcs.filter(|&&arc| !(25..155).contains(&streets.leaving(arc).degrees_to(heading)));
    let gap = |arc| {
        let (from, to) = (streets.point(streets.tail(arc)), streets.point(streets.head(arc)));
        (0..=10).map(|tenth| from.towards(to, tenth as f32 / 10.0).distance(at) as u32).min()
    };
    parallel.min_by_key(|&&arc| gap(arc)).map(|&arc| streets.tags(arc).class)
}

fn residential_metres(streets: &Streets, line: &[Point]) -> f32 {
    let on_stretch = |pair: &[Point]| {
        let (metres, heading) = (pair[0].distance(pair[1]), Heading::between(pair[0], pair[1]));
        let samples = (metres / 25.0) as u32 + 1;
        let middles =
            (0..samples).map(|sample| pair[0].towards(pair[1], (sample as f32 + 0.5) / samples as f32));
        middles.filter(|&at| class_under(streets, at, heading) >= Some(RoadClass::Residential)).count() as f32
            * metres
            / samples as f32
    };
    line.windows(2).map(on_stretch).sum()
}

#[test]
fn the_limits_are_the_90th_percentiles_of_chicagos_routes() {
    let Some(path) = city_pack("chicago") else { return };
    let city = Pack::from_bytes(&std::fs::read(path).unwrap()).unwrap().city;
    let buses =
        city.network.routes.iter().filter(|route| route.mode == Mode::Bus && route.trips(Day::Weekday) > 0.0);
    let shapes: Vec<Shape> = buses
        .map(|route| &route.patterns[0].shape)
        .map(|line| Shape::of_line(line, residential_metres(&city.streets, line)))
        .collect();
    let measures: [fn(&Shape) -> f32; 3] =
        [|shape| shape.turns_per_km, |shape| shape.residential_share, |shape| shape.detour];
    let percentiles = measures.map(|measure| {
        let mut values: Vec<f32> = shapes.iter().map(measure).collect();
        values.sort_by(f32::total_cmp);
        (values[(values.len() * 9).div_ceil(10) - 1] * 100.0).floor() / 100.0
    });
    assert_eq!(
        percentiles,
        measures.map(|measure| measure(&Shape::REAL_ROUTES)),
        "of {} routes",
        shapes.len()
    );
    assert_eq!(RealShape::of(&city), RealShape { limits: Shape::REAL_ROUTES, is_own: true });
}
