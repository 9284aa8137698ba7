//! The shape that routes must keep to, and how it gives way where the stations leave no choice.

use super::entry::Entry;
use crate::route::{RealShape, Shape};

/// Where the must-visit stations force a shape past real routes', routes may be this much worse still.
const FORCED_ROOM: f32 = 1.15;
/// BiasSpan's detour counts as forced up to this many times the shortest route's. Past that, it coils.
const WINDING_ROOM: f32 = 1.25;
/// What too many knots count for, beside the shares by which limits are passed.
const KNOTTED: f32 = 0.5;

#[derive(Clone, Copy)]
pub struct Rule {
    /// Routes past these are offered only where there is no other.
    pub limits: Shape,
    most_knots: usize,
    real: Shape,
    /// Whether `real` was measured on this city's routes, rather than borrowed.
    is_own: bool,
    /// A route within all of the city's own limits is known, so they no longer give way.
    is_binding: bool,
}

impl Rule {
    pub fn new(real: RealShape, is_loop: bool, forced_knots: usize) -> Self {
        let limits = real.limits_for(is_loop);
        Self { limits, most_knots: forced_knots, real: limits, is_own: real.is_own, is_binding: false }
    }

    pub fn is_binding(&self) -> bool {
        self.is_binding
    }

    pub fn is_borrowed(&self) -> bool {
        !self.is_own
    }

    /// How far a route is past the limits; 0 within them.
    pub fn excess(&self, entry: &Entry) -> f32 {
        entry.shape.excess(self.limits) + if entry.knots > self.most_knots { KNOTTED } else { 0.0 }
    }

    /// From 0, for a route that could be a real one, to 4.
    pub fn strangeness(&self, entry: &Entry) -> f32 {
        entry.shape.strangeness(self.real) + f32::from(entry.knots > self.most_knots)
    }

    /// Holds routes to the real limits, now that one is known to meet them. True if that is a change.
    pub fn bind(&mut self) -> bool {
        let is_news = self.is_own && !self.is_binding;
        if is_news {
            (self.limits, self.is_binding) = (self.real, true);
        }
        is_news
    }

    /// Keeps each limit that `nearest`, the route most like a real one, meets. The others make room
    /// for the shortest route, and for BiasSpan's detour.
    pub fn settle(&mut self, nearest: Shape, shortest: Shape, biasspans_detour: f32) {
        let most_winding = WINDING_ROOM * shortest.detour.max(self.real.detour);
        let forced = Shape { detour: shortest.detour.max(biasspans_detour.min(most_winding)), ..shortest };
        let room = self.real.admitting(forced, FORCED_ROOM).admitting(nearest, 1.0);
        let kept = |[real, nearest, room]: [f32; 3]| if nearest <= real { real } else { room };
        self.limits = Shape::each([self.real, nearest, room], kept);
    }

    /// Allows a route's detour; or if that is allowed already, all of its shape.
    pub fn concede_to(&mut self, entry: &Entry) {
        if entry.shape.detour > self.limits.detour {
            self.limits.detour = entry.shape.detour;
        } else {
            self.admit(entry, FORCED_ROOM);
        }
    }

    pub fn admit(&mut self, entry: &Entry, room: f32) {
        self.limits = self.limits.admitting(entry.shape, room);
        self.allow_knots(entry.knots);
    }

    pub fn allow_knots(&mut self, knots: usize) {
        self.most_knots = self.most_knots.max(knots);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settled(nearest: Shape, shortest: Shape, biasspans_detour: f32) -> Shape {
        let mut rule = Rule::new(RealShape { limits: Shape::REAL_ROUTES, is_own: true }, false, 0);
        rule.settle(nearest, shortest, biasspans_detour);
        rule.limits
    }

    #[test]
    fn only_the_limits_that_cannot_be_met_give_way() {
        let shortest = Shape { turns_per_km: 2.0, residential_share: 0.5, detour: 2.0 };
        let nearest = Shape { turns_per_km: 1.0, residential_share: 0.2, detour: 1.5 };
        assert_eq!(settled(nearest, shortest, 3.0), Shape { residential_share: 0.575, ..Shape::REAL_ROUTES });
    }

    #[test]
    fn a_coil_of_biasspans_does_not_set_the_detour() {
        let shortest = Shape { detour: 2.0, ..Shape::default() };
        assert_eq!([1.0, 9.0].map(|detour| settled(shortest, shortest, detour).detour), [2.3, 2.875]);
    }
}
