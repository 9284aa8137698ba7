//! Plane geometry on degrees, scaled to metres at the latitude in question.

use serde_json::Value;

/// `[lon, lat]`.
pub type Place = [f64; 2];

pub fn place(json: &Value) -> Place {
    [0, 1].map(|axis| json[axis].as_f64().expect("a coordinate"))
}

pub fn line(json: &Value) -> Vec<Place> {
    json.as_array().expect("a list of positions").iter().map(place).collect()
}

/// Metres to a degree of longitude and of latitude on the WGS84 ellipsoid, by the usual series.
fn degree_metres(latitude: f64) -> [f64; 2] {
    let cos = libm::cos(latitude.to_radians());
    let (cos2, cos3) = (2.0 * cos * cos - 1.0, (4.0 * cos * cos - 3.0) * cos);
    [111_412.84 * cos - 93.5 * cos3, 111_132.92 - 559.82 * cos2]
}

/// Metres east and north from one place to another.
fn offset(from: Place, to: Place) -> [f64; 2] {
    let scale = degree_metres((from[1] + to[1]) / 2.0);
    [(to[0] - from[0]) * scale[0], (to[1] - from[1]) * scale[1]]
}

fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub fn moved(from: Place, east_m: f64, north_m: f64) -> Place {
    let scale = degree_metres(from[1]);
    [from[0] + east_m / scale[0], from[1] + north_m / scale[1]]
}

pub fn metres(from: Place, to: Place) -> f64 {
    let offset = offset(from, to);
    dot(offset, offset).sqrt()
}

pub fn length(line: &[Place]) -> f64 {
    line.windows(2).map(|pair| metres(pair[0], pair[1])).sum()
}

/// Of the turn at `corner`: 1 straight on, -1 straight back.
pub fn turn_cosine(from: Place, corner: Place, to: Place) -> f64 {
    dot(offset(from, corner), offset(corner, to)) / (metres(from, corner) * metres(corner, to))
}

/// The metres along a segment to its point nearest `place`, and the metres from there to `place`.
pub fn along_and_off(place: Place, [from, to]: [Place; 2]) -> (f64, f64) {
    let segment = offset(from, to);
    let squared = dot(segment, segment);
    let share =
        if squared > 0.0 { (dot(offset(from, place), segment) / squared).clamp(0.0, 1.0) } else { 0.0 };
    (share * squared.sqrt(), metres(between(from, to, share), place))
}

fn between(from: Place, to: Place, share: f64) -> Place {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

pub fn metres_to_line(place: Place, line: &[Place]) -> f64 {
    let to_segments = line.windows(2).map(|pair| along_and_off(place, [pair[0], pair[1]]).1);
    to_segments.fold(metres(place, line[0]), f64::min)
}

/// A line's points, with more between them so that none is over `step_m` from the next.
pub fn densified(line: &[Place], step_m: f64) -> impl Iterator<Item = Place> {
    let between_points = line.windows(2).flat_map(move |pair| {
        let steps = (metres(pair[0], pair[1]) / step_m).ceil() as u32;
        (0..steps).map(move |step| between(pair[0], pair[1], f64::from(step) / f64::from(steps)))
    });
    between_points.chain(line.last().copied())
}

/// A query's box or Polygon, as closed rings.
pub struct Zone(Vec<Vec<Place>>);

impl Zone {
    pub fn of(json: &Value) -> Self {
        if let Some(rings) = json["coordinates"].as_array() {
            return Self(rings.iter().map(line).collect());
        }
        let [west, south, east, north] = [0, 1, 2, 3].map(|side| json[side].as_f64().expect("a box"));
        Self(vec![vec![[west, south], [east, south], [east, north], [west, north], [west, south]]])
    }

    /// By the number of sides that a ray to the east crosses.
    pub fn contains(&self, [lon, lat]: Place) -> bool {
        let is_crossed = |side: &&[Place]| {
            let ([lon0, lat0], [lon1, lat1]) = (side[0], side[1]);
            (lat0 > lat) != (lat1 > lat) && lon < lon0 + (lat - lat0) / (lat1 - lat0) * (lon1 - lon0)
        };
        self.0.iter().flat_map(|ring| ring.windows(2)).filter(is_crossed).count() % 2 == 1
    }

    pub fn metres_to_edge(&self, place: Place) -> f64 {
        self.0.iter().map(|ring| metres_to_line(place, ring)).fold(f64::MAX, f64::min)
    }
}

#[test]
fn a_degree_has_its_published_length() {
    assert!((metres([0.0, 45.0], [0.01, 45.0]) - 788.47).abs() < 0.01);
    assert!((metres([0.0, 44.995], [0.0, 45.005]) - 1111.32).abs() < 0.02);
}
