//! Reads GeoJSON a feature at a time, so that only the text and one feature are in memory.

use super::number::degrees;
use super::{At, text};
use crate::city::LonLat;
use crate::import::files::{Watched, bad_data, capped, past_limit, unreadable};
use crate::import::job::Job;
use crate::import::limits;
use crate::{Error, Result};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};
use std::cell::Cell;
use std::io::{BufRead, Read};

/// All the parts of a feature's geometry.
#[derive(Debug, Default)]
pub struct Geometry {
    pub points: Vec<LonLat>,
    pub lines: Vec<Vec<LonLat>>,
    /// Each is an outer ring and its holes.
    pub polygons: Vec<Vec<Vec<LonLat>>>,
}

pub struct Feature {
    pub at: At,
    pub geometry: Geometry,
    pub properties: Map<String, Value>,
}

/// Calls `visit` for each feature of a collection, for a lone feature or geometry, or for one a line.
pub fn for_each(
    job: &Job,
    file: &str,
    reader: impl BufRead,
    visit: &mut dyn FnMut(Feature) -> Result<()>,
) -> Result<()> {
    let mut bytes = Vec::new();
    let read = capped(text::narrowed(file, reader)?, limits::GEOJSON_BYTES).read_to_end(&mut bytes);
    read.map_err(|error| unreadable(file, &error))?;
    let text = text::decode(job, file, &bytes, "");
    let feature_bytes = Cell::new(0);
    let on_read = |count| {
        feature_bytes.set(feature_bytes.get() + count);
        let is_within = feature_bytes.get() <= limits::FEATURE_BYTES;
        if is_within { Ok(()) } else { Err(past_limit("it has a feature of", limits::FEATURE_BYTES as u64)) }
    };
    let mut parser = serde_json::Deserializer::from_reader(Watched { reader: text.as_bytes(), on_read });
    let mut stream = Stream { file, visit, feature_bytes: &feature_bytes, count: 0, refusal: None };
    loop {
        if let Err(error) = (&mut stream).deserialize(&mut parser) {
            return Err(match stream.refusal {
                Some(refusal) => refusal,
                None if error.is_io() => unreadable(file, &error.into()),
                None => bad_data(
                    file,
                    format!("it is not valid GeoJSON: {error}. Correct it, or export it again."),
                ),
            });
        }
        if parser.end().is_ok() {
            return Ok(());
        }
    }
}

struct Stream<'a> {
    file: &'a str,
    visit: &'a mut dyn FnMut(Feature) -> Result<()>,
    feature_bytes: &'a Cell<usize>,
    count: u32,
    /// Kept aside, since only serde's own errors can pass through the parser.
    refusal: Option<Error>,
}

impl Stream<'_> {
    fn emit<E: de::Error>(&mut self, mut object: Map<String, Value>) -> std::result::Result<(), E> {
        self.count += 1;
        self.feature_bytes.set(0);
        let at = At::Feature(self.count);
        let properties = match object.remove("properties") {
            Some(Value::Object(properties)) => properties,
            _ => Map::new(),
        };
        let shape = object.remove("geometry").unwrap_or(Value::Object(object));
        let mut geometry = Geometry::default();
        let outcome = match geometry.add(&shape) {
            Some(()) => (self.visit)(Feature { at, geometry, properties }),
            None => Err(bad_data(
                format!("{} {at}", self.file),
                "its geometry is not GeoJSON: it needs a known `type`, and `coordinates` of numbers nested as that type asks.",
            )),
        };
        self.refusal = outcome
            .and_then(|()| limits::check(self.file, self.count as usize, limits::RECORDS, "features"))
            .err();
        if self.refusal.is_some() { Err(E::custom("refused")) } else { Ok(()) }
    }
}

impl<'de> DeserializeSeed<'de> for &mut Stream<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> std::result::Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Stream<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("a FeatureCollection, a Feature or a geometry")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut features: A) -> std::result::Result<(), A::Error> {
        while let Some(feature) = features.next_element()? {
            self.emit(feature)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> std::result::Result<(), A::Error> {
        let (mut object, mut is_collection) = (Map::new(), false);
        while let Some(key) = members.next_key::<String>()? {
            if key == "features" {
                is_collection = true;
                members.next_value_seed(&mut *self)?;
            } else {
                object.insert(key, members.next_value()?);
            }
        }
        if is_collection { Ok(()) } else { self.emit(object) }
    }
}

impl Geometry {
    /// `None` if the value is malformed.
    fn add(&mut self, value: &Value) -> Option<()> {
        fn list<T>(value: &Value, item: fn(&Value) -> Option<T>) -> Option<Vec<T>> {
            value.as_array()?.iter().map(item).collect()
        }
        fn position(value: &Value) -> Option<LonLat> {
            let number = |value: &Value| value.as_f64().or_else(|| degrees(value.as_str()?));
            Some([number(value.get(0)?)?, number(value.get(1)?)?])
        }
        let line = |value: &Value| list(value, position);
        let polygon = |value: &Value| list(value, |ring| list(ring, position));
        let coordinates = &value["coordinates"];
        if value.is_null() || coordinates.as_array().is_some_and(Vec::is_empty) {
            return Some(());
        }
        match value["type"].as_str()?.to_ascii_lowercase().as_str() {
            "point" => self.points.push(position(coordinates)?),
            "multipoint" => self.points.extend(line(coordinates)?),
            "linestring" => self.lines.push(line(coordinates)?),
            "multilinestring" => self.lines.extend(polygon(coordinates)?),
            "polygon" => self.polygons.push(polygon(coordinates)?),
            "multipolygon" => self.polygons.extend(list(coordinates, polygon)?),
            "geometrycollection" => {
                value["geometries"].as_array()?.iter().try_for_each(|part| self.add(part))?
            }
            _ => return None,
        }
        Some(())
    }

    pub fn positions(&self) -> impl Iterator<Item = LonLat> {
        let lines = self.lines.iter().chain(self.polygons.iter().flatten());
        self.points.iter().chain(lines.flatten()).copied()
    }
}
