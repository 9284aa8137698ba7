//! Plainer models to hold the network against: linear in logarithms, on what the network sees.

use super::lesson::{Example, Lesson, Piece};
use super::portable::within_city;
use crate::demand::calibrate::folds::{mean, wape};
use crate::demand::features::{ACTIVITIES, INPUTS};
use crate::demand::neural_net::NeuralNet;
use crate::demand::ridge::{self, Row};
use crate::demand::sums::{dot, service_factor};
use libm::{expf, logf};

const FEATURES: usize = 1 + ACTIVITIES + 2 * INPUTS + 4;
/// For rows whose weights sum to 1 in each group.
const PENALTIES: [f32; 6] = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Baseline {
    Length,
    /// Residents within a walk, and nothing else.
    Residents,
    Ridge,
    /// With departures and hours free.
    RidgeWithService,
}

impl Baseline {
    /// The logarithm of a route's count, against its features.
    pub fn row(self, route: &Example) -> Row<FEATURES> {
        let [.., runs, cells, hours] = route.service_inputs;
        let features = match self {
            Self::Length => vec![cells],
            Self::Residents => vec![logf(1.0 + route.residents)],
            Self::Ridge => of_place(route),
            Self::RidgeWithService => [of_place(route), vec![runs, hours]].concat(),
        };
        let mut inputs = [0.0; FEATURES];
        inputs
            .iter_mut()
            .zip([1.0].into_iter().chain(features))
            .for_each(|(input, feature)| *input = feature);
        Row { inputs, target: logf(route.riders), weight: route.riders.sqrt() }
    }

    /// Riders of `city`'s counted routes at their own departures, to some level, from a fit on `others`.
    pub fn across(self, others: &[&Lesson], city: &Lesson) -> Vec<f32> {
        let rows = |lesson: &Lesson| {
            within_city(lesson.counted.iter().map(|route| {
                let row = self.row(route);
                Row { target: row.target - logf(service_factor(route.runs)), ..row }
            }))
        };
        let predict = |weights: &[f32; FEATURES], lesson: &Lesson, rows: &[Row<FEATURES>]| -> Vec<f32> {
            let routes = lesson.counted.iter().zip(rows);
            routes.map(|(route, row)| expf(dot(weights, &row.inputs)) * service_factor(route.runs)).collect()
        };
        let groups: Vec<_> = others.iter().map(|lesson| rows(lesson)).collect();
        let weights = fit(&groups, |weights, group| {
            wape(others[group].given_the_total(&predict(weights, others[group], &groups[group])))
        });
        predict(&weights, city, &rows(city))
    }
}

/// Riders for `hidden`, from a fit on other routes of the same city.
pub(super) fn within(seen: &[Row<FEATURES>], hidden: &[Row<FEATURES>]) -> Vec<f32> {
    const INNER_FOLDS: usize = 5;
    let whole: f32 = seen.iter().map(|row| row.weight).sum::<f32>() / INNER_FOLDS as f32;
    let group = |fold: usize| -> Vec<_> {
        seen.iter()
            .skip(fold)
            .step_by(INNER_FOLDS)
            .map(|&row| Row { weight: row.weight / whole, ..row })
            .collect()
    };
    let groups: Vec<_> = (0..INNER_FOLDS).map(group).collect();
    let weights = fit(&groups, |weights, group| {
        wape(groups[group].iter().map(|row| (expf(row.target), expf(dot(weights, &row.inputs)))))
    });
    hidden.iter().map(|row| expf(dot(&weights, &row.inputs))).collect()
}

/// Ridge regression, with the penalty that gives the least `error` on each group when it is left out.
fn fit(groups: &[Vec<Row<FEATURES>>], error: impl Fn(&[f32; FEATURES], usize) -> f32) -> [f32; FEATURES] {
    let without = |out: Option<usize>, penalty: f32| {
        let seen = groups.iter().enumerate().filter(|&(group, _)| Some(group) != out);
        let rows: Vec<_> = seen.flat_map(|(_, rows)| rows).copied().collect();
        ridge::fit(&rows, penalty * groups.len() as f32, [0.0; _])
    };
    let inner_error = |penalty: f32| {
        mean(&(0..groups.len()).map(|group| error(&without(Some(group), penalty), group)).collect::<Vec<_>>())
    };
    let tried = PENALTIES.into_iter().filter(|_| groups.len() > 1).map(|it| (inner_error(it), it));
    without(None, tried.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(PENALTIES[2], |(_, penalty)| penalty))
}

/// The region's activities, its mean surroundings and competition, and the totals that the head sees when
/// all activities count alike.
fn of_place(route: &Example) -> Vec<f32> {
    let plain = NeuralNet { rates: [1.0; _], ..NeuralNet::default() };
    let pooled = route.pool(&plain);
    let mean = |of: &dyn Fn(&Piece) -> f32| {
        route.pieces.iter().zip(&pooled.won).map(|(piece, won)| of(piece) * won).sum::<f32>()
            / pooled.totals.potential
    };
    let activities = (0..ACTIVITIES).map(|kind| {
        logf(0.01 * route.cells as f32 + route.pieces.iter().map(|piece| piece.activities[kind]).sum::<f32>())
    });
    let surroundings = (0..INPUTS).map(|input| mean(&|piece| piece.surroundings[input]));
    let competition =
        [mean(&|it| logf(1.0 + it.competition.bus)), mean(&|it| logf(1.0 + it.competition.rail))];
    activities.chain(surroundings).chain(competition).chain(pooled.totals.logarithms()).collect()
}
