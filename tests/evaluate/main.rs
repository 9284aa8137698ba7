//! The experiment, on a made-up city: its report against its own raw rows.

#![cfg(not(target_arch = "wasm32"))]

use biasspan::ErrorCode;
use biasspan::city::City;
use biasspan::city::synthetic::{Lattice, city_of};
use biasspan::demand::Demand;
use biasspan::evaluate::Study;
use biasspan::plan::{Planner, Query};
use biasspan::progress::Silent;
use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

type Row = BTreeMap<String, String>;

const QUERIES: u32 = 9;

fn lattice_city(side: u32) -> (Arc<City>, Arc<Demand>) {
    let lattice = Lattice { cols: side, rows: side, block_m: 250.0, main_every: 3 };
    let mut city = city_of(lattice.streets(), |point| f64::from(20.0 + point.x % 1700.0 / 20.0)).unwrap();
    city.name = "<script>Town & Country".to_owned();
    let demand = Demand::builtin(&city);
    (Arc::new(city), Arc::new(demand))
}

static CITY: LazyLock<(Arc<City>, Arc<Demand>)> = LazyLock::new(|| lattice_city(44));
static STUDY: LazyLock<Study> = LazyLock::new(|| study(QUERIES, 1));

fn study(queries: u32, seed: u64) -> Study {
    Study::run(&CITY.0, &CITY.1, queries, seed, &Silent).unwrap()
}

/// The rows of the plans themselves.
fn rows(study: &Study) -> Vec<Row> {
    let csv = study.csv();
    let rows = csv::Reader::from_reader(&csv[..]).into_deserialize::<Row>().map(Result::unwrap);
    rows.filter(|row| row["alternative"].is_empty()).collect()
}

fn column(method: &str, name: &str) -> Vec<f64> {
    let rows = rows(&STUDY).into_iter().filter(|row| row["method"] == method && row["area_class"] != "tiny");
    rows.map(|row| row[name].parse().unwrap()).collect()
}

/// The figures in the first row of the headlines that starts with `label`.
fn headline(label: &str) -> Vec<f64> {
    let headlines = STUDY.headlines();
    let line = headlines.lines().find(|line| line.starts_with(&format!("| {label} "))).unwrap();
    line.split('|').filter_map(|cell| cell.trim().trim_end_matches('%').parse().ok()).collect()
}

#[test]
fn every_method_solves_every_class_and_each_row_can_be_planned_again() {
    let rows = rows(&STUDY);
    assert_eq!(rows.len() as u32, QUERIES * 11 + 4);
    for class in ["tiny", "small", "middle", "large"] {
        assert!(rows.iter().any(|row| row["area_class"] == class), "{class}");
    }
    assert!(rows.iter().all(|row| row["error"].is_empty()));
    let mut planner = Planner::new(Arc::clone(&CITY.0), Arc::clone(&CITY.1));
    for row in rows.iter().filter(|row| row["query"] == "1" && !row["query_json"].is_empty()) {
        let summary = planner.plan(&Query::from_json(&row["query_json"]).unwrap()).unwrap().summary;
        assert_eq!((&summary.method, summary.pf), (&row["method"], row["pf"].parse().unwrap()));
    }
}

#[test]
fn the_headlines_follow_from_the_rows() {
    let (ours, theirs) = (column("biasspan", "unit_pf"), column("dijkstra", "unit_pf"));
    let mean = ours.iter().sum::<f64>() / f64::from(QUERIES);
    assert!((headline("biasspan")[0] / mean - 1.0).abs() < 0.005);
    let wins = ours.iter().zip(&theirs).filter(|(ours, theirs)| ours > theirs).count();
    assert!((headline("Unit PF: BiasSpan wins")[0] - 100.0 * wins as f64 / f64::from(QUERIES)).abs() < 0.06);
    let total = |method| column(method, "pf").iter().sum::<f64>();
    assert!((headline("overall")[1] - 100.0 * (total("frontier") / total("biasspan") - 1.0)).abs() < 0.06);
}

#[test]
fn the_seed_alone_decides_the_queries() {
    let first_plans = |study: &Study| {
        let mut rows = rows(study);
        rows.truncate(11);
        rows.iter_mut().for_each(|row| assert!(row.remove("search_ms").unwrap().parse::<f64>().is_ok()));
        rows
    };
    assert_eq!(first_plans(&study(1, 1)), first_plans(&STUDY));
    assert_ne!(first_plans(&study(1, 2)), first_plans(&STUDY));
}

#[test]
fn the_page_is_whole_and_keeps_the_citys_name_as_text() {
    for html in [STUDY.html(), study(1, 3).html()] {
        assert!((4..=12).all(|table| html.contains(&format!("(Table {table})"))));
        assert!(html.contains("&lt;script&gt;Town &amp; Country") && html.contains("ncalibrated"));
        for unwanted in ["<script", "NaN", "inf,", "http", "src="] {
            assert!(!html.contains(unwanted), "{unwanted}");
        }
    }
    assert_eq!(STUDY.html().matches("<svg class=chart").count(), 2 * 5 + 2 * 3);
}

#[test]
fn a_city_too_small_for_the_stations_is_refused() {
    let (city, demand) = lattice_city(2);
    let error = Study::run(&city, &demand, 11, 1, &Silent).err().unwrap();
    assert_eq!(error.code, ErrorCode::TooManyStations);
}
