//! Ordinary stops, their names, transfers, and the service figures.

use crate::town::{Town, add_route, lattice, runs, stations};
use biasspan::city::synthetic::city_of;
use biasspan::city::{City, Mode, Point};
use biasspan::plan::{Method, Query};

fn city() -> City {
    city_of(lattice(25, 9).streets(), |_| 50.0).unwrap()
}

#[test]
fn stops_are_spaced_as_set_and_named_from_cross_streets() {
    let mut town = Town::of(lattice(25, 9), city());
    let plan = town.biasspan(&[(0, 4), (24, 4)]);
    let calls = &runs(&plan)[0].1.calls;
    assert_eq!(calls.iter().map(|call| call.km).collect::<Vec<_>>(), [0.0, 0.4, 0.8, 1.2, 1.6, 2.0, 2.4]);
    assert_eq!(calls[2].name, "Row 4 & Column 8");
    assert_eq!(stations(&plan)[1].1.name, "Row 4 & Column 24");
    let boardings: f64 = runs(&plan).iter().flat_map(|(_, run)| &run.calls).map(|call| call.boardings).sum();
    assert!((boardings - plan.summary.pf).abs() < 0.5);

    let mut sparse = city();
    sparse.settings.stop_spacing_m = 800.0;
    let plan = Town::of(lattice(25, 9), sparse).biasspan(&[(0, 4), (24, 4)]);
    assert_eq!(runs(&plan)[1].1.calls.len(), 4);
}

#[test]
fn a_stop_in_operation_is_reused_by_the_direction_that_it_serves() {
    let mut city = city();
    add_route(&mut city, "7", Mode::Bus, &[Point::new(520.0, 442.0), Point::new(1330.0, 442.0)]);
    let plan = Town::of(lattice(25, 9), city).biasspan(&[(0, 4), (24, 4)]);
    let [outbound, inbound] = runs(&plan).map(|(_, run)| {
        run.calls.iter().filter_map(|call| Some((call.stop_id.as_deref()?, call.km))).collect::<Vec<_>>()
    });
    assert_eq!(outbound, [("7-0", 0.47), ("7-1", 1.28)]);
    assert_eq!(inbound, []);
    assert_eq!(runs(&plan)[0].1.calls[1].name, "Row 4 & Column 5");
}

#[test]
fn people_walk_farther_to_a_train_than_to_a_bus() {
    let mut city = city();
    for (name, mode, north_m) in
        [("near bus", Mode::Bus, 150.0), ("far bus", Mode::Bus, 350.0), ("train", Mode::Rail, 350.0)]
    {
        add_route(&mut city, name, mode, &[Point::new(850.0, 450.0 + north_m), Point::new(850.0, 5000.0)]);
    }
    let plan = Town::of(lattice(25, 9), city).biasspan(&[(0, 4), (24, 4)]);
    let transfers: Vec<_> = plan
        .summary
        .transfers
        .iter()
        .map(|transfer| (transfer.name.as_str(), transfer.at.as_str()))
        .collect();
    assert_eq!(transfers, [("near bus", "Row 4 & Column 8"), ("train", "Row 4 & Column 8")]);
}

#[test]
fn the_service_follows_the_city_speed_and_the_headway() {
    let mut city = city();
    add_route(&mut city, "7", Mode::Bus, &[Point::new(50.0, 50.0), Point::new(2050.0, 50.0)]);
    city.network.routes[0].patterns[0].run_minutes = Some(10.0);
    let mut town = Town::of(lattice(25, 9), city);
    let query = Query { headway_min: Some(5.0), ..town.query(Method::BiasSpan, &[(0, 8), (24, 8)]) };
    let service = town.planner.plan(&query).unwrap().summary.service;
    // 2.4 km at 12 km/h; a round trip of 24 minutes and its layover need 5.28 buses.
    assert_eq!((service.speed_kmh, service.travel_min, service.buses), (12.0, 12.0, 6));
    assert_eq!(service.yearly_cost, 6.0 * 18.0 * 365.0 * 120.0);
}

#[test]
fn stops_along_a_lone_street_are_told_apart() {
    let plan = Town::plain(13, 1).biasspan(&[(0, 0), (12, 0)]);
    let names: Vec<_> = runs(&plan)[0].1.calls.iter().map(|call| call.name.as_str()).collect();
    assert_eq!(names, ["Row 0", "Row 0 (2)", "Row 0 (3)", "Row 0"]);
}
