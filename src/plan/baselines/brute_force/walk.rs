//! The depth-first enumeration of paths, and the Pareto set that it keeps.

use super::patch::{Patch, members};
use crate::Result;
use crate::city::CellId;
use crate::plan::Method;
use crate::plan::baselines::search::out_of_budget;

/// Steps in one plan, scoring included: some ten seconds.
const BUDGET_STEPS: u32 = 400_000_000;
/// Scoring a path takes about as long as this many steps.
const STEPS_A_SCORE: u32 = 100;
/// Many paths have the same cells. 2 to this power of the sets scored are remembered.
const MEMO_BITS: u32 = 18;

struct Kept {
    metres: u32,
    score: f32,
    path: Vec<CellId>,
}

pub(super) struct Walker<'a> {
    patch: &'a Patch,
    must_visit: u64,
    limit_m: u32,
    is_loop: bool,
    score: &'a mut dyn FnMut(&[CellId]) -> f32,
    start: usize,
    path: Vec<CellId>,
    /// Sets of cells, each with the shortest path through it so far.
    memo: Vec<(u64, u32)>,
    /// Shortest first, so with rising scores.
    front: Vec<Kept>,
    steps: u32,
    work: u32,
}

impl<'a> Walker<'a> {
    pub fn new(
        patch: &'a Patch,
        limit_m: u32,
        is_loop: bool,
        score: &'a mut dyn FnMut(&[CellId]) -> f32,
    ) -> Self {
        Self {
            patch,
            must_visit: patch.must_visit_set(),
            limit_m,
            is_loop,
            score,
            start: 0,
            path: Vec::new(),
            memo: vec![(0, 0); 1 << MEMO_BITS],
            front: Vec::new(),
            steps: 0,
            work: 0,
        }
    }

    /// Empty if nothing fits the limit.
    pub fn pareto_set(&mut self) -> Result<Vec<Vec<CellId>>> {
        let patch = self.patch;
        // A path is walked from its lower end only, and must-visit cells are the lowest.
        let starts = match (self.is_loop, patch.must_visit, patch.recommended) {
            (true, 1.., _) => 1,
            (false, _, 0 | 1) => self.must_visit,
            _ => self.must_visit | patch.candidates,
        };
        // Going round a tree that spans the area repeats no more cells than the area has.
        for repeats in 0..=patch.cells.len() as u32 {
            for start in members(starts) {
                self.start = start;
                self.enter(start, 0, 0, repeats)?;
            }
            if !self.front.is_empty() {
                break;
            }
        }
        Ok(self.front.drain(..).map(|kept| kept.path).collect())
    }

    pub fn steps(&self) -> u32 {
        self.steps
    }

    /// Extends the path to `cell`, and from there in every way that enters at most `repeats` old cells.
    fn enter(&mut self, cell: usize, before: u64, metres: u32, repeats: u32) -> Result<()> {
        (self.steps, self.work) = (self.steps + 1, self.work + 1);
        if self.work > BUDGET_STEPS {
            return Err(out_of_budget(Method::BruteForce));
        }
        let (patch, seen) = (self.patch, before | 1 << cell);
        let home = u64::from(self.is_loop && cell != self.start) << self.start;
        let (wanted, ways) = (self.must_visit & !seen | home, &patch.metres[cell]);
        if metres + members(wanted).map(|station| ways[station]).max().unwrap_or(0) > self.limit_m
            || repeats == 0 && !patch.reaches(cell, wanted, seen)
        {
            return Ok(());
        }
        self.path.push(patch.cells[cell]);
        if wanted == 0 && self.is_route(cell, seen) {
            self.offer(seen, metres);
        }
        // A loop's last step, back to its start, is no repeat.
        let is_closed = self.is_loop && cell == self.start && before != 0;
        if !is_closed || repeats > 0 {
            let (repeats, old) = (repeats - u32::from(is_closed), seen & !home);
            for next in members(patch.neighbours[cell] & if repeats == 0 { !old } else { u64::MAX }) {
                self.enter(next, seen, metres + ways[next], repeats - (old >> next & 1) as u32)?;
            }
        }
        self.path.pop();
        Ok(())
    }

    /// Whether the path can have exactly the recommended stations, with a station at each end.
    fn is_route(&self, end: usize, seen: u64) -> bool {
        let Patch { candidates, recommended, .. } = *self.patch;
        let new_ends = (1 << self.start | 1 << end) & !self.must_visit;
        (self.is_loop || end > self.start)
            && new_ends & !candidates == 0
            && (new_ends.count_ones()..=(seen & candidates).count_ones()).contains(&(recommended as u32))
    }

    fn offer(&mut self, seen: u64, metres: u32) {
        let slot = &mut self.memo[(seen.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - MEMO_BITS)) as usize];
        if slot.0 == seen && slot.1 <= metres {
            return;
        }
        *slot = (seen, metres);
        self.work += STEPS_A_SCORE;
        let score = (self.score)(&self.path);
        let no_longer = self.front.partition_point(|kept| kept.metres <= metres);
        if self.front[..no_longer].last().is_none_or(|kept| kept.score < score) {
            self.front.retain(|kept| kept.metres < metres || kept.score > score);
            let place = self.front.partition_point(|kept| kept.metres < metres);
            self.front.insert(place, Kept { metres, score, path: self.path.clone() });
        }
    }
}
