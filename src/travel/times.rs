//! A network ready to time trips on, and the timing of those from one origin.

use super::lanes::Lanes;
use super::paths::{Paths, Spot};
use super::search::StopSearch;
use super::timed::{Departures, LONGEST_TRIP_S, Line};
use super::transfers::Transfers;
use super::walker::{LONGEST_ACCESS_M, LONGEST_WALK_M, Walk, Walker, walk_seconds};
use crate::city::timetable::Service;
use crate::city::{City, Day, LonLat, Period};
use crate::{Error, ErrorCode, Result};
use std::sync::Arc;

/// A city's network in one period of one kind of day, ready to time trips on.
///
/// A trip's time is from door to door, waits included. It is the median over departures through the period.
#[derive(Clone, Debug)]
pub struct Travel {
    city: Arc<City>,
    day: Day,
    period: Period,
    pub(super) transfers: Arc<Transfers>,
    /// Those of each route.
    pub(super) services: Arc<[Vec<Service>]>,
}

impl Travel {
    /// Finds the walks between all the stops, which is most of the work.
    pub fn new(city: impl Into<Arc<City>>, day: Day, period: Period) -> Self {
        let city = city.into();
        let transfers = Transfers::without_stops(Arc::new(Paths::new(&city)));
        Self::on(&Arc::new(transfers), city, day, period)
    }

    /// The same streets with an edited network, or in another period. It is quick if no stop was moved or deleted.
    pub fn with(&self, city: impl Into<Arc<City>>, day: Day, period: Period) -> Self {
        let city = city.into();
        if self.is_base_of(&city) {
            Self::on(&self.transfers, city, day, period)
        } else {
            Self::new(city, day, period)
        }
    }

    /// `known` has the first of the city's stops.
    pub(super) fn on(known: &Arc<Transfers>, city: Arc<City>, day: Day, period: Period) -> Self {
        let mut transfers = known.clone();
        if known.stop_count() < city.network.stops.len() {
            let transfers = Arc::make_mut(&mut transfers);
            transfers.place(&city.network.stops);
            transfers.link(&mut Walker::new(&known.paths), usize::MAX);
        }
        let services = city.network.routes.iter().map(|route| city.services_in(route, day, period)).collect();
        Self { city, day, period, transfers, services }
    }

    /// Whether a city has these paths and these stops, and perhaps more stops.
    pub(super) fn is_base_of(&self, city: &City) -> bool {
        let footways = |city: &City| city.annex().footways.as_ref().map(Arc::as_ptr);
        std::ptr::eq(self.city.streets.parts(), city.streets.parts())
            && footways(&self.city) == footways(city)
            && self.transfers.are_first_of(&city.network.stops)
    }

    /// The city, with the network that trips are timed on.
    pub fn city(&self) -> &Arc<City> {
        &self.city
    }

    /// The kind of day.
    pub fn day(&self) -> Day {
        self.day
    }

    /// The period in which trips start.
    pub fn period(&self) -> Period {
        self.period
    }

    /// Whether any vehicle runs in the period.
    pub fn has_service(&self) -> bool {
        self.services.iter().flatten().any(|service| service.vehicles > 0.0)
    }

    /// Whether a trip can start or end at a position: it is on the map, and within a kilometre of a street or path.
    pub fn is_walkable(&self, position: LonLat) -> bool {
        matches!(self.spot(position, 0), Ok(Some(_)))
    }

    pub(super) fn spot(&self, [lon, lat]: LonLat, index: u32) -> Result<Option<Spot>> {
        /// Stops are kept this far beyond the streets, so a list of them is no mistake.
        const AROUND_MAP_M: f32 = 31_000.0;
        let (point, (low, high)) =
            (self.city.projection.to_point([lon, lat]), self.city.frame().inner_bounds());
        let is_within =
            |at: f32, low: f32, high: f32| (low - AROUND_MAP_M..high + AROUND_MAP_M).contains(&at);
        if is_within(point.x, low.x, high.x) && is_within(point.y, low.y, high.y) {
            return Ok(self.transfers.paths.spot(point));
        }
        let [west, south, east, north] = self.city.bbox();
        let fault = format!(
            "The point [{lon}, {lat}] is off the map, which spans longitudes {west} to {east} and latitudes {south} to {north}. Give the longitude first."
        );
        Err(Error { station: Some(index), ..Error::new(ErrorCode::BadQuery, fault) })
    }
}

/// Times trips from one origin after another.
pub(super) struct Timer<'a> {
    transfers: &'a Transfers,
    pub lines: Vec<Line<'a>>,
    /// For each call of each line: see [`Line::ride`].
    cut_offs: Vec<Vec<Lanes>>,
    pub departures: Departures,
    search: StopSearch,
    pub walker: Walker,
}

impl<'a> Timer<'a> {
    pub fn new(travel: &'a Travel) -> Self {
        let (transfers, departures) = (&*travel.transfers, Departures::through(travel.period));
        let routes = travel.city.network.routes.iter().zip(travel.services.iter()).enumerate();
        Self {
            transfers,
            lines: routes
                .flat_map(|(index, (route, services))| Line::of_route(index, &route.id, services))
                .collect(),
            cut_offs: Vec::new(),
            departures,
            search: StopSearch::new(transfers.stop_count(), departures.limit()),
            walker: Walker::new(&transfers.paths),
        }
    }

    pub fn walks_to_stops(&mut self, spot: Option<Spot>) -> Vec<Walk> {
        self.walker.start(spot);
        self.transfers.stops_within(&mut self.walker, LONGEST_ACCESS_M)
    }

    /// Finds when every stop is reached from the place that has these walks to stops.
    pub fn set_out(&mut self, walks: &[Walk]) {
        self.search.clear();
        for walk in walks {
            self.search.ready.improve(walk.to as usize, self.departures.0.later_by(walk.seconds));
        }
        self.cut_offs.resize_with(self.lines.len(), Vec::new);
        for (line, cut_offs) in self.lines.iter().zip(&mut self.cut_offs) {
            cut_offs.clear();
            cut_offs.resize(line.service.stops.len(), Lanes::NEVER);
        }
        self.search.run(&self.transfers.walks, |search| {
            self.lines
                .iter()
                .zip(&mut self.cut_offs)
                .for_each(|(line, cut_offs)| line.ride(search, cut_offs));
        });
    }

    /// When one gets, by transit, to the place that has these walks to stops.
    pub fn arrivals(&self, walks: &[Walk]) -> Lanes {
        let mut arrivals = Lanes::NEVER;
        for walk in walks {
            arrivals = arrivals.min(self.search.alighted.at(walk.to as usize).later_by(walk.seconds));
        }
        arrivals
    }

    /// The median minutes to the place that has these walks to stops, and is `walk_m` away on foot.
    pub fn minutes(&self, walks: &[Walk], walk_m: u32) -> Option<f32> {
        let walk_s = if walk_m <= LONGEST_WALK_M { walk_seconds(walk_m) } else { LONGEST_TRIP_S + 1 };
        let seconds = self.departures.median_seconds(self.arrivals(walks), walk_s);
        (seconds <= LONGEST_TRIP_S).then(|| f32::from(seconds) / 60.0)
    }

    /// The same, from the spot last given to [`Timer::walks_to_stops`].
    pub fn minutes_to(&mut self, walks: &[Walk], spot: Option<Spot>) -> Option<f32> {
        self.walker.spread(LONGEST_WALK_M);
        self.minutes(walks, self.walker.metres_to(&spot?))
    }
}
