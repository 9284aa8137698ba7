//! The paper's Tables 4 and 6, the cells that its Figure 2 sketches, and the ablation.

use super::table::{Table, number, percent};
use crate::evaluate::sample::{Measure, Sample};
use crate::evaluate::statistics::{deviation, mean};
use crate::evaluate::trial::Contender;

const METHODS: &[Contender] = Contender::METHODS;

/// Each objective, and when one value of it beats another.
type Beats = fn(&f64, &f64) -> bool;
const CONTESTS: [(Measure, Beats); 3] =
    [(Measure::UNIT_PF, f64::gt), (Measure::PF, f64::gt), (Measure::LENGTH, f64::lt)];

pub fn overview(sample: &Sample) -> Table {
    let note = "Means over the queries that each method solved. Unit PF is PF a kilometre.";
    let measures = [Measure::UNIT_PF, Measure::PF, Measure::LENGTH, Measure::RUNTIME, Measure::CELLS];
    let columns = [&measures.map(|measure| measure.name)[..], &["Failures"]].concat();
    let mut table = Table::new("The methods at a glance", note, &["Method"], &columns);
    for &method in METHODS {
        let means = measures.map(|measure| number(sample.mean(method, measure)));
        table.row(&[method.name()], means.into_iter().chain([percent(sample.failure_rate(method))]));
    }
    table
}

pub fn performance(sample: &Sample) -> Table {
    let note = "Mean ± standard deviation over the queries that each method solved.";
    let mut table = Table::across("Performance by area (Table 4)", note, &["Area", "Measure"], METHODS);
    for (class, part) in sample.by_class() {
        for measure in [Measure::UNIT_PF, Measure::PF, Measure::LENGTH, Measure::RUNTIME] {
            let values = METHODS.iter().map(|&method| part.values(method, measure));
            let cells =
                values.map(|values| format!("{} ± {}", number(mean(&values)), number(deviation(&values))));
            table.row(&[class, measure.name], cells);
        }
        table.row(&[class, "Failures"], METHODS.iter().map(|&method| percent(part.failure_rate(method))));
    }
    table
}

pub fn win_rates(sample: &Sample) -> Table {
    let note = "The share of queries in which BiasSpan has the higher unit PF, the higher PF or the shorter route. A tie is no win; a rival's failure is one. Ratios are of means, on the queries that both solved.";
    let mut table =
        Table::across("BiasSpan against each method (Table 6)", note, &["Measure"], &METHODS[1..]);
    let matches = || METHODS[1..].iter().map(|&rival| [Contender::BIASSPAN, rival]);
    for (measure, beats) in CONTESTS {
        let rates = matches().map(|pair| percent(sample.win_rate(pair, measure, beats)));
        table.row(&[&format!("{}: BiasSpan wins", measure.name)], rates);
    }
    for measure in [Measure::UNIT_PF, Measure::PF, Measure::LENGTH, Measure::RUNTIME] {
        let ratios = matches().map(|pair| number(sample.ratio_of_means(pair, measure)));
        table.row(&[&format!("{}: BiasSpan's over theirs", measure.name)], ratios);
    }
    table
}

pub fn cells_visited(sample: &Sample) -> Table {
    let note = "Mean cells a query. A cell counts each time that a search visits it. Frontier searches streets, and counts their junctions.";
    let mut table = Table::across("Cells visited (Figure 2)", note, &["Area"], METHODS);
    for (class, part) in sample.by_class() {
        table.row(&[class], METHODS.iter().map(|&method| number(part.mean(method, Measure::CELLS))));
    }
    table
}

pub fn ablation(sample: &Sample) -> Table {
    let note = "BiasSpan without the Gaussian steering of its trees, and without negative feedback. Each mean is given as a multiple of the whole method's.";
    let measures = [Measure::UNIT_PF, Measure::PF, Measure::LENGTH, Measure::RUNTIME, Measure::CELLS];
    let columns =
        ["Unit PF", "PF", "Length", "Runtime", "Cells visited", "Lower unit PF", "Higher", "Failures"];
    let mut table = Table::new("Ablation", note, &["Variant"], &columns);
    for variant in [Contender::NoSteering, Contender::NoFeedback] {
        let pair = [variant, Contender::BIASSPAN];
        let ratios = measures.map(|measure| number(sample.ratio_of_means(pair, measure)));
        let [lower, higher] = [f64::lt, f64::gt].map(|holds| sample.win_rate(pair, Measure::UNIT_PF, holds));
        let shares = [lower, higher, sample.failure_rate(variant)].map(percent);
        table.row(&[variant.name()], ratios.into_iter().chain(shares));
    }
    table
}
