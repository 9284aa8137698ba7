//! The grid-like graph (the paper's Definition 2): cells linked where a road joins them.
//!
//! Links run both ways, even along a one-way street, because a route runs both ways: which street
//! each direction takes is settled on the street graph.

use super::{CELL_M, CellId, Frame, Streets};

/// Whole metres between the centres of diagonal neighbours, for searches that add integers.
pub const DIAGONAL_M: u32 = 141;

/// East, north, west, south, then the diagonals. Bit `i` of a cell's links is `STEPS[i]`.
const STEPS: [(i32, i32); 8] = [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)];

/// What a bus can do in a cell. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ground {
    NoRoad,
    /// Only motorways, tunnels and the like cross it.
    Through,
    /// A street where a bus may stop crosses it.
    Stopping,
    /// It also holds a street node that can be a station.
    Station,
}

impl Ground {
    /// In the order of `self as u8`.
    pub const ALL: [Self; 4] = [Self::NoRoad, Self::Through, Self::Stopping, Self::Station];
}

/// One step from a cell to a neighbour.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub to: CellId,
    pub metres: u32,
    /// Columns east and rows north: each -1, 0 or 1.
    pub step: (i32, i32),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    frame: Frame,
    links: Vec<u8>,
    ground: Vec<Ground>,
}

impl Grid {
    /// Lays the grid over the streets that a bus can drive.
    pub fn over(streets: &Streets) -> Self {
        let frame = streets.frame();
        let mut grid = Self {
            frame,
            links: vec![0; frame.cell_count()],
            ground: vec![Ground::NoRoad; frame.cell_count()],
        };
        let mut cells = Vec::new();
        for (id, edge) in streets.edges().filter(|(_, edge)| edge.tags.is_drivable()) {
            cells.clear();
            frame.trace_line(streets.shape(id), &mut cells);
            for &cell in &cells {
                grid.raise(cell, if edge.tags.may_stop { Ground::Stopping } else { Ground::Through });
            }
            if edge.tags.may_stop {
                for node in [edge.from, edge.to] {
                    grid.raise(streets.cell_of(node), Ground::Station);
                }
            }
            cells.windows(2).for_each(|pair| grid.join(pair[0], pair[1]));
            // A road that clips a corner joins the cells on either side of it too.
            cells.windows(3).for_each(|three| grid.join(three[0], three[2]));
        }
        grid
    }

    /// A stored grid. `None` unless every link is mutual and joins road cells inside the margin.
    pub fn from_parts(frame: Frame, links: Vec<u8>, ground: Vec<Ground>) -> Option<Self> {
        if links.len() != frame.cell_count() || ground.len() != frame.cell_count() {
            return None;
        }
        let grid = Self { frame, links, ground };
        let is_sound = |cell: CellId| {
            if !grid.is_road(cell) {
                return grid.links[cell.index()] == 0;
            }
            let is_mutual =
                |link: Link| bit_of((-link.step.0, -link.step.1)) & grid.links[link.to.index()] != 0;
            frame.is_inner(cell) && grid.links(cell).all(is_mutual)
        };
        frame.cells().all(is_sound).then_some(grid)
    }

    /// The links and ground of every cell, as `from_parts` takes them.
    pub fn parts(&self) -> (&[u8], &[Ground]) {
        (&self.links, &self.ground)
    }

    pub fn frame(&self) -> Frame {
        self.frame
    }

    pub fn ground(&self, cell: CellId) -> Ground {
        self.ground[cell.index()]
    }

    pub fn is_road(&self, cell: CellId) -> bool {
        self.ground(cell) != Ground::NoRoad
    }

    pub fn may_stop(&self, cell: CellId) -> bool {
        self.ground(cell) >= Ground::Stopping
    }

    pub fn road_cells(&self) -> impl Iterator<Item = CellId> {
        self.frame.cells().filter(|&cell| self.is_road(cell))
    }

    #[inline]
    pub fn links(&self, cell: CellId) -> impl Iterator<Item = Link> + use<> {
        let (mut left, cols) = (self.links[cell.index()], self.frame.cols() as i32);
        std::iter::from_fn(move || {
            let direction = left.trailing_zeros() as usize;
            let step = *STEPS.get(direction)?;
            left &= left - 1;
            let to = CellId(cell.0.wrapping_add_signed(step.1 * cols + step.0));
            Some(Link { to, metres: if direction < 4 { CELL_M as u32 } else { DIAGONAL_M }, step })
        })
    }

    pub fn are_linked(&self, from: CellId, to: CellId) -> bool {
        self.links(from).any(|link| link.to == to)
    }

    /// Metres through the centres of a chain of cells.
    pub fn path_length(&self, path: &[CellId]) -> f64 {
        let between = |pair: &[CellId]| self.frame.centre(pair[0]).distance(self.frame.centre(pair[1]));
        path.windows(2).map(|pair| f64::from(between(pair))).sum()
    }

    fn raise(&mut self, cell: CellId, ground: Ground) {
        self.ground[cell.index()] = self.ground(cell).max(ground);
    }

    /// Links two cells if they are neighbours.
    fn join(&mut self, a: CellId, b: CellId) {
        let ((a_col, a_row), (b_col, b_row)) = (self.frame.col_row(a), self.frame.col_row(b));
        self.links[a.index()] |= bit_of((b_col - a_col, b_row - a_row));
        self.links[b.index()] |= bit_of((a_col - b_col, a_row - b_row));
    }
}

/// The bit of a step in a cell's links; none for what is not a step.
fn bit_of(step: (i32, i32)) -> u8 {
    const BITS: [[u8; 3]; 3] = [[64, 8, 128], [4, 0, 1], [32, 2, 16]];
    let row = BITS.get((step.1 + 1) as usize);
    row.and_then(|row| row.get((step.0 + 1) as usize)).copied().unwrap_or(0)
}
