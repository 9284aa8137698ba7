//! The rows of a file of counts, as they stand.

use super::when::{self, Span, When};
use crate::Result;
use crate::city::ByDay;
use crate::import::job::Job;
use crate::import::limits;
use crate::import::read::At;
use crate::import::read::columns::{Column, Layout, REST, plain};
use crate::import::read::number::{Counts, Marks};
use crate::import::read::records::open_table;

pub const ROUTE: Column =
    "route_id route route_short_name short_name route_number route_no line line_id linea línea id";
const STOP: Column = "stop_id stop_code stop stop_number stop_no station_id station parada id";
pub const WEEKDAY: Column = "weekday weekdays weekday_boardings avg_weekday average_weekday avg_weekday_rides \
    avg_weekday_boardings average_weekday_boardings boardings daily_boardings ridership riders rides ons on \
    avg_boardings average_boardings passengers viajeros pasajeros total_boardings monthly_boardings \
    monthly_ridership annual_boardings annual_ridership yearly_boardings";
const SATURDAY: Column = "saturday saturdays sat saturday_boardings avg_saturday average_saturday \
    avg_saturday_rides avg_saturday_boardings average_saturday_boardings";
const SUNDAY: Column = "sunday sundays sun sunday_boardings avg_sunday average_sunday avg_sunday_holiday_rides \
    avg_sunday_boardings average_sunday_boardings";
const ROUTE_OF_STOP: Column =
    "route_id route route_short_name route_number route_no line line_id linea línea";
const STOP_OF_ROUTE: Column = "stop_id stop_code stop stop_number stop_no parada";
const DIRECTION: Column = "direction direction_id direction_name dir bound sentido";
const TIME_OF_DAY: Column = "time_of_day time_period hour period";
const DAY_TYPE: Column = "day_type type_of_day service_day day_of_week service_type day tipo_dia";
const DATE: Column = "date service_date month_beginning fecha";
const MONTH: Column = "month year_month mes";
const YEAR: Column = "year fiscal_year año";

#[derive(Clone, Copy, PartialEq)]
pub enum Counted {
    Routes,
    Stops,
}

#[derive(Clone)]
pub struct Row {
    pub at: At,
    pub id: Box<str>,
    /// The stop in a file of routes, and the route in a file of stops.
    pub other_id: Box<str>,
    pub direction: Box<str>,
    pub time_of_day: Box<str>,
    pub day_type: Box<str>,
    /// The date, the month and the year, as written.
    pub time: [Box<str>; 3],
    pub when: When,
    pub counts: ByDay<Option<f32>>,
    /// Of the columns that are not read. Rows that differ there are not repeats, even with equal counts.
    pub rest_checksum: u32,
}

impl Row {
    /// A row by stop and route, as one by route and stop.
    pub fn turned(&self) -> Self {
        Self { id: self.other_id.clone(), other_id: self.id.clone(), ..self.clone() }
    }
}

pub struct CountFile<'a> {
    pub path: &'a str,
    pub rows: Vec<Row>,
    /// Without its letter case and punctuation.
    pub id_header: String,
    pub count_header: String,
    pub has_both_ids: bool,
    /// The first count is for weekdays alone, as its header or the columns beside it show.
    pub has_column_for_weekdays: bool,
    /// How long a time each count covers, if its header says.
    pub stated_span: Option<Span>,
}

impl<'a> CountFile<'a> {
    pub fn read(job: &Job, path: &'a str, counted: Counted) -> Result<Self> {
        let (id, other_id, renamed) = match counted {
            Counted::Routes => (ROUTE, STOP_OF_ROUTE, ("routes", &job.config.columns.routes)),
            Counted::Stops => (STOP, ROUTE_OF_STOP, ("stops", &job.config.columns.stops)),
        };
        let columns = [
            id,
            WEEKDAY,
            SATURDAY,
            SUNDAY,
            other_id,
            DIRECTION,
            TIME_OF_DAY,
            DAY_TYPE,
            DATE,
            MONTH,
            YEAR,
            REST,
        ];
        let table = open_table(job, path, &Layout { columns, required: 2, renamed: Some(renamed) })?;
        let [id_header, count_header, saturday, sunday, other_header] =
            std::array::from_fn(|column| table.header(column).unwrap_or_default().to_owned());
        let (mut rows, mut counts) = (Vec::new(), <[Counts; 3]>::default());
        table.for_each(|at, fields| {
            let [fields @ .., rest] = fields;
            let [id, texts @ .., other_id, direction, time_of_day, day_type, date, month, year] = fields;
            let longest = fields.iter().map(|field| field.len()).max().unwrap_or(0);
            limits::check(path, longest, limits::ID_BYTES, "bytes in one id")?;
            rows.push(Row {
                at,
                id: id.into(),
                other_id: other_id.into(),
                direction: direction.into(),
                time_of_day: time_of_day.into(),
                day_type: day_type.into(),
                time: [date, month, year].map(Box::from),
                when: When::default(),
                counts: [None; 3],
                rest_checksum: crc32fast::hash(rest.as_bytes()),
            });
            limits::check(path, rows.len(), limits::RECORDS, "rows")?;
            let names = ["weekday", "saturday", "sunday"];
            (0..3).try_for_each(|day| counts[day].push(path, at, names[day], texts[day]))
        })?;
        let counts = Counts::settle(job, path, counts, Marks::default())?;
        let times = when::of_rows(path, &rows.iter().map(|row| (row.at, &row.time)).collect::<Vec<_>>())?;
        for (index, row) in rows.iter_mut().enumerate() {
            row.when = times[index];
            row.counts =
                counts.each_ref().map(|column| Some(column[index] as f32).filter(|count| !count.is_nan()));
        }
        Ok(Self {
            path,
            rows,
            id_header: plain(&id_header),
            has_both_ids: !other_header.is_empty(),
            has_column_for_weekdays: plain(&count_header).contains("weekday")
                || !(saturday + &sunday).is_empty(),
            stated_span: Span::named_in(&plain(&count_header)),
            count_header,
        })
    }
}
