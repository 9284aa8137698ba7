//! `shapes.txt`, and the part of a shape that a pattern drives.

use super::feed::{Feed, Ids};
use crate::Result;
use crate::city::{City, Point, polyline_length};
use crate::import::geometry::{is_near, sketch};
use crate::import::limits;
use crate::import::read::locate::is_degrees;
use crate::import::read::number::{degrees, whole};
use std::collections::BTreeMap;

/// About half a street's width.
const TOLERANCE_M: f32 = 8.0;
/// A shape that passes farther than this from a terminus is not that pattern's.
const TERMINUS_M: f32 = 500.0;
/// Twice as far as stops are kept, since a road between two of them may swing out.
const FARTHEST_M: f32 = 60_000.0;

pub struct Shapes(BTreeMap<u32, Vec<Point>>);

/// Reads the shapes that are `wanted`.
pub fn read(feed: &mut Feed, city: &City, ids: &Ids, wanted: impl Iterator<Item = u32>) -> Result<Shapes> {
    let mut shapes: BTreeMap<u32, Vec<(u32, Point)>> = wanted.map(|id| (id, Vec::new())).collect();
    let (columns, mut rows) = (["shape_id", "shape_pt_lon", "shape_pt_lat", "shape_pt_sequence"], 0);
    feed.optional("shapes.txt", columns, 4, |spot, [id, lon, lat, sequence]| {
        let Some(number) = ids.get(id) else {
            spot.skipped("points of a shape that no trip has", id);
            return Ok(());
        };
        let Some(shape) = shapes.get_mut(&number) else { return Ok(()) };
        let position =
            degrees(lon).zip(degrees(lat)).map(<[f64; 2]>::from).filter(|&position| is_degrees(position));
        let point = position
            .map(|position| city.projection.to_point(position))
            .filter(|&point| is_near(city.frame(), point, FARTHEST_M));
        match whole(sequence).zip(point) {
            Some(point) => shape.push(point),
            None => spot.skipped("points that are malformed or far outside the city", id),
        }
        rows += 1;
        limits::check(spot.file, rows, limits::TIMETABLE_ROWS, "rows on the chosen days")
    })?;
    let in_order = |(id, mut points): (u32, Vec<(u32, Point)>)| {
        points.sort_by_key(|point| point.0);
        (id, sketch(&points.into_iter().map(|point| point.1).collect::<Vec<_>>(), TOLERANCE_M))
    };
    Ok(Shapes(shapes.into_iter().map(in_order).collect()))
}

impl Shapes {
    /// The part of a shape that runs through `stops`, if it does.
    pub fn line(&self, shape: Option<u32>, stops: &[Point]) -> Option<Vec<Point>> {
        let fits =
            |line: &Vec<Point>| line.len() > 1 && polyline_length(line) >= 0.7 * polyline_length(stops);
        let forward = &self.0[&shape?];
        // Some feeds give both directions one shape.
        let backward = || between(&forward.iter().rev().copied().collect::<Vec<_>>(), stops).filter(fits);
        between(forward, stops).filter(fits).or_else(backward)
    }
}

/// From stop to stop: two points at least, even if all the stops are in one place.
pub fn straight(stops: &[Point]) -> Vec<Point> {
    let mut line = sketch(stops, TOLERANCE_M);
    line.resize(line.len().max(2), line[0]);
    line
}

/// From where the shape first passes the first stop to where it last passes the last.
fn between(shape: &[Point], stops: &[Point]) -> Option<Vec<Point>> {
    let (first, start) = *passes(shape, *stops.first()?).first()?;
    let (last, end) = *passes(shape, *stops.last()?).last()?;
    let line = [&[start], shape.get(first + 1..=last)?, &[end]].concat();
    Some(sketch(&line, 1.0))
}

/// The segments that come about as near to `stop` as any does, each with its nearest point.
fn passes(shape: &[Point], stop: Point) -> Vec<(usize, Point)> {
    /// The two sides of a street, so that a loop's start and end both count.
    const SLACK_M: f32 = 40.0;
    let foot = |pair: &[Point]| {
        let (from, to) = (pair[0], pair[1]);
        let along = (stop.x - from.x) * (to.x - from.x) + (stop.y - from.y) * (to.y - from.y);
        from.towards(to, (along / from.distance_squared(to).max(f32::MIN_POSITIVE)).clamp(0.0, 1.0))
    };
    let mut feet: Vec<(usize, Point)> = shape.windows(2).map(foot).enumerate().collect();
    let nearest = feet.iter().map(|foot| foot.1.distance(stop)).fold(TERMINUS_M, f32::min);
    feet.retain(|foot| foot.1.distance(stop) <= nearest + SLACK_M);
    feet
}
