//! The stored form of the ridership model: its weights and the city's calibration.

use super::sections::{SectionWriter, Sections};
use super::{Checked, as_clause};
use crate::city::City;
use crate::demand::Demand;
use crate::progress::Silent;

/// Weights mean nothing to a network of another form. A release that changes the form names the section
/// anew, and fits older packs afresh.
const SECTION: &str = "ridership 2";

pub fn write(sections: &mut SectionWriter, demand: &Demand) -> Checked<()> {
    sections.add(SECTION, demand.parts())
}

pub fn read(sections: &Sections, city: &City) -> Checked<Demand> {
    match sections.optional(SECTION)? {
        Some(parts) => Demand::from_parts(city, parts).map_err(as_clause),
        None => Ok(Demand::fit(city, &Silent)),
    }
}

/// The rest of a format 1 body holds an older model's results and no weights. The counts that they came
/// from are in the city, so today's model is fitted to those.
pub fn read_format_1(body: &mut &[u8], city: &City) -> Checked<Demand> {
    *body = &[];
    Ok(Demand::fit(city, &Silent))
}
