//! The order of stations that makes the shortest route.

/// The most stations that are ordered exactly: 2 to this power times 64 bytes of memory.
const EXACT_STATIONS: usize = 16;
/// Times that local search is shaken out of its optimum.
const KICKS: u32 = 100;
/// The most stations that local search moves as one piece.
const LONGEST_PIECE: usize = 3;

/// The order of the shortest route through all stations, given symmetric `metres` between them.
/// Exact up to 16 stations. A loop starts at station 0, an open route at the lower of its ends.
pub fn best_order(metres: &[Vec<u32>], is_loop: bool) -> Vec<usize> {
    let count = metres.len();
    if count <= 2 {
        return (0..count).collect();
    }
    // An open route is a tour through one more stop, at no distance from any station.
    let skipped = usize::from(!is_loop);
    let size = count + skipped;
    let mut costs = Costs { size, metres: vec![0; size * size] };
    for (from, row) in metres.iter().enumerate() {
        costs.metres[(from + skipped) * size + skipped..][..count].copy_from_slice(row);
    }
    let mut tour = if count <= EXACT_STATIONS { held_karp(&costs) } else { local_search(&costs) };
    if tour[1] > tour[size - 1] {
        tour[1..].reverse();
    }
    tour[skipped..].iter().map(|stop| stop - skipped).collect()
}

/// Metres between the stops of a tour. Every tour starts at stop 0.
struct Costs {
    size: usize,
    metres: Vec<u32>,
}

impl Costs {
    fn between(&self, from: usize, to: usize) -> u64 {
        u64::from(self.metres[from * self.size + to])
    }

    fn of_tour(&self, tour: &[usize]) -> u64 {
        (0..self.size).map(|at| self.between(tour[at], tour[(at + 1) % self.size])).sum()
    }
}

/// Dynamic programming over sets of stops. Bit `i` of a set is stop `i + 1`.
fn held_karp(costs: &Costs) -> Vec<usize> {
    let free = costs.size - 1;
    // Metres from stop 0 through a set to each stop outside it.
    let mut shortest = vec![u32::MAX; free << free];
    shortest[..free].copy_from_slice(&costs.metres[1..costs.size]);
    let members = |set: usize| (0..free).filter(move |bit| set >> bit & 1 == 1);
    for set in 1..1_usize << free {
        let (smaller, onward) = shortest.split_at_mut(set * free);
        for last in members(set) {
            let so_far = smaller[(set ^ 1 << last) * free + last];
            let row = &costs.metres[(last + 1) * costs.size + 1..][..free];
            for (best, &step) in onward.iter_mut().zip(row) {
                *best = so_far.saturating_add(step).min(*best);
            }
        }
    }
    let (mut tour, mut set, mut next) = (vec![0], (1 << free) - 1, 0);
    while let Some(last) = members(set).min_by_key(|&last| {
        u64::from(shortest[(set ^ 1 << last) * free + last]) + costs.between(last + 1, next)
    }) {
        (set, next) = (set ^ 1 << last, last + 1);
        tour.push(next);
    }
    tour
}

/// Iterated local search: 2-opt and Or-opt, restarted from double-bridge kicks.
fn local_search(costs: &Costs) -> Vec<usize> {
    let mut random = fastrand::Rng::with_seed(0);
    let mut best: Vec<usize> = (0..costs.size).collect();
    for _ in 0..KICKS {
        let mut cuts = [(); 3].map(|()| random.u32(1..=costs.size as u32) as usize);
        cuts.sort_unstable();
        let mut tour = best.clone();
        tour[cuts[0]..cuts[2]].rotate_left(cuts[1] - cuts[0]);
        while reverse_stretches(costs, &mut tour) || move_pieces(costs, &mut tour) {}
        if costs.of_tour(&tour) <= costs.of_tour(&best) {
            best = tour;
        }
    }
    best
}

/// One pass of 2-opt. Returns whether the tour got shorter.
fn reverse_stretches(costs: &Costs, tour: &mut [usize]) -> bool {
    let mut is_shorter = false;
    for first in 1..tour.len() {
        for last in first + 1..tour.len() {
            let (before, after) = (tour[first - 1], tour.get(last + 1).copied().unwrap_or(0));
            let joins = |head, tail| costs.between(before, head) + costs.between(tail, after);
            if joins(tour[last], tour[first]) < joins(tour[first], tour[last]) {
                tour[first..=last].reverse();
                is_shorter = true;
            }
        }
    }
    is_shorter
}

/// One pass of Or-opt: a few stops in a row go elsewhere, either way round.
fn move_pieces(costs: &Costs, tour: &mut Vec<usize>) -> bool {
    let mut is_shorter = false;
    for length in 1..=LONGEST_PIECE {
        for first in 1..=tour.len() - length {
            let mut piece: Vec<_> = tour.drain(first..first + length).collect();
            let added = |gap: usize, is_reversed: bool| {
                let (before, after) = (tour[gap - 1], tour.get(gap).copied().unwrap_or(0));
                let ends = [piece[0], piece[length - 1]];
                let (head, tail) = (ends[usize::from(is_reversed)], ends[usize::from(!is_reversed)]);
                (costs.between(before, head) + costs.between(tail, after)) as i64
                    - costs.between(before, after) as i64
            };
            let places = (1..=tour.len()).flat_map(|gap| [(gap, false), (gap, true)]);
            let better = places.min_by_key(|&(gap, is_reversed)| added(gap, is_reversed));
            let better = better.filter(|&(gap, is_reversed)| added(gap, is_reversed) < added(first, false));
            is_shorter |= better.is_some();
            let (gap, is_reversed) = better.unwrap_or((first, false));
            if is_reversed {
                piece.reverse();
            }
            tour.splice(gap..gap, piece);
        }
    }
    is_shorter
}
