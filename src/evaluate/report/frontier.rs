//! What `frontier` adds to BiasSpan, on the streets.

use super::table::{Table, number, percent};
use crate::evaluate::sample::{Measure, Sample};
use crate::evaluate::statistics::mean;
use crate::evaluate::trial::{Contender, Figures};
use crate::route::Shape;

const RIVALS: [Contender; 2] = [Contender::FRONTIER, Contender::BIASSPAN];

pub fn gain(sample: &Sample) -> Table {
    let note = "PF on the streets, with frontier limited to the longer direction of BiasSpan's route. A failure of frontier counts as less.";
    let columns = ["Count", "Gain in mean PF", "Mean gain", "Median gain", "No less", "Routes in the set"];
    let mut table = Table::new("Frontier at BiasSpan's length", note, &["Queries"], &columns);
    let by_stations =
        [("2 or 3 must-visit", 2..=3), ("4 to 6 must-visit", 4..=6), ("7 to 12 must-visit", 7..=12)];
    let by_stations = by_stations.map(|(name, counts)| {
        (name, sample.only(|trial| counts.contains(&trial.case.query.must_visit.len())))
    });
    for (class, part) in sample.by_class().into_iter().chain(by_stations) {
        let mut ratios = part.ratios(RIVALS, Measure::STREET_PF);
        ratios.sort_by(f64::total_cmp);
        let median = ratios.get(ratios.len() / 2).copied().unwrap_or(f64::NAN);
        let gains =
            [part.ratio_of_means(RIVALS, Measure::STREET_PF), mean(&ratios), median].map(|ratio| ratio - 1.0);
        let shares =
            gains.into_iter().chain([part.win_rate(RIVALS, Measure::STREET_PF, f64::ge)]).map(percent);
        let routes: Vec<_> =
            part.outcomes(Contender::FRONTIER).map(|outcome| outcome.front.len() as f64).collect();
        table.row(
            &[class],
            [part.trials.len().to_string()].into_iter().chain(shares).chain([number(mean(&routes))]),
        );
    }
    table
}

/// Whether a route keeps to the limits of real routes in turns, residential share and detour.
fn keeps_to(limits: Shape, route: &Figures) -> [bool; 3] {
    let shape = route.shape;
    [
        shape.turns_per_km as f32 <= limits.turns_per_km,
        shape.residential_share as f32 <= limits.residential_share,
        shape.detour as f32 <= limits.detour,
    ]
}

pub fn shapes(sample: &Sample, limits: Shape) -> Table {
    let note = format!(
        "The share of routes within the limits of real bus routes: {} turns a kilometre, {} of the length on residential streets, and {} times the straight distance between the termini. Scattered stations often rule that out; they are known to allow it where any method found such a route.",
        limits.turns_per_km,
        percent(limits.residential_share.into()),
        limits.detour
    );
    let columns = ["Routes", "Turns", "Residential", "Detour", "All three"];
    let mut table = Table::new("Routes shaped like real ones", &note, &["Queries", "Routes of"], &columns);
    let is_real = |route: &Figures| keeps_to(limits, route) == [true; 3];
    let allowing = sample.only(|trial| {
        trial
            .outcomes
            .iter()
            .flat_map(|(_, outcome)| outcome)
            .any(|outcome| outcome.front.iter().any(is_real))
    });
    let few = sample.only(|trial| trial.case.query.must_visit.len() <= 3);
    for (queries, part) in [("all", sample), ("2 or 3 must-visit", &few), ("known to allow it", &allowing)] {
        let chosen =
            |who: Contender| (who.name(), part.outcomes(who).map(|outcome| outcome.chosen).collect());
        let whole_sets: Vec<_> =
            part.outcomes(Contender::FRONTIER).flat_map(|outcome| outcome.front.clone()).collect();
        for (name, routes) in
            [chosen(Contender::BIASSPAN), chosen(Contender::FRONTIER), ("frontier's whole set", whole_sets)]
        {
            let share = |holds: &dyn Fn(&Figures) -> bool| {
                percent(routes.iter().filter(|route| holds(route)).count() as f64 / routes.len() as f64)
            };
            let each = (0..3).map(|limit| share(&|route| keeps_to(limits, route)[limit]));
            table.row(
                &[queries, name],
                [routes.len().to_string()].into_iter().chain(each).chain([share(&is_real)]),
            );
        }
    }
    table
}
