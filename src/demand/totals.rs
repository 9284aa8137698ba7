//! What a route's region amounts to: all that the network's last layers see of it.

use super::features::INPUTS;
use super::footprint::{BLOCK_KM, WALK};
use super::relation::Connections;
use crate::city::CELL_M;
use libm::logf;

/// The spread of people inside one block, in km².
pub(super) const BLOCK_SPREAD: f32 = BLOCK_KM * BLOCK_KM / 6.0;
/// The spreads of a straight route of 2 km, which few need, and of 14 km, beyond which few ride, in km².
const SHORT_SPREAD: f32 = 0.3;
const LONG_SPREAD: f32 = 16.0;
/// Cells in the region of one stop, and those that each straight kilometre adds.
const CELLS_OF_A_STOP: f32 = 49.0;
pub(super) const CELLS_PER_KM: f32 = (2 * WALK + 1) as f32 * 1000.0 / CELL_M;
/// Half of those who might ride a route of this length walk instead.
const WALKED_KM: f32 = 0.8;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Totals {
    /// The potential of its cells that competition leaves to the route.
    pub potential: f32,
    /// The mean squared distance of that potential from its own centre, in km².
    pub spread: f32,
    pub cells: u32,
    pub connections: Connections,
}

impl Totals {
    /// The spreads at which potential counts half: for short trips, for long ones, and beside what the
    /// region would have if it were straight and evenly settled.
    pub fn half_spreads(&self) -> [f32; 3] {
        let km = self.cells as f32 / CELLS_PER_KM;
        [SHORT_SPREAD, LONG_SPREAD, SHORT_SPREAD + km * km / 12.0]
    }

    /// The network's inputs: potential times each of three measures of how far apart it lies, shortness,
    /// and connections to buses and to rail. They are near 0 for an ordinary route.
    ///
    /// A crowd in the middle lowers the spread, but never by as much as it raises the potential.
    pub fn logarithms(&self) -> [f32; INPUTS] {
        let apart = |half: f32| self.potential / 500.0 * self.spread / (self.spread + half);
        let ([short, long, direct], to) = (self.half_spreads().map(apart), self.connections);
        [short / 2.0, long, direct, 1000.0 / self.cells as f32, (3.0 + to.bus) / 20.0, 1.0 + to.rail]
            .map(logf)
    }

    /// The share of trips that are too long to walk: none at one stop, and all from twice [`WALKED_KM`].
    /// So a longer route gains nothing by running on through empty land.
    pub fn beyond_a_walk(&self) -> f32 {
        let walks = (self.cells as f32 - CELLS_OF_A_STOP).max(0.0) / CELLS_PER_KM / WALKED_KM;
        let rise = |part: f32| (part * part) * (part * part) / 2.0;
        if walks < 1.0 { rise(walks) } else { 1.0 - rise((2.0 - walks).max(0.0)) }
    }
}

/// Sums of potential, and of it times each block's column and row and their squares. They are in whole
/// steps, so that their order does not matter.
#[derive(Default)]
pub(super) struct Moments {
    sum: u64,
    east: u64,
    north: u64,
    squares: u128,
    cells: u32,
}

impl Moments {
    #[inline]
    pub fn add(&mut self, steps: u32, (col, row): (i32, i32), cells: u32) {
        let (steps, col, row) = (u64::from(steps), col as u64, row as u64);
        self.sum += steps;
        self.east += steps * col;
        self.north += steps * row;
        self.squares += u128::from(steps * (col * col + row * row));
        self.cells += cells;
    }

    pub fn totals(&self, step: f32, connections: Connections) -> Totals {
        let sum = self.sum.max(1) as f64;
        let (east, north) = (self.east as f64 / sum, self.north as f64 / sum);
        let spread = (self.squares as f64 / sum - east * east - north * north).max(0.0) as f32;
        Totals {
            potential: self.sum as f32 * step,
            spread: spread * BLOCK_KM * BLOCK_KM + BLOCK_SPREAD,
            cells: self.cells,
            connections,
        }
    }
}
