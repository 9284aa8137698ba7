//! The real cities, against the totals that their sources state.

use crate::common::city_folder;
use crate::folder::Folder;
use crate::town::Built;
use biasspan::city::{Day, Mode};
use biasspan::import::{build_city, suggest_config};
use biasspan::progress::Silent;

fn real(name: &str) -> Option<Built> {
    let folder = city_folder(name)?;
    let toml = std::fs::read(folder.join("city.toml")).unwrap();
    let (city, report) = build_city(&toml, &Folder(folder), &Silent).unwrap();
    Some(Built { city, report: report.to_string() })
}

fn count(built: &Built, mode: Mode) -> usize {
    built.city.network.routes.iter().filter(|route| route.mode == mode).count()
}

#[test]
fn chicago_keeps_its_people_routes_and_counts() {
    let Some(built) = real("chicago") else { return };
    assert_eq!(
        (built.residents(), built.city.layers.jobs.as_ref().unwrap().total()),
        (2_695_464.0, 1_416_303.0)
    );
    assert_eq!((count(&built, Mode::Bus), count(&built, Mode::Rail)), (123, 8));
    built
        .reports("97 of 107 rows joined")
        .reports("7548 of 9341 rows joined")
        .reports("11734 points of interest");
    let is_surveyed = |position| built.city.layers.surveyed.as_ref().unwrap()[built.cell(position).index()];
    let (humboldt_park, oak_park) = ([-87.701, 41.905], [-87.795, 41.885]);
    assert!(is_surveyed(humboldt_park) && !is_surveyed(oak_park));
}

#[test]
fn coquimbo_keeps_the_total_of_its_polygons() {
    let Some(built) = real("coquimbo") else { return };
    assert_eq!((built.residents(), count(&built, Mode::Bus)), (451_895.0, 1));
}

#[test]
fn porto_alegre_has_two_feeds_and_running_times_despite_blanks() {
    let Some(built) = real("porto-alegre") else { return };
    assert_eq!((count(&built, Mode::Bus), count(&built, Mode::Rail)), (115, 2));
    assert!((15.0..25.0).contains(&built.city.network.bus_speed_kmh().unwrap()));
}

#[test]
fn sao_paulo_runs_by_frequencies() {
    let Some(built) = real("sao-paulo") else { return };
    assert!(built.route("CPTM L07").trips(Day::Weekday) > 200.0);
    built.reports("routes that never stop in the city: 4");
}

#[test]
fn terre_haute_spreads_its_block_groups() {
    let Some(built) = real("terre-haute") else { return };
    let residents = built.city.layers.residents.as_ref().unwrap();
    assert_eq!((built.residents(), count(&built, Mode::Bus)), (107_848.0, 11));
    assert!(built.city.frame().cells().all(|cell| residents.at(cell) < 100.0));
}

#[test]
fn init_finds_the_files_that_each_city_names() {
    for name in ["chicago", "coquimbo", "porto-alegre", "sao-paulo", "terre-haute"] {
        let Some(folder) = city_folder(name) else { continue };
        let own = std::fs::read_to_string(folder.join("city.toml")).unwrap();
        let suggested = suggest_config(name, &Folder(folder)).unwrap();
        for line in own.lines().filter(|line| !line.starts_with("name") && !line.starts_with("attribution")) {
            assert!(suggested.lines().any(|other| other == line), "no `{line}` in\n{suggested}");
        }
    }
}
