//! The choice of typical days. The fixture's feed ran in March 2019.

use crate::town::{Town, town};
use biasspan::ErrorCode::BadData;
use biasspan::city::Day;

const WEEKS: &str = "gtfs/calendar.txt";
const DATES: &str = "gtfs/calendar_dates.txt";

/// Of the route that has one trip in service `week` and one in `daily`.
fn trips(town: Town) -> [f32; 3] {
    let built = town.build();
    Day::ALL.map(|day| built.route("007").trips(day))
}

#[test]
fn the_days_come_from_the_feed_and_are_reported() {
    town().build().reports(
        "weekday 2019-03-15 (15 trips), Saturday 2019-03-23 (14 trips), Sunday 2019-03-24 (14 trips)",
    );
    town().replacing(WEEKS, "20190331", "99991231").equals(&town()).reports("weekday 2019-04-");
    town().replacing(WEEKS, "201903", "2019-03-").equals(&town());
}

#[test]
fn dates_alone_will_do() {
    let dates = "service_id,date,exception_type\nweek,20190305,1\ndaily,20190305,1\ndaily,20190309,1\ndaily,20190310,1";
    town().without(WEEKS).with(DATES, dates).equals(&town());
    town().without(WEEKS).without(DATES).is_refused(BadData, &["calendar.txt"]);
}

#[test]
fn a_service_switched_off_on_most_days_does_not_count() {
    let off: Vec<_> = (4..=27).map(|day| format!("week,201903{day:02},2")).collect();
    assert_eq!(trips(town().adding(DATES, &off.join("\n"))), [1.0; 3]);
}

#[test]
fn a_festival_or_a_holiday_is_not_typical() {
    let festival = town()
        .replacing("gtfs/trips.txt", "7,daily,north", "7,fair,north")
        .adding(DATES, "fair,20190315,1\nfair,20190323,1");
    assert_eq!(
        festival.build().reports("no trip near the city on the chosen days: 1 (N)").city.network.routes.len(),
        1
    );
    town().adding(DATES, "daily,20190315,2\ndaily,20190324,2").equals(&town());
}

#[test]
fn a_thin_service_that_outlasts_the_rest_is_not_typical() {
    town().replacing(WEEKS, "0,0,20190304,20190331", "0,0,20150101,20251231").equals(&town());
}

#[test]
fn a_day_without_service_has_no_trips() {
    let no_sundays = town().replacing(WEEKS, "1,1,2019", "1,0,2019");
    no_sundays.build().reports("no Sunday service");
    assert_eq!(trips(no_sundays), [2.0, 1.0, 0.0]);
    let weekends =
        town().replacing(WEEKS, "1,1,1,1,1,1,1", "0,0,0,0,0,1,1").replacing(WEEKS, "1,1,1,1,1", "0,0,0,0,0");
    assert_eq!(trips(weekends), [0.0, 1.0, 1.0]);
}

#[test]
fn a_calendar_that_cannot_be_read_says_why() {
    town()
        .replacing(WEEKS, "20190304", "04/03/2019")
        .is_refused(BadData, &["calendar.txt", "line 2", "YYYYMMDD"]);
}
