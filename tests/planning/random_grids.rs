//! Seeded towns with streets missing: dead ends, walled-in stations, split areas, one station or none.

use crate::town::{Junction, Town, grid_path, lattice, longest_km, stations};
use biasspan::ErrorCode;
use biasspan::city::synthetic::city_of;
use biasspan::plan::{Method, Plan, Query};
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};

type Streets = BTreeMap<Junction, Vec<Junction>>;

fn random_town(rng: &mut Rng) -> Option<(Town, Streets)> {
    let lattice = lattice(rng.u32(3..16), rng.u32(2..16));
    let (mut raw, kept) = (lattice.streets(), [0.55, 0.7, 0.9][rng.usize(..3)]);
    raw.streets.retain(|_| rng.f32() < kept);
    let town = Town::of(lattice, city_of(raw, |_| f64::from(rng.u32(..200))).ok()?);
    let (city, mut streets) = (town.planner.city(), Streets::new());
    for (_, edge) in city.streets.edges().filter(|(_, edge)| edge.tags.is_drivable()) {
        let [from, to] =
            [edge.from, edge.to].map(|node| town.junction(town.position(city.streets.point(node))));
        streets.entry(from).or_default().push(to);
        streets.entry(to).or_default().push(from);
    }
    Some((town, streets))
}

fn connected_to(streets: &Streets, start: Junction) -> BTreeSet<Junction> {
    let (mut reached, mut queue) = (BTreeSet::from([start]), vec![start]);
    while let Some(junction) = queue.pop() {
        queue.extend(streets[&junction].iter().filter(|&&next| reached.insert(next)));
    }
    reached
}

fn assert_sound(town: &Town, streets: &Streets, query: &Query, plan: &Plan) {
    let placed = town.station_junctions(plan);
    assert_eq!(placed.len(), query.must_visit.len() + query.recommended as usize);
    assert_eq!(placed.iter().collect::<BTreeSet<_>>().len(), placed.len(), "two stations share a cell");
    assert!(longest_km(plan) <= query.max_length_km.unwrap_or(f64::MAX));

    let cells: Vec<Junction> = grid_path(plan).iter().map(|&centre| town.junction(centre)).collect();
    assert!(
        cells.windows(2).all(|pair| streets[&pair[0]].contains(&pair[1])),
        "the grid path leaves the streets"
    );
    let mut onward = cells.iter();
    assert!(
        placed.iter().all(|station| onward.any(|cell| cell == station)),
        "the grid path misses a station"
    );

    let [outbound, inbound] = town.driven(plan);
    assert_eq!((outbound.first(), outbound.last()), (inbound.last(), inbound.first()));
    assert!(!query.is_loop || outbound.first() == outbound.last());
    assert!(placed.iter().all(|station| outbound.contains(station) || inbound.contains(station)));
    for line in [&outbound, &inbound] {
        assert!(line.windows(2).all(|pair| streets[&pair[0]].contains(&pair[1])));
        assert!(
            line.windows(3).all(|three| three[0] != three[2] || streets[&three[1]].len() == 1),
            "it turns round in the street"
        );
    }
}

fn random_query(rng: &mut Rng, town: &Town, streets: &Streets, method: Method) -> (Query, Vec<Junction>) {
    let mut junctions: Vec<Junction> = streets.keys().copied().collect();
    rng.shuffle(&mut junctions);
    junctions.truncate(rng.usize(..7));
    (
        Query { recommended: rng.u32(..4), is_loop: rng.u8(..4) == 0, ..town.query(method, &junctions) },
        junctions,
    )
}

#[test]
fn connected_stations_always_get_a_route_and_others_a_reason() {
    let mut outcomes: BTreeMap<String, u32> = BTreeMap::new();
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let Some((mut town, streets)) = random_town(&mut rng) else { continue };
        let method = if seed % 10 == 0 { Method::Frontier } else { Method::BiasSpan };
        let (query, asked) = random_query(&mut rng, &town, &streets, method);
        let reachable = asked.first().map(|&first| connected_to(&streets, first));
        let is_connected = reachable
            .as_ref()
            .is_none_or(|reachable| asked.iter().all(|station| reachable.contains(station)));
        let wanted = asked.len() + query.recommended as usize;
        let outcome = town.planner.plan(&query);
        match &outcome {
            Ok(plan) => {
                std::iter::once(plan)
                    .chain(&plan.alternatives)
                    .for_each(|plan| assert_sound(&town, &streets, &query, plan));
                let placed = town.station_junctions(plan);
                assert!(
                    !is_connected || asked.iter().all(|station| placed.contains(station)),
                    "seed {seed}: a station moved"
                );
            }
            Err(error) => match error.code {
                ErrorCode::TooFewStations => assert!(wanted < 2 && method != Method::Frontier, "seed {seed}"),
                ErrorCode::TooManyStations => {
                    assert!(reachable.map_or(streets.len() / 3, |cells| cells.len()) < wanted, "seed {seed}")
                }
                ErrorCode::Unreachable => {
                    assert!(!is_connected && error.station.is_some(), "seed {seed}: {error}")
                }
                _ => panic!("seed {seed}: {error}"),
            },
        }
        *outcomes
            .entry(outcome.map_or_else(
                |error| format!("{:?}", error.code),
                |_| format!("{} stations", asked.len().min(2)),
            ))
            .or_default() += 1;
    }
    for kind in ["0 stations", "1 stations", "2 stations", "TooFewStations", "Unreachable"] {
        assert!(outcomes[kind] >= 20, "{outcomes:?}");
    }
}

#[test]
fn the_length_that_a_refusal_names_is_enough() {
    let mut refusals = 0;
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let Some((mut town, streets)) = random_town(&mut rng) else { continue };
        let mut query = random_query(&mut rng, &town, &streets, Method::BiasSpan).0;
        query.max_length_km = Some(0.1 + 2.0 * rng.f64());
        match town.planner.plan(&query) {
            Ok(plan) => assert_sound(&town, &streets, &query, &plan),
            Err(error) if error.code == ErrorCode::LimitTooShort => {
                assert!(error.needed_km > query.max_length_km);
                query.max_length_km = error.needed_km;
                let plan = town.planner.plan(&query).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
                assert_sound(&town, &streets, &query, &plan);
                assert_eq!(stations(&plan).len(), query.must_visit.len() + query.recommended as usize);
                refusals += 1;
            }
            Err(_) => {}
        }
    }
    assert!(refusals > 100, "{refusals}");
}
