//! The streets file: OpenStreetMap as PBF or XML, or GeoJSON lines tagged in the same way.

mod access;
mod cut;
mod element;
mod extract;
mod graph;
mod lines;
mod pbf;
mod places;
mod restrictions;
mod scenery;
mod xml;

pub use places::category_of;

use super::files::bad_data;
use super::job::Job;
use super::read::records::first_symbol;
use super::read::text::tidy_name;
use crate::city::{City, PoiCategory, Point};
use crate::{Error, Result};
use cut::Cut;
use element::Format;
use extract::Extract;

/// A city of streets and scenery, and the points of interest mapped beside them.
pub fn read_city(job: &Job) -> Result<(City, Vec<(PoiCategory, Point)>)> {
    let file = &*job.config.streets;
    let cut = Cut::of(job)?;
    let extract = match first_symbol(job, file)? {
        Some(b'{') => lines::read(job, file)?,
        Some(b'<') => Extract::read(job, file, Format::Xml, &cut)?,
        Some(_) => Extract::read(job, file, Format::Pbf, &cut)?,
        None => return Err(bad_data(file, "it is empty. Download or export it again.")),
    };
    job.progress.begin("Joining the streets", None);
    let (mut graph, projection) = graph::build(job, file, &extract, &cut)?;
    restrictions::ban(job, file, &extract.restrictions, &mut graph);
    let prepared = graph.raw.prepare().map_err(|error| Error::new(error.code, format!("{file}: {error}")))?;
    let mut city = City::of_streets(&tidy_name(&job.config.name), projection, prepared.streets);
    city.scenery = scenery::draw(job, file, &extract, &city);

    let mut report = job.report();
    report.used(
        file,
        format_args!(
            "{:.0} km of streets that a bus can drive, in {} cells; {} banned turns; {} shapes of water and parks",
            drivable_km(&city),
            city.grid.road_cells().count(),
            city.streets.parts().banned.len(),
            city.scenery.len()
        ),
    );
    if prepared.cut_off_km > 0.0 {
        report.used(
            file,
            format_args!(
                "{:.1} km more only on the map, as a bus could not both reach and leave them",
                prepared.cut_off_km
            ),
        );
    }
    (0..prepared.overlong_restrictions)
        .for_each(|_| report.skipped(file, "banned turns too long to follow", ""));
    let places = extract
        .places
        .iter()
        .map(|&(category, position)| (category, projection.to_point(position.degrees())));
    Ok((city, places.collect()))
}

pub fn drivable_km(city: &City) -> f64 {
    let edges = city.streets.edges().filter(|(_, edge)| edge.tags.is_drivable());
    edges.map(|(id, _)| f64::from(city.streets.metres(id.arc(true)))).sum::<f64>() / 1000.0
}
