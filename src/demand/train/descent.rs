//! Gradient descent (Adam) from a plain first guess, which also holds the weights back: a hundred
//! routes cannot settle them all.

use super::counts::Counts;
use super::loss::Loss;
use crate::demand::features::{ACTIVITIES, Features};
use crate::demand::head::{Head, MOST_EXPONENT};
use crate::demand::network::Network;
use libm::{expf, logf};

const SEED: u64 = 1;
const STEPS: u32 = 300;
const FIRST_STEP: f32 = 0.08;
/// The cost of moving a positive weight's logarithm by 1, and a gate's weight by 1, in routes' losses.
const POSITIVE_PULL: f32 = 3.0;
const GATE_PULL: f32 = 1.2;

/// All activities count alike, and the gate is open everywhere.
pub(super) fn first_guess() -> Network {
    let head = Head { level: 1.0, rivalry: [2.0, 0.5], exponents: [1.0, 0.3, 0.5, 0.3, 0.1] };
    Network { rates: [1.0 / ACTIVITIES as f32; ACTIVITIES], head, ..Network::default() }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Learnt as a logarithm, and free.
    Level,
    /// Learnt as a logarithm, and held near the first guess.
    Positive,
    /// Held near 0.
    Gate,
}

impl Kind {
    pub fn shift(self, weight: &mut f32, change: f32) {
        *weight = if self == Self::Gate { *weight + change } else { *weight * expf(change) };
    }
}

pub(super) fn weights_of(network: &mut Network) -> impl Iterator<Item = (Kind, &mut f32)> {
    let Network { rates, hidden, head } = network;
    let positive = rates.iter_mut().chain(&mut head.rivalry).chain(&mut head.exponents);
    let gate = hidden.iter_mut().flat_map(|it| it.inputs.iter_mut().chain([&mut it.bias, &mut it.output]));
    std::iter::once((Kind::Level, &mut head.level))
        .chain(positive.map(|weight| (Kind::Positive, weight)))
        .chain(gate.map(|weight| (Kind::Gate, weight)))
}

pub(super) fn train(features: &Features, counts: &Counts, districts: &[f32]) -> Network {
    let (loss, mut guess, mut network) =
        (Loss::new(features, counts, districts), first_guess(), first_guess());
    let mut random = fastrand::Rng::with_seed(SEED);
    network
        .hidden
        .iter_mut()
        .flat_map(|neuron| &mut neuron.inputs)
        .for_each(|input| *input = random.f32() - 0.5);
    let gates = network.gates(features, districts);
    let guessed =
        counts.routes.iter().map(|route| network.head.pf(&route.example.pool(&network, &gates).totals));
    network.head.level = counts.routes.iter().map(|route| route.riders).sum::<f32>() / guessed.sum::<f32>();

    let per_route = 2.0 / counts.routes.len() as f32;
    let mut moments = vec![Moments::default(); weights_of(&mut guess).count()];
    for step in 0..STEPS {
        let size = FIRST_STEP * (1.0 - step as f32 / STEPS as f32);
        let (_, mut slopes) = loss.at(&network);
        let pulls = weights_of(&mut slopes).zip(weights_of(&mut guess)).zip(&mut moments);
        for ((kind, weight), (((_, slope), (_, guess)), moments)) in weights_of(&mut network).zip(pulls) {
            let pull = match kind {
                Kind::Level => 0.0,
                Kind::Positive => POSITIVE_PULL * logf(*weight / *guess),
                Kind::Gate => GATE_PULL * *weight,
            };
            kind.shift(weight, -size * moments.direction(*slope + per_route * pull));
        }
        constrain(&mut network.head);
    }
    network
}

/// More potential in one place can shrink the spread, but by no larger a share than it adds to the
/// total. So while reach and directness together weigh no more than potential, PF never falls with it.
/// With directness at half or less, neither does it fall as a route coils through even country.
fn constrain(head: &mut Head) {
    head.level = head.level.min(1e12);
    head.exponents = head.exponents.map(|exponent| exponent.min(MOST_EXPONENT));
    let half = head.exponents[0] / 2.0;
    head.exponents[1..3].iter_mut().for_each(|exponent| *exponent = exponent.min(half));
}

/// Adam's running means of one weight's slope and of its square.
#[derive(Clone, Copy, Default)]
struct Moments {
    mean: f32,
    square: f32,
}

impl Moments {
    fn direction(&mut self, slope: f32) -> f32 {
        self.mean += 0.1 * (slope - self.mean);
        self.square += 0.01 * (slope * slope - self.square);
        self.mean / (self.square.sqrt() + 1e-6)
    }
}
