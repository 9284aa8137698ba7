//! How far the methods are from brute force's Pareto set, in tiny areas.

use super::table::{Table, percent};
use crate::evaluate::cases::TINY_SIDE_M;
use crate::evaluate::sample::Sample;
use crate::evaluate::statistics::mean;
use crate::evaluate::trial::{Contender, Figures, Trial};

/// What the front's best routes have over `route`, as shares: more PF at no more length, less
/// length at no less PF, and more unit PF.
fn gaps(route: &Figures, front: &[Figures]) -> [f64; 3] {
    let best = |gain: &dyn Fn(&Figures) -> Option<f64>| front.iter().filter_map(gain).fold(0.0, f64::max);
    [
        best(&|other| (other.grid_km <= route.grid_km).then(|| 1.0 - route.grid_pf / other.grid_pf)),
        best(&|other| (other.grid_pf >= route.grid_pf).then(|| route.grid_km / other.grid_km - 1.0)),
        best(&|other| Some(1.0 - route.unit_pf() / other.unit_pf())),
    ]
}

pub fn distance(tiny: &Sample) -> Table {
    let note = format!(
        "Means over {} areas {} to {} m wide, with two must-visit stations and one recommended. Brute force chooses that station as well as the path.",
        tiny.trials.len(),
        TINY_SIDE_M.start(),
        TINY_SIDE_M.end()
    );
    let columns =
        ["On the front", "PF lost at its length", "Length added at its PF", "Unit PF lost", "Failures"];
    let mut table = Table::new("Distance from brute force", &note, &["Method"], &columns);
    for method in Contender::ON_TINY_AREA.into_iter().filter(|&method| method != Contender::BRUTE_FORCE) {
        let of_trial = |trial: &&Trial| {
            Some(gaps(&trial.outcome(method)?.chosen, &trial.outcome(Contender::BRUTE_FORCE)?.front))
        };
        let gaps: Vec<_> = tiny.trials.iter().filter_map(of_trial).collect();
        let on_front = gaps.iter().filter(|gaps| gaps[..2] == [0.0; 2]).count() as f64 / gaps.len() as f64;
        let [pf, length, unit_pf] =
            [0, 1, 2].map(|at| mean(&gaps.iter().map(|gaps| gaps[at]).collect::<Vec<_>>()));
        table.row(&[method.name()], [on_front, pf, length, unit_pf, tiny.failure_rate(method)].map(percent));
    }
    table
}
