//! Joining counted boardings to routes and stops.

use crate::town::{Town, town};
use biasspan::ErrorCode::BadData;

const ROUTES: &str = "route_counts.csv";

/// Of routes `007` (named X) and `7` (named N).
fn weekdays(town: &Town) -> [Option<f32>; 2] {
    let built = town.build();
    ["007", "7"].map(|id| built.route(id).observed[0])
}

#[test]
fn rows_join_by_id_or_else_by_short_name() {
    assert_eq!(town().build().route("007").observed, [Some(1520.5), Some(810.0), Some(0.0)]);
    town().replacing(ROUTES, "\n7,", "\nN,").equals(&town());
    town().adding(ROUTES, "N,1,1,1").equals(&town()).reports("another row has counted: 1 (N)");
}

#[test]
fn a_column_of_short_names_is_not_read_as_ids() {
    let renamed =
        town().replacing("gtfs/routes.txt", "007,X", "007,7").with(ROUTES, "route_id,weekday\n7,50");
    assert_eq!(weekdays(&renamed), [None, Some(50.0)]);
    renamed.build().reports("also another route's short name");
    assert_eq!(weekdays(&renamed.replacing(ROUTES, "route_id", "route_short_name")), [Some(50.0), None]);
}

#[test]
fn a_shared_short_name_joins_nothing() {
    let shared = town().replacing("gtfs/routes.txt", "007,X", "007,N").with(ROUTES, "route,weekday\nN,50");
    shared.build().reports("several routes have");
    assert_eq!(weekdays(&shared), [None, None]);
}

#[test]
fn an_id_that_a_spreadsheet_stripped_of_zeros_still_joins() {
    let padded = town()
        .replacing("gtfs/routes.txt", "007", "008")
        .replacing("gtfs/trips.txt", "007", "008")
        .replacing(ROUTES, "007", "8");
    assert_eq!(padded.build().reports("leading zeros: 1 (8)").route("008").observed[0], Some(1520.5));
}

#[test]
fn unjoined_rows_are_counted_and_named_and_blanks_are_unknown() {
    let built = town().with(ROUTES, "route_id,weekday,sunday\n7,,12\nX98,5,5\nTotal,5,17").build();
    built.reports("1 of 3 rows joined").reports("join nothing in the network: 2 (X98, Total)");
    assert_eq!(
        [built.route("7").observed, built.route("007").observed],
        [[None, None, Some(12.0)], [None; 3]]
    );
}

#[test]
fn bad_and_conflicting_counts_are_refused_with_file_and_line() {
    town()
        .replacing(ROUTES, "2300", "-2300")
        .is_refused(BadData, &["route_counts.csv line 3", "`weekday`", "negative"]);
    town()
        .replacing("stop_counts.csv", "85", "n/a")
        .is_refused(BadData, &["stop_counts.csv line 3", "not a number"]);
    town().adding(ROUTES, "7,1,1,1").is_refused(BadData, &["route_counts.csv line 4", "line 3"]);
}

#[test]
fn a_station_shares_its_count_among_its_platforms() {
    let platforms = town()
        .replacing("gtfs/stops.txt", "10.005,,", "10.005,0,S")
        .adding("gtfs/stops.txt", "S,Central,45.004,10.005,1,");
    let built = platforms.with("stop_counts.csv", "stop_id,boardings\nS,90\nA,7").build();
    let counts: Vec<_> =
        built.city.network.stops.iter().map(|stop| (stop.id.as_str(), stop.observed[0])).collect();
    assert_eq!(counts, [("C", None), ("B", Some(45.0)), ("A", Some(7.0)), ("D", Some(45.0))]);
}
