//! Checks counts against the timetable and the population. Totals taken as daily would spoil every estimate.

use super::join::Observed;
use super::labels::is_total;
use super::rows::CountFile;
use super::when::Span;
use crate::Result;
use crate::city::{ByDay, COUNTED_DAYS_A_YEAR, City, Day, Mode, Network, NetworkTotal, Route};
use crate::import::config::bad_config;
use crate::import::files::bad_data;
use crate::import::job::Job;
use crate::import::report::excerpt;

/// Boardings for each bus departure, over a whole file: few networks pass the first, and none the second.
const USUAL_BOARDINGS: f32 = 100.0;
const MOST_BOARDINGS: f32 = 250.0;
const MOST_FOR_A_RESIDENT: f32 = 2.0;
const BUSES_TO_A_TRAIN: f32 = 10.0;
/// A feed with fewer is a sample of the timetable rather than all of it.
const FEWEST_DEPARTURES: f32 = 100.0;
/// A year's boardings over a weekday's.
const WEEKDAYS_WORTH_A_YEAR: f32 = 300.0;

fn buses_worth(route: &Route) -> f32 {
    if route.mode == Mode::Bus { 1.0 } else { BUSES_TO_A_TRAIN }
}

pub fn departures_of_routes(network: &Network, routes: &Observed) -> f32 {
    let counted = network.routes.iter().zip(routes).filter(|(_, counts)| counts[0].is_some());
    counted.map(|(route, _)| route.trips(Day::Weekday) * buses_worth(route)).sum()
}

/// A departure counts by the share of its stops that have a count. Those are often the busiest, so the share is
/// taken by its square root.
pub fn departures_at_stops(network: &Network, stops: &Observed) -> f32 {
    let patterns =
        network.routes.iter().flat_map(|route| route.patterns.iter().map(move |pattern| (route, pattern)));
    let departures = patterns.map(|(route, pattern)| {
        let counted = pattern.stops.iter().filter(|stop| stops[stop.index()][0].is_some()).count();
        let share = counted as f32 / pattern.stops.len().max(1) as f32;
        pattern.trips[Day::Weekday as usize] * buses_worth(route) * share.sqrt()
    });
    departures.sum()
}

/// What to divide a file's counts by to make them daily.
pub fn days_in_a_count(
    job: &Job,
    city: &City,
    file: &CountFile,
    counts: &Observed,
    departures: f32,
) -> Result<ByDay<f32>> {
    let total: f32 = counts.iter().filter_map(|counts| counts[0]).sum();
    let departures = departures.max(FEWEST_DEPARTURES);
    let span_of_rows = file.rows.iter().filter_map(|row| row.when.span()).min();
    let span = file.stated_span.or(span_of_rows.filter(|_| total / departures > USUAL_BOARDINGS));
    let is_by_kind_of_day =
        file.has_column_for_weekdays || file.rows.iter().any(|row| !is_total(&row.day_type));
    let a_year = if is_by_kind_of_day { COUNTED_DAYS_A_YEAR } else { [WEEKDAYS_WORTH_A_YEAR; 3] };
    let (days, period) = match span {
        None | Some(Span::Day) => ([1.0; 3], "means a day"),
        Some(Span::Month) => (a_year.map(|days| days / 12.0), "totals of a month"),
        Some(Span::Year) => (a_year, "totals of a year"),
    };
    let (daily, header) = (total / days[0], excerpt(&file.count_header));
    let each = daily / departures;
    if each > MOST_BOARDINGS || (each > USUAL_BOARDINGS && outnumbers_residents(city, daily)) {
        let fault = format!(
            "the counts cannot be daily: they come to {daily:.0} a weekday, far more than the timetable can carry. \
             If `{header}` holds totals, head it `annual_boardings` or `monthly_boardings`. Otherwise give means a day."
        );
        return Err(bad_data(file.path, fault));
    }
    let mut report = job.report();
    report.reading(file.path).period = Some(period.to_owned());
    if each > USUAL_BOARDINGS {
        report.assumed(
            file.path,
            "counts taken as daily, though they fill every bus",
            format_args!("{each:.0} a departure"),
        );
    }
    if file.stated_span.is_none() && days[0] > 1.0 {
        report.assumed(
            file.path,
            "counts that cannot be daily, read as totals of their month or year",
            &header,
        );
    }
    report.used(file.path, format_args!("`{header}` read as {period}: {daily:.0} boardings a weekday"));
    Ok(days)
}

fn outnumbers_residents(city: &City, daily: f32) -> bool {
    city.layers
        .residents
        .as_ref()
        .is_some_and(|residents| daily > MOST_FOR_A_RESIDENT * residents.total() as f32)
}

/// The feed may hold only a part of the network, so a total is refused only where the population is against it too.
pub fn check_network_total(job: &Job, city: &City) -> Result<()> {
    const FEWEST_BOARDINGS: f32 = 0.5;
    let (key, daily) = match city.annex().network_total {
        None => return Ok(()),
        Some(NetworkTotal::Weekday(total)) => ("weekday_total", total),
        Some(NetworkTotal::Annual(total)) => ("annual_total", total / WEEKDAYS_WORTH_A_YEAR),
    };
    let buses = city.network.routes.iter().filter(|route| route.mode == Mode::Bus);
    let departures: f32 = buses.map(|route| route.trips(Day::Weekday)).sum();
    let each = daily / departures.max(FEWEST_DEPARTURES);
    if each > MOST_BOARDINGS && outnumbers_residents(city, daily) {
        return Err(bad_config(format!(
            "`{key}` comes to {daily:.0} boardings a weekday, far more than this timetable and population can give. \
             A year's boardings go in `annual_total`."
        )));
    }
    if departures > 0.0 && !(FEWEST_BOARDINGS..=MOST_BOARDINGS).contains(&each) {
        let kind = "a total that is out of proportion to the timetable, taken as given (check its period)";
        job.report().assumed("city.toml", kind, format_args!("`{key}`: {each:.1} a departure"));
    }
    Ok(())
}
