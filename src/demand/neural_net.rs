//! The neural network. A cell's potential is a mix of its activities, times a gate that one hidden layer
//! opens by the kind of place. Potential is pooled over a route's region, and a second hidden layer turns
//! the totals into riders.
//!
//! Every weight but the biases is positive, and every input rises with what should bring riders. So no fit
//! can teach it that more people mean fewer riders.

use super::features::{ACTIVITIES, INPUTS};
use super::relation::Competition;
use super::sums::dot;
use super::totals::Totals;
use libm::expf;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Neuron {
    pub inputs: [f32; INPUTS],
    pub bias: f32,
    pub output: f32,
}

impl Neuron {
    /// Between -1 and 1, so that no place or route, however strange, moves it far.
    #[inline]
    pub fn activation(&self, inputs: &[f32; INPUTS]) -> f32 {
        let sum = self.bias + dot(&self.inputs, inputs);
        sum / (1.0 + sum * sum).sqrt()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Hidden(pub [Neuron; Hidden::NEURONS]);

impl Hidden {
    pub const NEURONS: usize = 6;

    #[inline]
    pub fn output(&self, inputs: &[f32; INPUTS]) -> f32 {
        self.0.iter().map(|neuron| neuron.output * neuron.activation(inputs)).sum()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct NeuralNet {
    /// How much one unit of each activity counts. A cell's mix is their mean.
    pub rates: [f32; ACTIVITIES],
    pub gate: Hidden,
    /// How much buses and trains alongside compete.
    pub rivalry: [f32; 2],
    /// From the logarithms of a region's totals to that of its draw: directly, and through a hidden layer.
    pub exponents: [f32; INPUTS],
    pub head: Hidden,
}

impl NeuralNet {
    pub fn gate(&self, surroundings: &[f32; INPUTS]) -> f32 {
        expf(self.gate.output(surroundings))
    }

    /// The share of a block's potential that is left to the route. The square root is the stated elasticity:
    /// a street's riders grow with that of all its buses, and are shared among them.
    #[inline]
    pub fn share(&self, competition: Competition) -> f32 {
        1.0 / (1.0 + self.rivalry[0] * competition.bus + self.rivalry[1] * competition.rail).sqrt()
    }

    /// A route's draw: its weekday riders at one departure a day, in a city whose level is 1.
    pub fn draw(&self, totals: &Totals) -> f32 {
        if totals.potential <= 0.0 {
            return 0.0;
        }
        let inputs = totals.logarithms();
        totals.beyond_a_walk() * expf((dot(&self.exponents, &inputs) + self.head.output(&inputs)).min(20.0))
    }

    /// Whether stored weights keep every rule, and every figure finite.
    pub fn is_sound(&self) -> bool {
        let neurons = || self.gate.0.iter().chain(&self.head.0);
        let weights = neurons().flat_map(|neuron| neuron.inputs.iter().chain([&neuron.output]));
        let mut weights = weights.chain(&self.rates).chain(&self.rivalry).chain(&self.exponents);
        weights.all(|weight| (0.0..=10.0).contains(weight)) && neurons().all(|it| it.bias.abs() <= 100.0)
    }
}
