//! Plans of every method that scales, with loops and no-go zones, contain no illegal move.

use crate::geometry::{Place, Zone, metres, moved};
use crate::solvable::random_zone;
use crate::subject::{Subject, assert_no_faults};
use crate::town;
use biasspan::ErrorCode;
use fastrand::Rng;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// `frontier` and its alternatives cost far more, so it comes up once in each round of these.
const METHODS: [&str; 7] =
    ["biasspan", "dijkstra", "bfs", "best-first", "distance-astar", "pf-astar", "ordered"];
const FRONTIER_EVERY: usize = 15;

/// Stations near any road at all, one-way streets and motorways included.
fn random_query(rng: &mut Rng, places: &[Place], method: &str) -> Value {
    let any = |rng: &mut Rng| places[rng.u32(..places.len() as u32) as usize];
    let (centre, radius_m) = (any(rng), f64::from(rng.u32(1000..3000)));
    let near = |rng: &mut Rng| loop {
        let place = any(rng);
        if metres(place, centre) < 0.5 * radius_m {
            break moved(place, f64::from(rng.u32(..60)) - 30.0, f64::from(rng.u32(..60)) - 30.0);
        }
    };
    let must_visit: Vec<Place> = (0..rng.u32(1..=4)).map(|_| near(rng)).collect();
    let is_loop = rng.u32(..4) == 0;
    let recommended = rng.u32(..3).max((2 + u32::from(is_loop)).saturating_sub(must_visit.len() as u32));
    let mut query = json!({
        "method": method, "must_visit": must_visit, "recommended": recommended, "loop": is_loop, "seed": rng.u32(..),
    });
    if rng.bool() || method == "frontier" {
        query["max_length_km"] = json!(radius_m * f64::from(rng.u32(3..7)) / 1000.0);
    }
    if rng.bool() {
        query["area"] = random_zone(rng, centre, 1.2 * radius_m);
    }
    let (hazard, reach_m) = (near(rng), f64::from(rng.u32(50..300)));
    let no_go = random_zone(rng, hazard, reach_m);
    if rng.bool() && !must_visit.iter().any(|&station| Zone::of(&no_go).contains(station)) {
        query["avoid"] = json!([no_go]);
    }
    query
}

/// The faults in `count` plans. A query that the planner refuses makes way for another.
pub fn faults_in_plans(subject: &mut Subject, count: usize, seed: u64) -> Vec<(Value, String)> {
    let places: Vec<Place> = subject.roads.hops.keys().map(|node| subject.roads.places[node]).collect();
    let (mut rng, mut faults, mut planned, mut refused) = (Rng::with_seed(seed), Vec::new(), 0, 0);
    let mut features = BTreeSet::new();
    while planned < count {
        let method =
            if planned % FRONTIER_EVERY == 0 { "frontier" } else { METHODS[planned % METHODS.len()] };
        let mut query = random_query(&mut rng, &places, method);
        let mut answer = subject.plan(&query);
        // The length that a refusal asks for must be enough, but for a baseline, which may wander.
        if let Some(needed_km) = answer.as_ref().err().and_then(|refusal| refusal.needed_km) {
            query["max_length_km"] = json!(needed_km);
            answer = subject.plan(&query);
            if let Some(refusal) = answer.as_ref().err().filter(|refusal| {
                refusal.code == ErrorCode::LimitTooShort && ["biasspan", "frontier"].contains(&method)
            }) {
                faults.push((query.clone(), format!("refused the length that it asked for: {refusal}")));
            }
        }
        match answer {
            Ok(plan) => {
                planned += 1;
                features.extend([(query["loop"] == true, query.get("avoid").is_some())]);
                faults.extend(subject.check(&query, &plan).err().map(|fault| (query, fault)));
            }
            Err(refusal) => {
                refused += 1;
                assert!(refused < count, "most queries are refused, such as {query}: {refusal}");
            }
        }
    }
    assert_eq!(features.len(), 4, "plans with and without loops and no-go zones");
    faults
}

fn check_real_city(name: &str, count: usize) {
    let Some(mut city) = Subject::real(name) else { return };
    assert_no_faults(&faults_in_plans(&mut city, count, 5));
}

#[test]
fn in_chicago() {
    check_real_city("chicago", 400);
}

#[test]
fn in_coquimbo() {
    check_real_city("coquimbo", 150);
}

#[test]
fn in_porto_alegre() {
    check_real_city("porto-alegre", 200);
}

#[test]
fn in_sao_paulo() {
    check_real_city("sao-paulo", 200);
}

#[test]
fn in_terre_haute() {
    check_real_city("terre-haute", 50);
}

/// None of the real cities' files has a turn restriction.
#[test]
fn in_towns_full_of_restrictions() {
    for seed in 0..3 {
        let town = town::generate(seed);
        let mut subject = Subject::generated(&town, &town);
        assert!(subject.roads.restrictions.len() > 100);
        assert_no_faults(&faults_in_plans(&mut subject, 100, seed));
    }
}
