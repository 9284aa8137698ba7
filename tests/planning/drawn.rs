//! Lines that somebody drew.

use crate::town::{Town, runs, stations};
use biasspan::ErrorCode;
use biasspan::plan::{DrawnLine, Plan};

fn estimate(town: &mut Town, clicks: &[(u32, u32)]) -> Plan {
    let line =
        DrawnLine { waypoints: clicks.iter().map(|&click| town.at(click)).collect(), ..DrawnLine::default() };
    town.planner.estimate(&line).unwrap()
}

#[test]
fn clicks_are_joined_in_the_order_drawn() {
    let mut town = Town::plain(17, 17);
    let clicks = [(0, 0), (16, 0), (16, 8), (4, 8)];
    let plan = estimate(&mut town, &clicks);
    assert_eq!(town.station_junctions(&plan), clicks);
    assert_eq!((plan.summary.method.as_str(), plan.summary.length_km), ("drawn", 3.6));
}

#[test]
fn a_line_that_ends_where_it_began_is_a_loop() {
    let plan = estimate(&mut Town::plain(17, 17), &[(0, 0), (16, 0), (16, 8), (0, 8), (0, 0)]);
    assert!(plan.summary.is_loop);
    assert_eq!((stations(&plan).len(), plan.summary.length_km), (4, 4.8));
}

#[test]
fn a_plan_read_back_as_a_line_scores_the_same() {
    let mut town = Town::plain(25, 25);
    let plan = town.biasspan(&[(1, 1), (10, 22), (23, 3)]);
    let again = town
        .planner
        .estimate(&DrawnLine::from_json(&serde_json::to_string(&plan).unwrap()).unwrap())
        .unwrap();
    assert_eq!(runs(&again)[0].0, runs(&plan)[0].0);
    assert_eq!(again.summary.pf, plan.summary.pf);
}

#[test]
fn going_over_the_same_street_again_earns_nothing() {
    let mut town = Town::plain(41, 17);
    let once = estimate(&mut town, &[(8, 8), (32, 8)]).summary;
    let thrice = estimate(&mut town, &[(8, 8), (32, 8), (8, 8), (32, 8)]).summary;
    assert!(thrice.length_km > 2.9 * once.length_km);
    assert!(thrice.pf <= once.pf * 1.001, "{} against {}", thrice.pf, once.pf);
}

#[test]
fn what_is_not_one_line_is_refused() {
    for (json, code) in [
        (r#"{"type": "Point", "coordinates": [10, 45]}"#, ErrorCode::BadQuery),
        (r#"{"type": "FeatureCollection", "features": []}"#, ErrorCode::BadQuery),
        (r#"{"type": "LineString", "coordinates": [[10, 45]]}"#, ErrorCode::TooFewStations),
    ] {
        assert_eq!(DrawnLine::from_json(json).unwrap_err().code, code, "{json}");
    }
}
