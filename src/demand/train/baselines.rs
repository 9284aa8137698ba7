//! What the network must beat: regressions on the logarithms of a route's totals.

use super::counts::{CountedRoute, Counts};
use super::folds::Folds;
use super::ridge::{self, Row};
use crate::city::{CellId, Layer, Mode};
use crate::demand::dot;
use crate::demand::example::Setting;
use crate::demand::footprint::Blocks;
use libm::{expf, log1pf, logf};

/// Each fit takes the penalty that does best on folds of its own routes.
const PENALTIES: [f32; 6] = [0.1, 0.3, 1.0, 3.0, 10.0, 30.0];
const INPUTS: usize = 13;

#[derive(Clone, Copy)]
pub(super) enum Baseline {
    Length,
    Ridge,
    RidgeWithService,
}

impl Baseline {
    /// For each counted route, from the other folds.
    pub fn held_out(self, setting: &Setting, counts: &Counts, folds: &Folds) -> Vec<f32> {
        let used = match self {
            Self::Length => 2,
            Self::Ridge => INPUTS - 1,
            Self::RidgeWithService => INPUTS,
        };
        folds.predict(setting, counts, |seen, held_out| {
            let inputs = |route: &CountedRoute| {
                let mut inputs = inputs(setting, route);
                inputs[used..].fill(0.0);
                inputs
            };
            let raw: Vec<[f32; INPUTS]> = seen.routes.iter().map(inputs).collect();
            let standard = standardiser(&raw);
            let row = |(raw, route): (&_, &CountedRoute)| Row {
                inputs: standard(raw),
                target: logf(route.riders),
                weight: 1.0,
            };
            let rows: Vec<Row<INPUTS>> = raw.iter().zip(&seen.routes).map(row).collect();
            let errors = PENALTIES.map(|penalty| (error_left_out(&rows, penalty), penalty));
            let (_, penalty) =
                errors.into_iter().fold(errors[0], |best, next| if next.0 < best.0 { next } else { best });
            let weights = ridge::fit(&rows, penalty, [0.0; INPUTS]);
            held_out.iter().map(|route| expf(dot(&weights, &standard(&inputs(route))))).collect()
        })
    }
}

/// The sum of absolute errors in riders, with a tenth of the rows left out at a time.
fn error_left_out(rows: &[Row<INPUTS>], penalty: f32) -> f32 {
    let folds = Folds((0..rows.len()).map(|index| index % 10).collect());
    let error_of = |fold| {
        let weights = ridge::fit(&folds.pick(rows, fold, false), penalty, [0.0; INPUTS]);
        let error = |row: Row<INPUTS>| (expf(dot(&weights, &row.inputs)) - expf(row.target)).abs();
        folds.pick(rows, fold, true).into_iter().map(error).sum::<f32>()
    };
    (0..folds.count()).map(error_of).sum()
}

/// Gives every input but the constant a mean of 0 and a variance of 1 over `rows`.
fn standardiser(rows: &[[f32; INPUTS]]) -> impl Fn(&[f32; INPUTS]) -> [f32; INPUTS] + use<> {
    let mean = |of: &dyn Fn(&[f32; INPUTS]) -> f32| rows.iter().map(of).sum::<f32>() / rows.len() as f32;
    let scales: [(f32, f32); INPUTS] = std::array::from_fn(|index| {
        let centre = mean(&|row| row[index]);
        (centre, mean(&|row| (row[index] - centre) * (row[index] - centre)).sqrt().max(1e-3))
    });
    move |row| {
        std::array::from_fn(
            |index| if index == 0 { 1.0 } else { (row[index] - scales[index].0) / scales[index].1 },
        )
    }
}

/// A constant; length; residents, young, old, jobs, places, their entropy and trip ends in the region;
/// stations, connecting routes and overlap; departures.
fn inputs(setting: &Setting, route: &CountedRoute) -> [f32; INPUTS] {
    let (city, example) = (setting.city, route.example);
    let (blocks, line, layers) =
        (Blocks::of(city.frame()), &setting.lines[example.route as usize], &city.layers);
    let mut region: Vec<CellId> =
        blocks.around(&line.served).into_iter().flat_map(|it| blocks.cells_of(it)).collect();
    region.sort_unstable();
    let total = |layer: &Option<Layer>| {
        layer.iter().flat_map(|it| region.iter().map(|&cell| it.at(cell))).sum::<f32>()
    };
    let kinds = layers.pois.each_ref().map(total);
    let places: f32 = kinds.iter().sum();
    let entropy =
        kinds.iter().filter(|&&count| count > 0.0).map(|count| count / places * logf(places / count));
    let trains = setting.lines.iter().zip(&city.network.routes).filter(|(_, route)| route.mode != Mode::Bus);
    let stations = trains.flat_map(|(line, _)| &line.stops).filter(|stop| region.binary_search(stop).is_ok());
    let overlap =
        example.pieces.iter().map(|piece| piece.competition.runs).sum::<f32>() / example.pieces.len() as f32;
    [
        1.0,
        logf(line.km.max(0.1)),
        log1pf(total(&layers.residents)),
        log1pf(total(&layers.under_18)),
        log1pf(total(&layers.over_65)),
        log1pf(total(&layers.jobs)),
        log1pf(places),
        entropy.sum(),
        log1pf(total(&layers.trip_ends)),
        log1pf(stations.count() as f32),
        log1pf(example.connections.bus),
        log1pf(overlap / 100.0),
        logf(line.runs[0]),
    ]
}
