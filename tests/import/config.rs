//! `city.toml`.

use crate::town::{town, utf16};
use biasspan::ErrorCode::{BadConfig, Io};
use biasspan::city::Settings;

const TOML: &str = "city.toml";

#[test]
fn settings_are_read() {
    let lines = "hourly_cost = 95\ncurrency = 'eur'\nstop_spacing_m = 300\nheadway_min = 7.5\nservice_hours = 20\nspeed_kmh = 16\ntimezone = 'Europe/Paris'";
    let expected = Settings {
        hourly_cost: 95.0,
        currency: "EUR".into(),
        stop_spacing_m: 300.0,
        headway_min: 7.5,
        service_hours: 20.0,
        speed_kmh: Some(16.0),
        timezone: Some("Europe/Paris".into()),
    };
    assert_eq!(town().setting(lines).build().city.settings, expected);
}

#[test]
fn a_file_saved_on_windows_works() {
    town().edited(TOML, |text| format!("\u{feff}{}", text.replace('\n', "\r\n"))).equals(&town());
    town().edited(TOML, |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)).equals(&town());
    town().edited(TOML, |text| encoding_rs::WINDOWS_1252.encode(text).0.into_owned()).equals(&town());
    let moved = town().with("data/trips.csv", town().text("trips.csv"));
    moved.clone().replacing(TOML, "\"trips.csv\"", r"'data\trips.csv'").equals(&town());
    moved
        .replacing(TOML, "trips.csv", r"data\trips.csv")
        .is_refused(BadConfig, &["line 7", "with / instead"]);
    town()
        .replacing(TOML, "streets.osm", r"data\streets.osm")
        .is_refused(BadConfig, &["line 3", "with / instead"]);
    town()
        .replacing(TOML, "\"pois.csv\"", "“pois.csv”")
        .is_refused(BadConfig, &["line 6", "straight quotes"]);
}

#[test]
fn a_code_page_that_is_not_western_is_refused_rather_than_garbled() {
    let russian =
        |text: &str| encoding_rs::WINDOWS_1251.encode(&text.replace("Sainte-Hélène", "Тверь")).0.into_owned();
    town().edited(TOML, russian).is_refused(BadConfig, &["Save it as UTF-8"]);
}

#[test]
fn one_feed_needs_no_list() {
    town().replacing(TOML, "[\"gtfs\"]", "\"gtfs\"").equals(&town());
}

#[test]
fn an_unknown_key_is_refused_with_the_nearest_known_one() {
    town()
        .setting("headway = 10")
        .is_refused(BadConfig, &["line 1", "`headway`", "Did you mean `headway_min`?"]);
    town().replacing(TOML, "stops =", "Stop =").is_refused(BadConfig, &["line 11", "Did you mean `stops`?"]);
    town().adding(TOML, "currency = 'EUR'").is_refused(BadConfig, &["above the first [table]"]);
}

#[test]
fn bad_values_and_paths_are_named() {
    let values = [
        "headway_min = 0",
        "speed_kmh = nan",
        "currency = '€'",
        "timezone = 'Paris'",
        "bbox = [2, 1, 1, 2]",
        "decimal = ';'",
    ];
    for line in
        values.into_iter().chain(["encoding = 'klingon'", "hourly_cost = 'cheap'", "bbox = [1, 2, 3, 4, 5]"])
    {
        town().setting(line).is_refused(BadConfig, &[TOML, line.split(' ').next().unwrap()]);
    }
    town().replacing(TOML, "streets =", "# ").is_refused(BadConfig, &["`streets` is required"]);
    town().replacing(TOML, "[\"gtfs\"]", "['gtfs', 'gtfs']").is_refused(BadConfig, &["twice"]);
    town().without("pois.csv").is_refused(Io, &["pois.csv", "city.toml"]);
}
