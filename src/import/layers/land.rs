//! Where people plausibly live and work: beside ordinary streets, and not in water or parks.

use crate::city::{CellId, City, Frame, RoadClass, SceneryKind};
use crate::import::geometry::Raster;

pub struct Land {
    pub frame: Frame,
    /// From 0 to 1 for each cell.
    weights: Vec<f32>,
}

impl Land {
    pub fn of(city: &City) -> Self {
        /// Metres of street in and around a cell that is fully built up. More is a junction, not more homes.
        const BUILT_UP_M: f32 = 150.0;
        /// What a cell is worth for a street in the cell beside it.
        const NEIGHBOUR_SHARE: f32 = 0.1;
        /// A cell whose centre is in a park may still hold the houses at its edge.
        const GREEN_SHARE: f32 = 0.05;
        let (frame, streets) = (city.frame(), &city.streets);
        let mut weights = vec![0.0; frame.cell_count()];
        let mut cells = Vec::new();
        for (id, edge) in streets.edges().filter(|(_, edge)| edge.tags.may_stop) {
            let share = match edge.tags.class {
                RoadClass::Residential => 1.0,
                RoadClass::Primary | RoadClass::Secondary | RoadClass::Tertiary => 0.5,
                _ => 0.25,
            };
            cells.clear();
            frame.trace_line(streets.shape(id), &mut cells);
            let metres = share * streets.metres(id.arc(true)) / cells.len() as f32;
            for &cell in &cells {
                weights[cell.index()] += metres;
                around(frame, cell, 1).for_each(|near| weights[near.index()] += NEIGHBOUR_SHARE * metres);
            }
        }
        weights.iter_mut().for_each(|weight| *weight = (*weight / BUILT_UP_M).min(1.0));
        let mut raster = Raster::new(frame);
        for area in
            city.scenery.iter().filter(|area| matches!(area.kind, SceneryKind::Water | SceneryKind::Park))
        {
            cells.clear();
            if raster.fill(&area.rings, &mut cells).is_none() {
                break;
            }
            let share = if area.kind == SceneryKind::Park { GREEN_SHARE } else { 0.0 };
            cells.iter().for_each(|cell| weights[cell.index()] *= share);
        }
        Self { frame, weights }
    }

    pub fn weight(&self, cell: CellId) -> f64 {
        f64::from(self.weights[cell.index()])
    }
}

/// The square of cells within `reach` of a cell, itself included.
pub fn around(frame: Frame, cell: CellId, reach: i32) -> impl Iterator<Item = CellId> {
    let (col, row) = frame.col_row(cell);
    (row - reach..=row + reach)
        .flat_map(move |row| (col - reach..=col + reach).filter_map(move |col| frame.cell(col, row)))
}
