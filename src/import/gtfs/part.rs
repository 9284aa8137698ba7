//! One feed's part of the network, and how it joins those of the feeds before it.

use super::aliases::Aliases;
use super::feed::Feed;
use super::patterns::DraftRoute;
use super::services::DraftServices;
use super::shapes::{self, Shapes};
use super::stops::FeedStop;
use crate::city::{City, Network, Pattern, Route, Settings, StopId};
use std::collections::BTreeSet;

/// The feed's stops of a pattern, and its times.
type PatternTimes = (Vec<u32>, DraftServices);

pub struct Part {
    pub network: Network,
    stops: Vec<FeedStop>,
    /// The place in `network` of each of the feed's stops, and of each of its routes.
    stop_numbers: Vec<Option<StopId>>,
    route_numbers: Vec<Option<usize>>,
    /// For each route of `network` that has times.
    timetables: Vec<Option<Vec<PatternTimes>>>,
    /// Further ids of the routes of `network`.
    merged_routes: Vec<(String, usize)>,
}

impl Part {
    pub fn new(stops: Vec<FeedStop>, route_count: usize) -> Self {
        Self {
            network: Network::default(),
            stop_numbers: vec![None; stops.len()],
            route_numbers: vec![None; route_count],
            stops,
            timetables: Vec::new(),
            merged_routes: Vec::new(),
        }
    }

    /// Adds the feed's route of an index, unless it has no pattern left.
    pub fn add(
        &mut self,
        feed: &Feed,
        (index, mut route): (usize, Route),
        draft: DraftRoute,
        shapes: &Shapes,
        settings: &Settings,
    ) {
        if draft.patterns.is_empty() {
            let reason = if draft.hours == [0; 3] {
                "routes with no trip near the city on the chosen days"
            } else {
                "routes that never stop in the city"
            };
            return feed.job.report().skipped(feed.path, reason, route.label());
        }
        route.service_hours = draft.service_hours(settings.service_hours);
        for pattern in &draft.patterns {
            let stops: Vec<StopId> = pattern.stops.iter().map(|&stop| self.number(stop)).collect();
            let points: Vec<_> = stops.iter().map(|stop| self.network.stops[stop.index()].point).collect();
            let shape = shapes.line(pattern.shape, &points).unwrap_or_else(|| {
                let kind = "patterns without a shape that fits, drawn from stop to stop";
                feed.job.report().assumed(feed.path, kind, route.label());
                shapes::straight(&points)
            });
            route.patterns.push(Pattern {
                stops,
                shape,
                trips: pattern.trips,
                run_minutes: pattern.run_minutes(),
            });
        }
        self.route_numbers[index] = Some(self.network.routes.len());
        self.timetables.push(draft.is_timed().then_some(draft.services));
        self.network.routes.push(route);
    }

    /// Notes that `id` is another name of the feed's route of an index, which came before it.
    pub fn add_alias(&mut self, id: String, index: usize) {
        self.merged_routes.extend(self.route_numbers[index].map(|number| (id, number)));
    }

    fn number(&mut self, stop: u32) -> StopId {
        *self.stop_numbers[stop as usize].get_or_insert_with(|| {
            self.network.stops.push(self.stops[stop as usize].to_stop());
            StopId(self.network.stops.len() as u32 - 1)
        })
    }

    pub fn append_to(mut self, feed: &Feed, city: &mut City, aliases: &mut Aliases) {
        self.rename_clashes(feed, &city.network);
        let (first_stop, first_route) = (city.network.stops.len() as u32, city.network.routes.len());
        self.stop_numbers.iter_mut().flatten().for_each(|stop| stop.0 += first_stop);
        city.network.stops.append(&mut self.network.stops);
        aliases.stop_codes.resize(city.network.stops.len(), String::new());
        for (stop, &number) in self.stops.into_iter().zip(&self.stop_numbers) {
            let Some(number) = number else { continue };
            aliases.stop_codes[number.index()] = stop.code;
            if !stop.parent.is_empty() {
                aliases.platforms.entry(stop.parent).or_default().push(number);
            }
        }
        for (id, number) in self.merged_routes {
            aliases.merged_routes.entry(id).or_insert(first_route + number);
        }
        for (mut route, timetable) in self.network.routes.into_iter().zip(self.timetables) {
            let calls = route.patterns.iter_mut().flat_map(|pattern| &mut pattern.stops);
            calls.for_each(|stop| stop.0 += first_stop);
            if let Some(patterns) = timetable {
                let finish = |(stops, services): PatternTimes| {
                    services
                        .finish(&Vec::from_iter(stops.iter().map(|&stop| self.stop_numbers[stop as usize])))
                };
                city.annex_mut().timetable.set(&route, patterns.into_iter().flat_map(finish).collect());
            }
            city.network.routes.push(route);
        }
    }

    /// An id that an earlier feed has taken gets this feed's path before it.
    fn rename_clashes(&mut self, feed: &Feed, earlier: &Network) {
        let rename = |taken: BTreeSet<&str>, ids: &mut dyn Iterator<Item = &mut String>, kind| {
            for id in ids.filter(|id| taken.contains(id.as_str())) {
                *id = format!("{}:{id}", feed.path);
                feed.job.report().assumed(feed.path, kind, id);
            }
        };
        rename(
            earlier.stops.iter().map(|stop| stop.id.as_str()).collect(),
            &mut self.network.stops.iter_mut().map(|stop| &mut stop.id),
            "stop ids that an earlier feed has too, renamed",
        );
        rename(
            earlier.routes.iter().map(|route| route.id.as_str()).collect(),
            &mut self.network.routes.iter_mut().map(|route| &mut route.id),
            "route ids that an earlier feed has too, renamed",
        );
    }
}
