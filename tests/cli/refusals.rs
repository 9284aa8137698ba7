//! Each kind of bad input gets its own error, with the cause.

use crate::run::{COQUIMBO, LA_SERENA, Outcome, Shell, built_in_pack, query};
use serde_json::{Value, json};

fn plan(changes: Value) -> Outcome {
    Shell::new().plan(&query(changes), &[])
}

#[test]
fn a_station_far_from_any_road() {
    let in_the_bay = [-71.31, -29.92];
    plan(json!({"must_visit": [COQUIMBO, in_the_bay]})).is_refused("station_off_road", "tation 2");
}

#[test]
fn a_station_outside_the_area() {
    plan(json!({"area": [-71.36, -29.99, -71.3, -29.93]})).is_refused("station_outside_area", "tation 2");
}

#[test]
fn stations_that_cannot_be_joined() {
    plan(json!({"avoid": [[-71.3, -31.0, -71.29, -29.0]]})).is_refused("unreachable", "tation");
}

#[test]
fn a_limit_too_short_says_what_length_is_enough() {
    let outcome = plan(json!({"max_length_km": 3, "recommended": 0}));
    outcome.is_refused("limit_too_short", " km");
    let numbers =
        outcome.stderr.split_whitespace().filter_map(|word| word.trim_end_matches('.').parse::<f64>().ok());
    let needed_km = numbers.fold(0.0, f64::max);
    let summary = &plan(json!({"max_length_km": needed_km, "recommended": 0})).json()["summary"];
    assert!(summary["length_km"].as_f64() > Some(0.9 * needed_km), "{needed_km}: {summary}");
}

#[test]
fn too_many_stations() {
    plan(json!({"recommended": 5000})).is_refused("too_many_stations", "100");
    plan(json!({"must_visit": vec![LA_SERENA; 101]})).is_refused("too_many_stations", "100");
}

#[test]
fn an_unknown_key_or_a_malformed_query() {
    plan(json!({"max_lenght_km": 9})).is_refused("unknown_key", "max_lenght_km");
    plan(json!({"method": "quickest"})).is_refused("bad_query", "quickest");
    plan(json!({"recommended": -1})).is_refused("bad_query", "recommended");
    for text in ["", "{\"must_visit\": [", &"[".repeat(100_000)] {
        Shell::new().plan(text, &[]).is_refused("bad_query", "standard input");
    }
    Shell::new().plan(&" ".repeat(17 << 20), &[]).is_refused("too_large", "16 MiB");
}

#[test]
fn a_message_never_passes_on_control_characters() {
    let outcome = plan(json!({"\u{1b}[2J": 1}));
    outcome.is_refused("unknown_key", "[2J");
    assert!(!outcome.stderr.contains('\u{1b}'));
}

#[test]
fn a_damaged_pack_or_none() {
    let (shell, pack) = (Shell::new(), std::fs::read(built_in_pack()).unwrap());
    shell.write("cut.pack", &pack[..pack.len() / 2]);
    shell.write("city.toml", "name = 'Somewhere'");
    for command in ["info", "grid"] {
        shell.run(&[command, "cut.pack"]).is_refused("damaged_pack", "cut.pack");
    }
    shell.pipe("{}", &["plan", "city.toml", "-"]).is_refused("not_a_pack", "city.toml");
    shell.run(&["info", "missing.pack"]).is_refused("io", "missing.pack");
    shell.run(&["info", "."]).is_refused("io", "folder");
}

#[test]
fn wrong_usage_exits_with_2() {
    let lines = [
        "",
        "fly",
        "plan a.pack",
        "plan a.pack - --format kml",
        "pack city.toml",
        "publish a.pack",
        "estimate a.pack",
        "estimate a.pack - --existing",
    ];
    for line in lines {
        let outcome = Shell::new().run(&line.split_whitespace().collect::<Vec<_>>());
        assert_eq!((outcome.code, outcome.stdout.len()), (Some(2), 0), "{line}");
    }
}
