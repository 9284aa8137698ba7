use crate::town::{Town, stations_of};
use biasspan::city::CellId;
use biasspan::plan::baselines::brute_force;
use biasspan::{ErrorCode, Result};
use std::collections::BTreeSet;

fn pf_sum(town: &Town, path: &[CellId]) -> u32 {
    path.iter().collect::<BTreeSet<_>>().iter().map(|cell| town.pf_table[cell.index()] as u32).sum()
}

/// The metres and PF of each route of the Pareto set, whose stations are checked.
fn front(
    town: &Town,
    must_visit: &[CellId],
    recommended: usize,
    limit_m: Option<f32>,
    is_loop: bool,
) -> Result<Vec<(u32, u32)>> {
    let mut score = |path: &[CellId]| pf_sum(town, path) as f32;
    let routes =
        brute_force(&town.terrain(), must_visit, recommended, limit_m, is_loop, &|_| true, &mut score)?;
    for stations in routes.iter().map(stations_of) {
        let count = must_visit.len() + recommended;
        assert_eq!(stations.len(), count + usize::from(is_loop));
        assert_eq!(stations.iter().collect::<BTreeSet<_>>().len(), count);
        assert_eq!(stations.first() == stations.last(), is_loop);
        assert!(must_visit.iter().all(|station| stations.contains(station)));
    }
    Ok(routes.iter().map(|route| (town.metres(&route.path()), pf_sum(town, &route.path()))).collect())
}

/// Two rows of three cells, with these PFs:
/// ```text
/// 8 - 16 - 32
/// |    |    |
/// 1 -  2 -  4
/// ```
fn ladder() -> Town {
    let mut town = Town::new(3, 2, |_| {});
    for at in 0..6 {
        let cell = town.cell(at % 3, at / 3);
        town.pf_table[cell.index()] = (1 << at) as f32;
    }
    town
}

#[test]
fn the_ladder_has_the_fronts_worked_out_on_paper() {
    let town = ladder();
    let ends = [town.cell(0, 0), town.cell(2, 0)];
    assert_eq!(front(&town, &ends, 0, None, false).unwrap(), [(200, 7), (400, 61)]);
    assert_eq!(front(&town, &ends, 0, Some(399.0), false).unwrap(), [(200, 7)]);
    // A recommended station may be a terminus: 1-2-4-32, then 1-8-16-32-4, then on to 2.
    assert_eq!(front(&town, &ends, 1, None, false).unwrap(), [(200, 7), (300, 39), (400, 61), (500, 63)]);
    assert_eq!(front(&town, &ends, 0, None, true).unwrap(), [(600, 63)]);
    assert_eq!(front(&town, &[], 2, Some(200.0), false).unwrap(), [(100, 48), (200, 56)]);
}

#[test]
fn three_dead_ends_are_joined_by_driving_one_twice() {
    let arms = |raw: &mut biasspan::city::RawStreets| {
        raw.streets.retain(|street| street.to.0 < 7 || street.from.0 % 7 == 3 && street.to.0 % 7 == 3);
    };
    let town = Town::new(7, 3, arms);
    let tips = [town.cell(0, 0), town.cell(6, 0), town.cell(3, 2)];
    let metres = front(&town, &tips, 0, None, false).unwrap()[0].0;
    assert_eq!(metres, 600 + 2 * 200);
    assert_eq!(front(&town, &tips, 0, None, true).unwrap()[0].0, 2 * 800);
}

/// Every path without a repeated cell from the end of `path` on, with no pruning.
fn all_paths(town: &Town, path: &mut Vec<CellId>, found: &mut Vec<Vec<CellId>>) {
    found.push(path.clone());
    for link in town.terrain().links(path[path.len() - 1]) {
        if !path.contains(&link.to) {
            path.push(link.to);
            all_paths(town, path, found);
            path.pop();
        }
    }
}

#[test]
fn the_front_is_that_of_plain_enumeration() {
    let mut compared = 0;
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let town = Town::random(4, &mut random);
        let (must_visit, recommended) = (town.stations(random.usize(1..4), &mut random), random.usize(1..4));
        let limit_m = random.u32(500..1600);
        let mut paths = Vec::new();
        town.terrain().cells().for_each(|start| all_paths(&town, &mut vec![start], &mut paths));
        paths.retain(|path| {
            let new_ends =
                [path[0], path[path.len() - 1]].into_iter().filter(|end| !must_visit.contains(end));
            must_visit.iter().all(|station| path.contains(station))
                && path.len() >= must_visit.len() + recommended
                && new_ends.count() <= recommended
                && town.metres(path) <= limit_m
        });
        let mut expected: Vec<_> =
            paths.iter().map(|path| (town.metres(path), pf_sum(&town, path))).collect();
        expected.sort_by_key(|&(metres, pf)| (metres, std::cmp::Reverse(pf)));
        expected.dedup_by(|later, kept| later.1 <= kept.1);
        if !expected.is_empty() {
            let found = front(&town, &must_visit, recommended, Some(limit_m as f32), false).unwrap();
            assert_eq!(found, expected, "seed {seed}");
            compared += 1;
        }
    }
    assert!(compared > 40, "{compared}");
}

#[test]
fn refusals_name_their_cause() {
    let refusal = |town: &Town, recommended, limit_m| {
        front(town, &[town.cell(0, 0), town.cell(2, 1)], recommended, limit_m, false).unwrap_err()
    };
    assert_eq!(refusal(&Town::new(40, 2, |_| {}), 0, None).code, ErrorCode::TooLarge);
    assert!(refusal(&Town::new(8, 8, |_| {}), 0, None).message.contains("49 rings"));
    assert_eq!(refusal(&ladder(), 5, None).code, ErrorCode::TooManyStations);
    assert_eq!(refusal(&ladder(), 0, Some(299.0)).needed_km, Some(0.3));
    assert_eq!(refusal(&ladder(), 4, Some(400.0)).code, ErrorCode::LimitTooShort);
    let mut split = ladder();
    split.close_column(1);
    assert_eq!(refusal(&split, 0, None).code, ErrorCode::Unreachable);
}
