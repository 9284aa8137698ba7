//! The earliest arrival at every stop, in rounds of a ride and a walk, as in RAPTOR. Rounds go on until nothing
//! improves, so a trip may have any number of rides.

use super::lanes::{Lanes, set_bits};
use super::walker::{Walk, Walks};

/// A set of stops or of zones.
#[derive(Clone, Debug)]
pub struct Set(Vec<u32>);

impl Set {
    pub fn new(count: usize) -> Self {
        Self(vec![0; count.div_ceil(32)])
    }

    #[inline(always)]
    pub fn contains(&self, index: usize) -> bool {
        self.0[index / 32] >> (index % 32) & 1 == 1
    }

    #[inline(always)]
    pub fn insert_if(&mut self, index: usize, is_wanted: bool) {
        self.0[index / 32] |= u32::from(is_wanted) << (index % 32);
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(index, &word)| set_bits(word).map(move |bit| 32 * index + bit))
    }

    /// Moves every member to `other`.
    fn drain_into(&mut self, other: &mut Self) {
        self.0.iter_mut().zip(&mut other.0).for_each(|(word, other)| *other |= std::mem::take(word));
    }
}

/// The earliest times at each stop or zone.
#[derive(Clone, Debug)]
pub struct Labels {
    times: Vec<Lanes>,
    /// Those that have improved and are still to be passed on.
    pub fresh: Set,
    /// The others that have been reached.
    settled: Set,
}

impl Labels {
    pub fn new(count: usize) -> Self {
        Self { times: vec![Lanes::NEVER; count], fresh: Set::new(count), settled: Set::new(count) }
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> Lanes {
        self.times[index]
    }

    #[inline(always)]
    pub fn improve(&mut self, index: usize, times: Lanes) {
        let known = &mut self.times[index];
        self.fresh.insert_if(index, times.before(*known).any());
        *known = times.min(*known);
    }

    /// Takes each walk, setting out at `times`, until none could end before `limit`.
    #[inline]
    pub fn walk(&mut self, times: Lanes, walks: &[Walk], limit: Lanes) {
        let (times, left) = (times.cut_at(limit), limit.minus(times).latest());
        for walk in walks {
            if walk.seconds >= left {
                break;
            }
            self.improve(walk.to as usize, times.later_by(walk.seconds));
        }
    }

    pub fn settle(&mut self) {
        self.fresh.drain_into(&mut self.settled);
    }

    /// Those that were reached by the last [`Labels::settle`].
    pub fn reached(&self) -> impl Iterator<Item = (usize, Lanes)> {
        self.settled.iter().map(|index| (index, self.times[index]))
    }

    pub fn clear(&mut self) {
        self.settle();
        self.settled.iter().for_each(|index| self.times[index] = Lanes::NEVER);
        self.settled.0.fill(0);
    }
}

#[derive(Clone, Debug)]
pub struct StopSearch {
    /// When one can be at a stop to board.
    pub ready: Labels,
    /// When a vehicle can set one down there. A walk starts only from here, so no walk follows another.
    pub alighted: Labels,
    /// Only times before this are exact. Later ones mean nothing but "too late".
    pub limit: Lanes,
}

impl StopSearch {
    pub fn new(stop_count: usize, limit: Lanes) -> Self {
        Self { ready: Labels::new(stop_count), alighted: Labels::new(stop_count), limit }
    }

    pub fn clear(&mut self) {
        self.ready.clear();
        self.alighted.clear();
    }

    /// Goes on from the fresh labels. `ride` takes every line once, by `boarding` and `alight`.
    pub fn run(&mut self, transfers: &[Walks], mut ride: impl FnMut(&mut Self)) {
        loop {
            for stop in self.alighted.fresh.iter() {
                self.ready.walk(self.alighted.at(stop), &transfers[stop], self.limit);
            }
            self.alighted.settle();
            if self.ready.fresh.is_empty() {
                return;
            }
            ride(self);
            self.ready.settle();
        }
    }

    /// When one is ready at a stop, if that is earlier than in the round before.
    #[inline(always)]
    pub fn boarding(&self, stop: usize) -> Option<Lanes> {
        self.ready.fresh.contains(stop).then(|| self.ready.at(stop).cut_at(self.limit))
    }

    #[inline(always)]
    pub fn alight(&mut self, stop: usize, times: Lanes) {
        self.alighted.improve(stop, times.cut_at(self.limit));
    }
}
