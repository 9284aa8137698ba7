//! The best tour seen at each length. Every tour that the search rates is offered, whatever length
//! the search was aiming at, so one search fills in the whole trade-off.

use super::tours::{Rating, Tour};
use crate::sorting::{falling, sort_by_rank};

const BANDS: usize = 90;

pub struct Archive {
    limit_m: f32,
    bands: Vec<Option<(Tour, Rating)>>,
}

impl Archive {
    pub fn new(limit_m: f32) -> Self {
        Self { limit_m, bands: vec![None; BANDS] }
    }

    pub fn offer(&mut self, tour: &[usize], rating: Rating) {
        if rating.metres <= self.limit_m {
            let band =
                &mut self.bands[((rating.metres / self.limit_m * BANDS as f32) as usize).min(BANDS - 1)];
            if band.as_ref().is_none_or(|(_, known)| rating.merit > known.merit) {
                *band = Some((tour.to_vec(), rating));
            }
        }
    }

    /// The tours no longer than `longest_m`, best first.
    pub fn within(&self, longest_m: f32) -> Vec<(Tour, Rating)> {
        let mut tours: Vec<_> =
            self.bands.iter().flatten().filter(|(_, rating)| rating.metres <= longest_m).cloned().collect();
        sort_by_rank(&mut tours, |(_, rating)| falling(rating.merit));
        tours
    }
}
