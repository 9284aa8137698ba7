//! The base map: streets as long lines, water and parks.

use super::geojson::{Collection, Geometry, Properties, positions};
use crate::city::{ArcId, City, Point, RoadClass, SceneryKind, Streets};
use geo::{LineString, Simplify};

/// A line ends at a sharper turn, which a label could not follow.
const SHARPEST_TURN_DEGREES: u32 = 50;
const TOLERANCE_M: f32 = 0.5;

pub fn streets(city: &City) -> Collection {
    let streets = &city.streets;
    let mut collection = Collection::new(&[]);
    let mut drawn = vec![false; streets.parts().edges.len()];
    for (id, edge) in streets.edges() {
        if std::mem::replace(&mut drawn[id.index()], true) {
            continue;
        }
        let arc = id.arc(true);
        let mut points = Vec::new();
        follow(streets, arc.reversed(), &mut drawn, &mut points);
        points.reverse();
        points.extend_from_slice(streets.shape(id));
        follow(streets, arc, &mut drawn, &mut points);
        collection.push(
            &Geometry::LineString(positions(city, &simplified(&points))),
            &Properties { kind: kind_of(edge.tags.class), name: streets.name(arc), ..Properties::default() },
        );
    }
    collection
}

/// Appends the points beyond `arc`, for as long as the same street runs on.
fn follow(streets: &Streets, mut arc: ArcId, drawn: &mut [bool], points: &mut Vec<Point>) {
    let street = |arc| (streets.tags(arc).name, kind_of(streets.tags(arc).class));
    loop {
        let turn = |next| streets.arriving(arc).degrees_to(streets.leaving(next));
        let onward = streets.arcs_from(streets.head(arc)).iter().copied().filter(|&next| {
            !drawn[next.edge().index()] && street(next) == street(arc) && turn(next) <= SHARPEST_TURN_DEGREES
        });
        let Some(next) = onward.min_by_key(|&next| turn(next)) else { return };
        drawn[next.edge().index()] = true;
        points.extend(streets.points_along(next).skip(1));
        arc = next;
    }
}

fn simplified(points: &[Point]) -> Vec<Point> {
    let line: LineString<f32> = points.iter().map(|point| (point.x, point.y)).collect();
    line.simplify_idx(TOLERANCE_M).into_iter().map(|index| points[index]).collect()
}

fn kind_of(class: RoadClass) -> &'static str {
    match class {
        RoadClass::Motorway => "motorway",
        RoadClass::Trunk | RoadClass::Primary => "major",
        RoadClass::Secondary | RoadClass::Tertiary | RoadClass::Busway => "main",
        RoadClass::Unclassified | RoadClass::Residential | RoadClass::Service => "minor",
    }
}

pub fn scenery(city: &City) -> Collection {
    let mut collection = Collection::new(&[]);
    for shape in &city.scenery {
        let rings = shape.rings.iter().map(|ring| positions(city, ring));
        let (kind, geometry) = match shape.kind {
            SceneryKind::Water => ("water", Geometry::Polygon(rings.collect())),
            SceneryKind::Park => ("park", Geometry::Polygon(rings.collect())),
            SceneryKind::River => ("river", Geometry::LineString(rings.flatten().collect())),
            SceneryKind::Coastline => ("coastline", Geometry::LineString(rings.flatten().collect())),
        };
        collection.push(&geometry, &Properties { kind, ..Properties::default() });
    }
    collection
}
