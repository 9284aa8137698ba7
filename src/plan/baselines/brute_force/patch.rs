//! The tiny area that brute force searches, renumbered so that a set of its cells is one word.

use crate::city::CellId;
use crate::plan::Terrain;
use crate::plan::baselines::best_order;
use crate::plan::baselines::search::unreachable;
use crate::{Error, ErrorCode, Result};

/// The most road cells that brute force takes.
pub const BRUTE_FORCE_CELLS: usize = 64;
/// The most independent rings among them. Each nearly doubles the paths; a city block is one.
pub const BRUTE_FORCE_RINGS: usize = 24;

const NO_WAY: u32 = u32::MAX / 4;

pub(super) struct Patch {
    /// The must-visit cells come first.
    pub cells: Vec<CellId>,
    pub must_visit: usize,
    pub recommended: usize,
    /// The set of cells that may be recommended.
    pub candidates: u64,
    /// The set of each cell's neighbours.
    pub neighbours: Vec<u64>,
    /// The shortest way between any two cells.
    pub metres: Vec<Vec<u32>>,
}

impl Patch {
    pub fn new(
        terrain: &Terrain,
        must_visit: &[CellId],
        recommended: usize,
        is_candidate: &dyn Fn(CellId) -> bool,
    ) -> Result<Self> {
        let others = terrain.cells().filter(|cell| !must_visit.contains(cell));
        let cells: Vec<_> = must_visit.iter().copied().chain(others).take(BRUTE_FORCE_CELLS + 1).collect();
        if cells.len() > BRUTE_FORCE_CELLS {
            return Err(too_large("more cells"));
        }
        let count = cells.len();
        let (mut neighbours, mut metres) = (vec![0_u64; count], vec![vec![NO_WAY; count]; count]);
        for (from, &cell) in cells.iter().enumerate() {
            metres[from][from] = 0;
            for link in terrain.links(cell) {
                if let Some(to) = cells.iter().position(|&cell| cell == link.to) {
                    neighbours[from] |= 1 << to;
                    metres[from][to] = link.metres;
                }
            }
        }
        for via in 0..count {
            let onward = metres[via].clone();
            for row in &mut metres {
                let first = row[via];
                row.iter_mut().zip(&onward).for_each(|(best, second)| *best = (first + second).min(*best));
            }
        }
        let links = neighbours.iter().map(|set| set.count_ones() as usize).sum::<usize>() / 2;
        let parts = (0..count).filter(|&cell| metres[cell][..cell].iter().all(|&way| way == NO_WAY)).count();
        let rings = links + parts - count;
        if rings > BRUTE_FORCE_RINGS {
            return Err(too_large(&format!("{rings} rings")));
        }
        let candidates =
            (must_visit.len()..count).filter(|&at| is_candidate(cells[at])).fold(0, |set, at| set | 1 << at);
        Self { cells, must_visit: must_visit.len(), recommended, candidates, neighbours, metres }.checked()
    }

    /// Refuses stations that no length limit would allow.
    fn checked(self) -> Result<Self> {
        if (0..self.must_visit).any(|station| self.metres[0][station] == NO_WAY) {
            return Err(unreachable());
        }
        let within_reach = |row: &Vec<u32>| members(self.candidates).filter(|&at| row[at] != NO_WAY).count();
        let origins = if self.must_visit > 0 { &self.metres[..1] } else { &self.metres };
        let room = origins.iter().map(within_reach).max().unwrap_or(0);
        if room < self.recommended {
            let message = format!(
                "The area has room for {room} recommended stations. Widen it or lower `recommended`."
            );
            return Err(Error::new(ErrorCode::TooManyStations, message));
        }
        Ok(self)
    }

    pub fn must_visit_set(&self) -> u64 {
        (0..self.must_visit).fold(0, |set, at| set | 1 << at)
    }

    pub fn shortest_through_must_visit(&self, is_loop: bool) -> u32 {
        let rows = &self.metres[..self.must_visit];
        let among: Vec<_> = rows.iter().map(|row| row[..self.must_visit].to_vec()).collect();
        let mut order = best_order(&among, is_loop);
        order.extend(order.first().copied().filter(|_| is_loop));
        order.windows(2).map(|pair| among[pair[0]][pair[1]]).sum()
    }

    /// Whether all of `wanted` can be reached from a cell without entering `closed`.
    pub fn reaches(&self, from: usize, wanted: u64, closed: u64) -> bool {
        let (mut reached, mut rim) = (0, 1 << from);
        while wanted & !reached != 0 && rim != 0 {
            let next = members(rim).fold(0, |set, cell| set | self.neighbours[cell]);
            rim = next & !reached & !closed;
            reached |= next;
        }
        wanted & !reached == 0
    }
}

/// The cells of a set, lowest first.
pub(super) fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

fn too_large(found: &str) -> Error {
    let message = format!(
        "`brute-force` takes at most {BRUTE_FORCE_CELLS} road cells with {BRUTE_FORCE_RINGS} rings of road among them, about 500 by 500 m of a city, and this area has {found}. Draw a smaller area or use another method."
    );
    Error::new(ErrorCode::TooLarge, message)
}
