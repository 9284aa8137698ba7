//! The passenger flow model.

mod bits;
mod region;
mod scorer;

pub use scorer::{Estimate, Footprint, Score, Scorer, Service};

use crate::city::{CellId, City, Day, Layer, Mode};
use crate::{Error, ErrorCode, Result};
use region::RunningSums;
use serde::{Deserialize, Serialize};

/// Errors on routes whose counts the model did not see.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Accuracy {
    /// Routes with a weekday count.
    pub routes: u32,
    /// The sum of absolute errors over the sum of counts, by place only and with the route's timetable.
    pub wape_place: f32,
    pub wape_service: f32,
    /// The share of counts inside the 80% range.
    pub range_coverage: f32,
}

/// Weekday PF of a bus route in operation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExistingEstimate {
    /// Its index in the network's routes.
    pub route: u32,
    pub pf_place: f32,
    pub pf_service: f32,
}

/// All that a pack stores of the model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DemandParts {
    potential: Vec<u16>,
    pf_per_unit: f32,
    accuracy: Option<Accuracy>,
    calibrated: bool,
    existing: Vec<ExistingEstimate>,
}

/// The model as it applies to one city.
#[derive(Clone, Debug)]
pub struct Demand {
    parts: DemandParts,
    sums: RunningSums<1>,
    pf_table: Vec<f32>,
}

impl Demand {
    /// The built-in weights, uncalibrated.
    pub fn builtin(city: &City) -> Self {
        let at = |layer: &Option<Layer>, cell| layer.as_ref().map_or(0.0, |layer| layer.at(cell));
        let people = |cell| at(&city.layers.residents, cell) + 0.3 * at(&city.layers.jobs, cell);
        let potential = city
            .frame()
            .cells()
            .map(|cell| {
                people(cell) as u16 + u16::from(city.grid.may_stop(cell) && city.layers.residents.is_none())
            })
            .collect();
        let parts = DemandParts {
            potential,
            pf_per_unit: 0.08,
            accuracy: None,
            calibrated: false,
            existing: Vec::new(),
        };
        let mut demand = Self::assemble(city, parts);
        let mut scorer = Scorer::new(city);
        for (index, route) in (0..).zip(&city.network.routes).filter(|(_, route)| route.mode == Mode::Bus) {
            let stops = route.patterns.iter().flat_map(|pattern| &pattern.stops);
            let served: Vec<CellId> = stops
                .filter_map(|stop| city.frame().cell_at(city.network.stops[stop.index()].point))
                .collect();
            let service = Service { day: Day::Weekday, headway_min: 15.0 };
            let pf = scorer.score(&demand, [&Footprint::of(city, &demand, &served)], service).pf;
            demand.parts.existing.push(ExistingEstimate { route: index, pf_place: pf, pf_service: pf });
        }
        demand
    }

    /// Rescales the built-in weights to the city's counts, if it has any.
    #[cfg(feature = "train")]
    pub fn fit(city: &City, progress: &dyn crate::progress::Progress) -> Self {
        progress.begin("Fitting ridership", None);
        let mut parts = Self::builtin(city).parts;
        let counted = parts.existing.iter().filter_map(|estimate| {
            Some((city.network.routes[estimate.route as usize].observed[0]?, estimate.pf_place))
        });
        let (observed, predicted) = counted.fold((0.0, 0.0), |sum, pair| (sum.0 + pair.0, sum.1 + pair.1));
        if observed > 0.0 && predicted > 0.0 {
            parts.pf_per_unit *= observed / predicted;
            parts.calibrated = true;
        }
        Self::assemble(city, parts)
    }

    pub fn parts(&self) -> &DemandParts {
        &self.parts
    }

    /// A stored model, checked against its city.
    pub fn from_parts(city: &City, parts: DemandParts) -> Result<Self> {
        let is_sound = parts.potential.len() == city.frame().cell_count()
            && (0.0..1e6).contains(&parts.pf_per_unit)
            && parts.existing.iter().all(|estimate| (estimate.route as usize) < city.network.routes.len());
        if !is_sound {
            let message =
                "The pack's ridership model does not fit its city. Build or download the pack again.";
            return Err(Error::new(ErrorCode::DamagedPack, message));
        }
        Ok(Self::assemble(city, parts))
    }

    fn assemble(city: &City, parts: DemandParts) -> Self {
        let sums = RunningSums::of(parts.potential.iter().map(|&units| [u32::from(units)]));
        let frame = city.frame();
        let alone =
            |cell| region::walk(frame, cell).map(|(start, length)| sums.row(start, length)[0]).sum::<u32>();
        let pf = |cell| if city.grid.may_stop(cell) { alone(cell) as f32 * parts.pf_per_unit } else { 0.0 };
        Self { pf_table: frame.cells().map(pf).collect(), parts, sums }
    }

    /// By `CellId`: the weekday PF of a stop in that cell alone; 0 where no bus may stop.
    pub fn pf_table(&self) -> &[f32] {
        &self.pf_table
    }

    /// Whether the city's own counts set the level of the figures.
    pub fn is_calibrated(&self) -> bool {
        self.parts.calibrated
    }

    pub fn accuracy(&self) -> Option<&Accuracy> {
        self.parts.accuracy.as_ref()
    }

    /// Every bus route in operation.
    pub fn existing(&self) -> &[ExistingEstimate] {
        &self.parts.existing
    }

    /// A few lines for the pack report.
    pub fn summary(&self) -> String {
        let state = if self.is_calibrated() { "rescaled to the city's counts" } else { "uncalibrated" };
        format!("Ridership model: built-in weights, {state}.")
    }
}
