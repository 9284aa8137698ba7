//! The potential of every cell: what the network makes of the land, whatever buses run on it.

use super::features::{ACTIVITIES, Features};
use super::footprint::{BLOCK_CELLS, Blocks, Patch};
use super::neural_net::NeuralNet;

/// Potential is held in steps of this. A cell beside a bus route in a large city has about 1.
pub(super) const STEP: f32 = 1.0 / 4096.0;
/// Keeps the sum of a block within 32 bits.
const MOST_STEPS: f32 = (1 << 26) as f32;

/// By block, and then by cell.
#[derive(Clone, Debug)]
pub(super) struct Potential(Vec<[u32; BLOCK_CELLS]>);

impl Potential {
    pub fn of(blocks: Blocks, features: &Features, network: &NeuralNet) -> Self {
        let mut mix = vec![0.0; blocks.frame.cell_count()];
        for (activity, rate) in features.activities.iter().zip(network.rates) {
            mix.iter_mut().zip(&activity.values).for_each(|(mix, amount)| *mix += rate * amount);
        }
        let gates: Vec<f32> = features
            .surroundings
            .iter()
            .map(|block| network.gate(block) / ACTIVITIES as f32 / STEP)
            .collect();
        let mut steps = vec![[0; BLOCK_CELLS]; blocks.count()];
        for (cell, mix) in blocks.frame.cells().zip(mix).filter(|&(_, mix)| mix > 0.0) {
            let (block, bit) = blocks.place_of(cell);
            steps[block][bit] = whole(gates[block] * mix);
        }
        Self(steps)
    }

    /// Each block times its district's factor. With no factors it is unchanged.
    pub fn in_districts(mut self, factors: &[f32]) -> Self {
        for (block, factor) in self.0.iter_mut().zip(factors) {
            *block = block.map(|steps| whole(steps as f32 * factor));
        }
        self
    }

    #[inline]
    pub fn steps_in(&self, patch: Patch) -> u32 {
        let inside = |(bit, &steps): (usize, &u32)| if patch.cells & (1 << bit) != 0 { steps } else { 0 };
        self.0[patch.block as usize].iter().enumerate().map(inside).sum()
    }
}

fn whole(steps: f32) -> u32 {
    (steps + 0.5).min(MOST_STEPS) as u32
}
