//! The one thing that `frontier` raises: a route's merit, which is its goal less a fixed cost for poor shape.

use crate::route::Shape;

/// What the shape of a route amounts to.
#[derive(Clone, Copy, Debug)]
pub struct Form {
    pub metres: f32,
    pub shape: Shape,
    /// Metres on which it doubles back, overshoots a terminus, or its two directions part.
    pub awkward_m: f32,
}

/// Merit is the goal divided by one plus these costs.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// For each turn a kilometre, and for running wholly on residential streets.
    pub turn: f32,
    pub residential: f32,
    /// The most for passing real routes in either of those. Half is due at `half_past` beyond them,
    /// and it levels off so that stations which force a poor shape leave the goal in charge.
    pub past_real: f32,
    pub half_past: f32,
    /// For each share by which it winds more than real routes do, and more than `free_winding` times
    /// what its stations force.
    pub winding: f32,
    pub free_winding: f32,
    /// For being wholly awkward.
    pub awkward: f32,
    /// What it takes a bus to turn round where the street does not let it.
    pub turning_round_m: f32,
}

impl Costs {
    pub const USUAL: Self = Self {
        turn: 0.02,
        residential: 0.1,
        past_real: 0.15,
        half_past: 0.3,
        winding: 2.0,
        free_winding: 1.25,
        awkward: 1.2,
        turning_round_m: 400.0,
    };

    /// The goal alone.
    pub const NONE: Self = Self {
        turn: 0.0,
        residential: 0.0,
        past_real: 0.0,
        winding: 0.0,
        awkward: 0.0,
        turning_round_m: 0.0,
        ..Self::USUAL
    };
}

#[derive(Clone, Copy, Debug)]
pub struct Objective {
    pub costs: Costs,
    /// The shape that the city's bus routes keep to.
    pub real: Shape,
    /// The detour of the direct route through the must-visit stations; 0 with fewer than two.
    pub forced_detour: f32,
}

impl Objective {
    #[inline]
    pub fn merit(&self, goal: f32, Form { metres, shape, awkward_m }: Form) -> f32 {
        let Self { costs, real, forced_detour } = *self;
        let past_real = |value: f32, limit: f32| {
            let past = (value - limit).max(0.0);
            costs.past_real * past / (past + costs.half_past * limit)
        };
        let winding = shape.detour / real.detour.max(costs.free_winding * forced_detour) - 1.0;
        let cost = costs.turn * shape.turns_per_km
            + costs.residential * shape.residential_share
            + past_real(shape.turns_per_km, real.turns_per_km)
            + past_real(shape.residential_share, real.residential_share)
            + costs.winding * winding.max(0.0)
            + costs.awkward * awkward_m / metres;
        // Where nobody lives, shape still tells routes apart.
        (goal.max(0.0) + 1e-3) / (1.0 + cost)
    }
}
