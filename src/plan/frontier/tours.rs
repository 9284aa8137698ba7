//! A tour is a route on the skeleton, as legs between waypoints. This rates one by the ridership model.

use super::awkward::{Piece, awkward_m};
use super::legs::{Leg, Legs, Passage};
use super::objective::{Form, Objective};
use super::way::Way;
use crate::city::{ArcId, Point};
use crate::demand::Footprint;
use crate::plan::placed::Context;
use crate::plan::score::goal_of;
use crate::plan::workspace::Workspace;
use crate::route::{Shape, trace_arcs, width};

/// A sharper turn at a waypoint is the tip of a spur.
const SPUR_DEGREES: u32 = 135;

/// Never empty. A loop's last leg ends where its first began.
pub type Tour = Vec<Leg>;

#[derive(Clone, Debug)]
pub struct Rated {
    pub tour: Tour,
    pub path: Vec<Passage>,
    pub metres: f32,
    pub goal: f32,
    pub merit: f32,
}

/// What a span brings to a tour, worked out when one first uses it.
struct Stamp {
    footprint: Footprint,
    pieces: Vec<Piece>,
}

pub struct Tours {
    pub legs: Legs,
    pub objective: Objective,
    /// The first so many waypoints are the must-visit stations.
    pub required: u32,
    pub is_loop: bool,
    /// How many termini may be other than must-visit stations.
    free_ends: usize,
    stamps: Vec<Option<Stamp>>,
    line: Vec<Piece>,
}

impl Tours {
    pub fn new(context: Context, legs: Legs, objective: Objective) -> Self {
        Self {
            stamps: (0..legs.skeleton.span_count()).map(|_| None).collect(),
            line: Vec::new(),
            legs,
            objective,
            required: context.required().len() as u32,
            is_loop: context.query().is_loop,
            // A route ends at stations, if it has two.
            free_ends: if context.station_count() < 2 { 2 } else { context.recommended() },
        }
    }

    pub fn point(&self, waypoint: u32) -> Point {
        self.legs.waypoints[waypoint as usize].point
    }

    /// The tour through two or more waypoints, by the legs of `known` where it has them.
    pub fn through(&self, waypoints: &[u32], known: &[Leg]) -> Option<Tour> {
        let leg = |pair: &[u32]| {
            let (from, to) = (pair[0], pair[1]);
            let own =
                known.iter().find(|leg| (leg.from, leg.to) == (from, to) || (leg.from, leg.to) == (to, from));
            own.map(|&leg| if leg.from == from { leg } else { leg.reversed() })
                .or_else(|| self.legs.between(from, to))
                .or_else(|| self.legs.between(to, from).map(Leg::reversed))
        };
        let is_route =
            waypoints.len() >= 2 && self.may_end_at([waypoints[0], waypoints[waypoints.len() - 1]]);
        is_route.then(|| waypoints.windows(2).map(leg).collect())?
    }

    /// The same tour with a waypoint about every `apart_m`, so that every part of it is in reach of
    /// two of them and can be changed. Grows their trees.
    pub fn subdivided(&mut self, tour: Tour, apart_m: f32) -> Tour {
        let mut waypoints = vec![tour[0].from];
        for &leg in &tour {
            let passed =
                self.path_of(&[leg]).into_iter().filter_map(|it| self.legs.waypoint_at[it.junction as usize]);
            for own in passed.filter(|&own| own >= self.required) {
                let from = |other: u32| self.point(other).distance(self.point(own));
                if from(waypoints[waypoints.len() - 1]) > apart_m && from(leg.to) > apart_m / 2.0 {
                    waypoints.push(own);
                }
            }
            waypoints.push(leg.to);
        }
        waypoints.iter().for_each(|&waypoint| self.legs.grow(waypoint));
        self.through(&waypoints, &tour).unwrap_or(tour)
    }

    #[inline]
    pub fn may_end_at(&self, ends: [u32; 2]) -> bool {
        let mut free = ends.iter().filter(|&&end| end >= self.required);
        self.is_loop
            || (free.clone().count() <= self.free_ends
                && free.all(|&end| self.legs.waypoints[end as usize].is_apart))
    }

    /// Whether a bus would have to turn round between two ways.
    #[inline]
    pub fn is_spur(&self, before: Way, after: Way) -> bool {
        before.degrees_to(after) > SPUR_DEGREES && self.objective.costs.turning_round_m > 0.0
    }

    /// Two ways that meet at a waypoint.
    #[inline]
    pub fn join(&self, before: Way, after: Way) -> Way {
        let both = before.then(after);
        if self.is_spur(before, after) {
            both.round_the_block(self.objective.costs.turning_round_m)
        } else {
            both
        }
    }

    pub fn way_of(&self, legs: &[Leg]) -> Way {
        legs.iter().fold(Way::default(), |way, leg| self.join(way, leg.way))
    }

    /// The form of a whole tour, from its way and its ends. A loop's detour is left to [`Tours::rate`].
    #[inline]
    pub fn form(&self, mut way: Way, ends: [u32; 2]) -> Form {
        for end in ends {
            if !self.is_loop && !self.legs.waypoints[end as usize].can_turn {
                way = way.round_the_block(self.objective.costs.turning_round_m / 2.0);
            }
        }
        let metres = way.metres.max(1.0);
        let direct_m = if self.is_loop { metres } else { self.point(ends[0]).distance(self.point(ends[1])) };
        let shape = Shape {
            turns_per_km: f32::from(way.turns) * 1000.0 / metres,
            residential_share: way.residential_m / metres,
            detour: metres / direct_m.max(1.0),
        };
        Form { metres, shape, awkward_m: way.awkward_m }
    }

    pub fn path_of(&self, tour: &[Leg]) -> Vec<Passage> {
        let mut path = Vec::with_capacity(128);
        tour.iter().for_each(|&leg| self.legs.walk(leg, &mut path));
        path
    }

    pub fn rate(&mut self, context: Context, work: &mut Workspace, tour: Tour) -> Rated {
        let path = self.path_of(&tour);
        for &Passage { span, .. } in &path {
            self.stamps[span as usize].get_or_insert_with(|| stamp(context, self.legs.skeleton.arcs(span)));
        }
        let stamps = path
            .iter()
            .filter_map(|passage| Some((self.stamps[passage.span as usize].as_ref()?, passage.is_reversed)));
        let goal = goal_of(context, &mut work.scorer, stamps.clone().map(|(stamp, _)| &stamp.footprint));

        let mut form = self.form(self.way_of(&tour), ends_of(&tour));
        self.line.clear();
        for (Stamp { pieces, .. }, is_reversed) in stamps {
            if is_reversed { self.line.extend(pieces.iter().rev()) } else { self.line.extend(pieces) }
        }
        form.awkward_m += awkward_m(context.city.frame(), &self.line, self.is_loop, &mut work.cell_marks);
        if self.is_loop {
            let points: Vec<Point> = tour.iter().map(|leg| self.point(leg.from)).collect();
            form.shape.detour = form.metres / (2.0 * width(&points)).max(1.0);
        }
        Rated { tour, path, metres: form.metres, goal, merit: self.objective.merit(goal, form) }
    }
}

pub fn ends_of(tour: &[Leg]) -> [u32; 2] {
    [tour[0].from, tour[tour.len() - 1].to]
}

/// In order, with both ends.
pub fn waypoints_of(tour: &[Leg]) -> Vec<u32> {
    std::iter::once(tour[0].from).chain(tour.iter().map(|leg| leg.to)).collect()
}

fn stamp(context: Context, arcs: &[ArcId]) -> Stamp {
    let (streets, mut served) = (&context.city.streets, Vec::new());
    trace_arcs(streets, arcs.iter().copied().filter(|&arc| streets.tags(arc).may_stop), &mut served);
    Stamp {
        footprint: Footprint::of(context.city, context.demand, &served),
        pieces: arcs.iter().map(|&arc| Piece::of(streets, arc)).collect(),
    }
}
