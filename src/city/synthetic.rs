//! Made-up cities whose answers are known, for tests and benchmarks.

use super::{City, Layer, NodeId, Point, Projection, RawStreet, RawStreets, RoadClass, StreetTags};
use crate::Result;

/// A square lattice of two-way streets. Junction `(0, 0)` is in the south-west, mid-cell.
#[derive(Clone, Copy, Debug)]
pub struct Lattice {
    pub cols: u32,
    pub rows: u32,
    /// Metres between junctions.
    pub block_m: f32,
    /// Every so many streets, one is a main street; the rest are residential.
    pub main_every: u32,
}

impl Lattice {
    pub fn junction(&self, col: u32, row: u32) -> Point {
        Point::new(50.0 + col as f32 * self.block_m, 50.0 + row as f32 * self.block_m)
    }

    /// Streets named "Row 3" and "Column 5", which a caller may thin or retag before [`city_of`].
    pub fn streets(&self) -> RawStreets {
        let mut raw = RawStreets::default();
        raw.names.push(String::new());
        raw.names.extend((0..self.rows).map(|row| format!("Row {row}")));
        raw.names.extend((0..self.cols).map(|col| format!("Column {col}")));
        for (col, row) in (0..self.rows).flat_map(|row| (0..self.cols).map(move |col| (col, row))) {
            let from = NodeId(raw.nodes.len() as u32);
            raw.nodes.push(self.junction(col, row));
            let east = (col + 1 < self.cols, 1, row, 1 + row);
            let north = (row + 1 < self.rows, self.cols, col, 1 + self.rows + col);
            for (_, stride, line, name) in [east, north].into_iter().filter(|street| street.0) {
                let class =
                    if line % self.main_every == 0 { RoadClass::Secondary } else { RoadClass::Residential };
                let tags = StreetTags {
                    class,
                    name,
                    forward: true,
                    backward: true,
                    may_stop: true,
                    roundabout: false,
                };
                raw.streets.push(RawStreet { from, to: NodeId(from.0 + stride), bends: Vec::new(), tags });
            }
        }
        raw
    }
}

/// A city on `streets`, with `residents(centre)` people in each cell and no network.
pub fn city_of(streets: RawStreets, mut residents: impl FnMut(Point) -> f64) -> Result<City> {
    let mut city =
        City::of_streets("Synthetic", Projection::centred_on([10.0, 45.0]), streets.prepare()?.streets);
    let frame = city.frame();
    city.layers.residents =
        Some(Layer::from_amounts(frame.cells().map(|cell| residents(frame.centre(cell)))));
    city.layers.surveyed = Some(vec![true; frame.cell_count()]);
    Ok(city)
}
