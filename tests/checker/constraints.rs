//! Whether a plan does what its query asked: area, must-visit stations, exactly r more, and length.

use crate::geometry::{Place, Zone, densified, length, line, metres, metres_to_line, place};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

/// Positions are rounded to about a decimetre.
const ROUNDING_M: f64 = 0.5;
/// Where the two directions take different streets, one passes a station at this distance at most.
const OTHER_DIRECTION_M: f64 = 120.0;
/// From the centre of a cell to its corner.
const HALF_CELL_DIAGONAL_M: f64 = 71.0;
/// The furthest that a station may stand from where it was asked for without a warning.
const SNAP_M: f64 = 150.0;
/// The planner's projection is true to this share of a length.
const LENGTH_ERROR: f64 = 3e-4;

macro_rules! ensure {
    ($holds:expr, $($fault:tt)+) => {
        let holds: bool = $holds;
        if !holds {
            return Err(format!($($fault)+));
        }
    };
}

/// The output of `biasspan grid`.
pub struct Grid {
    cells: BTreeMap<[u64; 2], u64>,
    edges: BTreeSet<[u64; 2]>,
}

impl Grid {
    pub fn of(json: &Value) -> Self {
        let rows = |key: &str| json[key].as_array().unwrap().iter();
        Self {
            cells: rows("cells").map(|cell| place(cell).map(f64::to_bits)).zip(0..).collect(),
            edges: rows("edges").map(|edge| [0, 1].map(|end| edge[end].as_u64().unwrap())).collect(),
        }
    }
}

pub fn with_role<'a>(plan: &'a Value, role: &str) -> Vec<&'a Value> {
    plan["features"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|feature| feature["properties"]["role"] == role)
        .collect()
}

pub fn line_of(plan: &Value, role: &str) -> Result<Vec<Place>, String> {
    let features = with_role(plan, role);
    ensure!(features.len() == 1, "there are {} features with the role {role}", features.len());
    let points = line(&features[0]["geometry"]["coordinates"]);
    ensure!(points.len() >= 2, "{role} has fewer than two points");
    Ok(points)
}

/// The first fault in a plan, if any.
pub fn check_plan(grid: &Grid, query: &Value, plan: &Value) -> Result<(), String> {
    let (path, directions) =
        (line_of(plan, "grid_path")?, [line_of(plan, "outbound")?, line_of(plan, "inbound")?]);
    check_grid_path(grid, &path, &plan["summary"])?;
    check_lengths(query, &directions, &plan["summary"])?;
    check_ends(query, &directions)?;
    check_zones(query, &path, &directions)?;
    check_stations(plan, &path, &directions)?;
    check_kinds(query, plan)
}

fn check_grid_path(grid: &Grid, path: &[Place], summary: &Value) -> Result<(), String> {
    let cells: Option<Vec<u64>> =
        path.iter().map(|centre| grid.cells.get(&centre.map(f64::to_bits)).copied()).collect();
    let cells = cells.ok_or("the grid path leaves the road cells")?;
    let is_one_cell = cells.len() == 2 && cells[0] == cells[1];
    let is_linked = is_one_cell || cells.windows(2).all(|pair| grid.edges.contains(&[pair[0], pair[1]]));
    ensure!(is_linked, "the grid path steps between cells that no road joins");
    check_reported(summary, "grid_length_km", length(path))
}

fn check_reported(summary: &Value, key: &str, true_m: f64) -> Result<(), String> {
    let reported_m = 1000.0 * summary[key].as_f64().ok_or(format!("{key} is not a number"))?;
    ensure!(
        (reported_m - true_m).abs() <= 2.0 + LENGTH_ERROR * true_m,
        "{key} says {reported_m} m for {true_m} m"
    );
    Ok(())
}

fn check_lengths(query: &Value, directions: &[Vec<Place>; 2], summary: &Value) -> Result<(), String> {
    let [outbound, inbound] = directions.each_ref().map(|line| length(line));
    let (longest, limit) =
        (outbound.max(inbound), 1000.0 * query["max_length_km"].as_f64().unwrap_or(f64::INFINITY));
    ensure!(
        longest <= limit * (1.0 + LENGTH_ERROR),
        "a direction drives {longest} m, over the limit of {limit} m"
    );
    check_reported(summary, "length_km", (outbound + inbound) / 2.0)
}

fn check_ends(query: &Value, [outbound, inbound]: &[Vec<Place>; 2]) -> Result<(), String> {
    let meet = outbound.last() == inbound.first() && inbound.last() == outbound.first();
    ensure!(meet, "the two directions do not share their termini");
    ensure!(query["loop"] != true || outbound.first() == outbound.last(), "the loop is not closed");
    Ok(())
}

fn check_zones(query: &Value, path: &[Place], directions: &[Vec<Place>; 2]) -> Result<(), String> {
    let area = query.get("area").map(|area| (Zone::of(area), true));
    let no_go = query["avoid"].as_array().into_iter().flatten().map(|zone| (Zone::of(zone), false));
    for (zone, must_be_inside) in area.into_iter().chain(no_go) {
        let wrong = if must_be_inside { "outside the area" } else { "inside a no-go zone" };
        let strays = |place: &Place| {
            zone.contains(*place) != must_be_inside && zone.metres_to_edge(*place) > ROUNDING_M
        };
        if let Some(place) = directions.iter().flat_map(|line| densified(line, 10.0)).find(strays) {
            return Err(format!("the bus drives {wrong} at {place:?}"));
        }
        if let Some(centre) = path.iter().copied().find(strays) {
            return Err(format!("the grid path is {wrong} at {centre:?}"));
        }
    }
    Ok(())
}

fn check_stations(plan: &Value, path: &[Place], directions: &[Vec<Place>; 2]) -> Result<(), String> {
    let mut cells = Vec::new();
    for (order, station) in with_role(plan, "station").into_iter().enumerate() {
        let at = place(&station["geometry"]["coordinates"]);
        ensure!(station["properties"]["order"] == order, "station {order} is out of order");
        let [to_outbound, to_inbound] = directions.each_ref().map(|line| metres_to_line(at, line));
        let is_served = to_outbound.min(to_inbound) <= ROUNDING_M
            && to_outbound.max(to_inbound) <= OTHER_DIRECTION_M + ROUNDING_M;
        ensure!(
            is_served,
            "station {order} is {to_outbound:.1} and {to_inbound:.1} m from the two directions"
        );
        let is_on_path = path.iter().any(|&centre| metres(centre, at) <= HALF_CELL_DIAGONAL_M);
        ensure!(is_on_path, "the grid path misses the cell of station {order}");
        let is_recommended = station["properties"]["kind"] == "recommended";
        let clashes =
            |&(other, was_recommended): &(Place, bool)| other == at && (is_recommended || was_recommended);
        ensure!(!cells.iter().any(clashes), "station {order} stands on another");
        cells.push((at, is_recommended));
    }
    for stop in with_role(plan, "stop") {
        let line = &directions[usize::from(stop["properties"]["direction"] == "inbound")];
        let at = place(&stop["geometry"]["coordinates"]);
        ensure!(metres_to_line(at, line) <= ROUNDING_M, "the stop at {at:?} is off its direction's line");
    }
    Ok(())
}

fn check_kinds(query: &Value, plan: &Value) -> Result<(), String> {
    let stations = with_role(plan, "station");
    let count = |kind: &str| stations.iter().filter(|station| station["properties"]["kind"] == kind).count();
    let (asked, wanted) = (line(&query["must_visit"]), query["recommended"].as_u64().unwrap_or(0) as usize);
    ensure!(
        count("recommended") == wanted,
        "{} stations are recommended, not {wanted}",
        count("recommended")
    );
    ensure!(
        count("must_visit") == asked.len(),
        "{} stations are must-visit, not {}",
        count("must_visit"),
        asked.len()
    );
    let warnings = plan["summary"]["warnings"].as_array().unwrap();
    let is_warned = warnings.iter().any(|warning| warning["code"] == "station_moved");
    for (index, &asked) in asked.iter().enumerate() {
        let station = stations.iter().find(|station| station["properties"]["must_visit_index"] == index);
        let station = station.ok_or(format!("must-visit station {index} is missing"))?;
        let moved = metres(asked, place(&station["geometry"]["coordinates"]));
        ensure!(
            moved <= SNAP_M || is_warned,
            "must-visit station {index} moved {moved:.0} m without a warning"
        );
    }
    Ok(())
}
