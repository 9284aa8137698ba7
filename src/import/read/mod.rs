//! The readers that every kind of file shares: text, tables, numbers, coordinates and GeoJSON.

pub mod columns;
pub mod geojson;
mod lines;
pub mod locate;
pub mod number;
pub mod records;
mod row;
pub mod stream;
pub mod table;
pub mod text;

use std::fmt;

/// Where in its file a record stands, counted from 1.
#[derive(Clone, Copy, Debug)]
pub enum At {
    Line(u32),
    Feature(u32),
}

impl fmt::Display for At {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(formatter, "line {line}"),
            Self::Feature(feature) => write!(formatter, "feature {feature}"),
        }
    }
}
