//! OSM elements, the same from either format.

use super::{pbf, xml};
use crate::Result;
use crate::city::LonLat;
use crate::import::job::Job;

/// Longitude and latitude in ten-millionths of a degree, as OSM stores them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position(pub [i32; 2]);

impl Position {
    /// `position` must be in degrees.
    pub fn of(position: LonLat) -> Self {
        Self(position.map(|degrees| (degrees * 1e7).round() as i32))
    }

    pub fn degrees(self) -> LonLat {
        self.0.map(|units| f64::from(units) / 1e7)
    }
}

#[derive(Clone, Copy)]
pub struct Tags<'a>(pub &'a [(&'a str, &'a str)]);

impl<'a> Tags<'a> {
    /// Empty where the key is absent.
    pub fn get(self, key: &str) -> &'a str {
        self.get_joined(key, "")
    }

    /// The value of the key that is `start` and then `end`.
    pub fn get_joined(self, start: &str, end: &str) -> &'a str {
        self.0.iter().find(|tag| tag.0.strip_prefix(start) == Some(end)).map_or("", |tag| tag.1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Node,
    Way,
    Relation,
}

pub struct Member<'a> {
    pub kind: Kind,
    pub id: i64,
    pub role: &'a str,
}

pub enum Body<'a> {
    Node(LonLat),
    Way(&'a [i64]),
    Relation(&'a [Member<'a>]),
}

pub type Visit<'a> = &'a mut dyn FnMut(i64, Tags, Body) -> Result<()>;

#[derive(Clone, Copy)]
pub enum Format {
    Pbf,
    Xml,
}

impl Format {
    /// Reads the whole file, calling `visit` for the elements of the given kinds.
    pub fn scan(self, job: &Job, file: &str, kinds: &[Kind], visit: Visit) -> Result<()> {
        let step =
            format!("Reading the {} of {file}", if kinds.contains(&Kind::Way) { "ways" } else { "nodes" });
        let reader = job.open_showing(file, &step, job.progress)?;
        match self {
            Self::Pbf => pbf::scan(file, reader, kinds, visit),
            Self::Xml => xml::scan(job, file, reader, kinds, visit),
        }
    }
}
