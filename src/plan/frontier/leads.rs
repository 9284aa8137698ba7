//! The changes worth rating, out of the thousands guessed at.

use super::settings::Settings;
use crate::city::Point;
use crate::ordering::Order;
use std::collections::HashSet;

/// Spreads small numbers over all 32 bits.
const SCATTER: u32 = 0x9E37_79B1;

/// Places count along a tour's waypoints.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    /// The waypoints from `start` to before `end`, if any, give way to `via` or to none.
    Replace {
        start: u16,
        end: u16,
        via: Option<u32>,
    },
    Reverse {
        first: u16,
        last: u16,
    },
    Move {
        from: u16,
        to: u16,
    },
}

/// A change to one of the search's tours, with a guess at the outcome.
#[derive(Clone, Copy, Debug)]
pub struct Lead {
    pub tour: u32,
    pub change: Change,
    pub merit: f32,
    pub signature: u32,
}

pub struct Leads {
    settings: Settings,
    pub limit_m: f32,
    /// The step under way, and the one that ends at the limit.
    pub step: usize,
    pub last_step: usize,
    /// A guess below this is of no interest.
    pub least_merit: f32,
    /// A shortlist for each step. Each place on it goes to the best of the leads that fall there.
    places: Vec<Option<Lead>>,
    /// By step.
    districts_a_metre: Vec<f32>,
    /// The signature of each tour rated.
    pub rated: HashSet<u32>,
}

impl Leads {
    pub fn new(settings: Settings, start_m: f32, limit_m: f32) -> Self {
        // The first step is taken whatever the limit, since it may shorten the start.
        let limit_m = limit_m.min(1e7).max(start_m);
        let [step, last_step] = [start_m, limit_m].map(|metres| settings.step_of(metres));
        let places = vec![None; (last_step + 1) * settings.shortlist];
        let districts_a_metre = (0..=last_step).map(|step| 1.0 / settings.district_m(step)).collect();
        Self {
            settings,
            limit_m,
            step,
            last_step,
            least_merit: 0.0,
            places,
            districts_a_metre,
            rated: HashSet::new(),
        }
    }

    /// The place of a changed tour, if its merit would win it. Tours that wait for a later step share
    /// a place if they are alike in their `landmarks`, so that the step begins with a wide choice.
    #[inline]
    pub fn place(&self, metres: f32, merit: f32, signature: u32, landmarks: [Point; 3]) -> Option<usize> {
        if metres > self.limit_m || merit < self.least_merit {
            return None;
        }
        let (step, places) = (self.settings.step_of(metres).max(self.step), self.settings.shortlist);
        let district = |point: Point| {
            let [col, row] = [point.x, point.y].map(|metres| (metres * self.districts_a_metre[step]) as i32);
            ((col << 12) + row) as u32
        };
        let scatter = |kind: u32, point| (kind ^ district(point)).wrapping_mul(SCATTER);
        let kind = if step > self.step { landmarks.into_iter().fold(0, scatter) } else { signature };
        let place = step * places + ((u64::from(kind) * places as u64) >> 32) as usize;
        self.places[place].is_none_or(|holder| merit > holder.merit).then_some(place)
    }

    #[inline]
    pub fn offer(&mut self, metres: f32, landmarks: [Point; 3], lead: Lead) {
        if let Some(place) = self.place(metres, lead.merit, lead.signature, landmarks)
            && !self.rated.contains(&lead.signature)
        {
            self.places[place] = Some(lead);
        }
    }

    /// Empties this step's list, most promising first.
    pub fn admitted(&mut self) -> Vec<Lead> {
        let list = &mut self.places[self.step * self.settings.shortlist..][..self.settings.shortlist];
        let mut leads: Vec<Lead> = list.iter_mut().filter_map(Option::take).collect();
        leads.order_by_key(|lead| !lead.merit.to_bits());
        leads
    }
}
