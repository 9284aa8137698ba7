//! Riders on an edited network. The land, the level and the calibration stay today's.
//!
//! Edits are made one at a time. Each is priced as a plan is: the route as it was gives its riders back to
//! where they would come from, and the route as it will be takes its own.

use super::diversion::Diversion;
use super::footprint::Patch;
use super::lines::Line;
use super::pool::Pool;
use super::sums::service_factor;
use super::{Demand, ExistingEstimate, Footprint, Scorer, Service, Standing};
use crate::city::{City, Day};
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

/// A route that keeps this share of its region has only been extended.
const KEPT_WHOLE: f32 = 0.98;

/// An added route, as its plan was scored.
#[derive(Clone, Copy, Debug)]
pub struct Planned<'a> {
    /// Its index in the edited network.
    pub route: u32,
    pub footprint: &'a Footprint,
    pub service: Service,
}

impl Demand {
    /// The demand on `edited`, which is `today`, the city of `self`, with another network.
    ///
    /// Routes are matched by id. Changes and removals come first, and then the added routes in order. One
    /// that is `planned` gets the riders that its plan has on the network so far.
    #[doc(hidden)]
    pub fn on_network(&self, today: &City, edited: &City, planned: &[Planned]) -> Self {
        let (old, new) = (&today.network.routes, &edited.network.routes);
        let mut unmatched: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        old.iter()
            .enumerate()
            .rev()
            .for_each(|(was, route)| unmatched.entry(&route.id).or_default().push(was));
        let mut origins: Vec<Option<usize>> =
            new.iter().map(|route| unmatched.get_mut(route.id.as_str())?.pop()).collect();
        // Routes that are gone stay at the end of the list until they have given their riders back.
        origins.extend(unmatched.into_values().flatten().map(Some));

        let mut demand = self.reordered(&origins);
        let (kept, added): (Vec<usize>, _) = (0..origins.len()).partition(|&route| origins[route].is_some());
        for route in kept.into_iter().chain(added) {
            let mut line = match (origins[route], new.get(route)) {
                (Some(was), Some(now)) if old[was].patterns == now.patterns => continue,
                (_, Some(now)) => Line::of(edited, now),
                (_, None) => Line::default(),
            };
            if let Some(plan) = planned.iter().find(|plan| plan.route as usize == route) {
                line.region.clone_from(&plan.footprint.patches);
                line.runs[plan.service.day as usize] = Scorer::new(edited).runs(plan.service);
                line.on_map = 1.0;
            }
            demand.replace(route as u32, line);
        }
        // They have no departures now, so no block names them.
        demand.operation.lines.truncate(new.len());
        demand.standings.truncate(new.len());

        let estimate = |(route, line): (u32, &Line)| {
            let planned = demand.pf_planned(route) / service_factor(line.runs[0].max(1e-6));
            let pf_service = demand.riders(route, Day::Weekday).unwrap_or_default();
            ExistingEstimate { route, pf_place: planned * service_factor(self.usual_runs), pf_service }
        };
        demand.existing = demand.operation.buses().map(estimate).collect();
        demand
    }

    /// The same demand with its routes in another order. One with no origin has no service yet.
    fn reordered(&self, origins: &[Option<usize>]) -> Self {
        let line = |origin: &Option<usize>| origin.map(|was| Arc::clone(&self.operation.lines[was]));
        let lines = origins.iter().map(|origin| line(origin).unwrap_or_default()).collect();
        let unopened = Standing { riders: [Some(0.0); 3], ..Standing::default() };
        Self {
            parts: Arc::clone(&self.parts),
            potential: Arc::clone(&self.potential),
            stopping: Arc::clone(&self.stopping),
            operation: self.operation.with(self.blocks, lines),
            existing: Vec::new(),
            standings: origins
                .iter()
                .map(|origin| origin.map_or(unopened, |was| self.standings[was]))
                .collect(),
            pf_table: OnceLock::new(),
            ..*self
        }
    }

    fn replace(&mut self, route: u32, line: Line) {
        let was = Arc::clone(&self.operation.lines[route as usize]);
        let shared = shared_cells(&was.region, &line.region) as f32;
        let is_extended = shared >= KEPT_WHOLE * was.cells().max(1) as f32;
        let likeness = shared / was.cells().min(line.cells()).max(1) as f32;
        for day in Day::ALL {
            let ((old_draw, old_sources), (draw, sources)) =
                (self.offer(route, &was, day), self.offer(route, &line, day));
            // The network may think less of a longer route, but nobody leaves a bus because it goes on.
            let draw = if is_extended { draw.max(old_draw) } else { draw };
            let modelled = |draw: f32, line: &Line| self.scale.riders(draw, day, line.runs[day as usize]);
            let (old_model, model) = (modelled(old_draw, &was), modelled(draw, &line));
            let before = self.riders(route, day).unwrap_or(old_model);
            // What a count shows beyond the model holds as far as the route stays where it was.
            let surprise = if old_model > 0.0 { before / old_model } else { 1.0 };
            let after = model * libm::powf(surprise, likeness);

            self.standings[route as usize].planned +=
                if day == Day::Weekday { model - old_model } else { 0.0 };
            self.shift(route, day, after - before);
            let mut shifts: BTreeMap<u32, f32> = BTreeMap::new();
            for (riders, sources) in [(before, old_sources), (-after, sources)] {
                sources
                    .into_iter()
                    .for_each(|(other, share)| *shifts.entry(other).or_default() += riders * share);
            }
            shifts.into_iter().for_each(|(other, riders)| self.shift(other, day, riders));
        }
        let mut lines = std::mem::take(&mut self.operation.lines);
        lines[route as usize] = Arc::new(line);
        self.operation = self.operation.with(self.blocks, lines);
    }

    /// The draw of the whole of `line` in the place of `route`, and the share of its riders from each other.
    fn offer(&self, route: u32, line: &Line, day: Day) -> (f32, Vec<(u32, f32)>) {
        let (mut pool, mut diversion) = (Pool::default(), Diversion::default());
        let draw = pool.draw(self.scene(), &line.region, day, Some(route));
        diversion.find(&self.operation, &pool.relation, &line.region, &pool.won);
        (draw * line.whole(), diversion.shares)
    }

    /// Gives a route `riders` more, or takes up to as many as it has.
    fn shift(&mut self, route: u32, day: Day, riders: f32) {
        let (standing, day) = (&mut self.standings[route as usize], day as usize);
        let riders = standing.riders[day].map_or(riders, |held| riders.max(-held));
        standing.riders[day] = standing.riders[day].map(|held| held + riders);
        standing.gain[day] += riders;
        self.new_trips[day] += riders;
    }
}

/// Both regions are in order of block.
fn shared_cells(one: &[Patch], other: &[Patch]) -> u32 {
    let shared = |patch: &Patch| {
        let found = other.binary_search_by_key(&patch.block, |other| other.block).ok()?;
        Some((patch.cells & other[found].cells).count_ones())
    };
    one.iter().filter_map(shared).sum()
}
