//! What makes a query or a drawn line senseless in any city.

use super::{DrawnLine, Query, Zone};
use crate::city::{LonLat, Settings};
use crate::{Error, ErrorCode, Result, limits};

impl Query {
    pub(super) fn check(&self) -> Result<()> {
        let stations = self.must_visit.len() as u64 + u64::from(self.recommended);
        if stations > limits::STATIONS as u64 {
            let message = format!(
                "The query asks for too many stations: {stations}, where the limit is {}. Lower `recommended` or shorten `must_visit`; ordinary stops are added anyway.",
                limits::STATIONS
            );
            return Err(Error::new(ErrorCode::TooManyStations, message));
        }
        check_positions("`must_visit`", &self.must_visit)?;
        if let Some(km) = self.max_length_km.filter(|km| !(km.is_finite() && *km > 0.0)) {
            return Err(bad(format!(
                "`max_length_km` is {km}; it must be more than 0, or left out for no limit."
            )));
        }
        check_headway(self.headway_min)?;
        let area = self.area.iter().map(|zone| check_zone("`area`", zone));
        let vertices =
            area.chain(self.avoid.iter().map(|zone| check_zone("`avoid`", zone))).sum::<Result<usize>>()?;
        check_vertices(vertices)
    }
}

impl DrawnLine {
    pub(super) fn check(&self) -> Result<()> {
        check_vertices(self.waypoints.len())?;
        check_positions("The line", &self.waypoints)?;
        if self.waypoints.len() < 2 {
            return Err(Error::new(
                ErrorCode::TooFewStations,
                "A line needs at least two points. Add another.",
            ));
        }
        check_headway(self.headway_min)
    }
}

fn bad(message: String) -> Error {
    Error::new(ErrorCode::BadQuery, message)
}

fn check_headway(minutes: Option<f64>) -> Result<()> {
    let range = Settings::HEADWAYS_MIN;
    match minutes.filter(|&minutes| !range.contains(&(minutes as f32))) {
        Some(minutes) => Err(bad(format!(
            "`headway_min` is {minutes}; it must be from {} to {} minutes.",
            range.start(),
            range.end()
        ))),
        None => Ok(()),
    }
}

fn check_vertices(count: usize) -> Result<()> {
    if count > limits::QUERY_VERTICES {
        let message = format!(
            "The shapes have {count} vertices; the limit is {}. Simplify them.",
            limits::QUERY_VERTICES
        );
        return Err(Error::new(ErrorCode::TooLarge, message));
    }
    Ok(())
}

fn check_positions(name: &str, positions: &[LonLat]) -> Result<()> {
    match positions.iter().find(|[lon, lat]| !(lon.abs() <= 180.0 && lat.abs() <= 90.0)) {
        Some([lon, lat]) => {
            let cause =
                if lat.abs() <= 180.0 && lon.abs() <= 90.0 { "looks swapped" } else { "looks projected" };
            Err(bad(format!(
                "{name} has [{lon}, {lat}], which {cause}. Give WGS84 degrees as [longitude, latitude]."
            )))
        }
        None => Ok(()),
    }
}

/// Returns its number of vertices.
fn check_zone(name: &str, zone: &Zone) -> Result<usize> {
    if let Zone::Box([west, south, east, north]) = *zone
        && !(west < east && south < north)
    {
        return Err(bad(format!(
            "{name} is [{west}, {south}, {east}, {north}]; a box is [west, south, east, north], with west < east and south < north."
        )));
    }
    let polygons = zone.polygons();
    if polygons.iter().any(|rings| {
        rings.is_empty()
            || rings
                .iter()
                .any(|ring| ring.len() - usize::from(ring.len() > 1 && ring.first() == ring.last()) < 3)
    }) {
        return Err(bad(format!(
            "{name} has a ring with fewer than three corners. Add corners, or leave it out."
        )));
    }
    polygons.iter().flatten().map(|ring| check_positions(name, ring).map(|()| ring.len())).sum()
}
