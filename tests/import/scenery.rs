//! Water, parks, rivers and coastline.

use crate::town::{Built, node, relation, streets_with, way};
use biasspan::city::SceneryKind::{self, Coastline, Park, River, Water};

/// Nodes `first` to `first + 3`, anticlockwise from the south-west.
fn square(first: i64, [lon, lat]: [f64; 2], side: f64) -> String {
    let corners = [[0.0, 0.0], [side, 0.0], [side, side], [0.0, side]].into_iter().zip(first..);
    corners.map(|([x, y], id)| node(id, [lon + x, lat + y], "")).collect()
}

/// Each shape's kind, and the points in each of its rings.
fn shapes(built: &Built) -> Vec<(SceneryKind, Vec<usize>)> {
    built.city.scenery.iter().map(|shape| (shape.kind, shape.rings.iter().map(Vec::len).collect())).collect()
}

#[test]
fn ways_become_simplified_lines_and_areas_and_specks_go() {
    let elements = [
        way(1, &[11, 12, 13, 14, 24, 23, 22, 21, 11], "leisure=park"),
        way(2, &[11, 12, 13, 14], "natural=coastline"),
        way(3, &[41, 31, 32], "waterway=river"),
        square(101, [10.001, 45.009], 0.0002) + &way(4, &[101, 102, 103, 104, 101], "natural=water"),
    ];
    assert_eq!(
        shapes(&streets_with(&elements.concat()).build()),
        [(Coastline, vec![2]), (River, vec![3]), (Park, vec![5])]
    );
}

fn lake(members: &str) -> String {
    let shore =
        square(101, [10.016, 45.0], 0.01) + &way(1, &[101, 102, 103], "") + &way(2, &[101, 104, 103], "");
    let island = square(111, [10.02, 45.004], 0.002) + &way(3, &[111, 112, 113, 114, 111], "");
    shore + &island + &relation(1, members, "type=multipolygon natural=water")
}

#[test]
fn a_multipolygon_is_joined_from_its_ways_with_its_holes() {
    assert_eq!(
        shapes(&streets_with(&lake("inner:way:3 outer:way:1 outer:way:2")).build()),
        [(Water, vec![5, 5])]
    );
}

#[test]
fn a_lake_that_the_extract_cuts_keeps_its_shore() {
    assert_eq!(shapes(&streets_with(&lake("outer:way:2 outer:way:77")).build()), [(Coastline, vec![3])]);
}

#[test]
fn a_great_lake_is_cut_down_to_the_city() {
    let elements = square(101, [10.016, 45.0], 2.0) + &way(1, &[101, 102, 103, 104, 101], "natural=water");
    let built = streets_with(&elements).setting("bbox = [9.99, 44.99, 10.02, 45.02]").build();
    assert_eq!(shapes(&built), [(Water, vec![5])]);
    assert!(
        built.city.scenery[0].rings[0]
            .iter()
            .all(|point| point.x < 4000.0 && point.y < 4000.0 && point.x.fract() == 0.0)
    );
}
