//! A plan or a scenario as a file for other tools. Everything is made from the answer alone, without its city.

mod gpx;
mod gtfs;
mod leg;
mod spreadsheet;
mod text;

pub use spreadsheet::existing_routes;

use crate::plan::Plan;
use crate::scenario::{Assessment, Edit};
use crate::{Error, ErrorCode, Result};
use gtfs::FeedRoute;
use leg::{Leg, unfit};
use std::str::FromStr;

/// Said wherever a city without counts has riders estimated.
pub const UNCALIBRATED: &str = "Ridership is uncalibrated: this city has no counts, so its level is judged from the timetable and density.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    GeoJson,
    /// A zip.
    Gtfs,
    Gpx,
    /// The stops.
    Csv,
}

impl Format {
    pub const ALL: [Self; 4] = [Self::GeoJson, Self::Gtfs, Self::Gpx, Self::Csv];

    pub fn name(self) -> &'static str {
        match self {
            Self::GeoJson => "geojson",
            Self::Gtfs => "gtfs",
            Self::Gpx => "gpx",
            Self::Csv => "csv",
        }
    }

    /// Of a file in this format, without the dot.
    pub fn extension(self) -> &'static str {
        if self == Self::Gtfs { "zip" } else { self.name() }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|format| format.name() == name).ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            Error::new(ErrorCode::BadQuery, format!("There is no format `{name}`. Use one of {names}."))
        })
    }
}

/// The bytes of the file. Only GeoJSON carries a plan's alternatives.
pub fn write(plan: &Plan, format: Format) -> Result<Vec<u8>> {
    let (summary, legs) = (&plan.summary, &Leg::both(plan)?);
    Ok(match format {
        Format::GeoJson => (serde_json::to_string(plan).expect("every key is a string") + "\n").into_bytes(),
        Format::Gtfs => gtfs::feed(vec![FeedRoute::of(plan)?]),
        Format::Gpx => gpx::document(summary, legs).into_bytes(),
        Format::Csv => spreadsheet::stops(summary, legs),
    })
}

/// As [`write()`], from a plan's JSON. GeoJSON stays as it is, with whatever a program has added to it.
#[doc(hidden)]
pub fn convert(json: &str, format: Format) -> Result<Vec<u8>> {
    let plan = Plan::route_in(&document(json)?).map_err(|fault| unfit(&fault.to_string()))?;
    let bytes = write(&plan, format)?;
    Ok(if format == Format::GeoJson { [json, "\n"].concat().into_bytes() } else { bytes })
}

/// A GTFS zip of the routes that a scenario adds, changes or proposes, on the days and in the periods asked for.
pub fn scenario_feed(assessment: &Assessment) -> Result<Vec<u8>> {
    feed_of(&assessment.edits, &assessment.routes)
}

/// As [`scenario_feed`], from an assessment's JSON.
#[doc(hidden)]
pub fn convert_assessment(json: &str) -> Result<Vec<u8>> {
    let mut assessment = document(json)?;
    let edits = assessment.get_mut("edits").map(serde_json::Value::take).unwrap_or_default();
    let routes = assessment["routes"].as_array().into_iter().flatten().map(Plan::route_in);
    let parts = serde_json::from_value::<Vec<Edit>>(edits)
        .and_then(|edits| Ok((edits, routes.collect::<serde_json::Result<Vec<_>>>()?)));
    parts.map_err(|fault| unfit(&fault.to_string())).and_then(|(edits, routes)| feed_of(&edits, &routes))
}

fn feed_of(edits: &[Edit], plans: &[Plan]) -> Result<Vec<u8>> {
    let mut routes = Vec::new();
    for edit in edits.iter().filter(|edit| !edit.timetable.is_empty()) {
        if let Some(plan) = edit.route.and_then(|index| plans.get(index as usize)) {
            routes.push(FeedRoute::edited(plan, edit)?);
        }
    }
    if routes.is_empty() {
        let message = "The feed would be empty: the scenario adds or changes no route that runs on its days. Add one, or ask for the assessment as JSON.";
        return Err(Error::new(ErrorCode::NoService, message));
    }
    Ok(gtfs::feed(routes))
}

/// What the planner gave may be larger than any request.
fn document(json: &str) -> Result<serde_json::Value> {
    serde_json::from_str(json).map_err(|fault| unfit(&fault.to_string()))
}
