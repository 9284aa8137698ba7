//! Groups each route's trips by the stops that they call at, and keeps the groups that matter.

use super::feed::Feed;
use super::routes::FeedRoute;
use super::services::{Clock, DraftServices, Source};
use super::stop_times::Call;
use super::stops::FeedStop;
use super::trips::Trip;
use crate::city::timetable::metres_along;
use crate::city::{ByDay, Point};
use std::collections::{BTreeMap, BTreeSet};

/// So many of a route's patterns are always kept.
const MAIN_PATTERNS: usize = 4;
/// Up to so many are, if each reaches a stop that the others miss.
const MOST_PATTERNS: usize = 12;
const DAY_SECONDS: u32 = 24 * 3600;

#[derive(Default)]
pub struct DraftRoute {
    pub patterns: Vec<DraftPattern>,
    /// A bit for each hour of the day with a departure.
    pub hours: ByDay<u32>,
    /// The stops and the timetable of every pattern, minor ones too.
    pub services: Vec<(Vec<u32>, DraftServices)>,
    /// The departures whose time of day is known, less those whose is not.
    timed_lead: f32,
}

#[derive(Default)]
pub struct DraftPattern {
    /// Indexes of the feed's stops.
    pub stops: Vec<u32>,
    pub shape: Option<u32>,
    pub trips: ByDay<f32>,
    /// Over the trips that have times: the sum of their minutes, and their number.
    timed: (f64, f64),
    services: DraftServices,
}

impl DraftPattern {
    pub fn run_minutes(&self) -> Option<f32> {
        (self.timed.1 > 0.0).then(|| (self.timed.0 / self.timed.1) as f32)
    }

    fn trips_a_week(&self) -> f32 {
        5.0 * self.trips[0] + self.trips[1] + self.trips[2]
    }
}

/// A draft for each of the feed's routes.
pub fn gather(
    feed: &Feed,
    calls: &[Call],
    trips: &[Option<Trip>],
    stops: &[FeedStop],
    feed_routes: &[FeedRoute],
) -> Vec<DraftRoute> {
    let mut routes: Vec<DraftRoute> = feed_routes.iter().map(|_| DraftRoute::default()).collect();
    let mut patterns: BTreeMap<(u32, Vec<u32>), DraftPattern> = BTreeMap::new();
    let mut unused = trips.iter().flatten().filter(|trip| trip.runs.contains(&true)).count();
    for calls in calls.chunk_by(|a, b| a.trip == b.trip).filter(|calls| calls.len() > 1) {
        let Some(trip) = &trips[calls[0].trip as usize] else { continue };
        unused -= 1;
        let pattern = patterns.entry((trip.route, calls.iter().map(|call| call.stop).collect())).or_default();
        pattern.shape = pattern.shape.or(trip.shape);
        let (departures, hours) = (trip.departures(), hours_of(trip, calls));
        for day in (0..3).filter(|&day| trip.runs[day]) {
            pattern.trips[day] += departures;
            routes[trip.route as usize].hours[day] |= hours;
        }
        let FeedRoute { route, .. } = &feed_routes[trip.route as usize];
        let points: Vec<Point> = calls.iter().filter_map(|call| stops[call.stop as usize].point).collect();
        let clock = Clock::of(trip, calls, &metres_along(&points), route.mode);
        routes[trip.route as usize].timed_lead += if clock.is_some() { departures } else { -departures };
        clock.iter().for_each(|clock| pattern.services.add(trip, clock));
        if let Some(estimate) = estimate_for(clock.map(|clock| clock.source)) {
            feed.job.report().assumed(feed.path, estimate, route.label());
        }
        if let Some(minutes) = run_minutes(calls, stops) {
            pattern.timed =
                (pattern.timed.0 + f64::from(minutes * departures), pattern.timed.1 + f64::from(departures));
        }
    }
    (0..unused)
        .for_each(|_| feed.job.report().skipped(feed.path, "trips with fewer than two usable stops", ""));
    for ((route, stops), pattern) in patterns {
        routes[route as usize].patterns.push(DraftPattern { stops, ..pattern });
    }
    routes
}

/// What the report says of a trip whose times are not all the feed's.
fn estimate_for(source: Option<Source>) -> Option<&'static str> {
    match source {
        Some(Source::Feed) => None,
        Some(Source::Interpolated) => {
            Some("trips with blank times, estimated by distance from their other times")
        }
        Some(Source::UsualSpeed) => {
            Some("trips without a running time, estimated at the usual speed of their mode")
        }
        None => Some("trips with no times at all, whose hours and running times are estimated"),
    }
}

fn hours_of(trip: &Trip, calls: &[Call]) -> u32 {
    let bit = |hour: u32| 1 << (hour % 24);
    if trip.bands.is_empty() {
        return calls.iter().find_map(|call| call.seconds()).map_or(0, |seconds| bit(seconds / 3600));
    }
    let hours = trip
        .bands
        .iter()
        .flat_map(|band| (band.start / 3600..=(band.end.max(band.start + 1) - 1) / 3600).take(24));
    hours.fold(0, |bits, hour| bits | bit(hour))
}

/// From the first timed call to the last, stretched by distance over any untimed ends.
fn run_minutes(calls: &[Call], stops: &[FeedStop]) -> Option<f32> {
    let is_timed = |call: &Call| call.seconds().is_some();
    let timed = &calls[calls.iter().position(is_timed)?..=calls.iter().rposition(is_timed)?];
    let (start, end) = (timed[0].seconds()?, timed[timed.len() - 1].seconds()?);
    // Some feeds start again from 0:00 at midnight.
    let seconds = if end + DAY_SECONDS / 2 < start { end + DAY_SECONDS } else { end }.checked_sub(start)?;
    let point = |call: &Call| stops[call.stop as usize].point.unwrap_or_default();
    let metres =
        |calls: &[Call]| calls.windows(2).map(|pair| point(&pair[0]).distance(point(&pair[1]))).sum::<f32>();
    let stretch = if timed.len() == calls.len() { 1.0 } else { metres(calls) / metres(timed) };
    Some(seconds as f32 / 60.0 * stretch).filter(|minutes| minutes.is_normal())
}

impl DraftRoute {
    pub fn absorb(&mut self, mut other: Self) {
        self.patterns.append(&mut other.patterns);
        self.hours = [0, 1, 2].map(|day| self.hours[day] | other.hours[day]);
        self.timed_lead += other.timed_lead;
    }

    /// Whether the feed says at what time of day most of its trips run.
    pub fn is_timed(&self) -> bool {
        self.timed_lead > 0.0
    }

    /// Hours with a departure. Where the feed does not say, each way has one an hour at least, for up to `longest`.
    pub fn service_hours(&self, longest: f32) -> ByDay<f32> {
        let trips = |day: usize| self.patterns.iter().map(|pattern| pattern.trips[day]).sum::<f32>();
        let estimate = |day| (trips(day) / 2.0).ceil().min(longest);
        [0, 1, 2].map(|day| if self.is_timed() { self.hours[day].count_ones() as f32 } else { estimate(day) })
    }

    /// Drops the patterns that miss the city. The trips of minor ones go to the most similar one kept.
    pub fn keep_main_patterns(&mut self, is_in_city: impl Fn(&u32) -> bool) {
        let mut all = std::mem::take(&mut self.patterns);
        all.retain(|pattern| pattern.stops.iter().any(&is_in_city));
        let by_frequency = |a: &DraftPattern, b: &DraftPattern| b.trips_a_week().total_cmp(&a.trips_a_week());
        all.sort_by(by_frequency);
        let hops_of =
            |stops: &[u32]| stops.windows(2).map(|pair| (pair[0], pair[1])).collect::<BTreeSet<_>>();
        let (mut served, mut kept_hops) = (BTreeSet::new(), Vec::new());
        for mut pattern in all {
            self.services.push((pattern.stops.clone(), std::mem::take(&mut pattern.services)));
            let (count, hops) = (self.patterns.len(), hops_of(&pattern.stops));
            let is_new = pattern.stops.iter().any(|stop| is_in_city(stop) && !served.contains(stop));
            if count < MAIN_PATTERNS || (count < MOST_PATTERNS && is_new) {
                served.extend(pattern.stops.iter().copied());
                kept_hops.push(hops);
                self.patterns.push(pattern);
            } else if let Some(nearest) =
                (0..count).min_by_key(|&kept| hops.symmetric_difference(&kept_hops[kept]).count())
            {
                (0..3).for_each(|day| self.patterns[nearest].trips[day] += pattern.trips[day]);
            }
        }
        self.patterns.sort_by(by_frequency);
    }
}
