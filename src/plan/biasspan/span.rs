//! Algorithm 3, trajectory routing: a tree grows from every station at once, and where two meet,
//! their branches become a segment of the route.
//!
//! A branch marches on in its two best directions uphill in its station's field, one after the
//! other. Its other directions wait ten rounds, which widens a search that has stalled. Trees grow
//! through one another, so none is walled in, and so connected stations always get a route.

use super::ablation::Ablation;
use super::chains::Chains;
use super::steering::{Field, Peak};
use crate::city::CellId;
use crate::plan::{GridRoute, Terrain};
use crate::route::Marks;

/// How far a branch marches in a round.
const ROUND_M: u32 = 50;
/// How long the best two directions wait for their turn, and all others, in metres marched.
const BEST_WAITS_M: [u32; 2] = [0, 100];
const OTHER_WAIT_M: u32 = 500;
/// The least PF of a peak, as a share of the highest: a station in a field must still be found.
const LOWEST_PEAK: f64 = 0.3;
const NONE: u32 = u32::MAX;

/// A cell that a tree has reached, or is about to.
#[derive(Clone, Copy)]
struct Branch {
    cell: CellId,
    station: u16,
    /// Which of its station's trees it belongs to: a station starts afresh when its partner changes.
    tree: u16,
    parent: u32,
    metres: u32,
    waited_m: u32,
    /// Another branch in the same cell.
    neighbour: u32,
}

struct Starter {
    cell: CellId,
    peak: Peak,
    tree: u16,
    /// The nearest station that it may join; `None` once it is done.
    partner: Option<usize>,
    field: Field,
}

/// One step of a tree: its station's cell, and the cells stepped from and to.
pub type Step = [CellId; 3];

pub struct Spanning<'a> {
    terrain: Terrain<'a>,
    ablation: Ablation,
    starters: Vec<Starter>,
    chains: Chains,
    branches: Vec<Branch>,
    /// The paper's `sid`, as the latest branch in each cell.
    latest: &'a mut Marks<u32>,
    /// Branches about to be reached, as a list for each round through `Branch::neighbour`.
    rounds: Vec<(u32, u32)>,
    round: usize,
}

impl<'a> Spanning<'a> {
    /// `stations` are two or more distinct cells.
    pub fn new(
        terrain: Terrain<'a>,
        stations: &[CellId],
        is_loop: bool,
        ablation: Ablation,
        latest: &'a mut Marks<u32>,
    ) -> Self {
        let frame = terrain.grid.frame();
        latest.reset(frame.cell_count());
        let highest = stations.iter().map(|&cell| f64::from(terrain.pf(cell))).fold(1.0, f64::max);
        let starter = |&cell: &CellId| {
            let (col, row) = frame.col_row(cell);
            let peak = Peak { col, row, pf: f64::from(terrain.pf(cell)).max(LOWEST_PEAK * highest) };
            Starter { cell, peak, tree: 0, partner: None, field: Field::default() }
        };
        let (starters, chains) =
            (stations.iter().map(starter).collect(), Chains::new(stations.len(), is_loop));
        Self {
            terrain,
            ablation,
            starters,
            chains,
            branches: Vec::new(),
            latest,
            rounds: Vec::new(),
            round: 0,
        }
    }

    /// `None` if the stations are not connected. Each step of each tree is told to `watch`.
    pub fn run(mut self, mut watch: impl FnMut(Step)) -> Option<GridRoute> {
        let mut visited = 0;
        self.renew_fields(&[]);
        while !self.chains.is_complete() {
            let id = self.next_branch()?;
            let branch = self.branches[id as usize];
            if !self.is_alive(branch) || self.renew_if_better(branch) {
                continue;
            }
            visited += 1;
            if let Some(parent) = self.branches.get(branch.parent as usize) {
                watch([self.starters[usize::from(branch.station)].cell, parent.cell, branch.cell]);
            }
            let station = usize::from(branch.station);
            let met = self.branches_in(branch.cell).find(|&(_, other)| {
                self.is_alive(other) && self.chains.may_join(station, other.station.into())
            });
            self.branches[id as usize].neighbour = self.latest.get(branch.cell.index()).unwrap_or(NONE);
            self.latest.set(branch.cell.index(), id);
            match met {
                Some((_, other)) => self.add_segment(branch, other),
                None => self.march(id, branch),
            }
        }
        Some(GridRoute { legs: self.chains.into_legs(), visited })
    }

    /// Offers a branch's neighbours: the best two uphill for the next rounds, the rest for later.
    fn march(&mut self, id: u32, branch: Branch) {
        let (col, row) = self.terrain.grid.frame().col_row(branch.cell);
        let field = &self.starters[usize::from(branch.station)].field;
        let here = field.at(col, row);
        let (mut directions, mut count) = ([(0.0, CellId(0), 0); 8], 0);
        for link in self.terrain.links(branch.cell) {
            if self
                .own_branch(branch, link.to)
                .is_none_or(|known| branch.metres + link.metres < self.branches[known as usize].metres)
            {
                let slope = (field.at(col + link.step.0, row + link.step.1) - here) / f64::from(link.metres);
                directions[count] = (slope, link.to, link.metres);
                count += 1;
            }
        }
        for &(slope, cell, metres) in &directions[..count] {
            let steeper = directions[..count].iter().filter(|other| other.0 > slope).count();
            let wait_m = BEST_WAITS_M.get(steeper).filter(|_| slope > 0.0).unwrap_or(&OTHER_WAIT_M);
            let waited_m = branch.waited_m + if self.ablation.steering { *wait_m } else { 0 };
            self.schedule(Branch { cell, parent: id, metres: branch.metres + metres, waited_m, ..branch });
        }
    }

    /// Whether the tree has been in the branch's cell; if so, it keeps the shorter way there.
    fn renew_if_better(&mut self, branch: Branch) -> bool {
        let Some(known) = self.own_branch(branch, branch.cell) else { return false };
        let known = &mut self.branches[known as usize];
        if branch.metres < known.metres {
            (known.parent, known.metres) = (branch.parent, branch.metres);
        }
        true
    }

    fn add_segment(&mut self, a: Branch, b: Branch) {
        let to_root = |from: Branch| {
            std::iter::successors(Some(from), |branch| self.branches.get(branch.parent as usize).copied())
                .map(|branch| branch.cell)
        };
        let mut path: Vec<CellId> = to_root(a).collect();
        path.reverse();
        path.extend(to_root(b).skip(1));
        let joined = [a.station, b.station].map(usize::from);
        self.chains.join(joined[0], joined[1], path);
        self.renew_fields(&joined);
    }

    /// Applies the negative feedback after a segment. A tree that grew towards a station that it
    /// can no longer join starts again from its root, and catches up with the others at once.
    fn renew_fields(&mut self, joined: &[usize]) {
        let peaks: Vec<Peak> = self.starters.iter().map(|starter| starter.peak).collect();
        for (station, &own) in peaks.iter().enumerate() {
            let (partners, others): (Vec<usize>, Vec<usize>) =
                (0..peaks.len()).partition(|&other| self.chains.may_join(station, other));
            let partner = partners
                .iter()
                .copied()
                .min_by(|&a, &b| own.cells_to(peaks[a]).total_cmp(&own.cells_to(peaks[b])));
            let starter = &mut self.starters[station];
            if partner != starter.partner || joined.contains(&station) {
                (starter.tree, starter.partner) = (starter.tree + 1, partner);
                let root = Branch {
                    cell: starter.cell,
                    station: station as u16,
                    tree: starter.tree,
                    parent: NONE,
                    metres: 0,
                    waited_m: 0,
                    neighbour: NONE,
                };
                partner.inspect(|_| self.schedule(root));
            }
            if partner.is_some() {
                let of = |stations: Vec<usize>| stations.into_iter().map(|other| peaks[other]).collect();
                let repelling = if self.ablation.feedback { of(others) } else { Vec::new() };
                self.starters[station].field = Field::new(own, of(partners), repelling);
            }
        }
    }

    fn is_alive(&self, branch: Branch) -> bool {
        self.starters[usize::from(branch.station)].tree == branch.tree
    }

    fn branches_in(&self, cell: CellId) -> impl Iterator<Item = (u32, Branch)> {
        let entry = |id: u32| self.branches.get(id as usize).map(|&branch| (id, branch));
        std::iter::successors(self.latest.get(cell.index()).and_then(entry), move |(_, branch)| {
            entry(branch.neighbour)
        })
    }

    fn own_branch(&self, of: Branch, cell: CellId) -> Option<u32> {
        self.branches_in(cell)
            .find(|(_, other)| (other.station, other.tree) == (of.station, of.tree))
            .map(|(id, _)| id)
    }

    fn schedule(&mut self, branch: Branch) {
        let (round, id) =
            (((branch.metres + branch.waited_m) / ROUND_M) as usize, self.branches.len() as u32);
        self.branches.push(Branch { neighbour: NONE, ..branch });
        if self.rounds.len() <= round {
            self.rounds.resize(round + 1, (NONE, NONE));
        }
        match &mut self.rounds[round] {
            (first @ NONE, last) => (*first, *last) = (id, id),
            (_, last) => self.branches[std::mem::replace(last, id) as usize].neighbour = id,
        }
        self.round = self.round.min(round);
    }

    fn next_branch(&mut self) -> Option<u32> {
        while self.rounds.get(self.round)?.0 == NONE {
            self.round += 1;
        }
        let first = &mut self.rounds[self.round].0;
        Some(std::mem::replace(first, self.branches[*first as usize].neighbour))
    }
}
