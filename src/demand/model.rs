//! Fitted weights, and what they give in a city.

use super::example::{Example, Setting};
use super::footprint::{BLOCK_CELLS, Blocks};
use super::network::Network;
use super::parts::{Basis, POTENTIAL_STEP, Scaling};
use super::timetable::{self, TIMETABLE_INPUTS};
use super::{
    Accuracy, Demand, DemandParts, ExistingEstimate, Footprint, Scorer, Service, dot, service_factor,
};
use crate::city::{ByDay, City, Day};
use serde::{Deserialize, Serialize};

/// No second city has counts to measure the error of the built-in level by. This widening of the
/// range on either side is a judgement.
const UNCALIBRATED_WIDENING: f32 = 2.0;

/// All that carries over from one city to another.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Weights {
    pub network: Network,
    pub timetable: [f32; TIMETABLE_INPUTS],
    pub scaling: Scaling,
}

impl Weights {
    /// Fitted to Chicago by `biasspan model --weights`.
    pub fn builtin() -> Self {
        serde_json::from_str(include_str!("weights.json")).expect("the built-in weights are well formed")
    }
}

/// The ridership model apart from any city's layers, so that it can be asked what a change would do.
#[derive(Clone, Debug)]
pub struct Model {
    pub(super) basis: Basis,
    pub(super) weights: Weights,
    /// By block: how much more its district rides than the network expects. Empty without stop counts.
    pub(super) districts: Vec<f32>,
    pub(super) accuracy: Option<Accuracy>,
    /// For each counted route, what a model that did not see its count gave.
    pub(super) held_out: Vec<ExistingEstimate>,
}

impl Model {
    /// The built-in weights, uncalibrated.
    pub fn builtin() -> Self {
        let mut weights = Weights::builtin();
        let [low, high] = weights.scaling.range;
        weights.scaling.range = [low / UNCALIBRATED_WIDENING, high * UNCALIBRATED_WIDENING];
        Self::of(Basis::Builtin, weights, Vec::new())
    }

    pub(super) fn of(basis: Basis, weights: Weights, districts: Vec<f32>) -> Self {
        Self { basis, weights, districts, accuracy: None, held_out: Vec::new() }
    }

    /// The model on a city's layers and network. A fitted model suits only the streets it was fitted on.
    pub fn apply(&self, city: &City) -> Demand {
        self.apply_in(Setting::of(city))
    }

    pub(super) fn apply_in(&self, setting: Setting) -> Demand {
        let (city, network) = (setting.city, &self.weights.network);
        let (blocks, gates) = (Blocks::of(city.frame()), self.gates(&setting));
        let mut potential = vec![0; blocks.count() * BLOCK_CELLS];
        for cell in city.frame().cells() {
            let (block, bit) = blocks.place_of(cell);
            let exact = gates[block] * dot(&network.rates, &setting.features.activities([(cell, 1.0)]));
            potential[block * BLOCK_CELLS + bit] = (exact / POTENTIAL_STEP + 0.5) as u16;
        }
        let existing = setting.examples.iter().map(|example| {
            let held_out = self.held_out.iter().find(|estimate| estimate.route == example.route);
            held_out.copied().unwrap_or_else(|| self.predict(&setting, example, &gates))
        });
        let existing: Vec<ExistingEstimate> = existing.collect();
        let riders = self.riders(&setting, &existing);
        let mut parts = DemandParts::new(self, setting.operation, potential);
        (parts.existing, parts.riders) = (existing, riders);

        let mut demand = Demand { parts, pf_table: Vec::new() };
        let (mut scorer, service) =
            (Scorer::new(city), Service { day: Day::Weekday, headway_min: city.settings.headway_min });
        let stopping = city.frame().cells().filter(|&cell| city.grid.may_stop(cell));
        let alone =
            |cell| scorer.score(&demand, [&Footprint { patches: blocks.around(&[cell]) }], service).pf;
        let pf: Vec<f32> = stopping.map(alone).collect();
        demand.parts.store_pf(&pf);
        demand.pf_table = demand.parts.pf_table(city).expect("the head keeps PF finite");
        demand
    }

    pub(super) fn gates(&self, setting: &Setting) -> Vec<f32> {
        self.weights.network.gates(&setting.features, &self.districts)
    }

    pub(super) fn predict(&self, setting: &Setting, example: &Example, gates: &[f32]) -> ExistingEstimate {
        let Weights { network, timetable, .. } = &self.weights;
        let pf_place = network.head.pf(&example.pool(network, gates).totals);
        let has_riders = pf_place > 0.0 && setting.lines[example.route as usize].runs[0] > 0.0;
        let pf_service = timetable::pf(timetable, &timetable::inputs(setting, example, network, gates));
        ExistingEstimate {
            route: example.route,
            pf_place,
            pf_service: if has_riders { pf_service } else { 0.0 },
        }
    }

    /// By route: its count, else its estimate. Trains have no estimate, and so no limit.
    fn riders(&self, setting: &Setting, existing: &[ExistingEstimate]) -> Vec<ByDay<f32>> {
        const NO_LIMIT: f32 = 1e9;
        let (routes, scaling) = (&setting.city.network.routes, self.weights.scaling);
        let mut riders: Vec<_> =
            routes.iter().map(|route| route.observed.map(|count| count.unwrap_or(NO_LIMIT))).collect();
        for estimate in existing {
            let index = estimate.route as usize;
            let (observed, runs) = (routes[index].observed, setting.lines[index].runs);
            let (weekday, at_runs) = if runs[0] > 0.0 {
                (observed[0].unwrap_or(estimate.pf_service), runs[0])
            } else {
                (estimate.pf_place, scaling.usual_runs)
            };
            let estimated = |day: usize| weekday * scaling.days[day] * service_factor(runs[day], at_runs);
            riders[index] = std::array::from_fn(|day| observed[day].unwrap_or_else(|| estimated(day)));
        }
        riders.into_iter().map(|days| days.map(|riders| riders.min(NO_LIMIT))).collect()
    }
}
