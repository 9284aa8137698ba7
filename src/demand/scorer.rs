//! A fresh inference for a whole route. Sums over blocks are in whole numbers, so a score does not
//! depend on how the route was cut into stretches, or on their order.

use super::footprint::{BLOCK_CELLS, Blocks, Footprint, Patch, Union};
use super::head::{BLOCK_KM, BLOCK_SPREAD, Totals};
use super::parts::{DemandParts, POTENTIAL_STEP};
use super::relation::Relation;
use super::{Demand, service_factor};
use crate::city::{City, Day};

/// A step of potential is cut into this many parts when competition shares it out.
const PARTS: f32 = 64.0;

/// When and how often a new route runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Service {
    pub day: Day,
    pub headway_min: f32,
}

/// Boardings a day, both directions together.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Score {
    pub pf: f32,
    /// PF less what the route takes from routes in operation.
    pub new_riders: f32,
}

/// Scratch state for scoring routes in one city, one for each thread.
#[derive(Clone, Debug)]
pub struct Scorer {
    pub(super) blocks: Blocks,
    service_minutes: f32,
    union: Union,
    relation: Relation,
    /// By route: the parts of potential that were its riders.
    diverted: Vec<u64>,
    /// Of the route scored last: the parts of potential that it wins in each patch of its region.
    pub(super) won: Vec<u32>,
    /// Of the route scored last: the riders that it takes from each route, in order of route.
    pub(super) taken: Vec<(u32, f32)>,
}

impl Scorer {
    pub fn new(city: &City) -> Self {
        let (blocks, routes) = (Blocks::of(city.frame()), city.network.routes.len());
        Self {
            blocks,
            service_minutes: city.settings.service_hours * 60.0,
            union: Union::new(blocks),
            relation: Relation::new(routes),
            diverted: vec![0; routes],
            won: Vec::new(),
            taken: Vec::new(),
        }
    }

    /// The route made of `stretches`. A cell counts once, however many of them hold it.
    pub fn score<'a>(
        &mut self,
        demand: &Demand,
        stretches: impl IntoIterator<Item = &'a Footprint>,
        service: Service,
    ) -> Score {
        self.union.join(stretches);
        self.score_union(&demand.parts, service, true)
    }

    /// [`Score::pf`] alone, which is quicker.
    pub fn pf<'a>(
        &mut self,
        demand: &Demand,
        stretches: impl IntoIterator<Item = &'a Footprint>,
        service: Service,
    ) -> f32 {
        self.union.join(stretches);
        self.score_union(&demand.parts, service, false).pf
    }

    fn score_union(&mut self, parts: &DemandParts, service: Service, counts_taken: bool) -> Score {
        let (region, operation, day) = (self.union.patches(), &parts.operation, service.day as usize);
        let runs = self.service_minutes / service.headway_min;
        let connections = self.relation.survey(operation, region, service.day, None);
        let mut moments = Moments::default();
        self.won.clear();
        for &patch in region {
            let competition = self.relation.competition(operation, patch.block);
            let won = (steps_in(parts, patch) as f32 * PARTS * parts.head.share(competition)) as u32;
            moments.add(won, self.blocks.col_row(patch.block), patch.cells.count_ones());
            self.won.push(won);
            if counts_taken && competition.runs > 0.0 {
                let per_run = won as f32 * diverted_share(competition.runs, runs) / competition.runs;
                for (route, runs) in self.relation.runs_in(operation, patch.block) {
                    self.diverted[route as usize] += (per_run * runs) as i32 as u64;
                }
            }
        }
        let weekday = parts.head.pf(&Totals { connections, ..moments.totals() });
        let pf = weekday * parts.scaling.days[day] * service_factor(runs, parts.scaling.usual_runs);

        self.taken.clear();
        for route in self.relation.alongside().filter(|_| counts_taken) {
            let share = std::mem::take(&mut self.diverted[route as usize]) as f32 / moments.sum.max(1) as f32;
            self.taken.push((route, (pf * share).min(parts.riders[route as usize][day])));
        }
        self.taken.sort_unstable_by_key(|&(route, _)| route);
        Score { pf, new_riders: pf - self.taken.iter().map(|&(_, riders)| riders).sum::<f32>() }
    }
}

/// The share of a new route's riders who rode already, where `before` buses a day ran and it adds `added`.
/// All the routes there together gain by the stated elasticity, and split their riders by departures.
fn diverted_share(before: f32, added: f32) -> f32 {
    1.0 / (1.0 + service_factor(before + added, before))
}

#[inline]
fn steps_in(parts: &DemandParts, patch: Patch) -> u32 {
    let block = &parts.potential[patch.block as usize * BLOCK_CELLS..][..BLOCK_CELLS];
    let inside =
        |(bit, &steps): (usize, &u16)| u32::from(if patch.cells & (1 << bit) != 0 { steps } else { 0 });
    block.iter().enumerate().map(inside).sum()
}

/// Sums of potential, and of it times each block's column and row and their squares.
#[derive(Default)]
struct Moments {
    sum: u64,
    east: u64,
    north: u64,
    squares: u128,
    cells: u32,
}

impl Moments {
    #[inline]
    fn add(&mut self, potential: u32, (col, row): (i32, i32), cells: u32) {
        let (potential, col, row) = (u64::from(potential), col as u64, row as u64);
        self.sum += potential;
        self.east += potential * col;
        self.north += potential * row;
        self.squares += u128::from(potential * (col * col + row * row));
        self.cells += cells;
    }

    fn totals(&self) -> Totals {
        let sum = self.sum.max(1) as f64;
        let (east, north) = (self.east as f64 / sum, self.north as f64 / sum);
        let spread = (self.squares as f64 / sum - east * east - north * north) as f32;
        Totals {
            potential: self.sum as f32 * POTENTIAL_STEP / PARTS,
            spread: spread * BLOCK_KM * BLOCK_KM + BLOCK_SPREAD,
            cells: self.cells,
            ..Totals::default()
        }
    }
}
