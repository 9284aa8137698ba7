//! Random queries on a city.

use crate::city::{CellId, City, Ground, Point};
use crate::plan::{Query, Zone};

/// Draws square areas and must-visit stations, evenly over the streets where a bus may stop.
pub struct Sampler<'a> {
    city: &'a City,
    /// Cells that can hold a station: those of known population, where there are any.
    places: Vec<CellId>,
}

impl<'a> Sampler<'a> {
    pub fn new(city: &'a City) -> Self {
        let is_station = |&cell: &CellId| city.grid.ground(cell) == Ground::Station;
        let mut places: Vec<_> = city.grid.road_cells().filter(is_station).collect();
        if let Some(surveyed) = &city.layers.surveyed
            && places.iter().any(|cell| surveyed[cell.index()])
        {
            places.retain(|cell| surveyed[cell.index()]);
        }
        Self { city, places }
    }

    /// A query and its area in km², which is less than asked where the city is narrower than
    /// `side_m`. `None` if the square that was drawn has too few places for the stations.
    pub fn draw(
        &self,
        random: &mut fastrand::Rng,
        side_m: f32,
        must_visit: u32,
        recommended: u32,
    ) -> Option<(Query, f64)> {
        let (frame, projection) = (self.city.frame(), self.city.projection);
        let (city_low, city_high) = frame.inner_bounds();
        let centre = frame.centre(take_any(&mut self.places.clone(), random)?);
        let span = |centre: f32, low: f32, high: f32| {
            let start = (centre - side_m / 2.0).min(high - side_m).max(low);
            (start, high.min(start + side_m))
        };
        let (west, east) = span(centre.x, city_low.x, city_high.x);
        let (south, north) = span(centre.y, city_low.y, city_high.y);
        let mut inside = self.places.clone();
        inside.retain(|&cell| {
            let point = frame.centre(cell);
            (west..east).contains(&point.x) && (south..north).contains(&point.y)
        });
        if inside.len() < (must_visit + recommended) as usize {
            return None;
        }
        let stations = (0..must_visit).filter_map(|_| take_any(&mut inside, random));
        let must_visit = stations.map(|cell| projection.to_lon_lat(frame.centre(cell))).collect();
        let [low, high] =
            [(west, south), (east, north)].map(|(x, y)| projection.to_lon_lat(Point::new(x, y)));
        let area = Some(Zone::Box([low[0], low[1], high[0], high[1]]));
        let km2 = f64::from((east - west) * (north - south)) / 1e6;
        Some((Query { area, must_visit, recommended, ..Query::default() }, km2))
    }
}

fn take_any(cells: &mut Vec<CellId>, random: &mut fastrand::Rng) -> Option<CellId> {
    (!cells.is_empty()).then(|| cells.swap_remove(random.u32(..cells.len() as u32) as usize))
}
