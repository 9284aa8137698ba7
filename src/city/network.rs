//! The transit network in operation, reduced to a typical weekday, Saturday and Sunday.

use super::{Point, polyline_length};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Day {
    #[default]
    Weekday,
    Saturday,
    Sunday,
}

impl Day {
    /// In the order of `self as usize`.
    pub const ALL: [Self; 3] = [Self::Weekday, Self::Saturday, Self::Sunday];
}

/// A value for each kind of day, indexed by `Day as usize`.
pub type ByDay<T> = [T; 3];

/// The days of each kind in a year of counts. Holidays run as Sundays.
pub(crate) const COUNTED_DAYS_A_YEAR: ByDay<f32> = [255.0, 52.0, 58.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StopId(pub u32);

impl StopId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    /// Buses, coaches and trolleybuses.
    Bus,
    /// Trains, metros, trams and monorails.
    Rail,
    /// Ferries, cable cars and the rest.
    Other,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stop {
    /// The feed's `stop_id`.
    pub id: String,
    pub name: String,
    /// May be outside the frame, where a route leaves the city.
    pub point: Point,
    /// Counted boardings a day, all routes together.
    pub observed: ByDay<Option<f32>>,
}

/// The trips of a route that call at the same stops in the same order.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub stops: Vec<StopId>,
    /// The line driven: the feed's shape, simplified, else straight from stop to stop.
    pub shape: Vec<Point>,
    /// Departures a day.
    pub trips: ByDay<f32>,
    /// Mean minutes from the first stop to the last.
    pub run_minutes: Option<f32>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    /// The feed's `route_id`.
    pub id: String,
    pub short_name: String,
    pub long_name: String,
    pub mode: Mode,
    /// `0xRRGGBB`.
    pub colour: Option<u32>,
    /// The most frequent first.
    pub patterns: Vec<Pattern>,
    /// Hours of the day in which it has a departure.
    pub service_hours: ByDay<f32>,
    /// Counted boardings a day, both directions together.
    pub observed: ByDay<Option<f32>>,
}

impl Route {
    /// Departures a day, both directions together.
    pub fn trips(&self, day: Day) -> f32 {
        self.patterns.iter().map(|pattern| pattern.trips[day as usize]).sum()
    }

    pub fn is_weekday_bus(&self) -> bool {
        self.mode == Mode::Bus && self.trips(Day::Weekday) > 0.0
    }

    /// What riders call it.
    pub fn label(&self) -> &str {
        [&self.short_name, &self.long_name].into_iter().find(|name| !name.is_empty()).unwrap_or(&self.id)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Network {
    pub stops: Vec<Stop>,
    pub routes: Vec<Route>,
}

impl Network {
    /// The timetabled speed of weekday buses, stops included, if any trip gives a plausible one.
    pub fn bus_speed_kmh(&self) -> Option<f32> {
        const PLAUSIBLE_KMH: std::ops::Range<f32> = 4.0..90.0;
        let (mut km, mut hours) = (0.0, 0.0);
        let buses = self.routes.iter().filter(|route| route.mode == Mode::Bus);
        for pattern in buses.flat_map(|route| &route.patterns) {
            let Some(minutes) = pattern.run_minutes else { continue };
            let (trip_km, trip_hours) = (polyline_length(&pattern.shape) / 1000.0, minutes / 60.0);
            if PLAUSIBLE_KMH.contains(&(trip_km / trip_hours)) {
                let trips = pattern.trips[Day::Weekday as usize];
                km += trip_km * trips;
                hours += trip_hours * trips;
            }
        }
        Some(km / hours).filter(|speed| PLAUSIBLE_KMH.contains(speed))
    }
}
