//! Pooling potential over a region, less what competition takes.

use super::footprint::{Blocks, Patch};
use super::neural_net::NeuralNet;
use super::operation::Operation;
use super::potential::{Potential, STEP};
use super::relation::Relation;
use super::totals::Moments;
use crate::city::Day;

/// All that a route's draw depends on.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub blocks: Blocks,
    pub network: &'a NeuralNet,
    pub potential: &'a Potential,
    pub operation: &'a Operation,
}

/// Scratch state, which tells of the region pooled last.
#[derive(Clone, Debug, Default)]
pub(super) struct Pool {
    pub relation: Relation,
    /// The steps of potential that the route wins in each patch.
    pub won: Vec<u32>,
}

impl Pool {
    /// See [`NeuralNet::draw`]. A route in operation is named as `itself`, and is not its own competitor.
    pub fn draw(&mut self, scene: Scene, region: &[Patch], day: Day, itself: Option<u32>) -> f32 {
        let connections = self.relation.survey(scene.operation, region, day, itself);
        let mut moments = Moments::default();
        self.won.clear();
        for &patch in region {
            let share = scene.network.share(self.relation.competition(scene.operation, patch.block));
            let won = (scene.potential.steps_in(patch) as f32 * share) as i32 as u32;
            moments.add(won, scene.blocks.col_row(patch.block), patch.cells.count_ones());
            self.won.push(won);
        }
        scene.network.draw(&moments.totals(STEP, connections))
    }
}

impl Scene<'_> {
    /// By route: its weekday draw on the map, were it new. It is 0 for rail.
    pub fn draws(self) -> Vec<f32> {
        let (mut pool, mut draws) = (Pool::default(), vec![0.0; self.operation.lines.len()]);
        for (route, line) in self.operation.buses() {
            draws[route as usize] = pool.draw(self, &line.region, Day::Weekday, Some(route));
        }
        draws
    }
}
