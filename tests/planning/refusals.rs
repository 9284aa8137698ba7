//! Each kind of bad query gets its own code, and a message with the cause.

use crate::common::city_pack;
use crate::town::{Town, longest_km};
use biasspan::Error;
use biasspan::ErrorCode::{self, *};
use biasspan::city::Point;
use biasspan::pack::Pack;
use biasspan::plan::{Method, Planner, Query, Zone};

fn refusal(town: &mut Town, query: Query, code: ErrorCode, words: &str) -> Error {
    let error = town.planner.plan(&query).unwrap_err();
    assert!(error.code == code && error.message.contains(words), "{error:?}");
    error
}

#[test]
fn a_misplaced_station_is_named_with_the_nearest_place_that_works() {
    let mut town = Town::plain(13, 13);
    for method in [Method::BiasSpan, Method::Frontier] {
        let sound = town.query(method, &[(0, 0), (12, 4)]);
        let with_second =
            |position| Query { must_visit: vec![sound.must_visit[0], position], ..sound.clone() };
        let in_a_field = with_second(town.position(Point::new(1750.0, 450.0)));
        let error = refusal(&mut town, in_a_field, StationOffRoad, "Station 2");
        assert_eq!((error.station, error.suggestion), (Some(1), Some(town.at((12, 4)))));

        let [lon, lat] = sound.must_visit[1];
        refusal(&mut town, with_second([lat, lon]), StationOffRoad, "swapped");
        let outside = Query { area: Some(town.zone((0, 0), (8, 8))), ..sound.clone() };
        let error = refusal(&mut town, outside, StationOutsideArea, "outside the area");
        assert_eq!(error.suggestion, Some(town.at((8, 4))));
        let avoided = Query { avoid: vec![town.zone((11, 3), (12, 5))], ..sound.clone() };
        refusal(&mut town, avoided, StationOutsideArea, "no-go");
        let walled_off = Query { avoid: vec![town.zone((6, 0), (6, 12))], ..sound.clone() };
        assert!(refusal(&mut town, walled_off, Unreachable, "cannot be joined").suggestion.is_some());
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    let mut town = Town::plain(13, 13);
    let sound = town.query(Method::BiasSpan, &[(0, 0), (2, 0)]);
    let small = Some(town.zone((0, 0), (2, 2)));
    assert_eq!(
        refusal(&mut town, Query { max_length_km: Some(0.1), ..sound.clone() }, LimitTooShort, "0.3 km")
            .needed_km,
        Some(0.3)
    );
    refusal(&mut town, Query { area: small, recommended: 8, ..sound.clone() }, TooManyStations, "no room");
    refusal(&mut town, Query { recommended: 99, ..sound.clone() }, TooManyStations, "limit is 100");
    refusal(
        &mut town,
        Query { area: Some(Zone::Box([0.0, 0.0, 1.0, 1.0])), ..sound.clone() },
        EmptyArea,
        "no street",
    );
    refusal(
        &mut town,
        Query { must_visit: sound.must_visit[..1].to_vec(), ..sound },
        TooFewStations,
        "at least two",
    );
}

#[test]
fn an_area_as_large_as_the_world_is_the_whole_city() {
    let mut town = Town::plain(13, 13);
    let query = Query {
        area: Some(Zone::Box([-180.0, -90.0, 180.0, 90.0])),
        ..town.query(Method::BiasSpan, &[(0, 0), (12, 12)])
    };
    assert_eq!(town.planner.plan(&query).unwrap().features, town.biasspan(&[(0, 0), (12, 12)]).features);
}

#[test]
fn a_malformed_query_names_its_key() {
    for (json, code, words) in [
        (r#"{"max_length": 3}"#, UnknownKey, "max_length_km"),
        (r#"{"recommended": -1}"#, BadQuery, "`recommended`"),
        (r#"{"recommended": 2.5}"#, BadQuery, "whole number"),
        (r#"{"recommended": 1e30}"#, TooManyStations, "limit"),
        (r#"{"max_length_km": "14"}"#, BadQuery, "without quotes"),
        (r#"{"max_length_km": 0}"#, BadQuery, "more than 0"),
        (r#"{"headway_min": 0}"#, BadQuery, "`headway_min`"),
        (r#"{"method": "astar"}"#, BadQuery, "distance-astar"),
        (r#"{"must_visit": [10, 45]}"#, BadQuery, "pairs"),
        (r#"{"must_visit": [[447000, 4636000]]}"#, BadQuery, "projected"),
        (r#"{"area": [11, 45, 10, 46]}"#, BadQuery, "west < east"),
        (
            r#"{"avoid": [{"type": "Polygon", "coordinates": [[[0, 0], [1, 1], [0, 0]]]}]}"#,
            BadQuery,
            "three corners",
        ),
        ("[]", BadQuery, "object"),
        ("{\n\"area\": }", BadQuery, "line 2"),
    ] {
        let error = Query::from_json(json).unwrap_err();
        assert!(error.code == code && error.message.contains(words), "{json}: {error:?}");
    }
}

#[test]
fn a_query_survives_being_written_and_read() {
    let ring = "[[10, 45], [11, 45], [11, 46], [10, 45]]";
    let json = format!(
        r#"{{"area": [10, 45, 11, 46], "must_visit": [[10.5, 45.5]], "recommended": 2.0, "max_length_km": null, "method": "pf-astar",
            "goal": "new_riders", "avoid": {{"type": "Polygon", "coordinates": [{ring}]}}, "loop": true, "day": "sunday", "seed": 7}}"#
    );
    let query = Query::from_json(&json).unwrap();
    assert_eq!((query.recommended, query.method, query.avoid.len(), query.seed), (2, Method::PfAstar, 1, 7));
    assert_eq!(Query::from_json(&serde_json::to_string(&query).unwrap()).unwrap(), query);
}

#[test]
fn a_limit_that_biasspans_own_route_fits_is_not_refused() {
    let Some(path) = city_pack("porto-alegre") else { return };
    let Pack { city, demand, .. } = Pack::from_bytes(&std::fs::read(path).unwrap()).unwrap();
    let mut planner = Planner::new(city, demand);
    let query = Query {
        area: Some(Zone::Box([-51.193484, -30.110892, -51.160512, -30.08221])),
        must_visit: vec![
            [-51.179071, -30.092944],
            [-51.192557, -30.087532],
            [-51.169736, -30.088431],
            [-51.162476, -30.085723],
            [-51.172843, -30.106474],
            [-51.1687, -30.083019],
        ],
        recommended: 2,
        ..Query::default()
    };
    let own_km = longest_km(&planner.plan(&Query { method: Method::BiasSpan, ..query.clone() }).unwrap());
    assert!(longest_km(&planner.plan(&Query { max_length_km: Some(own_km), ..query }).unwrap()) <= own_km);
}
