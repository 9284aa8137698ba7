//! What the stored structs are made of: bounded lists, text, codes and delta-coded points.

use super::{Checked, require};
use crate::city::Point;
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

/// A list of at most `MAX` rows. A row can take far more memory than it takes bytes, so a longer list
/// is refused as it is read.
#[derive(Serialize)]
pub struct Rows<T, const MAX: usize>(pub Vec<T>);

impl<T, const MAX: usize> FromIterator<T> for Rows<T, MAX> {
    fn from_iter<I: IntoIterator<Item = T>>(rows: I) -> Self {
        Self(Vec::from_iter(rows))
    }
}

impl<'de, T: Deserialize<'de>, const MAX: usize> Deserialize<'de> for Rows<T, MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Vec::new()))
    }
}

impl<'de, T: Deserialize<'de>, const MAX: usize> Visitor<'de> for Rows<T, MAX> {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut rows: A) -> Result<Self, A::Error> {
        while let Some(row) = rows.next_element()? {
            if self.0.len() == MAX {
                return Err(A::Error::custom(format_args!("one of its lists has more than {MAX} rows")));
            }
            self.0.push(row);
        }
        Ok(self)
    }
}

/// A name or an id. It is bounded because plans repeat names many times over.
#[derive(Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Text(pub String);

impl Text {
    const MAX_BYTES: usize = 4096;

    pub fn of(text: &str) -> Self {
        Self(text.to_owned())
    }
}

impl TryFrom<String> for Text {
    type Error = String;

    fn try_from(text: String) -> Checked<Self> {
        if text.len() > Self::MAX_BYTES {
            return Err(format!("a name or an id is longer than {} bytes", Self::MAX_BYTES));
        }
        Ok(Self(text))
    }
}

/// The stored code of a value: its place in `table`, which may only ever grow at its end.
pub fn code_of<T: PartialEq>(table: &[T], value: T) -> u8 {
    // A value missing from its table gets a code that is refused when the pack is read back.
    table.iter().position(|entry| *entry == value).unwrap_or(table.len()) as u8
}

pub fn value_of<T: Copy>(table: &[T], code: u8) -> Checked<T> {
    table.get(usize::from(code)).copied().ok_or_else(|| "it uses a code that means nothing".to_owned())
}

/// Splits the first `count` items off a column that several rows share.
pub fn take<'a, T>(column: &mut &'a [T], count: u32) -> Checked<&'a [T]> {
    column.split_off(..count as usize).ok_or_else(|| "one of its columns is too short".to_owned())
}

/// The differences between each number and the one before, starting from 0.
pub fn deltas(numbers: impl IntoIterator<Item = u32>) -> Vec<i32> {
    let mut last = 0;
    numbers
        .into_iter()
        .map(|number| number.wrapping_sub(std::mem::replace(&mut last, number)) as i32)
        .collect()
}

/// Undoes [`deltas`].
pub fn running_sums(deltas: &[i32]) -> impl Iterator<Item = u32> {
    let mut sum = 0u32;
    deltas.iter().map(move |&delta| {
        sum = sum.wrapping_add_signed(delta);
        sum
    })
}

/// Points, each as its offset from one already known. Small offsets take few bytes.
#[derive(Serialize, Deserialize)]
pub struct Offsets {
    /// Decimetres to a unit: 10 where every offset is whole metres.
    unit_dm: u8,
    east: Vec<i32>,
    north: Vec<i32>,
}

/// A point in whole decimetres.
pub type Decimetres = [i32; 2];

impl Offsets {
    /// From the first point of each pair to the second.
    pub fn between(pairs: impl IntoIterator<Item = (Point, Point)>) -> Self {
        let offset = |(from, to): (Point, Point)| {
            let (from, to) = (from.to_decimetres(), to.to_decimetres());
            (to[0].wrapping_sub(from[0]), to[1].wrapping_sub(from[1]))
        };
        let (mut east, mut north): (Vec<i32>, Vec<i32>) = pairs.into_iter().map(offset).unzip();
        let unit_dm = if east.iter().chain(&north).all(|offset| offset % 10 == 0) { 10 } else { 1 };
        east.iter_mut().chain(&mut north).for_each(|offset| *offset /= i32::from(unit_dm));
        Self { unit_dm, east, north }
    }

    /// Each point from the one before, starting from the projection's centre.
    pub fn through(points: impl IntoIterator<Item = Point>) -> Self {
        let mut last = Point::default();
        Self::between(points.into_iter().map(|point| (std::mem::replace(&mut last, point), point)))
    }

    pub fn count(&self) -> Checked<usize> {
        require(self.east.len() == self.north.len(), "a point lacks a coordinate").map(|()| self.east.len())
    }

    /// The points reached from `start` by the offsets in `range`, one after another.
    pub fn walk(&self, mut start: Decimetres, range: std::ops::Range<usize>) -> impl Iterator<Item = Point> {
        let moved = |from: i32, by: i32| from.wrapping_add(by.wrapping_mul(i32::from(self.unit_dm)));
        self.east[range.clone()].iter().zip(&self.north[range]).map(move |(&east, &north)| {
            start = [moved(start[0], east), moved(start[1], north)];
            Point::from_decimetres(start)
        })
    }

    /// Undoes [`Offsets::through`].
    pub fn into_points(self) -> Checked<Vec<Point>> {
        Ok(self.walk([0, 0], 0..self.count()?).collect())
    }
}
