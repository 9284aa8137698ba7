//! The segments found so far. They always form simple chains, never a ring or a star.

use crate::city::CellId;

pub struct Chains {
    /// For a station at the end of a chain, the station at its other end. Joining two chains
    /// needs only their ends, so this is all the union-find that rings call for.
    other_end: Vec<usize>,
    /// The paper's `count`: segments at each station.
    count: Vec<u8>,
    segments: Vec<(usize, usize, Vec<CellId>)>,
    is_loop: bool,
}

impl Chains {
    pub fn new(stations: usize, is_loop: bool) -> Self {
        Self { other_end: (0..stations).collect(), count: vec![0; stations], segments: Vec::new(), is_loop }
    }

    pub fn is_complete(&self) -> bool {
        self.segments.len() + 1 == self.count.len() + usize::from(self.is_loop)
    }

    /// Each station has at most two segments, and only a loop's last segment closes a ring.
    pub fn may_join(&self, a: usize, b: usize) -> bool {
        let is_closing = self.is_loop && self.segments.len() + 1 == self.count.len();
        a != b && self.count[a] < 2 && self.count[b] < 2 && (self.other_end[a] != b || is_closing)
    }

    /// `path` runs from `a` to `b`.
    pub fn join(&mut self, a: usize, b: usize, path: Vec<CellId>) {
        let (far_a, far_b) = (self.other_end[a], self.other_end[b]);
        (self.other_end[far_a], self.other_end[far_b]) = (far_b, far_a);
        self.count[a] += 1;
        self.count[b] += 1;
        self.segments.push((a, b, path));
    }

    /// The segments of a complete route in order, from the terminus that was given first.
    pub fn into_legs(mut self) -> Vec<Vec<CellId>> {
        let mut at = self.count.iter().position(|&count| count < 2).unwrap_or(0);
        let mut legs = Vec::new();
        while let Some(next) = self.segments.iter().position(|&(a, b, _)| a == at || b == at) {
            let (a, b, mut path) = self.segments.remove(next);
            if b == at {
                path.reverse();
            }
            at = if b == at { a } else { b };
            legs.push(path);
        }
        legs
    }
}
