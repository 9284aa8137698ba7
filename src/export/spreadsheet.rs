//! The CSV files that people open in a spreadsheet.

use super::leg::Leg;
use super::text::{Table, one_line};
use crate::city::{City, Day};
use crate::demand::Demand;
use crate::plan::answer::Summary;

/// Without it, Excel reads UTF-8 as a legacy code page and garbles every accent.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A row for each call of each direction.
pub(super) fn stops(summary: &Summary, legs: &[Leg; 2]) -> Vec<u8> {
    let mut table =
        Table::new("order,direction,name,kind,lon,lat,km,minutes,boardings,calibration,stop_id,transfers");
    for Leg { direction, calls, .. } in legs {
        for (order, call) in calls.iter().enumerate() {
            let ([lon, lat], stop_id) = (call.position, call.stop_id.as_deref().unwrap_or_default());
            let [lon, lat, km, minutes, boardings] =
                [lon, lat, call.km, call.minutes, call.boardings].map(|number| number.to_string());
            table.push(&[
                &order.to_string(),
                direction,
                &name_cell(&call.name),
                if call.station.is_some() { "station" } else { "stop" },
                &lon,
                &lat,
                &km,
                &minutes,
                &boardings,
                if summary.calibrated { "calibrated" } else { "uncalibrated" },
                &id_cell(stop_id),
                &id_cell(&call.transfers.join(" | ")),
            ]);
        }
    }
    [BYTE_ORDER_MARK.as_bytes(), &table.into_bytes()].concat()
}

/// A row for each bus route in operation: its counted and estimated boardings on a weekday.
pub fn existing_routes(city: &City, demand: &Demand) -> Vec<u8> {
    let mut table = Table::new("route_id,observed,pf_place,pf_service,pf_planned");
    for estimate in demand.existing() {
        let route = &city.network.routes[estimate.route as usize];
        let added_up = demand.counted(estimate.route).map(|riders| (riders * 10.0).round() / 10.0);
        let observed = route.observed[Day::Weekday as usize].or(added_up);
        let observed = observed.map(|count| count.to_string()).unwrap_or_default();
        let figures = [estimate.pf_place, estimate.pf_service, demand.pf_planned(estimate.route)];
        let [place, service, planned] = figures.map(|pf| format!("{pf:.1}"));
        table.push(&[&id_cell(&route.id), &observed, &place, &service, &planned]);
    }
    table.into_bytes()
}

/// Text that no spreadsheet runs as a formula, and otherwise as it is, so that it still joins.
fn id_cell(text: &str) -> String {
    // Where the list separator is a semicolon, a spreadsheet starts a new cell after each one.
    let guarded = |part: &str| {
        let is_formula = part
            .trim_start_matches(|letter: char| letter.is_whitespace() || letter == '"')
            .starts_with(['=', '+', '-', '@']);
        if is_formula { format!("'{part}") } else { part.to_owned() }
    };
    one_line(text).split(';').map(guarded).collect::<Vec<_>>().join(";")
}

/// As [`id_cell`], and a name such as `007` or `1/2` does not turn into a number or a date.
fn name_cell(name: &str) -> String {
    let cell = id_cell(name);
    let is_numeric = cell.starts_with(|first: char| first.is_ascii_digit())
        && cell.chars().all(|letter| letter.is_ascii_digit() || " .,:/-%eE+".contains(letter));
    if is_numeric { format!("'{cell}") } else { cell }
}
