//! How badly a network fits the counts, and the gradient of that by back-propagation.

use super::counts::{CountedRoute, CountedStop, Counts};
use crate::demand::dot;
use crate::demand::features::{ACTIVITIES, Features};
use crate::demand::head::BLOCK_SPREAD;
use crate::demand::network::Network;
use libm::{logf, powf};

/// Errors of the logarithm beyond this count by their size, not their square.
const OUTLIER: f32 = 0.5;
/// Busy routes count a little more: their share of riders to this power.
pub(super) const BUSY_POWER: f32 = 0.2;
/// The weight of all stop counts together, beside that of all route counts.
const STOP_WEIGHT: f32 = 0.25;
/// The potential of a stop with nothing around it, which somebody may still use.
pub(super) const STOP_FLOOR: f32 = 0.05;

pub(super) struct Loss<'a> {
    features: &'a Features,
    counts: &'a Counts<'a>,
    districts: &'a [f32],
    /// The blocks that any count depends on.
    blocks: Vec<usize>,
}

/// One pass through the network and back.
struct Pass<'a> {
    network: &'a Network,
    /// By block.
    gates: Vec<f32>,
    /// By block: the slope of the loss against the gate's logarithm.
    gate_slopes: Vec<f32>,
    slopes: Network,
}

impl<'a> Loss<'a> {
    pub fn new(features: &'a Features, counts: &'a Counts, districts: &'a [f32]) -> Self {
        let pieces = counts.routes.iter().flat_map(|route| &route.example.pieces);
        let mut blocks: Vec<usize> =
            pieces.map(|piece| piece.block).chain(counts.stops.iter().map(|stop| stop.block)).collect();
        blocks.sort_unstable();
        blocks.dedup();
        Self { features, counts, districts, blocks }
    }

    /// The loss, and its slope against each weight: against its logarithm, for those kept positive.
    pub fn at(&self, network: &Network) -> (f32, Network) {
        let zeros = vec![0.0; self.features.surroundings.len()];
        let mut pass = Pass { network, gates: zeros.clone(), gate_slopes: zeros, slopes: Network::default() };
        for &block in &self.blocks {
            let district = self.districts.get(block).unwrap_or(&1.0);
            pass.gates[block] = network.gate(&self.features.surroundings[block]) * district;
        }
        let weight = |route: &CountedRoute| powf(route.riders, BUSY_POWER);
        let all_weights: f32 = self.counts.routes.iter().map(weight).sum();
        let routes: f32 =
            self.counts.routes.iter().map(|route| pass.route(route, weight(route) / all_weights)).sum();
        let stops = pass.stops(&self.counts.stops);
        for &block in &self.blocks {
            let (inputs, slope) = (&self.features.surroundings[block], pass.gate_slopes[block]);
            for (neuron, slopes) in network.hidden.iter().zip(&mut pass.slopes.hidden) {
                let activation = neuron.activation(inputs);
                let flatness = 1.0 - activation * activation;
                let inner = slope * neuron.output * flatness * flatness.sqrt();
                slopes.output += slope * activation;
                slopes.bias += inner;
                slopes.inputs.iter_mut().zip(inputs).for_each(|(slope, input)| *slope += inner * input);
            }
        }
        (routes + stops, pass.slopes)
    }
}

impl Pass<'_> {
    fn route(&mut self, route: &CountedRoute, weight: f32) -> f32 {
        let head = &self.network.head;
        let pooled = route.example.pool(self.network, &self.gates);
        let (totals, logarithms) = (pooled.totals, pooled.totals.logarithms());
        let error = logf(head.level / route.riders) + dot(&head.exponents, &logarithms);
        let loss = (error * error + OUTLIER * OUTLIER).sqrt();
        let slope = weight * error / loss;

        self.slopes.head.level += slope;
        for ((held, exponent), logarithm) in
            self.slopes.head.exponents.iter_mut().zip(head.exponents).zip(logarithms)
        {
            *held += slope * exponent * logarithm;
        }
        let unwon = totals.half_spreads().map(|half| half / (totals.spread + half));
        let per_spread = dot(&[head.exponents[1], head.exponents[2]], &unwon) / totals.spread;
        for (piece, won) in route.example.pieces.iter().zip(pooled.won) {
            let widening = piece.distance_squared(pooled.centre) + BLOCK_SPREAD - totals.spread;
            let per_won = slope * (head.exponents[0] + per_spread * widening) / totals.potential;
            let share = head.share(piece.competition);
            self.slopes.head.rivalry[0] -= per_won * won * share * head.rivalry[0] * piece.competition.bus;
            self.slopes.head.rivalry[1] -= per_won * won * share * head.rivalry[1] * piece.competition.rail;
            self.potential(piece.block, &piece.activities, per_won * share);
        }
        weight * loss
    }

    /// The cross-entropy of how boardings are shared among the stops. Their level is left out, since
    /// stop counts often come from another year than route counts.
    fn stops(&mut self, stops: &[CountedStop]) -> f32 {
        let counted: f32 = stops.iter().map(|stop| stop.riders).sum();
        if counted < 1.0 {
            return 0.0;
        }
        let expect = |stop: &CountedStop| {
            stop.calls * (STOP_FLOOR + self.gates[stop.block] * dot(&self.network.rates, &stop.activities))
        };
        let expected: Vec<f32> = stops.iter().map(expect).collect();
        let all_expected: f32 = expected.iter().sum();
        // A handful of stops must not weigh as much as thousands.
        let weight = STOP_WEIGHT * stops.len() as f32 / (stops.len() as f32 + 200.0);
        let mut loss = 0.0;
        for (stop, expected) in stops.iter().zip(expected) {
            let share = stop.riders / counted;
            loss -= f64::from(share * logf(expected / all_expected));
            self.potential(
                stop.block,
                &stop.activities,
                weight * stop.calls * (1.0 / all_expected - share / expected),
            );
        }
        weight * loss as f32
    }

    /// Passes back `slope`, which is against the potential of `activities` in `block`.
    fn potential(&mut self, block: usize, activities: &[f32; ACTIVITIES], slope: f32) {
        let gated = slope * self.gates[block];
        let parts: [f32; ACTIVITIES] =
            std::array::from_fn(|kind| gated * self.network.rates[kind] * activities[kind]);
        self.slopes.rates.iter_mut().zip(parts).for_each(|(slope, part)| *slope += part);
        self.gate_slopes[block] += parts.iter().sum::<f32>();
    }
}

#[cfg(test)]
mod tests {
    use super::super::descent::{Kind, first_guess, weights_of};
    use super::*;
    use crate::city::StopId;
    use crate::city::synthetic::{Lattice, city_of};
    use crate::demand::example::{Example, Piece};
    use crate::demand::relation::{Competition, Connections};
    use std::array::from_fn;

    #[test]
    fn slopes_agree_with_finite_differences() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut any = || random.f32();
        let streets = Lattice { cols: 3, rows: 3, block_m: 200.0, main_every: 2 }.streets();
        let mut features = Features::of(&city_of(streets, |_| 1.0).unwrap());
        features.surroundings = (0..8).map(|_| from_fn(|_| 2.0 * any() - 1.0)).collect();
        let piece = |block| Piece {
            block,
            place: from_fn(|_| 5.0 * any()),
            activities: from_fn(|_| 200.0 * any()),
            competition: Competition { bus: any(), rail: any(), runs: 0.0 },
        };
        let connections = Connections { bus: 4.0, rail: 2.0 };
        let example = Example { route: 0, pieces: (0..8).map(piece).collect(), cells: 700, connections };
        let stop = |block| CountedStop {
            id: StopId(0),
            block,
            riders: any(),
            calls: 0.5 + any(),
            activities: from_fn(|_| any()),
        };
        let routes = vec![CountedRoute { example: &example, riders: 0.5, is_from_stops: false }];
        let counts = Counts { routes, stops: (0..40).map(|index| index % 8).map(stop).collect() };
        let mut network = first_guess();
        weights_of(&mut network)
            .filter(|(kind, _)| *kind == Kind::Gate)
            .for_each(|(_, it)| *it = any() - 0.5);

        let loss = Loss::new(&features, &counts, &[1.5, 0.7]);
        let (_, mut slopes) = loss.at(&network);
        for (index, (_, slope)) in weights_of(&mut slopes).enumerate() {
            let [below, above] = [-0.01, 0.01].map(|change| {
                let mut moved = network.clone();
                let (kind, weight) = weights_of(&mut moved).nth(index).unwrap();
                kind.shift(weight, change);
                loss.at(&moved).0
            });
            let measured = (above - below) / 0.02;
            assert!(
                (*slope - measured).abs() < 5e-5 + 0.002 * measured.abs(),
                "weight {index}: {slope}, not {measured}"
            );
        }
    }
}
