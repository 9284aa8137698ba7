//! How much a line looks like a bus route.

use super::Run;
use crate::city::{ArcId, Heading, Point, RoadClass, Streets, polyline_length};
use geo::Simplify;

/// Bends smaller than this, such as a jog at a junction or a roundabout, are not turns.
const SMOOTHING_M: f32 = 30.0;
pub const TURN_DEGREES: u32 = 45;
/// A line whose ends are nearer than this share of its width is a loop.
const LOOP_GAP_SHARE: f32 = 0.1;
/// The most for a loop: a little over a circle's, which is half of pi.
const LOOP_DETOUR: f32 = 1.7;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shape {
    pub turns_per_km: f32,
    /// The share of its length on residential and service streets.
    pub residential_share: f32,
    /// Length over the straight distance between the termini; for a loop, over twice its width.
    pub detour: f32,
}

impl Shape {
    /// The 90th percentiles of Chicago's bus routes; a test measures them again.
    pub const REAL_ROUTES: Self = Self { turns_per_km: 1.19, residential_share: 0.11, detour: 1.62 };

    pub(crate) fn of_run(streets: &Streets, run: &Run) -> Self {
        let residential_m = run.arcs.iter().map(|&arc| residential_metres(streets, arc)).sum();
        Self::of_line(&run.line(streets), residential_m)
    }

    /// `line` has at least one point.
    pub fn of_line(line: &[Point], residential_m: f32) -> Self {
        let metres = polyline_length(line).max(1.0);
        let smooth = line
            .iter()
            .map(|point| (point.x, point.y))
            .collect::<geo::LineString<f32>>()
            .simplify(SMOOTHING_M);
        let corners: Vec<Point> = smooth.coords().map(|corner| Point::new(corner.x, corner.y)).collect();
        let is_turn = |three: &&[Point]| {
            Heading::between(three[0], three[1]).degrees_to(Heading::between(three[1], three[2]))
                >= TURN_DEGREES
        };
        let (gap, width) = (line[0].distance(line[line.len() - 1]), width(&corners));
        Self {
            turns_per_km: corners.windows(3).filter(is_turn).count() as f32 / metres * 1000.0,
            residential_share: residential_m / metres,
            detour: metres / if gap < LOOP_GAP_SHARE * width { 2.0 * width } else { gap }.max(1.0),
        }
    }

    pub(crate) fn limits(is_loop: bool) -> Self {
        Self { detour: if is_loop { LOOP_DETOUR } else { Self::REAL_ROUTES.detour }, ..Self::REAL_ROUTES }
    }

    /// These limits, raised to `room` times another shape in each respect where it is past them.
    pub(crate) fn admitting(self, other: Self, room: f32) -> Self {
        let raised = |limit: f32, value: f32| if value > limit { value * room } else { limit };
        Self {
            turns_per_km: raised(self.turns_per_km, other.turns_per_km),
            residential_share: raised(self.residential_share, other.residential_share),
            detour: raised(self.detour, other.detour),
        }
    }

    pub(crate) fn scaled(self, by: f32) -> Self {
        Self {
            turns_per_km: self.turns_per_km * by,
            residential_share: self.residential_share * by,
            detour: self.detour * by,
        }
    }

    /// How far it goes past `limits`, as a sum of shares of each limit; 0 within them.
    pub fn excess(self, limits: Self) -> f32 {
        let over = |value: f32, limit: f32| (value / limit - 1.0).max(0.0);
        over(self.turns_per_km, limits.turns_per_km)
            + over(self.residential_share, limits.residential_share)
            + over(self.detour, limits.detour)
    }
}

pub fn residential_metres(streets: &Streets, arc: ArcId) -> f32 {
    if streets.tags(arc).class >= RoadClass::Residential { streets.metres(arc) } else { 0.0 }
}

/// About the greatest distance between two points: from the one farthest from the first.
pub fn width(points: &[Point]) -> f32 {
    let farthest_from = |from: Point| {
        points.iter().copied().max_by(|a, b| a.distance_squared(from).total_cmp(&b.distance_squared(from)))
    };
    let ends = points
        .first()
        .and_then(|&first| farthest_from(first))
        .and_then(|far| Some((far, farthest_from(far)?)));
    ends.map_or(0.0, |(a, b)| a.distance(b))
}
