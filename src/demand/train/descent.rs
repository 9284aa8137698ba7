//! Training from a random start, by Adam on small batches in which every city weighs the same.

use super::gradient::{self, Kind};
use super::lesson::{Example, Lesson};
use super::recipe::Recipe;
use crate::demand::neural_net::{Hidden, NeuralNet, Neuron};
use fastrand::Rng;
use libm::{expf, logf};

/// The places in `Totals::logarithms` that tell of a route's extent.
const EXTENT: std::ops::Range<usize> = 1..4;
const SEED: u64 = 1;
const STEPS: u32 = 500;
const FIRST_RATE: f32 = 0.06;
/// From each city, at each step.
const ROUTES_A_STEP: usize = 12;
const STOPS_A_STEP: usize = 64;
/// A city's stops beside its routes. They show which land makes trips, but a few termini swamp the rest.
const STOP_WEIGHT: f32 = 0.2;
/// Weight decay outside the hidden layers.
const EXPONENT_DECAY: f32 = 0.002;

/// How a weight moves, and what holds it back.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// Moves by factors, so that it stays positive, and decays towards 0.
    Exponent,
    /// The same, in a hidden layer.
    Hidden,
    /// Moves by factors too, and its logarithm decays.
    Factor,
    Bias,
}

/// `lessons` holds each city, and whether its routes' counts teach too. Without `has_hidden`, the hidden
/// layers are cut off.
pub(super) fn train(lessons: &[(&Lesson, bool)], recipe: Recipe, has_hidden: bool) -> NeuralNet {
    let mut random = Rng::with_seed(SEED);
    let mut network = random_network(&mut random);
    // A weight moves by factors, so one that starts at 0 stays there.
    let head = network.head.0.iter_mut().map(|neuron| &mut neuron.inputs);
    for inputs in head.chain([&mut network.exponents]).filter(|_| !recipe.sees_extent) {
        inputs[EXTENT].fill(0.0);
    }
    for neuron in network.gate.0.iter_mut().chain(&mut network.head.0).filter(|_| !has_hidden) {
        neuron.output = 0.0;
    }
    let weight = 1.0 / lessons.iter().filter(|&&(_, by_route)| by_route).count().max(1) as f32;
    let mut moments = vec![Adam::default(); weights_of(&mut network).len()];
    for step in 0..STEPS {
        let mut slopes = NeuralNet::default();
        for &(lesson, by_route) in lessons {
            if by_route {
                let routes = sample(&lesson.counted, ROUTES_A_STEP, &mut random);
                gradient::add(&network, &routes, Kind::Route, weight, &mut slopes);
            }
            let stops = sample(&lesson.stops, STOPS_A_STEP, &mut random);
            gradient::add(&network, &stops, Kind::Stop, STOP_WEIGHT * weight, &mut slopes);
        }
        let rate = FIRST_RATE * (1.0 - step as f32 / STEPS as f32);
        let all = weights_of(&mut network).into_iter().zip(weights_of(&mut slopes)).zip(&mut moments);
        for (((role, weight), (_, &mut slope)), adam) in all {
            let slope = match role {
                Role::Exponent => *weight * (slope + EXPONENT_DECAY * *weight),
                Role::Hidden => *weight * (slope + recipe.hidden_decay * *weight),
                Role::Factor => *weight * slope + recipe.factor_decay * logf(*weight),
                Role::Bias => slope,
            };
            let change = -rate * adam.direction(slope);
            *weight = if role == Role::Bias { *weight + change } else { (*weight * expf(change)).min(10.0) };
        }
    }
    network
}

fn sample<'a>(examples: &'a [Example], count: usize, random: &mut Rng) -> Vec<&'a Example> {
    let count = if examples.is_empty() { 0 } else { count };
    (0..count).map(|_| &examples[random.u32(..examples.len() as u32) as usize]).collect()
}

pub(super) fn random_network(random: &mut Rng) -> NeuralNet {
    let mut network = NeuralNet::default();
    for (role, weight) in weights_of(&mut network) {
        *weight = match role {
            Role::Exponent | Role::Hidden => 0.02 + 0.4 * random.f32(),
            Role::Factor => 0.5 + random.f32(),
            Role::Bias => 4.0 * random.f32() - 2.0,
        };
    }
    network
}

pub(super) fn weights_of(network: &mut NeuralNet) -> Vec<(Role, &mut f32)> {
    let NeuralNet { rates, gate: Hidden(gate), rivalry, exponents, head: Hidden(head) } = network;
    let mut weights: Vec<_> = rates.iter_mut().chain(rivalry).map(|weight| (Role::Factor, weight)).collect();
    weights.extend(exponents.iter_mut().map(|weight| (Role::Exponent, weight)));
    for Neuron { inputs, bias, output } in gate.iter_mut().chain(head) {
        weights.extend(inputs.iter_mut().chain([output]).map(|weight| (Role::Hidden, weight)));
        weights.push((Role::Bias, bias));
    }
    weights
}

/// The running means of one weight's slope and of its square, and the weight that each has gathered.
#[derive(Clone, Copy, Default)]
struct Adam {
    means: [f32; 2],
    gathered: [f32; 2],
}

impl Adam {
    fn direction(&mut self, slope: f32) -> f32 {
        let mut mean = |index: usize, value: f32, rate: f32| {
            self.means[index] += rate * (value - self.means[index]);
            self.gathered[index] += rate * (1.0 - self.gathered[index]);
            self.means[index] / self.gathered[index]
        };
        mean(0, slope, 0.1) / (mean(1, slope * slope, 0.01).sqrt() + 1e-8)
    }
}
