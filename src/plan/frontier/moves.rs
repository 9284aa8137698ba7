//! Small random changes to a tour. None adds a candidate twice or drops a must-visit station.

use super::tours::{Tour, Tours};
use crate::sorting::{rising, sort_by_rank};
use fastrand::Rng;

/// A candidate is swapped for, or joined by, one of this many nearest.
const NEIGHBOURS: usize = 14;

pub struct Moves {
    pub rng: Rng,
    /// For each candidate, the nearest that are not must-visit stations.
    neighbours: Vec<Vec<usize>>,
}

impl Moves {
    pub fn new(tours: &Tours, seed: u64) -> Self {
        let nearest = |(own, point): (usize, &crate::city::Point)| {
            let mut others: Vec<usize> =
                (tours.required..tours.points.len()).filter(|&other| other != own).collect();
            sort_by_rank(&mut others, |&other| rising(point.distance_squared(tours.points[other])));
            others.truncate(NEIGHBOURS);
            others
        };
        Self { rng: Rng::with_seed(seed), neighbours: tours.points.iter().enumerate().map(nearest).collect() }
    }

    /// Drawn as a `u32`, which is the same in wasm and natively. `count` is at least 1.
    pub fn below(&mut self, count: usize) -> usize {
        self.rng.u32(..count as u32) as usize
    }

    /// Makes one change, or sometimes two or three. `None` if one could not be made.
    pub fn change(&mut self, tours: &Tours, tour: &mut Tour) -> Option<()> {
        let changes = [1, 1, 1, 1, 2, 2, 2, 3][self.below(8)];
        (0..changes).try_for_each(|_| self.change_once(tours, tour))
    }

    fn change_once(&mut self, tours: &Tours, tour: &mut Tour) -> Option<()> {
        if tour.is_empty() {
            tour.push(self.any(tours, tour)?);
        }
        let place = self.below(tour.len());
        match self.below(20) {
            0..3 => insert_cheaply(tours, self.any(tours, tour)?, tour),
            3..5 => tour.insert(place + self.below(2), self.near(tour[place], tour)?),
            5..7 => {
                let (end, place) =
                    if self.rng.bool() { (tour[0], 0) } else { (tour[tour.len() - 1], tour.len()) };
                tour.insert(
                    place,
                    if self.rng.bool() { self.near(end, tour) } else { self.any(tours, tour) }?,
                );
            }
            7..12 => _ = tour.remove(self.free_place(tours, tour)?),
            12..17 => {
                let place = self.free_place(tours, tour)?;
                tour[place] = self.near(tour[place], tour)?;
            }
            17 => {
                let place = self.free_place(tours, tour)?;
                tour[place] = self.any(tours, tour)?;
            }
            18 => {
                let other = self.below(tour.len());
                tour[place.min(other)..=place.max(other)].reverse();
            }
            _ => {
                let moved = tour.remove(place);
                tour.insert(self.below(tour.len() + 1), moved);
            }
        }
        Some(())
    }

    fn free_place(&mut self, tours: &Tours, tour: &[usize]) -> Option<usize> {
        let free = Some(tour.len() - tours.required).filter(|&free| free > 0)?;
        (0..tour.len()).filter(|&place| tour[place] >= tours.required).nth(self.below(free))
    }

    fn any(&mut self, tours: &Tours, tour: &[usize]) -> Option<usize> {
        let free = Some(tours.points.len() - tours.required).filter(|&free| free > 0)?;
        Some(tours.required + self.below(free)).filter(|candidate| !tour.contains(candidate))
    }

    fn near(&mut self, candidate: usize, tour: &[usize]) -> Option<usize> {
        let count = Some(self.neighbours[candidate].len()).filter(|&count| count > 0)?;
        // The lesser of two draws favours the nearest.
        let rank = self.below(count).min(self.below(count));
        Some(self.neighbours[candidate][rank]).filter(|neighbour| !tour.contains(neighbour))
    }
}

/// Between the two candidates where it adds the least straight distance.
fn insert_cheaply(tours: &Tours, candidate: usize, tour: &mut Tour) {
    let apart = |a: usize, b: usize| tours.points[a].distance(tours.points[b]);
    let added = tours
        .pairs(tour)
        .map(|(from, to)| (apart(from, candidate) + apart(candidate, to) - apart(from, to)) as u32);
    let place = added.zip(1..).min().map_or(tour.len(), |(_, place)| place);
    tour.insert(place, candidate);
}
