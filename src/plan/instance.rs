//! `frontier`'s problem laid open, so that a benchmark can put the same one to other solvers.

use super::brief::Brief;
use super::frontier::climb::Climb;
use super::frontier::objective::Costs;
use super::frontier::settings::Settings;
use super::frontier::tours::waypoints_of;
use super::frontier::{start, waypoints};
use super::placed::PlacedQuery;
use super::sketch::Sketch;
use super::{Planner, Query};
use crate::Result;

/// As many as other solvers can be expected to handle.
const CANDIDATES: usize = 150;

/// Candidates and the distances between them. A tour lists distinct candidates in order, holds
/// every must-visit station, and may end anywhere if the query recommends two stations or more.
pub struct Instance<'a> {
    planner: &'a mut Planner,
    placed: PlacedQuery,
    climb: Climb,
}

impl<'a> Instance<'a> {
    /// With at most `candidates` beside the must-visit stations, or 150.
    /// Shape is left out, since other solvers cannot be told of it.
    pub fn new(planner: &'a mut Planner, query: &Query, candidates: Option<usize>) -> Result<Self> {
        let (mut placed, usual) = (planner.place(query)?, planner.usual);
        let brief = Brief::new(&mut planner.job(&mut placed, Default::default(), &mut 0.0), usual);
        let Planner { city, demand, work, .. } = planner;
        let context = placed.context(city, demand);
        let brief = brief.map_err(|miss| context.refusals().of(miss))?;

        let settings = Settings { leg_m: context.limit_m() as f32, ..Settings::FULL };
        let skeleton = start::skeleton(context, work, &brief);
        let mut chosen = waypoints::choose(context, &skeleton, &settings);
        let mut others = chosen.split_off(context.required().len());
        let sketch = Sketch::through(chosen.iter().map(|station| station.point), query.is_loop);
        others.retain(|other| {
            other.is_apart && sketch.metres() + sketch.added_metres(other.point) <= settings.leg_m
        });
        chosen.extend(
            waypoints::spread(&others, candidates.unwrap_or(CANDIDATES)).into_iter().map(|at| others[at]),
        );
        let legs = start::legs(context, &brief, skeleton, chosen, &settings).symmetric();
        let climb = start::climb(context, work, &brief, legs, Costs::NONE, settings);
        Ok(Self { planner, placed, climb })
    }

    /// How many candidates there are, and how many of the first are must-visit stations.
    pub fn size(&self) -> (usize, usize) {
        (self.climb.tours.legs.waypoints.len(), self.climb.tours.required as usize)
    }

    pub fn limit_m(&self) -> f32 {
        self.placed.context(&self.planner.city, &self.planner.demand).limit_m() as f32
    }

    /// The same both ways; infinite where the limit rules the leg out.
    pub fn metres(&mut self, from: usize, to: usize) -> f32 {
        self.climb.tours.legs.between(from as u32, to as u32).map_or(f32::INFINITY, |leg| leg.way.metres)
    }

    /// The PF table at a candidate.
    pub fn pf(&self, candidate: usize) -> f32 {
        self.climb.tours.legs.waypoints[candidate].pf
    }

    /// A tour's goal under the route model, however long; `None` if it is no route.
    pub fn goal(&mut self, tour: &[usize]) -> Option<f32> {
        let Planner { city, demand, work, .. } = self.planner;
        let tours = &mut self.climb.tours;
        let tour = tours.through(&tour.iter().map(|&candidate| candidate as u32).collect::<Vec<_>>(), &[])?;
        Some(tours.rate(self.placed.context(city, demand), work, tour).goal)
    }

    /// Runs the search, and gives its best tour within the limit.
    pub fn search(&mut self) -> Option<Vec<usize>> {
        let limit_m = self.limit_m();
        let Planner { city, demand, work, .. } = self.planner;
        let mut finalists = Vec::new();
        while self.climb.goes_on() {
            finalists.extend(self.climb.run_step(self.placed.context(city, demand), work));
        }
        let fitting = finalists.iter().filter(|finalist| finalist.metres <= limit_m);
        let best = fitting.max_by_key(|finalist| finalist.merit.to_bits())?;
        Some(waypoints_of(&best.tour).into_iter().map(|waypoint| waypoint as usize).collect())
    }
}
