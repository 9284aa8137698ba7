//! Reduces rows to one count for each id and kind of day: parts are added, and times of counting averaged.

use super::labels::{days_named, is_total};
use super::rows::{CountFile, Row};
use crate::Result;
use crate::city::{ByDay, Day};
use crate::import::files::bad_data;
use crate::import::job::Job;
use crate::import::report::excerpt;

/// Older rows would describe another network.
const MONTHS_KEPT: i32 = 12;

pub struct Mean<'a> {
    pub id: &'a str,
    pub counts: ByDay<Option<f32>>,
    pub row_count: usize,
}

/// In the order of their ids.
pub fn means<'a>(job: &Job, file: &CountFile, rows: &'a [Row]) -> Result<Vec<Mean<'a>>> {
    let mut sorted: Vec<&Row> = rows.iter().collect();
    sorted.sort_by_key(|row| labels(row));
    let mut means = Vec::new();
    for of_id in sorted.chunk_by(|a, b| a.id == b.id) {
        let mut kept = of_id.to_vec();
        drop_totals(job, file, &mut kept);
        drop_old(job, file, &mut kept);
        drop_repeats(job, file, &mut kept)?;
        let mut counts = [None; 3];
        for part in kept.chunk_by(|a, b| a.other_id == b.other_id) {
            let directions = part.chunk_by(|a, b| a.direction == b.direction);
            let both_ways = directions.map(|rows| mean_over_times(job, file, rows)).reduce(add_directions);
            counts = add(counts, both_ways.unwrap_or_default());
        }
        means.push(Mean { id: &of_id[0].id, counts, row_count: of_id.len() });
    }
    Ok(means)
}

/// How many of a row's [`labels`] say which part of a count it is, and when it was counted.
const PART_AND_TIME: usize = 7;

fn labels(row: &Row) -> [&str; 8] {
    let [date, month, year] = &row.time;
    [&row.id, &row.other_id, &row.direction, year, month, date, &row.day_type, &row.time_of_day]
}

fn drop_totals(job: &Job, file: &CountFile, rows: &mut Vec<&Row>) {
    for column in 1..labels(rows[0]).len() {
        let has_parts = rows.iter().any(|row| !is_total(labels(row)[column]));
        rows.retain(|row| {
            let is_dropped = has_parts && is_total(labels(row)[column]);
            if is_dropped {
                job.report().skipped(file.path, "rows that total others", row.at);
            }
            !is_dropped
        });
    }
}

fn drop_old(job: &Job, file: &CountFile, rows: &mut Vec<&Row>) {
    let Some(last) = rows.iter().filter_map(|row| row.when.month_number()).max() else { return };
    rows.retain(|row| {
        let is_old = row.when.month_number().is_some_and(|month| month <= last - MONTHS_KEPT);
        if is_old {
            job.report().skipped(file.path, "rows more than twelve months before the last count", "");
        }
        !is_old
    });
}

fn drop_repeats(job: &Job, file: &CountFile, rows: &mut Vec<&Row>) -> Result<()> {
    for pair in rows.windows(2).filter(|pair| labels(pair[0]) == labels(pair[1])) {
        let (earlier, row) = (pair[0], pair[1]);
        if (earlier.counts, earlier.rest_checksum) != (row.counts, row.rest_checksum) {
            let fault = format!(
                "`{}` already has another count on {}. Give one row for each, or head the column that tells them \
                 apart `direction` to add them, or `date` to average them.",
                excerpt(&row.id),
                earlier.at
            );
            return Err(bad_data(format!("{} {}", file.path, row.at), fault));
        }
        job.report().skipped(file.path, "rows for what another row has counted", &row.id);
    }
    rows.dedup_by_key(|row| labels(row));
    Ok(())
}

fn mean_over_times(job: &Job, file: &CountFile, rows: &[&Row]) -> ByDay<Option<f32>> {
    let (mut sums, mut times) = ([None; 3], [0.0; 3]);
    for of_time in rows.chunk_by(|a, b| labels(a)[..PART_AND_TIME] == labels(b)[..PART_AND_TIME]) {
        let counts = of_time.iter().map(|row| by_day(job, file, row)).fold([None; 3], add);
        (0..3).filter(|&day| counts[day].is_some()).for_each(|day| times[day] += 1.0);
        sums = add(sums, counts);
    }
    std::array::from_fn(|day| sums[day].map(|sum| sum / times[day]))
}

/// A row's counts under the kinds of day that they are for.
fn by_day(job: &Job, file: &CountFile, row: &Row) -> ByDay<Option<f32>> {
    if file.has_column_for_weekdays {
        return row.counts;
    }
    let dated = row.when.kind_of_day();
    let days = match (days_named(&row.day_type), dated) {
        (named @ [_, ..], _) => named,
        ([], None) if !is_total(&row.day_type) => {
            job.report().skipped(file.path, "rows whose kind of day is not understood", &row.day_type);
            &[]
        }
        ([], _) => &[dated.unwrap_or(Day::Weekday)],
    };
    Day::ALL.map(|day| row.counts[0].filter(|_| days.contains(&day)))
}

/// One direction alone would pass for the whole, at half its size.
fn add_directions(a: ByDay<Option<f32>>, b: ByDay<Option<f32>>) -> ByDay<Option<f32>> {
    std::array::from_fn(|day| Some(a[day]? + b[day]?))
}

/// A sum is unknown only if all its parts are.
pub fn add(a: ByDay<Option<f32>>, b: ByDay<Option<f32>>) -> ByDay<Option<f32>> {
    std::array::from_fn(|day| [a[day], b[day]].into_iter().flatten().reduce(|a, b| a + b))
}
