//! All the weights that carry over to other cities, fitted to some cities with others left out.

use super::lesson::{Lesson, at_level_1};
use super::recipe::Recipe;
use super::{descent, levels};
use crate::demand::calibrate::folds::{mean, wape};
use crate::demand::neural_net::NeuralNet;
use crate::demand::parts::Weights;
use crate::demand::ridge::{self, Row};
use crate::demand::service::ServiceWeights;
use crate::demand::sums::service_factor;
use crate::progress::Progress;
use libm::{expf, logf};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// Indices of cities.
pub(super) type LeftOut = BTreeSet<usize>;

pub(super) struct School {
    pub lessons: Vec<Lesson>,
    /// One for each of [`Recipe::ALL`].
    networks: BTreeMap<LeftOut, Vec<NeuralNet>>,
}

impl School {
    /// Trains every network that [`School::weights`] needs for each of `left_out`.
    pub fn new(lessons: Vec<Lesson>, left_out: &[LeftOut], progress: &dyn Progress) -> Self {
        let mut school = Self { lessons, networks: BTreeMap::new() };
        let inner =
            left_out.iter().flat_map(|out| school.teachers(out).into_iter().map(|it| school.and(out, it)));
        let all: BTreeSet<LeftOut> = inner.chain(left_out.iter().cloned()).collect();
        progress.begin("Training ridership", Some((all.len() * Recipe::ALL.len()) as u64));
        let train = |out: LeftOut| {
            let networks = Recipe::ALL.into_par_iter().map(|recipe| school.train(&out, recipe, true));
            let networks = networks.inspect(|_| progress.advance(1)).collect();
            (out, networks)
        };
        let networks = all.into_par_iter().map(train).collect();
        school.networks = networks;
        school
    }

    pub fn train(&self, out: &LeftOut, recipe: Recipe, has_hidden: bool) -> NeuralNet {
        let teachers = self.teachers(out);
        let seen = self.lessons.iter().enumerate().filter(|(city, _)| !out.contains(city));
        let seen: Vec<_> = seen.map(|(city, lesson)| (lesson, teachers.contains(&city))).collect();
        descent::train(&seen, recipe, has_hidden)
    }

    /// The index of the recipe with the least error on the teachers, as each is left out in turn.
    pub fn recipe(&self, out: &LeftOut) -> usize {
        let error = |&recipe: &usize| {
            let errors = self.teachers(out).into_iter().map(|city| wape(self.unseen(out, recipe, city)));
            errors.sum::<f32>().to_bits()
        };
        (0..Recipe::ALL.len()).min_by_key(error).unwrap_or(0)
    }

    /// A teacher's counts beside their predictions, by a network that saw neither it nor `out`.
    fn unseen(&self, out: &LeftOut, recipe: usize, city: usize) -> Vec<(f32, f32)> {
        let lesson = &self.lessons[city];
        lesson.given_the_total(&at_level_1(&self.networks[&self.and(out, city)][recipe], &lesson.counted))
    }

    /// The cities whose routes teach: those counted by route, or for want of any, all.
    pub fn teachers(&self, out: &LeftOut) -> Vec<usize> {
        let seen = || (0..self.lessons.len()).filter(|city| !out.contains(city));
        let by_route: Vec<usize> = seen().filter(|&city| self.lessons[city].is_by_route).collect();
        if by_route.is_empty() { seen().collect() } else { by_route }
    }

    /// `out` and one city more, unless that would leave no teacher.
    fn and(&self, out: &LeftOut, city: usize) -> LeftOut {
        out.iter().copied().chain((self.teachers(out).len() > 1).then_some(city)).collect()
    }

    /// Nothing in them has seen a city of `out`: not their recipe, nor the errors that set the range.
    pub fn weights(&self, out: &LeftOut) -> Weights {
        let recipe = self.recipe(out);
        let network = self.networks[out][recipe].clone();
        let teachers: Vec<&Lesson> = self.teachers(out).into_iter().map(|city| &self.lessons[city]).collect();
        let day = |day: usize| {
            let logs: Vec<f32> = teachers.iter().filter_map(|lesson| lesson.days[day]).map(logf).collect();
            if logs.is_empty() { Weights::builtin().days[day] } else { expf(mean(&logs)) }
        };
        Weights {
            levels: levels::fit(&network, &teachers, self.route_errors(out, recipe)),
            service: service_slopes(&network, &teachers),
            days: std::array::from_fn(day),
            network,
        }
    }

    /// See `Levels::route_errors`. Every city weighs the same.
    fn route_errors(&self, out: &LeftOut, recipe: usize) -> [f32; 3] {
        let (teachers, mut errors) = (self.teachers(out), Vec::new());
        for &city in &teachers {
            let (lesson, routes) = (&self.lessons[city], self.unseen(out, recipe, city));
            let weight = 1.0 / (teachers.len() * routes.len()) as f32;
            errors.extend(routes.into_iter().map(|(counted, predicted)| {
                (logf(counted / predicted).clamp(-10.0, 10.0) / lesson.supply.unevenness, weight)
            }));
        }
        errors.sort_by(|a, b| a.0.total_cmp(&b.0));
        [0.1, 0.5, 0.9].map(|mut share: f32| {
            let reached = errors.iter().find(|(_, weight)| {
                share -= weight;
                share <= 0.0
            });
            reached.map_or(0.0, |&(error, _)| error.clamp(-20.0, 20.0))
        })
    }
}

fn service_slopes(network: &NeuralNet, teachers: &[&Lesson]) -> ServiceWeights {
    let rows = teachers.iter().flat_map(|lesson| {
        let routes = lesson.counted.iter().zip(at_level_1(network, &lesson.counted));
        within_city(routes.map(|(route, riders)| {
            let mut inputs = route.service_inputs;
            inputs[1] = logf((riders / service_factor(route.runs)).max(1e-6));
            Row { inputs, target: logf(route.riders), weight: route.riders.sqrt() }
        }))
    });
    ridge::fit(&rows.collect::<Vec<_>>(), 1e-3, [0.0; _])
}

/// One city's rows less their means, with weights that sum to 1, so that its level plays no part.
pub(super) fn within_city<const N: usize>(rows: impl Iterator<Item = Row<N>>) -> Vec<Row<N>> {
    let rows: Vec<Row<N>> = rows.collect();
    let whole: f32 = rows.iter().map(|row| row.weight).sum();
    let mean = |of: &dyn Fn(&Row<N>) -> f32| rows.iter().map(|row| row.weight * of(row)).sum::<f32>() / whole;
    let target = mean(&|row| row.target);
    let means: [f32; N] =
        std::array::from_fn(|index| if index == 0 { 0.0 } else { mean(&|row| row.inputs[index]) });
    let centred = |row: &Row<N>| Row {
        inputs: std::array::from_fn(|index| row.inputs[index] - means[index]),
        target: row.target - target,
        weight: row.weight / whole,
    };
    rows.iter().map(centred).collect()
}
