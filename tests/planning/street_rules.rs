//! One rule of the road at a time, on a main street along row 4.

use crate::town::{Junction, Town, arc, lattice, runs};
use biasspan::city::{NodeId, RawStreet, RawStreets, RoadClass, StreetTags};
use biasspan::plan::{Method, Query};

fn town_with(change: impl FnOnce(&mut RawStreets)) -> Town {
    let mut streets = lattice(13, 9).streets();
    change(&mut streets);
    Town::even(lattice(13, 9), streets)
}

fn retag_row(streets: &mut RawStreets, row: u32, change: impl Fn(&mut StreetTags)) {
    let own = streets.streets.iter_mut().filter(|street| street.tags.name == row + 1);
    own.for_each(|street| change(&mut street.tags));
}

fn ban(streets: &mut RawStreets, chain: &[Junction]) {
    let arcs = chain.windows(2).map(|pair| arc(lattice(13, 9), streets, pair[0], pair[1])).collect();
    streets.banned.push(arcs);
}

fn passes(line: &[Junction], chain: &[Junction]) -> bool {
    line.windows(chain.len()).any(|part| part == chain)
}

#[test]
fn both_directions_share_a_two_way_street() {
    let mut town = town_with(|_| {});
    let plan = town.biasspan(&[(0, 4), (12, 4)]);
    let [outbound, mut inbound] = town.driven(&plan);
    inbound.reverse();
    assert_eq!(outbound, (0..=12).map(|col| (col, 4)).collect::<Vec<_>>());
    assert_eq!(outbound, inbound);
}

#[test]
fn the_way_back_takes_the_next_street_beside_a_one_way_street() {
    let mut town = town_with(|streets| retag_row(streets, 4, |tags| tags.backward = false));
    let plan = town.biasspan(&[(0, 4), (6, 4), (12, 4)]);
    let [outbound, inbound] = town.driven(&plan);
    assert!(outbound.iter().all(|junction| junction.1 == 4));
    assert!(inbound.iter().all(|junction| junction.1.abs_diff(4) <= 1));
    assert_eq!(runs(&plan).map(|(_, run)| run.length_km), [1.2, 1.4]);
    assert_eq!(plan.summary.length_km, 1.3);
}

#[test]
fn the_limit_bounds_the_longer_direction() {
    let mut town = town_with(|streets| retag_row(streets, 4, |tags| tags.backward = false));
    let query = Query { max_length_km: Some(1.35), ..town.query(Method::BiasSpan, &[(0, 4), (12, 4)]) };
    assert_eq!(town.planner.plan(&query).unwrap_err().needed_km, Some(1.5));
}

#[test]
fn a_banned_move_is_not_made_but_its_reverse_is() {
    let through_one_node = [(5, 4), (6, 4), (7, 4)];
    let through_two_streets = [(4, 4), (5, 4), (6, 4), (7, 4), (8, 4)];
    for chain in [&through_one_node[..], &through_two_streets] {
        let mut town = town_with(|streets| ban(streets, chain));
        let plan = town.biasspan(&[(0, 4), (12, 4)]);
        assert!(!passes(&town.driven(&plan)[0], chain));
        let plan = town.biasspan(&[(12, 4), (0, 4)]);
        assert_eq!(runs(&plan)[0].1.length_km, 1.2);
        assert!(!passes(&town.driven(&plan)[1], chain));
    }
}

#[test]
fn a_ban_through_streets_spares_a_bus_that_joins_part_way() {
    let mut town = town_with(|streets| ban(streets, &[(3, 4), (4, 4), (5, 4), (6, 4)]));
    let plan = town.biasspan(&[(4, 0), (4, 4), (12, 4)]);
    assert!(passes(&town.driven(&plan)[0], &[(4, 3), (4, 4), (5, 4), (6, 4)]));
}

#[test]
fn a_bus_turns_round_in_a_dead_end_and_goes_round_the_block_elsewhere() {
    let mut town = town_with(|streets| {
        let joins_spur =
            |street: &RawStreet| [street.from, street.to].iter().any(|node| [71, 84].contains(&node.0));
        streets.streets.retain(|street| {
            !joins_spur(street) || [(58, 71), (71, 84)].contains(&(street.from.0, street.to.0))
        });
    });
    let plan = town.biasspan(&[(0, 4), (6, 6), (12, 4)]);
    assert!(town.driven(&plan).iter().any(|line| passes(line, &[(6, 5), (6, 6), (6, 5)])));

    let mut town = town_with(|_| {});
    let query = town.query(Method::Dijkstra, &[(0, 4), (8, 4), (4, 4)]);
    let plan = town.planner.plan(&query).unwrap();
    assert!(town.driven(&plan).iter().all(|line| line.windows(3).all(|three| three[0] != three[2])));
}

#[test]
fn a_bridge_is_not_a_junction() {
    let mut town = town_with(|streets| {
        // Column 4 crosses row 4 on a node of its own.
        let (below, deck) = (NodeId(4 * 13 + 4), NodeId(streets.nodes.len() as u32));
        streets.nodes.push(streets.nodes[below.index()]);
        for street in streets.streets.iter_mut().filter(|street| street.tags.name == 1 + 9 + 4) {
            [&mut street.from, &mut street.to]
                .into_iter()
                .filter(|node| **node == below)
                .for_each(|node| *node = deck);
        }
    });
    let plan = town.biasspan(&[(0, 4), (4, 8)]);
    let [outbound, inbound] = town.driven(&plan);
    assert!(!passes(&outbound, &[(3, 4), (4, 4), (4, 5)]) && !passes(&inbound, &[(4, 5), (4, 4), (3, 4)]));
}

#[test]
fn a_station_leaves_a_motorway_for_a_street() {
    let mut town = town_with(|streets| {
        retag_row(streets, 4, |tags| (tags.class, tags.may_stop) = (RoadClass::Motorway, false));
        let is_ramp_or_clear =
            |street: &RawStreet| ![street.from, street.to].iter().any(|node| (53..64).contains(&node.0));
        streets.streets.retain(|street| street.tags.name == 5 || is_ramp_or_clear(street));
    });
    let plan = town.biasspan(&[(6, 4), (0, 0)]);
    assert_eq!(town.station_junctions(&plan)[0].1.abs_diff(4), 1);
}

#[test]
fn no_method_enters_a_no_go_zone_or_leaves_the_area() {
    let mut town = town_with(|_| {});
    for method in Method::ALL.into_iter().filter(|&method| method != Method::BruteForce) {
        let (area, avoid) = (Some(town.zone((0, 2), (12, 8))), vec![town.zone((5, 0), (7, 6))]);
        let query = Query { area, avoid, recommended: 1, ..town.query(method, &[(0, 4), (12, 4)]) };
        let plan = town.planner.plan(&query).unwrap();
        let is_allowed = |&(col, row): &Junction| row >= 2 && (row > 6 || !(5..=7).contains(&col));
        assert!(town.driven(&plan).iter().flatten().all(is_allowed), "{method:?}");
    }
}

#[test]
fn a_no_go_zone_thinner_than_a_cell_still_closes_a_street() {
    let mut town = town_with(|_| {});
    let ([west, south], [east, north]) = (town.at((6, 3)), town.at((7, 5)));
    let wall = biasspan::plan::Zone::Box([
        west * 0.51 + east * 0.49,
        south + 1e-4,
        west * 0.49 + east * 0.51,
        north - 1e-4,
    ]);
    let query = Query { avoid: vec![wall], ..town.query(Method::BiasSpan, &[(0, 4), (12, 4)]) };
    let plan = town.planner.plan(&query).unwrap();
    let [outbound, inbound] = town.driven(&plan);
    assert!(!passes(&outbound, &[(6, 4), (7, 4)]) && !passes(&inbound, &[(7, 4), (6, 4)]));
}

#[test]
fn an_area_with_no_block_to_go_round_still_holds_a_route() {
    let mut town = town_with(|_| {});
    let area = Some(town.zone((2, 4), (9, 4)));
    let query = Query { area, recommended: 3, ..town.query(Method::BiasSpan, &[(4, 4), (5, 4)]) };
    let plan = town.planner.plan(&query).unwrap();
    assert_eq!(town.station_junctions(&plan).len(), 5);
}

#[test]
fn a_station_gives_up_the_main_street_to_fit_the_limit() {
    let mut town = town_with(|_| {});
    // About halfway between a side street and the main street.
    let (side, main) = (town.at((6, 3)), town.at((6, 4)));
    let mut query = town.query(Method::BiasSpan, &[(6, 0)]);
    query.must_visit.push([side[0], side[1] * 0.48 + main[1] * 0.52]);
    assert_eq!(town.planner.plan(&query).unwrap().summary.length_km, 0.4);
    query.max_length_km = Some(0.35);
    assert_eq!(town.planner.plan(&query).unwrap().summary.length_km, 0.3);
}
