//! What every method of the paper searches, and what it finds.

use crate::city::{CellId, Grid, Link};
use crate::route::Area;

/// The grid-like graph inside a query's area, with the PF table.
#[derive(Clone, Copy)]
pub struct Terrain<'a> {
    pub grid: &'a Grid,
    pub area: &'a Area,
    /// The paper's `pf(g)`, indexed by cell.
    pub pf_table: &'a [f32],
}

impl<'a> Terrain<'a> {
    #[inline]
    pub fn links(&self, cell: CellId) -> impl Iterator<Item = Link> + use<'a> {
        let area = self.area;
        self.grid.links(cell).filter(move |link| area.has_cell(link.to))
    }

    pub fn pf(&self, cell: CellId) -> f32 {
        self.pf_table[cell.index()]
    }

    /// The road cells inside the area, in order.
    pub fn cells(&self) -> impl Iterator<Item = CellId> + use<'a> {
        let grid = self.grid;
        self.area.cells().filter(move |&cell| grid.is_road(cell))
    }
}

/// A route as a chain of cells.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GridRoute {
    /// Each from one station's cell to the next, both included. A loop's last returns to the first.
    pub legs: Vec<Vec<CellId>>,
    /// Cells that the search visited.
    pub visited: u32,
}

impl GridRoute {
    /// Every cell in order, with each station once where two legs meet.
    pub fn path(&self) -> Vec<CellId> {
        let mut path = self.legs.concat();
        path.dedup();
        path
    }
}
