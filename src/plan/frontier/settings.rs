//! Every setting of `frontier`'s search. `objective.rs` has what a poor shape costs.
//!
//! None depends on the length limit, and nothing is random. So the search for a longer limit takes
//! every step of the search for a shorter one but the last.

/// Steps grow with a route's length plus this, which keeps the first ones from being tiny.
const SHORT_M: f32 = 3000.0;
/// The bits of a float rise by this much when it doubles: a rough logarithm, but a quick one.
const BITS_A_DOUBLING: u32 = 1 << 23;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// How many steps the search takes to double a route's length.
    pub steps_a_doubling: u32,
    /// The search ends before its limit once so many steps in a row have found nothing better.
    pub idle_steps: usize,
    /// With no must-visit station, it sets out from so many busy places.
    pub starts: usize,

    /// Waypoints are one to each square of this side; a small area has one to each cell.
    pub waypoint_spacing_m: f32,
    /// How far a leg may run. From a station it may run farther, so that a route can set out for a
    /// distant centre.
    pub leg_m: f32,
    pub leg_from_station_m: f32,
    /// A route gets a waypoint this often, and one change between two of them may add as much.
    pub stretch_m: f32,
    /// How many places along one route are tried for a change at a time, and how many other orders.
    pub gaps_a_route: usize,

    /// How many changes may wait for each step.
    pub shortlist: usize,
    /// Of the changes that wait, one is kept for each district: a square of this share of the route's length.
    pub district_share: f32,
    /// A guess below this share of the best merit is dropped.
    pub worth_keeping: f32,
    /// When choosing a route to change, the share of its merit that it loses for lying wholly on
    /// streets that this step has tried.
    pub sameness_cost: f32,

    /// Work is counted in kilometres of route scored by the model: see [`Settings::work_km`].
    /// So much goes to the changes to one route, to one step, and to driving a step's best routes.
    pub work_a_route_km: f32,
    pub work_a_step_km: f32,
    pub driving_km: f32,
}

impl Settings {
    pub const FULL: Self = Self {
        steps_a_doubling: 20,
        idle_steps: 12,
        starts: 12,
        waypoint_spacing_m: 300.0,
        leg_m: 7000.0,
        leg_from_station_m: 35_000.0,
        stretch_m: 4000.0,
        gaps_a_route: 24,
        shortlist: 200,
        district_share: 0.05,
        worth_keeping: 0.85,
        sameness_cost: 0.15,
        work_a_route_km: 1300.0,
        work_a_step_km: 20_000.0,
        driving_km: 150.0,
    };

    /// For a caller that wants many routes to choose from, more than the very best one.
    pub const QUICK: Self = Self {
        steps_a_doubling: 12,
        idle_steps: 7,
        shortlist: 100,
        work_a_step_km: 10_000.0,
        driving_km: 50.0,
        ..Self::FULL
    };

    /// The work of scoring or driving a route: setting out takes as long as 5 km do.
    pub fn work_km(&self, metres: f32) -> f32 {
        metres / 1000.0 + 5.0
    }

    /// The work of choosing a route, and guessing at so many changes to it.
    pub fn guessing_km(&self, guesses: usize) -> f32 {
        20.0 + guesses as f32 / 25.0
    }

    /// The step that admits routes of this length.
    #[inline]
    pub fn step_of(&self, metres: f32) -> usize {
        let bits = u64::from((metres + SHORT_M).to_bits() - SHORT_M.to_bits());
        (bits * u64::from(self.steps_a_doubling) / u64::from(BITS_A_DOUBLING)) as usize
    }

    /// The side of a district, for the routes of a step.
    pub fn district_m(&self, step: usize) -> f32 {
        let bits = step as u32 * (BITS_A_DOUBLING / self.steps_a_doubling);
        self.district_share * f32::from_bits(SHORT_M.to_bits() + bits)
    }
}
