//! The map layers and the place search, on a lattice whose answers are known.

use biasspan::ErrorCode;
use biasspan::city::synthetic::{Lattice, city_of};
use biasspan::city::{City, LonLat, Mode, Pattern, Point, Route, Scenery, SceneryKind, Stop, StopId};
use biasspan::demand::Demand;
use biasspan::view::{PlaceKind, find_places, layer, layer_names};
use geo::{Contains, LineString, Polygon};
use serde_json::{Value, json};

const LATTICE: Lattice = Lattice { cols: 21, rows: 5, block_m: 300.0, main_every: 2 };

/// Its west is crowded; one counted bus route runs along the west of row 0.
fn town() -> City {
    let mut streets = LATTICE.streets();
    streets.names[2] = "Avenida Peñuelas O'Higgins".to_owned();
    let mut city = city_of(streets, |centre| if centre.x < 1000.0 { 80.0 } else { 10.0 }).unwrap();
    let stop = |name: &str, col| Stop {
        id: name.to_owned(),
        name: name.to_owned(),
        point: LATTICE.junction(col, 0),
        observed: [Some(40.0), None, None],
    };
    city.network.stops = vec![stop("Plaza \"Norte\" <b>", 0), stop("Hospital", 2)];
    city.network.routes = vec![Route {
        id: "r".to_owned(),
        short_name: "7".to_owned(),
        long_name: "Harbour".to_owned(),
        mode: Mode::Bus,
        colour: None,
        patterns: vec![Pattern {
            stops: vec![StopId(0), StopId(1)],
            shape: vec![LATTICE.junction(0, 0), LATTICE.junction(2, 0)],
            trips: [50.0; 3],
            run_minutes: None,
        }],
        service_hours: [12.0; 3],
        observed: [Some(1234.0), None, None],
    }];
    city
}

fn features(city: &City, name: &str) -> Vec<Value> {
    let collection: Value =
        serde_json::from_str(&layer(city, &Demand::builtin(city), name).unwrap()).unwrap();
    collection["features"].as_array().unwrap().clone()
}

fn position(city: &City, col: u32, row: u32) -> LonLat {
    city.projection.to_lon_lat(LATTICE.junction(col, row))
}

fn band_at(features: &[Value], [lon, lat]: LonLat) -> Option<u64> {
    let covers = |feature: &&Value| {
        let ring: Vec<LonLat> =
            serde_json::from_value(feature["geometry"]["coordinates"][0].clone()).unwrap();
        Polygon::new(LineString::from(ring), Vec::new()).contains(&geo::Point::new(lon, lat))
    };
    features.iter().find(covers).map(|feature| feature["properties"]["band"].as_u64().unwrap())
}

#[test]
fn each_street_is_one_line_from_end_to_end() {
    let city = town();
    let streets = features(&city, "streets");
    assert_eq!(streets.len() as u32, LATTICE.cols + LATTICE.rows);
    let row = streets.iter().find(|street| street["properties"]["name"] == "Row 2").unwrap();
    assert_eq!(row["properties"]["kind"], "main");
    let ends = row["geometry"]["coordinates"].as_array().unwrap();
    assert_eq!(ends.len(), 2);
    assert!([0, 20].iter().all(|&col| ends.contains(&json!(position(&city, col, 2)))));
}

#[test]
fn routes_and_stops_carry_their_names_and_riders() {
    let city = town();
    let route = &features(&city, "routes")[0]["properties"];
    assert_eq!([&route["name"], &route["description"], &route["kind"]], ["7", "Harbour", "bus"]);
    assert_eq!(route["counted"], 1234.0);
    assert_eq!(
        features(&city, "stops")[0]["properties"],
        json!({"name": "Plaza \"Norte\" <b>", "counted": 40.0})
    );
}

#[test]
fn parks_are_polygons_and_rivers_are_lines() {
    let mut city = town();
    let ring = [(0.0, 0.0), (90.0, 0.0), (0.0, 90.0), (0.0, 0.0)].map(|(x, y)| Point::new(x, y));
    city.scenery = vec![
        Scenery { kind: SceneryKind::Park, rings: vec![ring.to_vec()] },
        Scenery { kind: SceneryKind::River, rings: vec![ring[..3].to_vec()] },
    ];
    let drawn = features(&city, "scenery");
    assert_eq!([&drawn[0]["properties"]["kind"], &drawn[0]["geometry"]["type"]], ["park", "Polygon"]);
    assert_eq!([&drawn[1]["properties"]["kind"], &drawn[1]["geometry"]["type"]], ["river", "LineString"]);
}

#[test]
fn shading_follows_people_and_the_distance_to_a_stop() {
    let city = town();
    for name in ["population", "pf"] {
        let shaded = features(&city, name);
        let [crowded, sparse] = [1, 15].map(|col| band_at(&shaded, position(&city, col, 2)).unwrap());
        assert!(crowded > sparse, "{name}: {crowded} against {sparse}");
    }
    let far = features(&city, "far_from_stops");
    assert_eq!([3, 4, 5].map(|col| band_at(&far, position(&city, col, 0))), [None, Some(0), Some(1)]);
}

#[test]
fn a_city_of_streets_alone_has_every_layer() {
    let mut city = city_of(LATTICE.streets(), |_| 0.0).unwrap();
    city.layers = Default::default();
    let drawn: Vec<_> = layer_names().iter().filter(|name| !features(&city, name).is_empty()).collect();
    assert!(drawn.contains(&&"far_from_stops") && !drawn.contains(&&"population"), "{drawn:?}");
    assert_eq!(layer(&city, &Demand::builtin(&city), "rivers").unwrap_err().code, ErrorCode::BadQuery);
}

#[test]
fn search_ignores_case_accents_and_word_order() {
    let city = town();
    for text in ["PEÑUELAS", "penu aven", "ohiggins", "pen\u{303}uelas"] {
        assert_eq!(find_places(&city, text)[0].name, "Avenida Peñuelas O'Higgins", "{text}");
    }
    let stop = &find_places(&city, "hosp")[0];
    assert_eq!((stop.kind, stop.position), (PlaceKind::Stop, position(&city, 2, 0)));
    for text in ["", " & ", "nowhere", "uelas"] {
        assert_eq!(find_places(&city, text), [], "{text}");
    }
}

#[test]
fn a_long_street_is_offered_at_its_middle_and_its_ends() {
    let city = town();
    let places = find_places(&city, "row 2");
    let mut near: Vec<_> = places.iter().map(|place| place.near.as_deref().unwrap()).collect();
    near[1..].sort_unstable();
    assert_eq!(near, ["Column 10", "Column 0", "Column 20"]);
    assert_eq!(find_places(&city, "column 1")[0].name, "Column 1");
}

#[test]
fn two_streets_find_their_crossing() {
    let city = town();
    for text in ["row 3 & column 7", "Column 7 con Row 3"] {
        let places = find_places(&city, text);
        assert_eq!(places.len(), 1);
        assert_eq!((places[0].kind, places[0].position), (PlaceKind::Crossing, position(&city, 7, 3)));
    }
}
