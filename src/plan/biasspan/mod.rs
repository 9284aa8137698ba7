//! BiasSpan (Lin and Hsieh, 2022): [`preprocess`], [`recommend`] and [`span`] are its Algorithms 1,
//! 2 and 3. This file runs them until the route fits the length limit, which the paper leaves open.

mod ablation;
mod along;
mod chains;
mod preprocess;
mod reach;
mod recommend;
mod span;
mod steering;

pub use ablation::Ablation;
pub use along::add_stations_along;
pub use preprocess::APART_M;
pub use reach::station_cells;

use super::driven::{DrivenRoute, cells_of};
use super::miss::{Found, Miss};
use super::placed::Context;
use super::sketch::Sketch;
use super::workspace::Workspace;
use crate::city::NodeId;
use crate::route::Style;
use preprocess::Tables;
use span::{Spanning, Step};

/// Tries with ever nearer stations.
const ATTEMPTS: usize = 4;
/// Each aims this far below the limit, so that the attempts do not creep up on it.
const AIM: f64 = 0.96;
/// A grid path is seldom more than this many times as long as the streets that follow it.
const GRID_DETOUR: f64 = 1.15;

pub struct Solution {
    pub route: DrivenRoute,
    /// The must-visit stations as given, then the others as chosen.
    pub stations: Vec<NodeId>,
    /// Empty unless the query asks for it.
    pub steps: Vec<Step>,
    /// False where BiasSpan's own route did not fit, and this is the shortest route instead.
    pub is_own: bool,
}

/// Milliseconds spent on Algorithms 1 and 2, and on Algorithm 3.
#[derive(Clone, Copy, Default)]
pub struct Spent {
    pub stations_ms: f64,
    pub spanning_ms: f64,
}

pub struct BiasSpan<'a> {
    pub context: Context<'a>,
    pub work: &'a mut Workspace,
    pub ablation: Ablation,
    pub spent: &'a mut Spent,
}

impl BiasSpan<'_> {
    /// All three algorithms. A route that comes out too long is planned again with nearer stations.
    pub fn solve(&mut self) -> Found<Solution> {
        let (context, tables) = (self.context, self.preprocess()?);
        let (limit_m, least_m) = (context.limit_m(), sketch_of(context, &context.required()).metres());
        let (mut budget_m, mut attempts) = (limit_m, 1);
        loop {
            let stations = self.recommend(&tables, budget_m)?;
            let needed_m = match self.span(&stations, limit_m) {
                Err(Miss::TooLong { needed_m }) => needed_m,
                outcome => return outcome,
            };
            budget_m = budget_m.min(sketch_of(context, &stations).metres().into()) * AIM * limit_m / needed_m;
            if attempts == ATTEMPTS || budget_m <= least_m.into() {
                return Err(Miss::TooLong { needed_m });
            }
            attempts += 1;
        }
    }

    /// Algorithms 1 and 2 alone: the stations, for any method to join.
    pub fn stations(&mut self, budget_m: f64) -> Found<Vec<NodeId>> {
        let tables = self.preprocess()?;
        self.recommend(&tables, budget_m)
    }

    fn preprocess(&mut self) -> Found<Tables> {
        let (context, required) = (self.context, self.context.required());
        self.work.timed(&mut self.spent.stations_ms, |work| {
            let cells = match context.recommended() {
                0 => Vec::new(),
                _ => station_cells(context, &required, &mut work.cell_marks)?,
            };
            Ok(Tables::new(&context.terrain(), cells, &cells_of(context, &required), self.ablation.feedback))
        })
    }

    /// Straight lines through the stations stay within `budget_m`, where they can.
    fn recommend(&mut self, tables: &Tables, budget_m: f64) -> Found<Vec<NodeId>> {
        let (context, required) = (self.context, self.context.required());
        let chosen = self.work.timed(&mut self.spent.stations_ms, |_| {
            recommend::recommend(context, tables, &sketch_of(context, &required), budget_m as f32)
        });
        Ok([required, chosen.ok_or(Miss::NoRoom)?].concat())
    }

    /// Algorithm 3, and its route on the streets.
    pub fn span(&mut self, stations: &[NodeId], limit_m: f64) -> Found<Solution> {
        let (context, ablation) = (self.context, self.ablation);
        let mut steps = Vec::new();
        let on_grid = self.work.timed(&mut self.spent.spanning_ms, |work| {
            let (cells, is_loop) = (cells_of(context, stations), context.query().is_loop);
            Spanning::new(context.terrain(), &cells, is_loop, ablation, &mut work.cell_marks)
                .run(|step| steps.extend(context.query().trace.then_some(step)))
        });
        let on_grid = on_grid.ok_or(Miss::CutOff(stations[stations.len() - 1]))?;
        let grid_m = context.city.grid.path_length(&on_grid.path());
        if grid_m > limit_m * if context.bounds_grid_path() { 1.0 } else { GRID_DETOUR } {
            return Err(Miss::TooLong { needed_m: grid_m });
        }
        let route = DrivenRoute::follow(context, self.work, &on_grid, stations, Style::Bus)?;
        match route.needed_m(context) {
            needed_m if needed_m > limit_m => Err(Miss::TooLong { needed_m }),
            _ => Ok(Solution { route, stations: stations.to_vec(), steps, is_own: true }),
        }
    }
}

/// Up to `count` places that a bus can pass through, as Algorithm 2 would pick them with no limit.
pub fn busiest_places(context: Context, work: &mut Workspace, count: usize) -> Found<Vec<NodeId>> {
    let cells = station_cells(context, &[], &mut work.cell_marks)?;
    let mut tables = Tables::new(&context.terrain(), cells, &[], true);
    let next = || {
        let cell = tables.best(|cell| context.places().in_cell(cell, true).is_some())?;
        tables.add_station(cell, context.terrain().pf(cell));
        context.places().in_cell(cell, true)
    };
    Ok(std::iter::from_fn(next).take(count).collect())
}

fn sketch_of(context: Context, nodes: &[NodeId]) -> Sketch {
    Sketch::through(nodes.iter().map(|&node| context.city.streets.point(node)), context.query().is_loop)
}
