//! Backpropagation. A gradient has the shape of the network, so it is held in one.

use super::lesson::{Example, Pooled};
use crate::demand::features::INPUTS;
use crate::demand::neural_net::{Hidden, NeuralNet};
use crate::demand::sums::{dot, service_factor};
use crate::demand::totals::BLOCK_SPREAD;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Its prediction is the network's draw.
    Route,
    /// Its prediction is the potential around it.
    Stop,
}

/// Adds `weight` times the gradient of the loss on some examples of one city, and returns that loss: the
/// cross-entropy of how their riders are shared among them. Shares leave the city's level out of it.
pub(super) fn add(
    network: &NeuralNet,
    batch: &[&Example],
    kind: Kind,
    weight: f32,
    gradient: &mut NeuralNet,
) -> f32 {
    let pooled: Vec<Pooled> = batch.iter().map(|example| example.pool(network)).collect();
    let predict = |(example, Pooled { totals, .. }): (&&Example, &Pooled)| {
        service_factor(example.runs)
            * if kind == Kind::Route { network.draw(totals) } else { totals.potential }
    };
    let predicted: Vec<f32> = batch.iter().zip(&pooled).map(predict).collect();
    // What passes nobody has no share, and teaches nothing.
    let telling = || batch.iter().zip(&pooled).zip(&predicted).filter(|&(_, &predicted)| predicted > 1e-9);
    let all_counted = telling().map(|((example, _), _)| example.riders).sum::<f32>();
    let all_predicted = telling().map(|(_, predicted)| predicted).sum::<f32>();
    let mut loss = 0.0;
    for ((example, pooled), predicted) in telling().filter(|_| all_counted > 0.0) {
        let (counted, predicted) = (example.riders / all_counted, predicted / all_predicted);
        loss -= counted * libm::logf(predicted);
        let slope = weight * (predicted - counted);
        let slopes = match kind {
            Kind::Route => through_head(network, pooled, slope, gradient),
            Kind::Stop => Slopes { log_potential: slope, spread: 0.0 },
        };
        through_pieces(network, example, pooled, slopes, gradient);
    }
    loss
}

/// Of the loss, by a region's totals.
struct Slopes {
    log_potential: f32,
    spread: f32,
}

/// `slope` is that of the loss by the logarithm of the draw.
fn through_head(network: &NeuralNet, pooled: &Pooled, slope: f32, gradient: &mut NeuralNet) -> Slopes {
    let (inputs, spread) = (pooled.totals.logarithms(), pooled.totals.spread);
    add_times(&mut gradient.exponents, &inputs, slope);
    let mut by_input = network.exponents.map(|exponent| slope * exponent);
    let by_sum = through_hidden(&network.head, &inputs, slope, &mut gradient.head);
    network
        .head
        .0
        .iter()
        .zip(by_sum)
        .for_each(|(neuron, slope)| add_times(&mut by_input, &neuron.inputs, slope));
    let of_potential = || by_input.into_iter().zip(pooled.totals.half_spreads());
    Slopes {
        log_potential: of_potential().map(|(slope, _)| slope).sum(),
        spread: of_potential().map(|(slope, half)| slope * (1.0 / spread - 1.0 / (spread + half))).sum(),
    }
}

fn through_pieces(
    network: &NeuralNet,
    example: &Example,
    pooled: &Pooled,
    slopes: Slopes,
    gradient: &mut NeuralNet,
) {
    let totals = &pooled.totals;
    for (piece, &won) in example.pieces.iter().zip(&pooled.won).filter(|&(_, &won)| won > 1e-12) {
        let farther = piece.distance_squared(pooled.centre) - (totals.spread - BLOCK_SPREAD);
        // By the logarithm of what the piece wins.
        let slope = (slopes.log_potential + slopes.spread * farther) * won / totals.potential;
        add_times(&mut gradient.rates, &piece.activities, slope / dot(&network.rates, &piece.activities));
        through_hidden(&network.gate, &piece.surroundings, slope, &mut gradient.gate);
        let (share, rivals) = (network.share(piece.competition), piece.competition);
        add_times(&mut gradient.rivalry, &[rivals.bus, rivals.rail], -0.5 * slope * share * share);
    }
}

/// Returns the slope by each neuron's sum.
fn through_hidden(
    layer: &Hidden,
    inputs: &[f32; INPUTS],
    slope: f32,
    gradient: &mut Hidden,
) -> [f32; Hidden::NEURONS] {
    std::array::from_fn(|index| {
        let (neuron, gradient) = (&layer.0[index], &mut gradient.0[index]);
        let activation = neuron.activation(inputs);
        let unsaturated = 1.0 - activation * activation;
        let by_sum = slope * neuron.output * unsaturated * unsaturated.max(0.0).sqrt();
        gradient.output += slope * activation;
        gradient.bias += by_sum;
        add_times(&mut gradient.inputs, inputs, by_sum);
        by_sum
    })
}

#[inline]
fn add_times<const N: usize>(to: &mut [f32; N], from: &[f32; N], times: f32) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to += times * from);
}

#[cfg(test)]
mod tests {
    use super::super::descent::{random_network, weights_of};
    use super::super::lesson::Piece;
    use super::*;
    use crate::demand::relation::{Competition, Connections};

    #[test]
    fn backpropagation_agrees_with_finite_differences() {
        let mut random = fastrand::Rng::with_seed(1);
        let network = random_network(&mut random);
        let mut example = |riders: f32, count: u16| {
            let piece = |index: u16| Piece {
                place: [0.4 * f32::from(index), random.f32()],
                activities: std::array::from_fn(|_| 30.0 * random.f32()),
                surroundings: std::array::from_fn(|_| random.f32() - riders / 50.0),
                competition: Competition { bus: random.f32() * riders / 10.0, rail: random.f32() },
            };
            let (pieces, connections) =
                ((0..count).map(piece).collect(), Connections { bus: riders, rail: 1.0 });
            Example {
                riders,
                runs: 50.0,
                pieces,
                cells: 36 * u32::from(count),
                connections,
                ..Example::default()
            }
        };
        let examples = [example(10.0, 40), example(70.0, 8), example(20.0, 20)];
        for kind in [Kind::Route, Kind::Stop] {
            let mut gradient = NeuralNet::default();
            add(&network, &examples.each_ref(), kind, 1.0, &mut gradient);
            for (index, (_, slope)) in weights_of(&mut gradient).into_iter().enumerate() {
                let [below, above] = [-0.003, 0.003].map(|step| {
                    let mut moved = network.clone();
                    *weights_of(&mut moved)[index].1 += step;
                    add(&moved, &examples.each_ref(), kind, 1.0, &mut NeuralNet::default())
                });
                let expected = (above - below) / 0.006;
                assert!(
                    (*slope - expected).abs() < 1e-3 + 0.02 * expected.abs(),
                    "{index}: {slope} {expected}"
                );
            }
        }
    }
}
