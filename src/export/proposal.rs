//! The part of a plan that the exports use, read from its JSON.
//!
//! JavaScript hands a plan back as text. Reading the whole `Plan` would add a twentieth to the wasm.

use crate::city::LonLat;
use crate::plan::answer::Call;
use crate::{Error, ErrorCode, Result};
use serde::Deserialize;
use serde_json::Value;

pub struct Proposal {
    pub summary: Summary,
    /// Outbound, then inbound.
    pub legs: [Leg; 2],
}

#[derive(Deserialize)]
pub struct Summary {
    pub city: String,
    pub attribution: String,
    #[serde(rename = "loop")]
    pub is_loop: bool,
    pub pf: f64,
    pub length_km: f64,
    pub calibrated: bool,
    pub service: Service,
}

#[derive(Deserialize)]
pub struct Service {
    pub headway_min: f64,
    pub hours: f64,
    pub timezone: Option<String>,
}

/// One direction, with at least two points and two calls.
pub struct Leg {
    pub direction: &'static str,
    /// From its termini.
    pub title: String,
    pub line: Vec<LonLat>,
    pub calls: Vec<Call>,
}

#[derive(Deserialize)]
struct Collection {
    features: Vec<Feature>,
    summary: Summary,
}

#[derive(Deserialize)]
struct Feature {
    geometry: Value,
    properties: Properties,
}

#[derive(Deserialize)]
struct Properties {
    role: String,
    #[serde(default)]
    calls: Vec<Call>,
}

impl Proposal {
    pub fn from_json(plan: &str) -> Result<Self> {
        let refusal = |fault: &str| {
            let message =
                format!("The plan cannot be exported: {fault}. Export a plan as the planner gave it.");
            Error::new(ErrorCode::BadQuery, message)
        };
        let Collection { mut features, summary } =
            serde_json::from_str(plan).map_err(|fault| refusal(&fault.to_string()))?;
        let mut leg = |direction| {
            let feature = features.iter_mut().find(|feature| feature.properties.role == direction);
            let leg = feature.and_then(|feature| Leg::of(direction, feature, summary.is_loop));
            leg.ok_or_else(|| refusal(&format!("it has no {direction} line with two stops")))
        };
        Ok(Self { legs: [leg("outbound")?, leg("inbound")?], summary })
    }
}

impl Leg {
    fn of(direction: &'static str, feature: &mut Feature, is_loop: bool) -> Option<Self> {
        let points = feature.geometry["coordinates"].as_array().filter(|points| points.len() >= 2)?;
        let line = points.iter().map(|point| Some([point[0].as_f64()?, point[1].as_f64()?]));
        let calls = std::mem::take(&mut feature.properties.calls);
        let [first, .., last] = calls.as_slice() else { return None };
        let title = if is_loop {
            format!("Loop from {}", first.name)
        } else {
            format!("{} to {}", first.name, last.name)
        };
        Some(Self { direction, title, line: line.collect::<Option<_>>()?, calls })
    }

    pub fn destination(&self) -> &str {
        &self.calls[self.calls.len() - 1].name
    }
}
