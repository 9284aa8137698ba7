//! The best tour seen at each length. Every tour that the search rates is offered, whatever length
//! the search was aiming at, so one search fills in the whole trade-off.

use super::tours::{Rating, Tour};
use crate::sorting::{falling, sort_by_rank};

use std::ops::Range;

const BANDS: usize = 90;
/// A tour with this share of another's merit may be the better of the two when driven.
const NEARLY: f32 = 0.97;

pub struct Archive {
    lengths_m: Range<f32>,
    bands: Vec<Option<(Tour, Rating)>>,
}

impl Archive {
    /// Tours shorter than `lengths_m` share its first band, and longer ones are not kept.
    pub fn new(lengths_m: Range<f32>) -> Self {
        Self { lengths_m, bands: vec![None; BANDS] }
    }

    pub fn offer(&mut self, tour: &[usize], rating: Rating) {
        let Range { start, end } = self.lengths_m;
        if rating.metres <= end {
            let share = (rating.metres - start) / (end - start).max(1.0);
            let band = &mut self.bands[((share * BANDS as f32) as usize).min(BANDS - 1)];
            if band.as_ref().is_none_or(|(_, known)| rating.merit > known.merit) {
                *band = Some((tour.to_vec(), rating));
            }
        }
    }

    /// The tours within `longest_m` that have nearly the merit of any shorter one; shortest first.
    pub fn front(&self, longest_m: f32) -> Vec<(Tour, Rating)> {
        let mut best = 0.0f32;
        let is_rising = |(_, rating): &&(Tour, Rating)| {
            best = best.max(rating.merit);
            rating.merit >= NEARLY * best && rating.metres <= longest_m
        };
        self.bands.iter().flatten().filter(is_rising).cloned().collect()
    }

    /// The tours no longer than `longest_m`, best first.
    pub fn within(&self, longest_m: f32) -> Vec<(Tour, Rating)> {
        let mut tours: Vec<_> =
            self.bands.iter().flatten().filter(|(_, rating)| rating.metres <= longest_m).cloned().collect();
        sort_by_rank(&mut tours, |(_, rating)| falling(rating.merit));
        tours
    }
}
