//! A GTFS feed of some routes: a trip in each direction, repeated by `frequencies.txt`.

use super::leg::Leg;
use super::text::{Table, one_line};
use crate::Result;
use crate::city::{Day, LonLat, Mode, Projection};
use crate::plan::Plan;
use crate::plan::answer::{Call, Summary};
use crate::route::{Span, service_day};
use crate::scenario::Edit;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

/// Fixed, so that a plan gives the same feed on any day.
const FIRST_DATE: &str = "20260101";
const LAST_DATE: &str = "20451231";
/// GTFS requires an address, and a proposal has none: this one is reserved for examples.
const URL: &str = "https://example.org/";

/// A route to write.
pub struct FeedRoute<'a> {
    id: String,
    name: &'a str,
    mode: Mode,
    spans: Vec<Span>,
    /// The start of the ids of its stops, trips and services. It follows the line, so that several
    /// proposals can stand in one network.
    prefix: String,
    summary: &'a Summary,
    legs: Vec<Leg<'a>>,
}

impl<'a> FeedRoute<'a> {
    /// A plan on its own, which runs at its headway every day, as its yearly cost has it.
    pub fn of(plan: &'a Plan) -> Result<Self> {
        let mut legs = Vec::from(Leg::both(plan)?);
        // A route in operation that runs one way only has the same run twice in its plan.
        legs.dedup_by(|a, b| a.line == b.line && a.calls == b.calls);
        let line: Vec<u8> = legs[0].line.iter().flatten().flat_map(|degrees| degrees.to_le_bytes()).collect();
        let prefix = format!("biasspan-{:08x}", crc32fast::hash(&line));
        let service = &plan.summary.service;
        let spans =
            Day::ALL.map(|day| Span::new(day, service_day(service.hours), service.headway_min)).into();
        Ok(Self {
            id: prefix.clone(),
            name: "Proposed",
            mode: Mode::Bus,
            spans,
            prefix,
            summary: &plan.summary,
            legs,
        })
    }

    /// A route of a scenario. A changed one keeps its id, so that it can take the place of today's.
    pub fn edited(plan: &'a Plan, edit: &'a Edit) -> Result<Self> {
        let (id, spans) = (edit.route_id.clone(), edit.timetable.clone());
        Ok(Self { id, name: &edit.name, mode: edit.mode, spans, ..Self::of(plan)? })
    }

    /// The kinds of day that have the same timetable, each group with its spans.
    fn calendars(&self) -> Vec<(Vec<Day>, Vec<&Span>)> {
        let times = |span: &&Span| (span.from_hour, span.to_hour, span.headway_min);
        let mut calendars: Vec<(Vec<Day>, Vec<&Span>)> = Vec::new();
        for day in Day::ALL {
            let own: Vec<&Span> = self.spans.iter().filter(|span| span.day == day).collect();
            match calendars.iter_mut().find(|(_, spans)| spans.iter().map(times).eq(own.iter().map(times))) {
                Some((days, _)) => days.push(day),
                None if own.is_empty() => {}
                None => calendars.push((vec![day], own)),
            }
        }
        calendars
    }
}

/// The zip. There is one route at least.
pub fn feed(mut routes: Vec<FeedRoute>) -> Vec<u8> {
    // Two routes of one feed may share a line.
    for (number, route) in (1..).zip(&mut routes).skip(1) {
        route.prefix = format!("{}-route{number}", route.prefix);
    }
    let mut tables = RouteTables::new();
    let (id, summary) = (&routes[0].prefix, routes[0].summary);
    routes.iter().for_each(|route| tables.add(id, route));
    let info = "feed_publisher_name,feed_publisher_url,feed_lang,feed_start_date,feed_end_date,feed_version,feed_contact_url";
    zipped(vec![
        ("agency.txt", agency(id, summary, routes[0].legs[0].line[0])),
        ("attributions.txt", attributions(summary)),
        ("calendar.txt", tables.calendar),
        ("feed_info.txt", one_row(info, &["BiasSpan", URL, "en", FIRST_DATE, LAST_DATE, id, URL])),
        ("frequencies.txt", tables.frequencies),
        ("routes.txt", tables.routes),
        ("shapes.txt", tables.shapes),
        ("stop_times.txt", tables.stop_times),
        ("stops.txt", tables.stops),
        ("trips.txt", tables.trips),
    ])
    .expect("writing to memory cannot fail")
}

/// Stored as they are and with a fixed date, so that the bytes never vary.
fn zipped(files: Vec<(&str, Table)>) -> zip::result::ZipResult<Vec<u8>> {
    let options = SimpleFileOptions::DEFAULT
        .compression_method(zip::CompressionMethod::Stored)
        .system(zip::System::Unix);
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, table) in files {
        archive.start_file(name, options)?;
        archive.write_all(&table.into_bytes())?;
    }
    Ok(archive.finish()?.into_inner())
}

fn agency(id: &str, summary: &Summary, [lon, _]: LonLat) -> Table {
    // Etc/GMT zones count hours west of Greenwich.
    let by_longitude = || format!("Etc/GMT{:+}", -(lon / 15.0).round() as i32);
    let timezone = summary.service.timezone.as_deref().map_or_else(by_longitude, one_line);
    let name = one_line(&format!("Proposal for {}", summary.city));
    one_row("agency_id,agency_name,agency_url,agency_timezone", &[id, &name, URL, &timezone])
}

fn attributions(summary: &Summary) -> Table {
    let credit = match one_line(&summary.attribution) {
        credit if credit.is_empty() => "BiasSpan".to_owned(),
        credit => format!("BiasSpan, from data of {credit}"),
    };
    one_row("organization_name,is_producer", &[&credit, "1"])
}

/// The files to which each route adds rows.
struct RouteTables {
    calendar: Table,
    frequencies: Table,
    routes: Table,
    shapes: Table,
    stop_times: Table,
    stops: Table,
    trips: Table,
}

impl RouteTables {
    fn new() -> Self {
        Self {
            calendar: Table::new(
                "service_id,start_date,end_date,monday,tuesday,wednesday,thursday,friday,saturday,sunday",
            ),
            frequencies: Table::new("trip_id,start_time,end_time,headway_secs,exact_times"),
            routes: Table::new("route_id,agency_id,route_short_name,route_long_name,route_type"),
            shapes: Table::new("shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled"),
            stop_times: Table::new(
                "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled,timepoint",
            ),
            stops: Table::new("stop_id,stop_name,stop_desc,stop_lat,stop_lon"),
            trips: Table::new("route_id,service_id,trip_id,trip_headsign,direction_id,shape_id"),
        }
    }

    fn add(&mut self, agency: &str, route: &FeedRoute) {
        let route_type = match route.mode {
            Mode::Bus => "3",
            Mode::Rail => "2",
            Mode::Other => "4",
        };
        let (id, title) = (one_line(&route.id), one_line(&route.legs[0].title));
        self.routes.push(&[&id, agency, &one_line(route.name), &title, route_type]);
        let stop_ids = self.add_stops(route);
        let shape_id = |leg: &Leg| format!("{}-{}", route.prefix, leg.direction);
        route.legs.iter().for_each(|leg| self.add_shape(&shape_id(leg), leg));
        for (days, spans) in route.calendars() {
            let suffix =
                if days.len() == 3 { "" } else { ["-weekday", "-saturday", "-sunday"][days[0] as usize] };
            let service = format!("{}{suffix}", route.prefix);
            let [weekday, saturday, sunday] = Day::ALL.map(|day| if days.contains(&day) { "1" } else { "0" });
            self.calendar
                .push(&[&[&service, FIRST_DATE, LAST_DATE][..], &[weekday; 5], &[saturday, sunday]].concat());
            for ((leg, direction), stop_ids) in route.legs.iter().zip(["0", "1"]).zip(&stop_ids) {
                let trip = format!("{service}-{}", leg.direction);
                self.trips.push(&[
                    &id,
                    &service,
                    &trip,
                    &stop_name(leg.destination()),
                    direction,
                    &shape_id(leg),
                ]);
                self.add_times(&trip, leg, stop_ids, 3600.0 * spans[0].from_hour);
                spans.iter().for_each(|span| self.add_frequency(&trip, span));
            }
        }
    }

    /// Gives the id of each call's stop, leg by leg.
    fn add_stops(&mut self, route: &FeedRoute) -> Vec<Vec<String>> {
        let (mut listed, mut ids) = (Vec::<&Call>::new(), vec![Vec::new(); route.legs.len()]);
        for (leg, ids) in route.legs.iter().zip(&mut ids) {
            for call in leg.calls {
                let known = listed
                    .iter()
                    .position(|other| other.position == call.position && other.name == call.name);
                let stop_id = format!("{}-{}", route.prefix, known.unwrap_or(listed.len()) + 1);
                if known.is_none() {
                    listed.push(call);
                    // The other feed's own id would clash with it when the two are read together.
                    let about =
                        call.stop_id.as_ref().map(|id| one_line(&format!("In operation as stop {id}")));
                    let [lon, lat] = call.position.map(|degrees| degrees.to_string());
                    self.stops.push(&[
                        &stop_id,
                        &stop_name(&call.name),
                        &about.unwrap_or_default(),
                        &lat,
                        &lon,
                    ]);
                }
                ids.push(stop_id);
            }
        }
        ids
    }

    fn add_times(&mut self, trip: &str, leg: &Leg, stop_ids: &[String], start_s: f64) {
        for (sequence, ((call, metres), stop_id)) in
            (1u32..).zip(leg.calls.iter().zip(call_metres(leg)).zip(stop_ids))
        {
            let (time, metres) = (clock(start_s + 60.0 * call.minutes), format!("{metres:.2}"));
            let timepoint = if call.station.is_some() { "1" } else { "0" };
            self.stop_times.push(&[trip, &time, &time, stop_id, &sequence.to_string(), &metres, timepoint]);
        }
    }

    fn add_frequency(&mut self, trip: &str, span: &Span) {
        let [start, end, headway] =
            [3600.0 * span.from_hour, 3600.0 * span.to_hour, 60.0 * span.headway_min].map(f64::round);
        // With exact times, GTFS wants the end before the departure that would follow the last.
        let after_last = start + headway * ((end - start) / headway).ceil();
        self.frequencies.push(&[
            trip,
            &clock(start),
            &clock(end.min(after_last - 1.0)),
            &headway.to_string(),
            "1",
        ]);
    }

    fn add_shape(&mut self, id: &str, leg: &Leg) {
        for (sequence, (position, metres)) in (1u32..).zip(shape_metres(leg)) {
            let [lon, lat] = position.map(|degrees| degrees.to_string());
            self.shapes.push(&[id, &lat, &lon, &sequence.to_string(), &format!("{metres:.2}")]);
        }
    }
}

/// Metres to each call. GTFS wants them to rise strictly, even where rounding has made two equal.
fn call_metres(leg: &Leg) -> Vec<f64> {
    let mut least = 0.0;
    let rising = |call: &Call| {
        let metres = (1000.0 * call.km).max(least);
        least = metres + 0.1;
        metres
    };
    leg.calls.iter().map(rising).collect()
}

/// The line's distinct points with the metres to each, scaled to the length that the calls are measured on.
fn shape_metres(leg: &Leg) -> Vec<(LonLat, f64)> {
    let projection = Projection::centred_on(leg.line[0]);
    let (mut points, mut walked) = (vec![(leg.line[0], 0.0)], 0.0);
    for pair in leg.line.windows(2).filter(|pair| pair[0] != pair[1]) {
        walked += f64::from(projection.to_point(pair[0]).distance(projection.to_point(pair[1])));
        points.push((pair[1], walked));
    }
    let total = call_metres(leg).into_iter().fold(1000.0 * leg.length_km, f64::max);
    points.iter_mut().skip(1).for_each(|(_, metres)| *metres = *metres / walked * total);
    points
}

fn one_row(header: &str, row: &[&str]) -> Table {
    let mut table = Table::new(header);
    table.push(row);
    table
}

fn stop_name(name: &str) -> String {
    Some(one_line(name)).filter(|name| !name.is_empty()).unwrap_or_else(|| "Unnamed stop".to_owned())
}

/// `HH:MM:SS`, which in GTFS runs on past 24.
fn clock(seconds: f64) -> String {
    let seconds = seconds.round() as u32;
    format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}
