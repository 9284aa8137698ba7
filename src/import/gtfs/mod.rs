//! GTFS feeds, reduced to the network that runs on a typical weekday, Saturday and Sunday.

mod aliases;
mod calendar;
mod feed;
mod lines;
mod part;
mod patterns;
mod routes;
mod services;
mod shapes;
mod stop_times;
mod stops;
mod trips;

pub use aliases::Aliases;
pub use feed::Feed;

use super::files::bad_data;
use super::job::Job;
use crate::Result;
use crate::city::{ByDay, City, Day, Mode, Network};
use calendar::Calendar;
use feed::Ids;
use part::Part;
use stop_times::{Call, Calls};
use stops::FeedStop;
use trips::Trip;

/// The date that stands for each kind of day.
type Days = ByDay<Option<calendar::Date>>;

/// Fills in the city's network and timetable, and its time zone if none is set.
pub fn read_feeds(job: &Job, city: &mut City) -> Result<Aliases> {
    let mut aliases = Aliases::default();
    for path in job.config.gtfs.iter().map(|path| &**path) {
        let mut feed = Feed::open(job, path)?;
        let timezone = routes::timezone(&mut feed)?;
        city.settings.timezone = city.settings.timezone.take().or(timezone);
        let (part, days) = read_feed(&mut feed, city)?;
        if !part.network.routes.is_empty() {
            report_use(&feed, &part.network, days);
            part.append_to(&feed, city, &mut aliases);
        } else if feed.is_on_demand() {
            job.report().skipped(path, "on-demand feeds, which have no fixed route in the city", "");
        } else {
            let fault = "no route in it stops in the city on any day of its calendar. Check that it is this city's feed, or remove it from `gtfs`.";
            return Err(bad_data(path, format!("{fault}{}", job.report().skipped_in(path))));
        }
    }
    if !city.network.routes.is_empty() && city.network.routes.iter().all(|route| route.mode != Mode::Bus) {
        let gap = "a bus route: no feed has one. If its buses are marked as metro or rail, set their `route_type` to 3";
        job.report().missing("gtfs", gap);
    }
    Ok(aliases)
}

fn read_feed(feed: &mut Feed, city: &City) -> Result<(Part, Days)> {
    let (mut routes, route_ids) = routes::read(feed)?;
    let (stops, stop_ids) = stops::read(feed, city)?;
    let calendar = Calendar::read(feed)?;
    let mut shape_ids = Ids::default();
    let (mut trips, trip_ids) = trips::read(feed, &route_ids, &calendar, &mut shape_ids)?;
    let (calls, days) = read_typical_days(feed, &calendar, (&mut trips, &trip_ids), (&stops, &stop_ids))?;
    feed.job.progress.begin("Finding each route's patterns", None);
    stops::report_unserved(feed, &stops, calls.iter().map(|call| call.stop));
    lines::mend_modes(feed, &mut routes, &calls, &stops);
    let mut drafts = patterns::gather(feed, &calls, &trips, &stops, &routes);
    drop(calls);
    let merged_into = lines::merge(feed, &routes, &mut drafts, &stops);
    drafts.iter_mut().for_each(|draft| draft.keep_main_patterns(|&stop| stops[stop as usize].is_in_city));
    let wanted = drafts.iter().flat_map(|draft| &draft.patterns).filter_map(|pattern| pattern.shape);
    let shapes = shapes::read(feed, city, &shape_ids, wanted)?;
    let mut part = Part::new(stops, routes.len());
    for (index, (route, draft)) in routes.into_iter().zip(drafts).enumerate() {
        match merged_into[index] {
            Some(first) => part.add_alias(route.route.id, first),
            None => part.add(feed, (index, route.route), draft, &shapes, &city.settings),
        }
    }
    Ok((part, days))
}

/// Chooses the days by the trips that call in the city, and gives the calls of those days.
///
/// Only `stop_times.txt` tells which trips those are, and it is too large to keep whole. So it is read for the days
/// that all the trips give, and once more if the city's own give others, as they may in a regional feed.
fn read_typical_days(
    feed: &mut Feed,
    calendar: &Calendar,
    (trips, trip_ids): (&mut [Option<Trip>], &Ids),
    stops: (&[FeedStop], &Ids),
) -> Result<(Vec<Call>, Days)> {
    let days_of = |trips: &[Option<Trip>], counts: &[bool]| {
        let counted = trips.iter().zip(counts).filter_map(|(trip, &counts)| trip.as_ref().filter(|_| counts));
        calendar.typical_days(counted.map(|trip| (trip.service, f64::from(trip.departures()))))
    };
    let report_before = feed.job.report().clone();
    let mut read = |trips: &mut [Option<Trip>], days: Days| {
        feed.job.report().clone_from(&report_before);
        for trip in trips.iter_mut().flatten() {
            trip.runs = days.map(|day| day.is_some_and(|day| calendar.runs(trip.service, day)));
        }
        stop_times::read(feed, (trips, trip_ids), stops)
    };
    let days = days_of(trips, &vec![true; trips.len()]);
    let Calls { chosen, is_local } = read(trips, days)?;
    let local_days = days_of(trips, &is_local);
    if local_days == days || local_days == [None; 3] {
        return Ok((chosen, days));
    }
    drop(chosen);
    Ok((read(trips, local_days)?.chosen, local_days))
}

fn report_use(feed: &Feed, network: &Network, days: Days) {
    let count = |mode| network.routes.iter().filter(|route| route.mode == mode).count();
    let mut report = feed.job.report();
    let (buses, rail, other) = (count(Mode::Bus), count(Mode::Rail), count(Mode::Other));
    report.used(
        feed.path,
        format_args!("{buses} bus, {rail} rail and {other} other routes; {} stops", network.stops.len()),
    );
    let describe = |(day, name): (Day, &str)| {
        let trips: f32 = network.routes.iter().map(|route| route.trips(day)).sum();
        days[day as usize]
            .map_or(format!("no {name} service"), |date| format!("{name} {date} ({trips:.0} trips)"))
    };
    let described: Vec<String> =
        Day::ALL.into_iter().zip(["weekday", "Saturday", "Sunday"]).map(describe).collect();
    report.used(feed.path, described.join(", "));
}
