//! The trade-off between PF and length: the paper's Table 5 and its Figures 4 and 13.

use super::chart::{Axis, Chart, panel};
use super::table::{Table, heading, number};
use crate::evaluate::hypervolume::{Objectives, hypervolume, non_dominated, scaled_fronts};
use crate::evaluate::sample::{Measure, Sample};
use crate::evaluate::statistics::mean;
use crate::evaluate::trial::{Contender, Figures};

const METHODS: &[Contender] = Contender::METHODS;

type Basis = fn(&Figures) -> Objectives;
const ON_GRID: Basis = |route| [1.0 / route.grid_km, route.grid_pf];
const ON_STREETS: Basis = |route| [1.0 / route.street_km, route.street_pf];

/// Each method's front among its routes for all of the sample's queries.
fn pooled_fronts(sample: &Sample, basis: Basis) -> Vec<Vec<Objectives>> {
    let points =
        |&method: &Contender| sample.outcomes(method).flat_map(|outcome| &outcome.front).map(basis).collect();
    scaled_fronts(METHODS.iter().map(points).collect())
}

fn pooled(sample: &Sample, basis: Basis) -> Vec<f64> {
    pooled_fronts(sample, basis).iter().map(|front| hypervolume(front)).collect()
}

fn by_query(sample: &Sample, basis: Basis) -> Vec<f64> {
    let each: Vec<_> =
        sample.trials.iter().map(|&trial| pooled(&Sample { trials: vec![trial] }, basis)).collect();
    (0..METHODS.len())
        .map(|method| mean(&each.iter().map(|areas| areas[method]).collect::<Vec<_>>()))
        .collect()
}

pub fn hypervolumes(sample: &Sample) -> Table {
    let note = "PF and inverse length, each scaled by the best of any method, from the origin. The paper pools the routes of all queries, so that a few extreme queries decide its figure. By query, each query is scaled alone and the mean is taken.";
    let mut table = Table::across("Hypervolume (Table 5)", note, &["Routes", "Area", "Highest"], METHODS);
    type Volumes = fn(&Sample, Basis) -> Vec<f64>;
    let ways: [(&str, Volumes, Basis); 4] = [
        ("pooled, grid", pooled, ON_GRID),
        ("pooled, streets", pooled, ON_STREETS),
        ("by query, grid", by_query, ON_GRID),
        ("by query, streets", by_query, ON_STREETS),
    ];
    for (name, volumes, basis) in ways {
        for (class, part) in sample.by_class() {
            let volumes = volumes(&part, basis);
            let highest =
                (0..METHODS.len()).rev().max_by(|&a, &b| volumes[a].total_cmp(&volumes[b])).unwrap_or(0);
            table.row(&[name, class, METHODS[highest].name()], volumes.into_iter().map(number));
        }
    }
    table
}

pub fn mean_fronts(sample: &Sample) -> String {
    let chart = |(title, part): (&str, Sample)| {
        let ratio = |method, measure| mean(&part.ratios([method, Contender::BIASSPAN], measure));
        let point = |&method: &Contender| [ratio(method, Measure::LENGTH), ratio(method, Measure::PF)];
        let points: Vec<_> = METHODS.iter().map(point).collect();
        let flipped = |&[length, pf]: &[f64; 2]| [-length, pf];
        let solved = points.iter().filter(|point| point.iter().all(|ratio| ratio.is_finite()));
        let guide = non_dominated(solved.map(flipped).collect()).iter().map(flipped).collect();
        let axes = ["Length ratio", "PF ratio"].map(|name| Axis { name, is_logarithmic: false });
        Chart { title, axes, series: points.into_iter().map(|point| vec![point]).collect(), guide }.svg()
    };
    let note = "Each method's mean ratios to BiasSpan, which is at (1, 1). The dashed line joins those that no other beats on both.";
    heading("The Pareto-efficient methods (Figure 4)", note)
        + &panel(sample.by_class().into_iter().skip(1).map(chart))
}

pub fn pooled_plots(sample: &Sample) -> String {
    let chart = |(title, part): (&str, Sample)| {
        let axes = ["Inverse length, scaled", "PF, scaled"].map(|name| Axis { name, is_logarithmic: false });
        Chart { title, axes, series: pooled_fronts(&part, ON_GRID), guide: Vec::new() }.svg()
    };
    let note = "Each method's non-dominated routes among all queries of a class of area, on the grid.";
    heading("The pooled fronts (Figure 13)", note) + &panel(sample.by_class().into_iter().skip(1).map(chart))
}
