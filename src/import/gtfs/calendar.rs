//! Which services run on which dates, and which dates are typical. Today's date plays no part.

use super::feed::{Feed, Ids};
use crate::Result;
use crate::city::ByDay;
use crate::import::limits;
use crate::import::read::number::whole;
use chrono::{Datelike, Days, NaiveDate};
use std::collections::BTreeMap;
use std::fmt;

/// Dates are held within this many days of [`EPOCH`]; feeds write year 9999 for "for ever".
const DAYS: usize = 200 * 365;
/// A Monday.
const EPOCH: NaiveDate = NaiveDate::from_ymd_opt(1970, 1, 5).unwrap();

/// Days since [`EPOCH`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date(usize);

impl Date {
    /// `YYYYMMDD`, or the same with dashes. Day-first and month-first dates cannot be told apart.
    fn parse(text: &str) -> Option<Self> {
        let is_dashed = text.len() == 10 && text.find(['-', '/']) == Some(4);
        let digits = if is_dashed { whole(&text.replace(['-', '/'], "")) } else { whole(text) }?;
        let date = NaiveDate::from_ymd_opt((digits / 10_000) as i32, digits / 100 % 100, digits % 100)
            .filter(|date| (1900..=9999).contains(&date.year()))?;
        Some(Self((date - EPOCH).num_days().clamp(0, DAYS as i64 - 1) as usize))
    }

    /// Monday is 0.
    fn weekday(self) -> usize {
        self.0 % 7
    }
}

impl fmt::Display for Date {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (EPOCH + Days::new(self.0 as u64)).fmt(formatter)
    }
}

struct Weekly {
    days: [bool; 7],
    first: Date,
    last: Date,
}

#[derive(Default)]
pub struct Calendar {
    pub services: Ids,
    weekly: BTreeMap<u32, Weekly>,
    /// Whether a service is added or removed on a date.
    exceptions: BTreeMap<(u32, Date), bool>,
}

impl Calendar {
    pub fn read(feed: &mut Feed) -> Result<Self> {
        const BAD_DATE: &str = "rows whose date is not YYYYMMDD";
        let mut calendar = Self::default();
        let columns = [
            "service_id",
            "start_date",
            "end_date",
            "monday",
            "tuesday",
            "wednesday",
            "thursday",
            "friday",
            "saturday",
            "sunday",
        ];
        let has_weeks = feed.optional(
            "calendar.txt",
            columns,
            columns.len(),
            |spot, [id, first_text, last_text, flags @ ..]| {
                let (Some(first), Some(last)) = (Date::parse(first_text), Date::parse(last_text)) else {
                    spot.skipped(BAD_DATE, format_args!("{first_text} {last_text}"));
                    return Ok(());
                };
                if last < first {
                    spot.skipped("services that end before they start", id);
                } else if let Some(flag) =
                    flags.iter().find(|flag| !flag.is_empty() && !matches!(whole(flag), Some(0 | 1)))
                {
                    spot.skipped("services with a day that is neither 0 nor 1", flag);
                } else if calendar.services.define(spot, id)? {
                    let days = flags.map(|flag| whole(flag) == Some(1));
                    calendar
                        .weekly
                        .insert(calendar.services.number(spot.file, id)?, Weekly { days, first, last });
                }
                Ok(())
            },
        )?;
        let has_dates = feed.optional(
            "calendar_dates.txt",
            ["service_id", "date", "exception_type"],
            3,
            |spot, [id, date, kind]| {
                match (Date::parse(date), whole(kind)) {
                    (Some(date), Some(kind @ (1 | 2))) => drop(
                        calendar
                            .exceptions
                            .insert((calendar.services.number(spot.file, id)?, date), kind == 1),
                    ),
                    (None, _) => spot.skipped(BAD_DATE, date),
                    _ => spot.skipped("rows whose exception_type is neither 1 nor 2", kind),
                }
                limits::check(spot.file, calendar.exceptions.len(), limits::RECORDS, "rows")
            },
        )?;
        if has_weeks || has_dates {
            Ok(calendar)
        } else {
            Err(feed.lacks("calendar.txt (or calendar_dates.txt)"))
        }
    }

    pub fn runs(&self, service: u32, date: Date) -> bool {
        self.exceptions.get(&(service, date)).copied().unwrap_or_else(|| self.runs_weekly(service, date))
    }

    fn runs_weekly(&self, service: u32, date: Date) -> bool {
        self.weekly
            .get(&service)
            .is_some_and(|week| (week.first..=week.last).contains(&date) && week.days[date.weekday()])
    }

    /// The median weekday among those of full service, and the median Saturday and Sunday near it.
    /// `trips` gives each trip's service and its departures.
    pub fn typical_days(&self, trips: impl Iterator<Item = (u32, f64)>) -> ByDay<Option<Date>> {
        /// Weekdays with less than this share of the busy ones are holidays, or a feed's thin ends.
        const FULL_SHARE: f64 = 0.7;
        const NEAR_DAYS: usize = 21;
        let departures = self.departures_by_date(trips);
        let count = |date: &Date| departures[date.0];
        let running: Vec<Date> = (0..DAYS).map(Date).filter(|date| count(date) > 0).collect();
        let ranked = |dates: &mut dyn Iterator<Item = Date>| {
            let mut dates: Vec<Date> = dates.collect();
            dates.sort_by_key(count);
            dates
        };
        // Of equal dates, an early one: a calendar without an end would put the middle one decades on.
        let median = |dates: &[Date]| {
            let middle = count(dates.get(dates.len() / 2)?);
            let equals: Vec<&Date> = dates.iter().filter(|date| count(date) == middle).collect();
            Some(*equals[(equals.len() / 2).min(NEAR_DAYS)]).filter(|_| middle > 0)
        };
        let mut weekdays = ranked(&mut running.iter().copied().filter(|date| date.weekday() < 5));
        // The fifth busiest, so that a festival does not set the bar.
        let busy = weekdays.get(weekdays.len().saturating_sub(5).max(weekdays.len() / 2)).map_or(0, count);
        weekdays.retain(|date| count(date) as f64 >= FULL_SHARE * busy as f64);
        let weekday = median(&weekdays);
        let (first, last) =
            running.first().zip(running.last()).map_or((1, 0), |(first, last)| (first.0, last.0));
        let (first, last) = weekday.map_or((first, last), |day| {
            (first.max(day.0.saturating_sub(NEAR_DAYS)), last.min(day.0 + NEAR_DAYS))
        });
        let weekend = |day| {
            let dates = (first..=last).map(Date).filter(|date| date.weekday() == day);
            median(&ranked(&mut dates.filter(|date| weekday.is_some() || count(date) > 0)))
        };
        [weekday, weekend(5), weekend(6)]
    }

    fn departures_by_date(&self, trips: impl Iterator<Item = (u32, f64)>) -> Vec<i64> {
        let mut by_service: BTreeMap<u32, i64> = BTreeMap::new();
        trips.for_each(|(service, departures)| {
            *by_service.entry(service).or_default() += departures.ceil() as i64
        });
        let departures_of = |service| by_service.get(service).copied().unwrap_or(0);
        // Changes from a week before, so that a long calendar costs no more than a short one.
        let mut by_date = vec![0; DAYS + 7];
        for (service, week) in &self.weekly {
            for offset in 0..7 {
                for (date, sign) in [(Date(week.first.0 + offset), 1), (Date(week.last.0 + 1 + offset), -1)] {
                    by_date[date.0] += sign * departures_of(service) * i64::from(week.days[date.weekday()]);
                }
            }
        }
        (7..DAYS).for_each(|date| by_date[date] += by_date[date - 7]);
        for ((service, date), &is_added) in &self.exceptions {
            by_date[date.0] +=
                departures_of(service) * (i64::from(is_added) - i64::from(self.runs_weekly(*service, *date)));
        }
        by_date
    }
}
