//! The network in operation, indexed by block: which routes are near, and where they stop.

use super::footprint::{Blocks, WALK};
use super::lines::Line;
use crate::city::{ByDay, CellId, City, Day, Mode};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A route draws riders from up to this many cells away, fewer the farther they are.
pub(super) const DRAW_CELLS: f32 = 6.0;
/// Departures a day in each direction that make a route's strength 1: about one every 11 minutes.
const STRONG_RUNS: f32 = 100.0;
/// Beyond this many times [`STRONG_RUNS`], nobody waits for long and more buses draw no more riders.
const MOST_FREQUENT: f32 = 1.5;

/// A route near a block.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Neighbour {
    pub route: u32,
    /// From 255 where it serves the block's middle to 0 at [`DRAW_CELLS`].
    pub nearness: u8,
    /// The block's cells in which it stops.
    pub stops: u16,
}

/// How a route competes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Rival {
    /// Ferries and cable cars count as rail: they too stop only at stations.
    pub is_rail: bool,
    /// Departures a day in each direction.
    pub runs: ByDay<f32>,
    /// How hard it competes, beside the other routes of that day.
    pub strength: ByDay<f32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Operation {
    /// By route.
    pub rivals: Vec<Rival>,
    /// Each block's in turn, and where each block's begin.
    neighbours: Vec<Neighbour>,
    first_neighbour: Vec<u32>,
    /// By block: the cells within a walk of a stop.
    pub within_walk: Vec<u16>,
}

impl Operation {
    pub fn of(city: &City, lines: &[Line]) -> Self {
        let blocks = Blocks::of(city.frame());
        let running = || (0..).zip(lines).filter(|(_, line)| line.runs.iter().any(|&runs| runs > 0.0));
        let mut by_block = vec![Vec::new(); blocks.count()];
        for (route, line) in running() {
            for (block, neighbour) in neighbourhood(blocks, route, line) {
                by_block[block].push(neighbour);
            }
        }
        let mut first_neighbour = vec![0];
        first_neighbour.extend(by_block.iter().scan(0, |count, neighbours| {
            *count += neighbours.len() as u32;
            Some(*count)
        }));
        let stops: Vec<CellId> = running().flat_map(|(_, line)| &line.stops).copied().collect();
        let mut within_walk = vec![0; blocks.count()];
        blocks.around(&stops).iter().for_each(|patch| within_walk[patch.block as usize] = patch.cells);
        Self { rivals: rivals(city, lines), neighbours: by_block.concat(), first_neighbour, within_walk }
    }

    #[inline]
    pub fn near(&self, block: u32) -> &[Neighbour] {
        let block = block as usize;
        &self.neighbours[self.first_neighbour[block] as usize..self.first_neighbour[block + 1] as usize]
    }

    /// Whether a stored index is safe to use on `city`.
    pub fn fits(&self, city: &City) -> bool {
        let (blocks, routes) = (Blocks::of(city.frame()).count(), city.network.routes.len());
        let is_sound = |rival: &Rival| {
            rival.runs.iter().all(|runs| (0.0..=1e9).contains(runs))
                && rival.strength.iter().all(|strength| (0.0..=100.0).contains(strength))
        };
        let is_in_order = |block| self.near(block).is_sorted_by(|a, b| a.route < b.route);
        self.rivals.len() == routes
            && self.rivals.iter().all(is_sound)
            && self.within_walk.len() == blocks
            && self.first_neighbour.len() == blocks + 1
            && self.first_neighbour.is_sorted()
            && self.first_neighbour[blocks] as usize == self.neighbours.len()
            && self.neighbours.iter().all(|near| (near.route as usize) < routes && near.nearness > 0)
            && (0..blocks as u32).all(is_in_order)
    }
}

/// The blocks that a line draws riders from.
fn neighbourhood(blocks: Blocks, route: u32, line: &Line) -> BTreeMap<usize, Neighbour> {
    let mut found = BTreeMap::new();
    for &cell in &line.served {
        let (col, row) = blocks.frame.col_row(cell);
        let around = (-2..=2).flat_map(|up| (-2..=2).map(move |east| (col + east * WALK, row + up * WALK)));
        for other in around.filter_map(|(col, row)| blocks.frame.cell(col, row)) {
            let (block, _) = blocks.place_of(other);
            let (x, y) = blocks.middle(block as u32);
            let (east, north) = (x - col as f32, y - row as f32);
            let nearness = (255.0 * (1.0 - (east * east + north * north) / (DRAW_CELLS * DRAW_CELLS))) as u8;
            if nearness > 0 {
                let held = found.entry(block).or_insert(Neighbour { route, nearness, stops: 0 });
                held.nearness = held.nearness.max(nearness);
            }
        }
    }
    for (block, bit) in line.stops.iter().map(|&stop| blocks.place_of(stop)) {
        found.entry(block).and_modify(|held| held.stops |= 1 << bit);
    }
    found
}

fn rivals(city: &City, lines: &[Line]) -> Vec<Rival> {
    // The whole network runs less at weekends, which the day's own factor already allows for.
    let all_runs = Day::ALL.map(|day| lines.iter().map(|line| line.runs[day as usize]).sum::<f32>());
    let busiest = all_runs.into_iter().fold(0.0, f32::max);
    let rival = |(line, route): (&Line, &crate::city::Route)| {
        let is_rail = route.mode != Mode::Bus;
        let strength = std::array::from_fn(|day| {
            let frequency = line.runs[day] * busiest / all_runs[day].max(1.0) / STRONG_RUNS;
            let frequency = frequency.min(if is_rail { 1.0 } else { MOST_FREQUENT });
            frequency * frequency
        });
        Rival { is_rail, runs: line.runs.map(|runs| runs.min(1e9)), strength }
    };
    lines.iter().zip(&city.network.routes).map(rival).collect()
}
