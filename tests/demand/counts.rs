//! Fitting to counts of every kind and number, in a town whose true ridership is known.

use crate::town::{LATTICE, USUAL, add_route, assert_near, estimate, score, served, street};
use biasspan::ErrorCode;
use biasspan::city::synthetic::city_of;
use biasspan::city::{City, Day, Mode};
use biasspan::demand::{Demand, Service, Validation};
use biasspan::progress::Silent;
use std::num::NonZeroU32;

/// 30 routes of several lengths, in a town that grows denser to the east.
pub fn town() -> City {
    let mut city = city_of(LATTICE.streets(), |point| 10.0 + f64::from(point.x.max(0.0)) / 150.0).unwrap();
    for index in 0..15 {
        let (line, end) = (2 + 4 * index, 60 - 8 * (index % 5));
        add_route(&mut city, Mode::Bus, &street((0, line), (end, line)), 72.0);
        add_route(&mut city, Mode::Bus, &street((line, 60 - end), (line, 60)), 72.0);
    }
    city
}

/// The truth: a stop has ten boardings for each resident of its cell.
fn stop_riders(city: &City) -> Vec<f32> {
    let residents = city.layers.residents.as_ref().unwrap();
    city.network.stops.iter().map(|stop| 10.0 * residents.at(city.frame().nearest_cell(stop.point))).collect()
}

fn route_riders(city: &City) -> Vec<f32> {
    let stops = stop_riders(city);
    city.network
        .routes
        .iter()
        .map(|it| it.patterns[0].stops.iter().map(|stop| stops[stop.index()]).sum())
        .collect()
}

pub fn counted(routes: usize, stops: usize) -> City {
    let mut city = town();
    let (by_route, by_stop) = (route_riders(&city), stop_riders(&city));
    for (route, riders) in city.network.routes.iter_mut().zip(by_route).take(routes) {
        route.observed = [Some(riders), Some(0.9 * riders), Some(0.2 * riders)];
    }
    for (stop, riders) in city.network.stops.iter_mut().zip(by_stop).take(stops) {
        stop.observed[0] = Some(riders);
    }
    city
}

fn fit(city: &City) -> Demand {
    Demand::fit(city, &Silent)
}

/// Against the truth, over all routes.
fn wape(city: &City, demand: &Demand) -> f32 {
    let truth = route_riders(city);
    let errors = demand.existing().iter().map(|it| (it.pf_place - truth[it.route as usize]).abs());
    errors.sum::<f32>() / truth.iter().sum::<f32>()
}

#[test]
fn without_counts_the_built_in_weights_stand() {
    let city = town();
    assert_eq!(fit(&city).parts(), Demand::builtin(&city).parts());
    assert!(!fit(&city).is_calibrated() && fit(&city).summary().contains("weekday_total"));
    let refusal = Validation::of(&city, NonZeroU32::MIN, &Silent).err().unwrap();
    assert!(refusal.code == ErrorCode::BadData && refusal.message.contains("has 0"), "{refusal}");
}

#[test]
fn route_counts_or_stop_counts_or_both_refine_the_model() {
    for (routes, stops) in [(30, 0), (0, usize::MAX), (30, usize::MAX), (5, usize::MAX)] {
        let city = counted(routes, stops);
        let demand = fit(&city);
        assert!(demand.is_calibrated() && demand.summary().contains("calibrated to"), "{}", demand.summary());
        assert!(wape(&city, &demand) < 0.25, "{routes} routes, {stops} stops: {}", wape(&city, &demand));
        assert_near(demand.accuracy().unwrap().wape_place, wape(&city, &demand), 1e-3);
        let truth = route_riders(&city);
        (0..30).for_each(|route| assert_near(demand.counted(route).unwrap(), truth[route as usize], 1e-4));
    }
}

#[test]
fn counts_move_the_level_by_as_much_as_they_can_support() {
    let builtin = Demand::builtin(&town());
    let moved = |routes: u32, times: f32| {
        let mut city = town();
        for route in 0..routes {
            city.network.routes[route as usize].observed[0] = Some(times * builtin.pf_planned(route));
        }
        let demand = fit(&city);
        assert_eq!(demand.accuracy().is_some(), routes >= 5);
        let line = served(&city, &street((0, 20), (40, 20)));
        score(&city, &demand, &line).pf / score(&city, &builtin, &line).pf
    };
    let [one, eight, all] = [1, 8, 30].map(|routes| moved(routes, 1.2));
    assert!(1.0 < one && one < eight && eight < all, "{one} {eight} {all}");
    assert_near(all, 1.2, 1e-3);
    // No route is that far off by chance, so the timetable must have misled.
    assert_near(moved(1, 20.0), 20.0, 0.1);
    assert!(fit(&counted(0, 2)).is_calibrated());
}

#[test]
fn stop_counts_show_a_district_that_rides_more_than_its_people_suggest() {
    let mut city = counted(0, usize::MAX);
    let north_over_south = |city: &City| {
        let demand = fit(city);
        let [north, south] =
            [56, 4].map(|row| score(city, &demand, &served(city, &street((0, row), (60, row)))).pf);
        north / south
    };
    let even = north_over_south(&city);
    for stop in city.network.stops.iter_mut().filter(|stop| stop.point.y > LATTICE.junction(0, 30).y) {
        stop.observed[0] = stop.observed[0].map(|riders| 3.0 * riders);
    }
    // Districts are smoothed, so not all of the threefold difference shows: but most of its logarithm must.
    let shown = north_over_south(&city) / even;
    assert!((3f32.sqrt()..3.0).contains(&shown), "{shown}");
}

#[test]
fn a_counted_route_is_estimated_without_its_count_or_those_of_its_stops() {
    for routes in [1, 8, 30] {
        let mut city = counted(routes, if routes == 30 { usize::MAX } else { 0 });
        let before = fit(&city);
        city.network.routes[0].observed[0] = Some(1e6);
        for stop in city.network.routes[0].patterns[0].stops.clone() {
            city.network.stops[stop.index()].observed[0].iter_mut().for_each(|riders| *riders *= 50.0);
        }
        let after = fit(&city);
        assert_eq!(after.existing()[0], before.existing()[0]);
        assert_eq!(after.pf_planned(0), before.pf_planned(0));
        assert_ne!(after.pf_table(), before.pf_table());
    }
}

#[test]
fn weekend_counts_set_weekend_pf() {
    let city = counted(30, 0);
    let (demand, route) = (fit(&city), served(&city, &street((0, 20), (40, 20))));
    let [weekday, saturday, sunday] =
        Day::ALL.map(|day| estimate(&city, &demand, &route, Service { day, ..USUAL }).pf);
    assert_near(saturday / weekday, 0.9, 1e-3);
    assert_near(sunday / weekday, 0.2, 1e-3);
}

#[test]
fn absurd_counts_still_give_a_sound_model() {
    let extremes = [0.0, 1.0, 1e9, f32::MAX];
    for (routes, spread) in [(3, 1), (3, 4), (30, 1), (30, 4)] {
        for first in 0..4 / spread {
            let mut city = town();
            let counts = || extremes[first..first + spread].iter().cycle().map(|&count| [Some(count); 3]);
            city.network
                .routes
                .iter_mut()
                .take(routes)
                .zip(counts())
                .for_each(|(route, it)| route.observed = it);
            city.network
                .stops
                .iter_mut()
                .take(routes * 9)
                .zip(counts())
                .for_each(|(stop, it)| stop.observed = it);
            let demand = Demand::from_parts(&city, fit(&city).parts().clone()).unwrap();
            assert!(score(&city, &demand, &served(&city, &street((0, 20), (40, 20)))).pf.is_finite());
        }
    }
}
