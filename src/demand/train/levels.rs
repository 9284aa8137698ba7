//! Fitting the rules for a city's level, and choosing among their forms.

use super::lesson::{Lesson, at_level_1};
use crate::demand::calibrate::folds::mean;
use crate::demand::level::{Basis, Levels, Rule};
use crate::demand::neural_net::NeuralNet;
use crate::demand::ridge::{self, Row};
use crate::demand::sums::dot;
use libm::logf;

/// Density and departures go together, and few cities cannot tell them apart without a little of this.
const PENALTY: f32 = 0.1;
/// One city cannot show how far a level is off in another. This takes it to be twofold.
const UNMEASURED_ERROR: f32 = std::f32::consts::LN_2;

/// Which of a timetable's traits a rule may use: a constant, density and departures.
const TRAITS: [[f32; 3]; 4] = [[1.0, 0.0, 0.0], [1.0, 0.0, 1.0], [1.0, 1.0, 0.0], [1.0, 1.0, 1.0]];

pub(super) fn fit(network: &NeuralNet, teachers: &[&Lesson], route_errors: [f32; 3]) -> Levels {
    // Each city's level, and what the network gives all its routes, the uncounted ones included.
    let truth = |lesson: &&Lesson| {
        let [counted, uncounted] = [&lesson.counted, &lesson.uncounted]
            .map(|routes| at_level_1(network, routes).iter().sum::<f32>());
        (lesson.riders() / counted, counted + uncounted)
    };
    let truths: Vec<(f32, f32)> = teachers.iter().map(truth).collect();
    let rule = |basis: Basis, traits: &[f32; 3]| {
        let row = |(lesson, &(level, at_level_1)): (&&Lesson, &(f32, f32))| Row {
            inputs: std::array::from_fn(|index| traits[index] * lesson.supply.traits()[index]),
            target: logf(level * at_level_1 / lesson.supply.amount(basis, at_level_1)),
            weight: 1.0,
        };
        rule_of(basis, &teachers.iter().zip(&truths).map(row).collect::<Vec<_>>())
    };
    let usual = rule(Basis::Draw, &TRAITS[0]);
    let best_of = |traits: &[[f32; 3]]| {
        let rules = Basis::ALL.into_iter().flat_map(|basis| traits.iter().map(move |traits| (basis, traits)));
        rules
            .map(|(basis, traits)| rule(basis, traits))
            .min_by(|a, b| a.error.total_cmp(&b.error))
            .unwrap_or(usual)
    };
    Levels {
        by_timetable: best_of(&TRAITS),
        by_departures: best_of(&TRAITS[..2]),
        usual,
        usual_unevenness: mean(&teachers.iter().map(|it| it.supply.unevenness).collect::<Vec<_>>()),
        route_errors,
    }
}

fn rule_of(basis: Basis, cities: &[Row<3>]) -> Rule {
    let fit = |rows: &[Row<3>]| ridge::fit(rows, PENALTY, [0.0; 3]);
    let squared_error = |city: usize| {
        let others = [&cities[..city], &cities[city + 1..]].concat();
        let error = dot(&fit(&others), &cities[city].inputs) - cities[city].target;
        error * error
    };
    let error = match cities.len() {
        1 => UNMEASURED_ERROR,
        count => mean(&(0..count).map(squared_error).collect::<Vec<_>>()).sqrt(),
    };
    Rule { basis, weights: fit(cities), error }
}
