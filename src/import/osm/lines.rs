//! Streets as GeoJSON lines, which join where they share a vertex. Properties are read as OSM tags.

use super::element::{Position, Tags};
use super::extract::Extract;
use crate::Result;
use crate::import::files::bad_data;
use crate::import::job::Job;
use crate::import::read::geojson;
use crate::import::read::locate::{PROJECTED, is_degrees};
use serde_json::Value;

pub fn read(job: &Job, file: &str) -> Result<Extract> {
    let mut extract = Extract::default();
    let mut way = 0;
    geojson::for_each(job, file, job.open(file)?, &mut |feature| {
        if feature.geometry.lines.is_empty() {
            job.report().skipped(file, "features that are not lines", feature.at);
        }
        let owned: Vec<_> = feature
            .properties
            .iter()
            .filter_map(|(key, value)| Some((key.to_lowercase(), text_of(value)?)))
            .collect();
        let mut tags: Vec<_> = owned.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
        if Tags(&tags).get("highway").is_empty() && !feature.geometry.lines.is_empty() {
            job.report().assumed(file, "lines without a `highway` property, taken as minor roads", "");
            tags.insert(0, ("highway", "unclassified"));
        }
        for line in &feature.geometry.lines {
            if let Some([x, y]) = line.iter().find(|&&position| !is_degrees(position)) {
                let swapped = "have a latitude past 90. Swap them: longitude comes first in GeoJSON.";
                let fault = if is_degrees([*y, *x]) { swapped } else { PROJECTED };
                return Err(bad_data(
                    format!("{file} {}", feature.at),
                    format!("the coordinates {x}, {y} {fault}"),
                ));
            }
            let start = extract.nodes.len();
            let positions = line.iter().map(|&position| Position::of(position));
            extract.nodes.extend(positions.map(|at| ((i64::from(at.0[0]) << 32) + i64::from(at.0[1]), at)));
            let nodes: Vec<i64> = extract.nodes[start..].iter().map(|node| node.0).collect();
            way += 1;
            extract.add_road(job, file, way, Tags(&tags), &nodes);
        }
        extract.check_size(file)
    })?;
    extract.sort_nodes();
    Ok(extract)
}

fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.trim().to_owned()),
        Value::Bool(is_so) => Some(if *is_so { "yes" } else { "no" }.to_owned()),
        Value::Number(number) => Some(number.as_f64()?.to_string()),
        // OSMnx lists the values of the ways that it merged.
        Value::Array(values) => text_of(values.first()?),
        Value::Null | Value::Object(_) => None,
    }
}
