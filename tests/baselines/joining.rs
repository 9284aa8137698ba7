use crate::town::{Town, stations_of};
use biasspan::ErrorCode;
use biasspan::city::CellId;
use biasspan::plan::Method::{self, BestFirst, Bfs, Dijkstra, DistanceAstar, Iddfs, Ordered, PfAstar};
use biasspan::plan::baselines::{State, join};
use pathfinding::prelude::{bfs, dijkstra};

const IN_GIVEN_ORDER: [Method; 6] = [Dijkstra, Bfs, Iddfs, BestFirst, DistanceAstar, PfAstar];

#[test]
fn legs_are_as_short_as_the_pathfinding_crate_finds() {
    let mut state = State::default();
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let town = Town::random(random.u32(5..25), &mut random);
        let (terrain, is_loop) = (town.terrain(), random.bool());
        let stations = town.stations(random.usize(2..6), &mut random);
        let calls: Vec<_> = stations.iter().chain(is_loop.then_some(&stations[0])).copied().collect();
        for method in IN_GIVEN_ORDER.into_iter().chain([Ordered]) {
            let route = join(method, &terrain, &stations, is_loop, &mut state).unwrap();
            assert!(method == Ordered || stations_of(&route) == calls, "{method:?}, seed {seed}");
            for leg in &route.legs {
                let is_end = |cell: &CellId| Some(cell) == leg.last();
                let weighted = |&cell: &CellId| terrain.links(cell).map(|link| (link.to, link.metres));
                let shortest_m = dijkstra(&leg[0], weighted, is_end).unwrap().1;
                let fewest = bfs(&leg[0], |&cell| terrain.links(cell).map(|link| link.to), is_end).unwrap();
                let metres = town.metres(leg);
                let is_right = match method {
                    Bfs | Iddfs => leg.len() == fewest.len(),
                    BestFirst => metres >= shortest_m,
                    PfAstar => (shortest_m..=2 * shortest_m).contains(&metres),
                    _ => metres == shortest_m,
                };
                assert!(is_right, "{method:?}, seed {seed}: {metres} m against {shortest_m}");
            }
        }
    }
}

#[test]
fn ordered_does_not_double_back_along_a_street() {
    let town = Town::new(10, 2, |_| {});
    let stations = [4, 9, 0, 7].map(|col| town.cell(col, 0));
    let plan = |method| join(method, &town.terrain(), &stations, false, &mut State::default()).unwrap();
    assert_eq!(town.metres(&plan(Dijkstra).path()), 500 + 900 + 700);
    assert_eq!(stations_of(&plan(Ordered)), [9, 7, 4, 0].map(|col| town.cell(col, 0)));
}

#[test]
fn the_methods_that_read_pf_take_the_busier_of_two_equal_ways() {
    for busy_corner in [(0, 7), (7, 0)] {
        let mut town = Town::new(8, 8, |raw| {
            let is_rim = |node: u32| [0, 7].contains(&(node % 8)) || [0, 7].contains(&(node / 8));
            raw.streets.retain(|street| is_rim(street.from.0) && is_rim(street.to.0));
        });
        town.pf_table.fill(1.0);
        for along in 0..8 {
            for cell in [town.cell(busy_corner.0, along), town.cell(along, busy_corner.1)] {
                town.pf_table[cell.index()] = 50.0;
            }
        }
        for method in [BestFirst, PfAstar] {
            let stations = [town.cell(0, 0), town.cell(7, 7)];
            let route = join(method, &town.terrain(), &stations, false, &mut State::default()).unwrap();
            let near_corner = town.cell(busy_corner.0.min(6), busy_corner.1.min(6));
            let frame = town.city.frame();
            let is_near = |cell: &CellId| frame.centre(*cell).distance(frame.centre(near_corner)) < 150.0;
            assert!(route.path().iter().any(is_near), "{method:?}");
        }
    }
}

#[test]
fn a_split_area_is_refused_by_every_method() {
    let mut town = Town::new(9, 5, |_| {});
    town.close_column(4);
    for method in IN_GIVEN_ORDER.into_iter().chain([Ordered]) {
        let stations = [town.cell(0, 0), town.cell(2, 3), town.cell(8, 4)];
        let error = join(method, &town.terrain(), &stations, false, &mut State::default()).unwrap_err();
        assert_eq!(error.code, ErrorCode::Unreachable, "{method:?}");
    }
}

#[test]
fn iddfs_reports_running_out_of_work_and_the_state_stays_usable() {
    let town = Town::new(1500, 8, |_| {});
    let stations: Vec<_> = (0..8).flat_map(|row| [town.cell(0, row), town.cell(1499, row)]).collect();
    let mut state = State::default();
    let error = join(Iddfs, &town.terrain(), &stations, false, &mut state).unwrap_err();
    assert_eq!(error.code, ErrorCode::OutOfBudget);
    let route = join(Bfs, &town.terrain(), &stations[..2], false, &mut state).unwrap();
    assert_eq!(route.legs[0].len(), 1500);
}
