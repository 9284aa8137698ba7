//! The columns that a reader wants, and how they are found among a file's headers.

use crate::Result;
use crate::import::config::{Headers, bad_config, unknown_key};
use crate::import::report::excerpt;

/// Our name for a column, then its other usual names, best first, with spaces between them.
pub type Column = &'static str;

pub const LON: Column =
    "lon longitude lng long longitud x point_x xcoord intptlon intptlon10 intptlon20 centroid_lon stop_lon";
pub const LAT: Column =
    "lat latitude latitud y point_y ycoord intptlat intptlat10 intptlat20 centroid_lat stop_lat";

/// What to read from one kind of table.
pub struct Layout<'a, const N: usize> {
    pub columns: [Column; N],
    /// How many of the first columns every such table has.
    pub required: usize,
    /// The name of its table under `[columns]` in city.toml, and what that holds. GTFS has none.
    pub renamed: Option<(&'static str, &'a Headers)>,
}

pub fn key_of(column: Column) -> &'static str {
    column.split(' ').next().unwrap_or(column)
}

/// A header without its letter case, spaces and punctuation.
pub fn plain(header: &str) -> String {
    header.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Which of `headers`, made [`plain`], has one of a column's usual names.
pub fn find_usual(column: Column, headers: &[String]) -> Option<usize> {
    column.split(' ').map(plain).find_map(|name| headers.iter().position(|header| *header == name))
}

impl<const N: usize> Layout<'_, N> {
    pub fn check_renamed(&self) -> Result<()> {
        let Some((table, headers)) = self.renamed else { return Ok(()) };
        let keys = self.columns.map(key_of);
        let unknown = headers.keys().find(|key| !keys.contains(&key.as_str()));
        unknown.map_or(Ok(()), |key| {
            Err(bad_config(format!("in [columns.{table}], {}", unknown_key(key, &keys))))
        })
    }

    /// Where each column is among `headers`, which are [`plain`].
    pub fn find(&self, headers: &[String]) -> [Option<usize>; N] {
        self.columns.map(|column| match self.own_header(column).map(plain) {
            Some(own) => headers.iter().position(|header| *header == own),
            None => find_usual(column, headers),
        })
    }

    /// A column from `first` on that must be there and is not, with the remedy.
    pub fn lack(&self, is_found: [bool; N], first: usize) -> Option<String> {
        (first..N).filter(|&index| !is_found[index]).find_map(|index| {
            let key = key_of(self.columns[index]);
            match (self.own_header(self.columns[index]), self.renamed) {
                (Some(own), _) => {
                    Some(format!("there is no column `{}`, which city.toml names for `{key}`.", excerpt(own)))
                }
                _ if index >= self.required => None,
                (None, Some(_)) => Some(format!("there is no `{key}` column. {}", self.how_to_name(key))),
                (None, None) => Some(format!("there is no `{key}` column, which GTFS requires. Add it.")),
            }
        })
    }

    pub fn how_to_name(&self, key: &str) -> String {
        let table = self.renamed.map_or("", |renamed| renamed.0);
        format!("Rename the column, or add `{key} = \"its header\"` under [columns.{table}] in city.toml.")
    }

    fn own_header(&self, column: Column) -> Option<&str> {
        self.renamed?.1.get(key_of(column)).map(String::as_str)
    }
}
