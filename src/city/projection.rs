//! A local projection in which lengths are true, at any latitude.

/// WGS84 `[longitude, latitude]` in degrees.
pub type LonLat = [f64; 2];

/// Metres east and north of the projection's centre.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

impl Point {
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    pub fn distance(self, other: Self) -> f32 {
        self.distance_squared(other).sqrt()
    }

    pub fn distance_squared(self, other: Self) -> f32 {
        let (dx, dy) = (self.x - other.x, self.y - other.y);
        dx * dx + dy * dy
    }

    /// The point `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f32) -> Self {
        Self::new(self.x + (other.x - self.x) * share, self.y + (other.y - self.y) * share)
    }

    /// How far from `from` (0) to `to` (1) the nearest point on their line is.
    pub fn share_along(self, from: Self, to: Self) -> f32 {
        let along = (self.x - from.x) * (to.x - from.x) + (self.y - from.y) * (to.y - from.y);
        along / from.distance_squared(to).max(f32::MIN_POSITIVE)
    }

    /// Whole decimetres, as a pack stores them.
    pub fn to_decimetres(self) -> [i32; 2] {
        [self.x, self.y].map(|metres| (f64::from(metres) * 10.0).round() as i32)
    }

    pub fn from_decimetres([x, y]: [i32; 2]) -> Self {
        Self::new((f64::from(x) / 10.0) as f32, (f64::from(y) / 10.0) as f32)
    }

    /// The nearest point that a pack stores exactly.
    pub fn rounded(self) -> Self {
        Self::from_decimetres(self.to_decimetres())
    }
}

/// Metres along a line.
pub fn polyline_length(points: &[Point]) -> f32 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The plane tangent to the WGS84 ellipsoid at the city's centre, to second order. Within 50 km,
/// lengths are right to 0.02%, and neither direction needs trigonometry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    centre: LonLat,
    /// Metres to a radian of longitude, and its change with each radian of latitude.
    east: f64,
    east_slope: f64,
    /// Metres to a radian of latitude.
    north: f64,
    /// How parallels bend towards the pole, in metres to a square radian of longitude.
    bend: f64,
}

impl Projection {
    pub fn centred_on(centre: LonLat) -> Self {
        const EQUATOR_RADIUS_M: f64 = 6_378_137.0;
        const ECCENTRICITY_SQUARED: f64 = 6.694_379_990_14e-3;
        let (sin, cos) = libm::sincos(centre[1].to_radians());
        let squash = 1.0 - ECCENTRICITY_SQUARED * sin * sin;
        let normal = EQUATOR_RADIUS_M / squash.sqrt();
        let north = normal * (1.0 - ECCENTRICITY_SQUARED) / squash;
        Self { centre, east: normal * cos, east_slope: -north * sin, north, bend: normal * sin * cos / 2.0 }
    }

    pub fn centre(&self) -> LonLat {
        self.centre
    }

    pub fn to_point(&self, [lon, lat]: LonLat) -> Point {
        let across = wrap_degrees(lon - self.centre[0]).to_radians();
        let up = (lat - self.centre[1]).to_radians();
        let x = across * (self.east + self.east_slope * up);
        let y = self.north * up + self.bend * across * across;
        Point::new(x as f32, y as f32)
    }

    /// Rounded to six decimals, about a decimetre.
    pub fn to_lon_lat(&self, point: Point) -> LonLat {
        let (x, y) = (f64::from(point.x), f64::from(point.y));
        let (mut across, mut up) = (0.0, y / self.north);
        for _ in 0..3 {
            across = x / (self.east + self.east_slope * up);
            up = (y - self.bend * across * across) / self.north;
        }
        [wrap_degrees(self.centre[0] + across.to_degrees()), self.centre[1] + up.to_degrees()]
            .map(|degrees| (degrees * 1e6).round() / 1e6)
    }
}

fn wrap_degrees(longitude: f64) -> f64 {
    if longitude > 180.0 {
        longitude - 360.0
    } else if longitude < -180.0 {
        longitude + 360.0
    } else {
        longitude
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use geo::{Distance, Geodesic};

    #[test]
    fn lengths_are_true_and_points_come_back_at_any_latitude() {
        for centre in [[-87.7, 41.8], [-71.3, -29.9], [0.0, 0.0], [25.0, 60.2], [179.99, -16.8]] {
            let projection = Projection::centred_on(centre);
            let near = Point::new(30_000.0, -35_000.0);
            for far in [Point::new(35_000.0, -35_000.0), Point::new(26_000.0, -32_000.0)] {
                let [a, b] = [near, far].map(|point| projection.to_lon_lat(point));
                let true_m = Geodesic.distance(geo::Point::from(a), geo::Point::from(b));
                assert!((true_m / 5000.0 - 1.0).abs() < 2e-4, "{centre:?}: {true_m}");
                assert!(projection.to_point(b).distance(far) < 0.15);
            }
        }
    }
}
