//! The routes driven so far, scored on the streets, and the Pareto set drawn from them.

use crate::city::CellId;
use crate::plan::problem::Task;
use crate::plan::proposal::Proposal;
use crate::plan::score::footprint_of;
use crate::plan::workspace::Workspace;
use crate::route::{Run, Shape};
use crate::sorting::{falling, rising, sort_by_rank, then};

const MOST_ALTERNATIVES: usize = 10;
/// Two routes really differ if the better has this much more goal, and this share of new cells.
const LEAST_GAIN: f32 = 1.015;
const LEAST_NEW_CELLS: f32 = 0.05;

/// The shape limits cost too much if a route past them has this many times the goal.
const COSTLY: f32 = 1.3;

pub struct Entry {
    pub proposal: Proposal,
    pub goal: f32,
    /// The mean of the two directions.
    pub metres: f64,
    /// In each respect, the worse of the two directions'.
    pub shape: Shape,
    /// Places that a direction comes back to without having served a must-visit station.
    pub knots: usize,
}

impl Entry {
    pub fn new(task: Task, work: &mut Workspace, proposal: Proposal) -> Self {
        let (streets, drive) = (&task.city.streets, &proposal.drive);
        let goal = task.query().goal.of(work.scorer.score(
            task.demand,
            [&footprint_of(task, drive)],
            task.service(),
        ));
        let metres = (drive.outbound.metres(streets) + drive.inbound.metres(streets)) / 2.0;
        let shape =
            Shape::of_run(streets, &drive.outbound).admitting(Shape::of_run(streets, &drive.inbound), 1.0);
        let mut knots_of = |side: usize, run: &Run| {
            let required =
                proposal.stations.iter().filter(|station| task.problem.must_visit.contains(&station.node));
            let passes: Vec<usize> = required.map(|station| station.passes[side]).collect();
            work.node_marks.reset(streets.node_count());
            let is_knot = |&driven: &usize| {
                let node = run.node(streets, driven).index();
                let before = work.node_marks.get(node);
                work.node_marks.set(node, driven as u32);
                before.is_some_and(|before| {
                    !passes.iter().any(|pass| (before as usize..=driven).contains(pass))
                })
            };
            (0..run.arcs.len()).filter(is_knot).count()
        };
        let knots = knots_of(0, &drive.outbound) + knots_of(1, &drive.inbound);
        Self { goal, metres, shape, knots, proposal }
    }

    fn improves_on(&self, shorter: &Self) -> bool {
        let mut known: Vec<CellId> = shorter.proposal.grid_path.clone();
        sort_by_rank(&mut known, |cell| cell.0.into());
        let path = &self.proposal.grid_path;
        let new_cells = path.iter().filter(|cell| known.binary_search(cell).is_err()).count();
        self.goal > shorter.goal * LEAST_GAIN
            && self.metres > shorter.metres + 1.0
            && new_cells as f32 >= LEAST_NEW_CELLS * path.len() as f32
    }
}

pub struct Pool {
    pub entries: Vec<Entry>,
    /// Routes past these are offered only where there is no other.
    pub shape_limits: Shape,
    pub most_knots: usize,
}

impl Pool {
    /// How far a route is past the limits; 0 within them.
    pub fn excess(&self, entry: &Entry) -> f32 {
        entry.shape.excess(self.shape_limits) + if entry.knots > self.most_knots { 0.5 } else { 0.0 }
    }

    /// Chicago's limits do not suit every city: among winding one-way streets, only short routes
    /// meet them. Where they cost that much, they widen to admit the nearest route that does not.
    pub fn widen_if_costly(&mut self) {
        let best_goal = self.best().map_or(0.0, |best| best.goal);
        let far_better =
            self.entries.iter().filter(|entry| entry.goal > COSTLY * best_goal && self.excess(entry) > 0.0);
        if let Some(nearest) = far_better.min_by_key(|entry| self.excess(entry).to_bits()) {
            self.shape_limits = self.shape_limits.admitting(nearest.shape, 1.0);
            self.most_knots = self.most_knots.max(nearest.knots);
            self.widen_if_costly();
        }
    }

    fn eligible(&self) -> impl Iterator<Item = &Entry> {
        let least = self.entries.iter().map(|entry| self.excess(entry)).fold(f32::INFINITY, f32::min);
        self.entries.iter().filter(move |entry| self.excess(entry) <= 1.5 * least)
    }

    /// The highest goal; of equals, the shortest.
    pub fn best(&self) -> Option<&Entry> {
        self.eligible().max_by(|a, b| a.goal.total_cmp(&b.goal).then(b.metres.total_cmp(&a.metres)))
    }

    /// Shortest first, ending with [`Pool::best`].
    pub fn pareto_set(&self) -> Vec<&Entry> {
        let mut by_length: Vec<&Entry> = self.eligible().collect();
        sort_by_rank(&mut by_length, |entry| then(rising(entry.metres as f32), falling(entry.goal)));
        let mut set: Vec<&Entry> = Vec::new();
        for entry in by_length {
            if set.last().is_none_or(|shorter| entry.improves_on(shorter)) {
                set.push(entry);
            }
        }
        if let Some(best) = self.best() {
            while set.last().is_some_and(|shorter| !best.improves_on(shorter)) {
                set.pop();
            }
            set.push(best);
        }
        while set.len() > MOST_ALTERNATIVES {
            let gap = |&inner: &usize| (set[inner + 1].metres - set[inner - 1].metres) as u32;
            let most_crowded = (1..set.len() - 1).min_by_key(gap).unwrap_or(1);
            set.remove(most_crowded);
        }
        set
    }
}
