//! The routes of a pool that are offered as alternatives.

use super::entry::Entry;
use super::pool::Pool;
use crate::sorting::{falling, rising, sort_by_rank, then};

const MOST_ALTERNATIVES: usize = 10;
/// Without two must-visit stations, no route is offered that is under this share of the best's length.
const SHORTEST_SHARE: f64 = 0.18;
/// The least gap worth searching, as a share of the set's range: while it is short of routes, and after.
const NARROW_GAP: f32 = 0.03;
const WIDE_GAP: f32 = 0.25;

impl Pool {
    /// From the shortest route to [`Pool::best`].
    pub fn pareto_set(&self) -> Vec<&Entry> {
        let Some(best) = self.best() else { return Vec::new() };
        let mut set: Vec<&Entry> = Vec::new();
        for entry in self.presentable(self.shortest_offered_m(best)) {
            if set.last().is_none_or(|shorter| entry.improves_on(shorter)) {
                set.push(entry);
            }
        }
        while set.last().is_some_and(|shorter| !best.improves_on(shorter)) {
            set.pop();
        }
        set.push(best);
        while set.len() > MOST_ALTERNATIVES {
            let gap = |&inner: &usize| (set[inner + 1].metres - set[inner - 1].metres) as u32;
            let most_crowded = (1..set.len() - 1).min_by_key(gap).unwrap_or(1);
            set.remove(most_crowded);
        }
        set
    }

    /// A length at which the Pareto set has room for another route, away from those `tried`.
    pub fn gap(&self, tried: &[f32]) -> Option<f32> {
        let set = self.pareto_set();
        let from_m = self.shortest().map_or(self.shortest_offered_m(set.last()?), |shortest| shortest.metres);
        let mut ends = [&[from_m as f32], tried].concat();
        ends.extend(set.iter().map(|entry| entry.metres as f32));
        sort_by_rank(&mut ends, |&metres| rising(metres));
        let share = if set.len() < MOST_ALTERNATIVES { NARROW_GAP } else { WIDE_GAP };
        let widest = ends.windows(2).max_by_key(|pair| (pair[1] - pair[0]) as u32)?;
        (widest[1] - widest[0] > share * (ends[ends.len() - 1] - ends[0]))
            .then(|| (widest[0] + widest[1]) / 2.0)
    }

    fn shortest_offered_m(&self, best: &Entry) -> f64 {
        if self.shortest().is_some() { 0.0 } else { SHORTEST_SHARE * best.metres }
    }

    /// The routes whose shape will do, shortest first. A station on a side street can rule out the
    /// limits for short routes alone: those will do if no shorter one is nearer to the limits.
    fn presentable(&self, shortest_m: f64) -> Vec<&Entry> {
        let mut routes: Vec<&Entry> =
            self.entries.iter().filter(|entry| entry.metres >= shortest_m).collect();
        sort_by_rank(&mut routes, |entry| then(rising(entry.metres as f32), falling(entry.goal)));
        let (allowed, mut nearest) =
            (self.allowed_excess(), if self.has_stations { f32::INFINITY } else { 0.0 });
        routes.retain(|entry| {
            nearest = nearest.min(self.rule.excess(entry));
            self.rule.excess(entry) <= allowed.max(nearest)
        });
        routes
    }
}
