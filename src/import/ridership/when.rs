//! When a row was counted.

use super::labels::month_named;
use crate::Result;
use crate::city::Day;
use crate::import::files::bad_data;
use crate::import::read::At;
use crate::import::report::excerpt;
use chrono::{Datelike, Days, NaiveDate, Weekday};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Span {
    Day,
    Month,
    Year,
}

impl Span {
    /// What a header such as `annualboardings` says. A mean is a mean a day, whatever time it is taken over.
    pub fn named_in(header: &str) -> Option<Self> {
        let has = |words: &[&str]| words.iter().any(|word| header.contains(word));
        if has(&["daily", "perday"]) || (has(&["avg", "average", "mean"]) && has(&["weekday"])) {
            Some(Self::Day)
        } else if has(&["month", "mensual"]) {
            Some(Self::Month)
        } else {
            has(&["annual", "anual", "yearly", "peryear"]).then_some(Self::Year)
        }
    }
}

/// As much of a date as a row gives.
#[derive(Clone, Copy, Default)]
pub struct When {
    year: Option<i32>,
    month: Option<u32>,
    day: Option<u32>,
}

impl When {
    /// Months since the year 0. A year alone stands for its last month.
    pub fn month_number(self) -> Option<i32> {
        Some(self.year? * 12 + self.month.unwrap_or(12) as i32)
    }

    pub fn kind_of_day(self) -> Option<Day> {
        Some(match NaiveDate::from_ymd_opt(self.year?, self.month?, self.day?)?.weekday() {
            Weekday::Sat => Day::Saturday,
            Weekday::Sun => Day::Sunday,
            _ => Day::Weekday,
        })
    }

    pub fn span(self) -> Option<Span> {
        let spans =
            [self.day.map(|_| Span::Day), self.month.map(|_| Span::Month), self.year.map(|_| Span::Year)];
        spans.into_iter().flatten().next()
    }

    fn or(self, other: Self) -> Self {
        Self {
            year: self.year.or(other.year),
            month: self.month.or(other.month),
            day: self.day.or(other.day),
        }
    }
}

/// The time of each row, from its date, month and year. One that is not a date, such as `Fall`, is left empty.
pub fn of_rows(file: &str, rows: &[(At, &[Box<str>; 3])]) -> Result<Vec<When>> {
    let read = |is_day_first| -> Vec<When> {
        let when = |[date, month, year]: &[Box<str>; 3]| {
            let year = When { year: parse(year, is_day_first).year, ..When::default() };
            parse(date, is_day_first).or(When { day: None, ..parse(month, is_day_first) }).or(year)
        };
        let mut times: Vec<When> = rows.iter().map(|(_, time)| when(time)).collect();
        // Tables by month are often dated on the first of each.
        if times.iter().all(|time| time.day.is_none_or(|day| day == 1)) {
            times.iter_mut().for_each(|time| time.day = None);
        }
        times
    };
    let (day_first, month_first) = (read(true), read(false));
    let is_real = |times: &[When]| times.iter().all(|time| time.month.is_none_or(|month| month <= 12));
    let is_by_month = |times: &[When]| times.iter().all(|time| time.day.is_none());
    let differing = (0..rows.len()).find(|&row| day_first[row].month != month_first[row].month);
    match differing {
        None => Ok(day_first),
        Some(_) if is_real(&day_first) && (!is_real(&month_first) || is_by_month(&day_first)) => {
            Ok(day_first)
        }
        Some(_) if is_real(&month_first) && (!is_real(&day_first) || is_by_month(&month_first)) => {
            Ok(month_first)
        }
        // One date on every row only says when the file was made.
        Some(_) if rows.iter().all(|row| row.1 == rows[0].1) => Ok(vec![When::default(); rows.len()]),
        Some(row) => {
            let date = excerpt(&rows[row].1[0]);
            let fault =
                format!("`{date}` may have the day or the month first. Write the dates as 2024-03-31.");
            Err(bad_data(format!("{file} {}", rows[row].0), fault))
        }
    }
}

fn parse(text: &str, is_day_first: bool) -> When {
    let date = text
        .find(':')
        .map_or(text, |colon| text[..colon].rsplit_once([' ', 'T']).map_or("", |split| split.0));
    let date = date.strip_suffix(".0").unwrap_or(date);
    let named = date.split(|letter: char| !letter.is_alphabetic()).find_map(month_named);
    let groups = date.split(|letter: char| !letter.is_ascii_digit());
    let numbers: Vec<u32> = groups.filter_map(|digits| digits.parse().ok()).collect();
    let (year, month, day) = match (&numbers[..], named) {
        (&[packed @ 19_000_101..=29_991_231], None) => {
            (Some(packed / 10_000), Some(packed / 100 % 100), Some(packed % 100))
        }
        (&[packed @ 190_001..=299_912], None) => (Some(packed / 100), Some(packed % 100), None),
        (&[serial @ 20_000..=80_000], None) => return spreadsheet_date(serial),
        (&[month @ 1..=12], None) => (None, Some(month), None),
        (&[], _) => (None, named, None),
        (&[year], _) => (Some(year), named, None),
        (&[year @ 1900..=2999, day], Some(_)) | (&[day, year], Some(_)) => (Some(year), named, Some(day)),
        (&[year @ 1900..=2999, month @ 1..=12] | &[month @ 1..=12, year @ 1900..=2999], None) => {
            (Some(year), Some(month), None)
        }
        (&[year @ 1900..=2999, _], None) => (Some(year), None, None),
        (&[year @ 1900..=2999, month, day], _) => (Some(year), Some(month), Some(day)),
        (&[day, month, year], _) if is_day_first => (Some(year), Some(month), Some(day)),
        (&[month, day, year], _) => (Some(year), Some(month), Some(day)),
        _ => (None, None, None),
    };
    let year = year
        .map(|year| if year < 100 { year + 2000 } else { year })
        .filter(|year| (1900..3000).contains(year));
    When { year: year.map(|year| year as i32), month: month.filter(|month| (1..=31).contains(month)), day }
}

/// Spreadsheets count days from 30 December 1899.
fn spreadsheet_date(serial: u32) -> When {
    let date = NaiveDate::from_ymd_opt(1899, 12, 30)
        .and_then(|zero| zero.checked_add_days(Days::new(serial.into())));
    date.map_or(When::default(), |date| When {
        year: Some(date.year()),
        month: Some(date.month()),
        day: Some(date.day()),
    })
}
