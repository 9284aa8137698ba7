//! The network's last layer: from the totals of a region to weekday PF.
//!
//! Every weight is positive and each term has a fixed sign, so no fit can teach it nonsense.

use super::footprint::WALK;
use super::relation::{Competition, Connections};
use crate::city::CELL_M;
use libm::{expf, logf};
use serde::{Deserialize, Serialize};

pub(super) const BLOCK_KM: f32 = WALK as f32 * CELL_M / 1000.0;
/// The spread of people inside one block, in km².
pub(super) const BLOCK_SPREAD: f32 = BLOCK_KM * BLOCK_KM / 6.0;
/// The spread of a straight 14 km route, in km². On much shorter ones, many would rather walk.
const LONG_SPREAD: f32 = 16.0;
/// Cells in the region of one straight kilometre.
const CELLS_PER_KM: f32 = (2 * WALK + 1) as f32 * 1000.0 / CELL_M;

/// What a region amounts to.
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
    /// The spreads at which `reach` and `directness` are half won. The second is what the region
    /// would have if it were straight and evenly settled.
    pub fn half_spreads(&self) -> [f32; 2] {
        let km = self.cells as f32 / CELLS_PER_KM;
        [LONG_SPREAD, km * km / 12.0]
    }

    /// What each of [`Head::exponents`] multiplies. They are near 0 for an ordinary route.
    pub fn logarithms(&self) -> [f32; 5] {
        let [reach, directness] = self.half_spreads().map(|half| 2.0 * self.spread / (self.spread + half));
        let Connections { bus, rail } = self.connections;
        [self.potential / 1000.0, reach, directness, (3.0 + bus) / 20.0, 1.0 + rail].map(logf)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Head {
    /// The PF of an ordinary route.
    pub level: f32,
    /// How much a bus and a train alongside compete.
    pub rivalry: [f32; 2],
    /// Of potential, reach, directness, bus connections and rail connections.
    pub exponents: [f32; 5],
}

impl Head {
    /// The share of a block's potential that is left to the route.
    #[inline]
    pub fn share(&self, competition: Competition) -> f32 {
        1.0 / (1.0 + self.rivalry[0] * competition.bus + self.rivalry[1] * competition.rail)
    }

    pub fn pf(&self, totals: &Totals) -> f32 {
        if totals.potential <= 0.0 {
            return 0.0;
        }
        self.level * expf(super::dot(&self.exponents, &totals.logarithms()))
    }

    pub fn is_sound(&self) -> bool {
        (0.0..=1e12).contains(&self.level)
            && self.rivalry.iter().all(|rivalry| (0.0..=1e3).contains(rivalry))
            && self.exponents.iter().all(|exponent| (0.0..=MOST_EXPONENT).contains(exponent))
    }
}

/// Keeps PF finite on the largest region.
pub(super) const MOST_EXPONENT: f32 = 2.0;
