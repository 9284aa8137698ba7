//! The paper's Figures 5 to 12: how the methods compare as the area and the stations grow.

use super::chart::{Axis, Chart, panel};
use super::table::heading;
use crate::evaluate::sample::{Factor, Measure, Sample};
use crate::evaluate::statistics::mean;
use crate::evaluate::trial::Contender;

pub fn plots(sample: &Sample, factor: Factor) -> String {
    let levels = sample.by_level(factor);
    let chart = |title: &str, up: Axis, value: &dyn Fn(&Sample, Contender) -> f64| {
        let line = |&method: &Contender| {
            let mostly_solved = levels.iter().filter(|(_, part)| part.failure_rate(method) <= 0.5);
            mostly_solved.map(|(level, part)| [*level, value(part, method)]).collect()
        };
        let across = Axis { name: factor.name(), is_logarithmic: factor == Factor::Area };
        let series = Contender::METHODS.iter().map(line).collect();
        Chart { title, axes: [across, up], series, guide: Vec::new() }.svg()
    };
    let ratios = [("PF", Measure::PF), ("Length", Measure::LENGTH), ("Unit PF", Measure::UNIT_PF)].map(
        |(title, measure)| {
            let up = Axis { name: "Ratio to BiasSpan", is_logarithmic: false };
            chart(title, up, &|part, method| mean(&part.ratios([method, Contender::BIASSPAN], measure)))
        },
    );
    let costs = [Measure::RUNTIME, Measure::CELLS].map(|measure| {
        chart(measure.name, Axis { name: "Mean", is_logarithmic: true }, &|part, method| {
            part.mean(method, measure)
        })
    });
    let title = match factor {
        Factor::Area => "By area (Figures 5, 6, 9 and 10)",
        Factor::Stations => "By must-visit stations (Figures 7, 8, 11 and 12)",
    };
    let note =
        "Means of each query's ratio. A method is left out where it failed more than half of the queries.";
    heading(title, note) + &panel(ratios.into_iter().chain(costs))
}
