//! Works out what each file in a folder is, by its contents, and writes a `city.toml` for them.

use super::config::{Config, Headers};
use super::files::{Files, bad_data};
use super::gtfs::Feed;
use super::job::Job;
use super::layers::{population, trips};
use super::read::columns::{Column, LAT, LON, Layout, find_usual, plain};
use super::read::geojson;
use super::read::records::first_symbol;
use super::read::table::Table;
use super::report::excerpt;
use super::ridership;
use crate::progress::Silent;
use crate::{Error, ErrorCode, Result};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Osm,
    Lines,
    Boundary,
    Gtfs,
    Population,
    Pois,
    Trips,
    RouteCounts,
    StopCounts,
    Unknown,
}

/// The text of a `city.toml` for the files in a folder and in the folders directly inside it.
/// Files that might serve but were not chosen appear as comments.
pub fn suggest_config(name: &str, files: &dyn Files) -> Result<String> {
    let config = Config::parse(b"name = '?'\nstreets = '?'")?;
    let found = survey(&Job::new(&config, files, &Silent));
    let paths = |role| found.iter().filter(move |file| file.0 == role).map(|file| quoted(&file.1));
    let streets: Vec<String> = paths(Role::Osm).chain(paths(Role::Lines)).collect();
    if streets.is_empty() {
        let message = format!(
            "There is no streets file in {name}. Add an OpenStreetMap extract (.osm.pbf or .osm), or the streets as GeoJSON lines."
        );
        return Err(Error::new(ErrorCode::BadData, message));
    }
    let credit = if paths(Role::Osm).count() > 0 { "© OpenStreetMap contributors" } else { "" };
    let entries = |key, role, example| entry(key, paths(role).collect(), example);
    let feeds = paths(Role::Gtfs).collect::<Vec<_>>().join(", ");
    let boundaries = paths(Role::Boundary).map(|path| format!("# boundary = {path}\n"));
    let unknown = found.iter().filter(|file| file.0 == Role::Unknown);
    let parts = [
        format!("name = {}\n# Shown on the map. Credit every source.\nattribution = {}\n\n", quoted(name), quoted(credit)),
        entry("streets", streets, ""),
        "# To cut the city out of a region:\n# bbox = [west, south, east, north]\n".to_owned(),
        boundaries.collect(),
        entry("gtfs", Vec::from_iter((!feeds.is_empty()).then(|| format!("[{feeds}]"))), "[\"gtfs.zip\"]"),
        entries("population", Role::Population, "\"population.csv\""),
        entries("pois", Role::Pois, "\"pois.csv\""),
        entries("trips", Role::Trips, "\"trips.csv\""),
        unknown.map(|file| format!("# Not recognised: {}\n", excerpt(&file.1))).collect(),
        "\n# What it costs to run one bus for an hour.\n# hourly_cost = 120\n# currency = \"USD\"\n\n[ridership]\n".to_owned(),
        entries("routes", Role::RouteCounts, "\"ridership_by_route.csv\""),
        entries("stops", Role::StopCounts, "\"ridership_by_stop.csv\""),
    ];
    Ok(parts.concat())
}

/// The first value, with the others commented out; or an example, also commented out.
fn entry(key: &str, values: Vec<String>, example: &str) -> String {
    match values.split_first() {
        Some((first, others)) => others
            .iter()
            .fold(format!("{key} = {first}\n"), |lines, other| lines + &format!("# {key} = {other}\n")),
        None => format!("# {key} = {example}\n"),
    }
}

/// A JSON string is also a TOML one, on one line.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string().replace('\u{7f}', "")
}

fn survey(job: &Job) -> Vec<(Role, String)> {
    let listed = |folder: &str| {
        let mut names = job.files.list(folder).unwrap_or_default();
        names.retain(|name| !name.starts_with('.') && name != "__MACOSX");
        names.sort();
        names
    };
    let mut found = Vec::new();
    let top = listed(".");
    if top.iter().any(|name| name == "stop_times.txt") {
        found.push((Role::Gtfs, ".".to_owned()));
    }
    for name in top {
        let inner: Vec<String> = listed(&name).iter().map(|inner| format!("{name}/{inner}")).collect();
        let paths = if inner.is_empty() || Feed::open(job, &name).is_ok() { vec![name] } else { inner };
        found.extend(paths.into_iter().filter_map(|path| Some((role_of(job, &path)?, path))));
    }
    // A feed unpacked beside its zip would be counted twice.
    let zips: Vec<String> =
        found.iter().filter_map(|file| Some(file.1.strip_suffix(".zip")?.to_owned())).collect();
    found.retain(|file| !zips.contains(&file.1));
    found
}

/// `None` for what is plainly not data, such as a licence.
fn role_of(job: &Job, path: &str) -> Option<Role> {
    if Feed::open(job, path).is_ok() {
        return Some(Role::Gtfs);
    }
    let lower = path.to_lowercase();
    let role = match lower.trim_end_matches(".gz").rsplit('.').next()? {
        "pbf" | "osm" => Ok(Role::Osm),
        "xml" if lower.contains("osm") => Ok(Role::Osm),
        "geojson" | "json" | "geojsonl" | "csv" | "tsv" => role_of_text(job, path),
        "txt" => {
            return role_of_text(job, path).ok().filter(|role| ![Role::Unknown, Role::Pois].contains(role));
        }
        "zip" | "xlsx" | "xls" | "shp" | "gpkg" | "parquet" | "bz2" => Ok(Role::Unknown),
        _ => return None,
    };
    Some(role.unwrap_or(Role::Unknown))
}

fn role_of_text(job: &Job, path: &str) -> Result<Role> {
    if first_symbol(job, path)? == Some(b'{') {
        return Ok(role_of_geojson(job, path));
    }
    let has = |columns: [Column; 2]| -> Result<bool> {
        let layout = Layout { columns, required: 2, renamed: Some(("", &Headers::new())) };
        Ok(matches!(Table::open(job, path, job.open(path)?, &layout), Ok(Some(_))))
    };
    let signs = [
        ([trips::FROM_LON, trips::FROM_LAT], Role::Trips),
        ([LON, population::RESIDENTS], Role::Population),
        (["stop_id stop station_id station", ridership::WEEKDAY], Role::StopCounts),
        ([ridership::ROUTE, ridership::WEEKDAY], Role::RouteCounts),
        ([LON, LAT], Role::Pois),
    ];
    for (columns, role) in signs {
        if has(columns)? {
            return Ok(role);
        }
    }
    Ok(Role::Unknown)
}

/// Judged by the first feature that has a geometry.
fn role_of_geojson(job: &Job, path: &str) -> Role {
    let mut role = Role::Unknown;
    let mut judge = |feature: geojson::Feature| {
        let names: Vec<String> = feature.properties.keys().map(|name| plain(name)).collect();
        role = match &feature.geometry {
            shape if shape.positions().next().is_none() => return Ok(()),
            _ if find_usual(population::RESIDENTS, &names).is_some() => Role::Population,
            shape if !shape.lines.is_empty() => Role::Lines,
            shape if !shape.polygons.is_empty() => Role::Boundary,
            _ => Role::Pois,
        };
        Err(bad_data(path, "one feature is enough"))
    };
    job.open(path).and_then(|reader| geojson::for_each(job, path, reader, &mut judge)).ok();
    role
}
