//! Residents, their ages, and jobs.

use super::land::Land;
use super::spread::Spread;
use crate::city::{City, Layers, Point};
use crate::import::files::bad_data;
use crate::import::geometry::middle;
use crate::import::job::Job;
use crate::import::limits;
use crate::import::read::At;
use crate::import::read::columns::{Column, LAT, LON, Layout, key_of};
use crate::import::read::geojson::Geometry;
use crate::import::read::locate::Locator;
use crate::import::read::number::Counts;
use crate::import::read::records;
use crate::{Error, ErrorCode, Result};

pub const RESIDENTS: Column = "population pop residents total_population pop_total total_pop tot_pop pop20 pop10 pop100 people persons \
    inhabitants poblacion población populacao população habitantes habitants einwohner";
const COUNTS: [Column; 4] = [
    RESIDENTS,
    "jobs employment total_jobs employees workplaces empleos empregos emplois",
    "under_18 age_under_18 pop_under_18 children",
    "over_65 65_plus age_65_plus age_over_65 pop_over_65 seniors",
];
/// How statistics programs write "no value".
const UNKNOWN: [&str; 7] = ["NA", "N/A", "#N/A", "NaN", "NULL", "None", "-"];

enum Zone {
    Point(Point),
    Polygons(Vec<Vec<Vec<Point>>>),
    Nowhere,
}

/// The layers that the population file gives.
pub fn read(job: &Job, file: &str, city: &City, land: &Land) -> Result<Layers> {
    let columns = [LON, LAT, COUNTS[0], COUNTS[1], COUNTS[2], COUNTS[3]];
    let layout =
        Layout { columns, required: 3, renamed: Some(("population", &job.config.columns.population)) };
    let (mut zones, mut counts, mut locator) = (Vec::new(), <[Counts; 4]>::default(), Locator::new(city));
    let marks = records::for_each(job, file, &layout, |at, geometry, [_, _, texts @ ..]| {
        zones.push((at, Zone::of(at, geometry, &mut locator)));
        let texts = texts
            .map(|text| if UNKNOWN.iter().any(|word| word.eq_ignore_ascii_case(text)) { "" } else { text });
        (0..4).try_for_each(|column| counts[column].push(file, at, key_of(COUNTS[column]), texts[column]))
    })?;
    locator.check_form(file)?;
    let counts = Counts::settle(job, file, counts, marks)?;
    let is_known = counts.each_ref().map(|column| column.iter().any(|&count| count > 0.0));

    job.progress.begin("Spreading the population", None);
    let is_cut = job.config.bbox.is_some() || job.config.boundary.is_some();
    let overlapping = || {
        let message = format!(
            "{file}: its polygons cover more than {} cells in all, which is the limit. Remove those that overlap.",
            limits::RASTER_WORK
        );
        Error::new(ErrorCode::TooLarge, message)
    };
    let (mut spread, mut used) = (Spread::new(land), 0);
    for (row, (at, zone)) in zones.into_iter().enumerate() {
        let amounts = counts.each_ref().map(|column| column[row]);
        if amounts.iter().all(|amount| amount.is_nan()) {
            job.report().skipped(file, "zones without any count", at);
            continue;
        }
        if (0..4).any(|column| is_known[column] && amounts[column].is_nan()) {
            job.report().assumed(file, "zones with a blank count, taken as none", at);
        }
        let amounts = amounts.map(|amount| amount.max(0.0));
        match zone {
            Zone::Point(point) if spread.add_point(point, amounts) => used += 1,
            Zone::Polygons(polygons)
                if spread.add_polygons(&polygons, amounts, is_cut).ok_or_else(overlapping)? =>
            {
                used += 1
            }
            Zone::Nowhere => {
                job.report().skipped(file, "zones at 0,0 or whose coordinates are not degrees", at)
            }
            _ => job.report().skipped(file, "zones outside the streets", ""),
        }
    }
    let outside = spread.outside[0];
    let (layers, surveyed) = spread.finish();
    let mut layers = layers.into_iter().zip(is_known).map(|(layer, is_known)| is_known.then_some(layer));
    let [residents, jobs, under_18, over_65] = std::array::from_fn(|_| layers.next().flatten());
    let Some(total) = residents.as_ref().map(|layer| layer.total()).filter(|&total| total > 0.0) else {
        locator.check(file)?;
        let fault = "it puts nobody in the city. Check its coordinates and its `population` column.";
        return Err(bad_data(file, format!("{fault}{}", job.report().skipped_in(file))));
    };
    let working = jobs.as_ref().map(|jobs| format!(" and {:.0} jobs", jobs.total())).unwrap_or_default();
    let beyond =
        if outside >= 0.5 { format!("; {outside:.0} more live outside the streets") } else { String::new() };
    let covered = city.grid.road_cells().filter(|cell| surveyed[cell.index()]).count() * 100
        / city.grid.road_cells().count();
    job.report().used(
        file,
        format_args!(
            "{total:.0} residents{working} in {used} zones, which cover {covered}% of the streets{beyond}"
        ),
    );
    Ok(Layers { residents, jobs, under_18, over_65, surveyed: Some(surveyed), ..Layers::default() })
}

impl Zone {
    fn of(at: At, geometry: &Geometry, locator: &mut Locator) -> Self {
        let mut place = |positions: &mut dyn Iterator<Item = _>| {
            positions.filter_map(|position| locator.place(at, position)).collect::<Vec<_>>()
        };
        if geometry.polygons.is_empty() {
            return middle(place(&mut geometry.positions())).map_or(Self::Nowhere, Self::Point);
        }
        let polygons =
            geometry.polygons.iter().filter(|rings| rings.first().is_some_and(|outer| !outer.is_empty()));
        let project = |rings: &Vec<Vec<_>>| {
            rings
                .iter()
                .filter(|ring| !ring.is_empty())
                .map(|ring| place(&mut ring.iter().copied()))
                .collect()
        };
        Self::Polygons(polygons.map(project).collect())
    }
}
