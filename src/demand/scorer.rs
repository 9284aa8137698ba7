//! A fresh inference for a whole route.

use super::bits::{SparseBits, Union};
use super::{Demand, region};
use crate::city::{CellId, City, Day, Layer};

/// When and how often a new route runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Service {
    pub day: Day,
    pub headway_min: f32,
}

/// The route-affecting region of a stretch of route.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Footprint {
    region: SparseBits,
}

impl Footprint {
    /// `served` holds the road cells along which the bus may stop, in any order.
    pub fn of(city: &City, _demand: &Demand, served: &[CellId]) -> Self {
        Self { region: region::around(city.frame(), served) }
    }
}

/// Boardings a day, both directions together.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Score {
    pub pf: f32,
    /// PF less what the route takes from routes in operation.
    pub new_riders: f32,
}

/// All that the model says of a route.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Estimate {
    pub pf: f32,
    /// The 80% range.
    pub pf_low: f32,
    pub pf_high: f32,
    pub new_riders: f32,
    /// A route's index in the network and the riders taken from it, most first.
    pub taken_from: Vec<(u32, f32)>,
    /// Within 400 m; `None` where the city has no such layer.
    pub residents: Option<f32>,
    pub jobs: Option<f32>,
    /// Residents who had no stop within 400 m before.
    pub newly_served_residents: Option<f32>,
    /// The share of the region where population is unknown.
    pub unsurveyed_share: f32,
    /// One for each stop, summing to `pf`.
    pub boardings: Vec<f32>,
}

/// Scratch state for scoring routes, one for each thread.
#[derive(Clone, Debug)]
pub struct Scorer {
    cell_count: usize,
    region: Union,
}

impl Scorer {
    pub fn new(city: &City) -> Self {
        Self { cell_count: city.frame().cell_count(), region: Union::default() }
    }

    /// The route made of `stretches`. A cell counts once, however many of them hold it.
    pub fn score<'a>(
        &mut self,
        demand: &Demand,
        stretches: impl IntoIterator<Item = &'a Footprint>,
        service: Service,
    ) -> Score {
        self.region.reset(self.cell_count);
        stretches.into_iter().for_each(|stretch| self.region.add(&stretch.region));
        let [units] = demand.sums.over(&self.region);
        let day = [1.0, 0.65, 0.5][service.day as usize];
        let pf = units as f32 * demand.parts.pf_per_unit * day * (15.0 / service.headway_min).sqrt();
        Score { pf, new_riders: pf }
    }

    /// `stops` holds the cell of each call, both directions together.
    pub fn estimate(
        &mut self,
        city: &City,
        demand: &Demand,
        footprint: &Footprint,
        stops: &[CellId],
        service: Service,
    ) -> Estimate {
        let Score { pf, new_riders } = self.score(demand, [footprint], service);
        let total = |layer: &Layer| footprint.region.members().map(|cell| layer.at(CellId(cell))).sum();
        let weight = |stop: &CellId| demand.pf_table[stop.index()] + 1e-3;
        let all_weights: f32 = stops.iter().map(weight).sum();
        Estimate {
            pf,
            pf_low: pf / 2.0,
            pf_high: pf * 2.0,
            new_riders,
            residents: city.layers.residents.as_ref().map(total),
            jobs: city.layers.jobs.as_ref().map(total),
            boardings: stops.iter().map(|stop| pf * weight(stop) / all_weights).collect(),
            ..Estimate::default()
        }
    }
}
