//! The best way from a waypoint to each other one in reach, found when a route first passes it.

use super::skeleton::Skeleton;
use super::way::Way;
use super::waypoints::Waypoint;
use crate::route::{Marks, Style};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const NONE: u16 = u16::MAX;

/// The way between two waypoints.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    pub from: u32,
    pub to: u32,
    pub way: Way,
    /// Whether it was found from `to`.
    is_backward: bool,
}

impl Leg {
    #[inline]
    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, way: self.way.reversed(), is_backward: !self.is_backward }
    }
}

/// A span in the direction driven.
#[derive(Clone, Copy, Debug)]
pub struct Passage {
    pub span: u32,
    pub is_reversed: bool,
    /// One of its ends.
    pub junction: u32,
}

#[derive(Default)]
struct Tree {
    /// By junction: which of its links leads towards the root.
    back: Vec<u8>,
    /// The waypoints in reach, nearest first, and by waypoint its place among them.
    ways: Vec<(u32, Way)>,
    places: Vec<u16>,
}

pub struct Legs {
    pub skeleton: Skeleton,
    pub waypoints: Vec<Waypoint>,
    pub waypoint_at: Vec<Option<u32>>,
    /// By waypoint: how far its legs reach, and its tree, which is empty until grown.
    reach_m: Vec<f32>,
    trees: Vec<Tree>,
    reached: Marks<(f32, Way)>,
    /// Whether every tree is grown, and each leg is the same whichever end asks for it.
    is_symmetric: bool,
}

impl Legs {
    pub fn new(skeleton: Skeleton, waypoints: Vec<Waypoint>, reach_m: Vec<f32>) -> Self {
        let mut waypoint_at = vec![None; skeleton.junctions.len()];
        (0..).zip(&waypoints).for_each(|(index, own)| waypoint_at[own.junction as usize] = Some(index));
        let trees = waypoints.iter().map(|_| Tree::default()).collect();
        Self {
            skeleton,
            waypoints,
            waypoint_at,
            reach_m,
            trees,
            reached: Marks::default(),
            is_symmetric: false,
        }
    }

    /// Grows every tree, and makes each leg the same from either end, as other solvers need.
    pub fn symmetric(mut self) -> Self {
        (0..self.waypoints.len() as u32).for_each(|root| self.grow(root));
        Self { is_symmetric: true, ..self }
    }

    /// `None` where `to` is out of reach, or the tree of `from` is not grown.
    #[inline]
    pub fn between(&self, from: u32, to: u32) -> Option<Leg> {
        let found = |from: u32, to: u32| {
            let tree = &self.trees[from as usize];
            let &(_, way) = tree.ways.get(usize::from(*tree.places.get(to as usize)?))?;
            Some(Leg { from, to, way, is_backward: false })
        };
        if self.is_symmetric && from > to { found(to, from).map(Leg::reversed) } else { found(from, to) }
    }

    /// The waypoints within `metres` of one whose tree is grown, nearest first, each with the way there.
    pub fn within(&self, from: u32, metres: f32) -> &[(u32, Way)] {
        let ways = &self.trees[from as usize].ways;
        &ways[..ways.partition_point(|(_, way)| way.metres < metres)]
    }

    /// Appends a leg's spans to `path`, in order.
    pub fn walk(&self, leg: Leg, path: &mut Vec<Passage>) {
        let (root, tip) = if leg.is_backward { (leg.to, leg.from) } else { (leg.from, leg.to) };
        let [end, mut junction] = [root, tip].map(|own| self.waypoints[own as usize].junction);
        let (back, start) = (&self.trees[root as usize].back, path.len());
        while junction != end {
            let link = &self.skeleton.links_from(junction)[usize::from(back[junction as usize])];
            path.push(Passage {
                span: link.span,
                is_reversed: link.is_reversed == leg.is_backward,
                junction,
            });
            junction = link.to;
        }
        if !leg.is_backward {
            path[start..].reverse();
        }
    }

    /// Dijkstra's algorithm over junctions, charging each turn from the way that reached the junction.
    pub fn grow(&mut self, root: u32) {
        if !self.trees[root as usize].back.is_empty() {
            return;
        }
        let (count, start) = (self.skeleton.junctions.len(), self.waypoints[root as usize].junction);
        let (mut back, mut ways) = (vec![0; count], Vec::new());
        self.reached.reset(count);
        self.reached.set(start as usize, (0.0, Way::default()));
        let mut queue = BinaryHeap::from([Reverse(u64::from(start))]);
        while let Some(Reverse(entry)) = queue.pop() {
            let (cost, junction) = (f32::from_bits((entry >> 32) as u32), entry as u32);
            let Some((_, way)) = self
                .reached
                .get(junction as usize)
                .filter(|&(least, way)| least == cost && way.metres <= self.reach_m[root as usize])
            else {
                continue;
            };
            ways.extend(self.waypoint_at[junction as usize].filter(|&own| own != root).map(|own| (own, way)));
            for link in self.skeleton.links_from(junction) {
                let cost = cost + link.cost + Style::Bus.turn_cost(way.degrees_to(link.way));
                if self.reached.get(link.to as usize).is_none_or(|(least, _)| cost < least) {
                    self.reached.set(link.to as usize, (cost, way.then(link.way)));
                    back[link.to as usize] = link.back;
                    queue.push(Reverse(u64::from(cost.to_bits()) << 32 | u64::from(link.to)));
                }
            }
        }
        ways.sort_unstable_by_key(|&(own, way)| (way.metres.to_bits(), own));
        ways.truncate(usize::from(NONE));
        ways.shrink_to_fit();
        let mut places = vec![NONE; self.waypoints.len()];
        ways.iter().zip(0..NONE).for_each(|(&(own, _), place)| places[own as usize] = place);
        self.trees[root as usize] = Tree { back, ways, places };
    }
}
