//! The neural network. A cell's potential is a positive mix of its activities, times a gate that a
//! hidden layer opens or closes by the kind of place. Potential is pooled over a route's region, and
//! the head turns the totals into PF.

use super::dot;
use super::features::{ACTIVITIES, Features, SURROUNDINGS};
use super::head::Head;
use serde::{Deserialize, Serialize};

pub(super) const HIDDEN: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Neuron {
    pub inputs: [f32; SURROUNDINGS],
    pub bias: f32,
    pub output: f32,
}

impl Neuron {
    /// Between -1 and 1, so that no place, however strange, moves the gate far.
    pub fn activation(&self, surroundings: &[f32; SURROUNDINGS]) -> f32 {
        let sum = self.bias + dot(&self.inputs, surroundings);
        sum / (1.0 + sum * sum).sqrt()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Network {
    /// The potential of one unit of each activity: all positive.
    pub rates: [f32; ACTIVITIES],
    pub hidden: [Neuron; HIDDEN],
    pub head: Head,
}

impl Network {
    pub fn gate(&self, surroundings: &[f32; SURROUNDINGS]) -> f32 {
        libm::expf(self.hidden.iter().map(|neuron| neuron.output * neuron.activation(surroundings)).sum())
    }

    /// Each block's gate, times the factor of its district where there are any.
    pub fn gates(&self, features: &Features, districts: &[f32]) -> Vec<f32> {
        let factors = districts.iter().chain(std::iter::repeat(&1.0));
        features.surroundings.iter().zip(factors).map(|(block, factor)| self.gate(block) * factor).collect()
    }
}
