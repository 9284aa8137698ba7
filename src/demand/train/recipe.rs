//! The ways of getting weights from counts.

use super::counts::{CountedRoute, Counts, ROUTES_TO_TRAIN};
use super::loss::BUSY_POWER;
use super::ridge::{self, Row};
use super::{descent, districts};
use crate::city::ByDay;
use crate::demand::example::Setting;
use crate::demand::model::Weights;
use crate::demand::network::Network;
use crate::demand::parts::{Basis, Evidence, Scaling};
use crate::demand::timetable::{self, TIMETABLE_INPUTS};
use crate::demand::{Model, service_factor};
use libm::{expf, logf, powf};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Recipe {
    /// The built-in weights at the city's own level.
    Rescale,
    /// A new network, with a factor for each district.
    Train,
    /// A new network alone, which can be taken to other cities.
    Portable,
}

impl Recipe {
    pub fn suited_to(counts: &Counts) -> Self {
        if counts.routes.len() < ROUTES_TO_TRAIN { Self::Rescale } else { Self::Train }
    }

    /// The range is left as it was: only held-out errors can set it.
    pub fn fit(self, setting: &Setting, counts: &Counts) -> Model {
        if counts.routes.is_empty() {
            return Model::builtin();
        }
        if self == Self::Rescale {
            return rescale(setting, counts);
        }
        let districts = match self {
            Self::Train => districts::factors(setting, &counts.stops, &descent::first_guess()),
            _ => Vec::new(),
        };
        let network = descent::train(&setting.features, counts, &districts);
        let timetable =
            fit_timetable(setting, counts, &network, &network.gates(&setting.features, &districts));
        let weights = Weights { network, timetable, scaling: scaling(setting, counts) };
        Model::of(Basis::Trained(counts.evidence()), weights, districts)
    }
}

fn rescale(setting: &Setting, counts: &Counts) -> Model {
    let basis = Basis::Rescaled(Evidence { stops: 0, ..counts.evidence() });
    let mut model =
        Model::of(basis, Weights { scaling: scaling(setting, counts), ..Weights::builtin() }, Vec::new());
    let gates = model.gates(setting);
    let (mut counted, mut by_place, mut with_service) = (0.0, 0.0, 0.0);
    for route in &counts.routes {
        let estimate = model.predict(setting, route.example, &gates);
        counted += route.riders;
        by_place += estimate.pf_place;
        with_service += estimate.pf_service;
    }
    let head = &mut model.weights.network.head;
    head.level = (head.level * counted / by_place).min(1e12);
    model.weights.timetable[0] += logf(counted / with_service);
    model
}

fn fit_timetable(
    setting: &Setting,
    counts: &Counts,
    network: &Network,
    gates: &[f32],
) -> [f32; TIMETABLE_INPUTS] {
    /// A count and a timetable from different years can disagree by far more than this, in logarithms.
    const OUTLIER: f32 = 0.3;
    /// Riders in proportion to departures and to potential.
    const PLAIN: [f32; TIMETABLE_INPUTS] = [0.0, 0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    let typical = geometric_mean(counts.routes.iter().map(|route| route.riders));
    let row = |route: &CountedRoute| Row {
        inputs: timetable::inputs(setting, route.example, network, gates),
        target: logf(route.riders),
        weight: powf(route.riders / typical, BUSY_POWER),
    };
    ridge::fit_robustly(&counts.routes.iter().map(row).collect::<Vec<_>>(), 1.0, PLAIN, OUTLIER)
}

fn scaling(setting: &Setting, counts: &Counts) -> Scaling {
    let runs = |route: &CountedRoute| setting.lines[route.example.route as usize].runs;
    let builtin = Weights::builtin().scaling;
    // Weekend riders over those that the weekday's count and the weekend's thinner service would give.
    let days: ByDay<f32> = std::array::from_fn(|day| {
        let pairs = counts.routes.iter().filter(|route| runs(route)[day] > 0.0).filter_map(|route| {
            let counted = setting.city.network.routes[route.example.route as usize].observed[day];
            Some((
                counted.filter(|&riders| riders > 0.0)?,
                route.riders * service_factor(runs(route)[day], runs(route)[0]),
            ))
        });
        let sums = pairs.reduce(|sums, pair| (sums.0 + pair.0, sums.1 + pair.1));
        sums.map_or(builtin.days[day], |(counted, expected)| (counted / expected).min(100.0))
    });
    let usual_runs = geometric_mean(counts.routes.iter().map(|route| runs(route)[0])).clamp(1.0, 1e4);
    Scaling { usual_runs, days, range: builtin.range }
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f32>) -> f32 {
    let count = values.len() as f32;
    expf(values.map(logf).sum::<f32>() / count)
}
