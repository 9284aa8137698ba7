//! How a route relates to each route in operation: crossing one is a transfer, following one is
//! competition. Only shape tells the two apart, so the residents of a place have no say in it.

use super::footprint::{Patch, WALK};
use super::operation::{DRAW_CELLS, Operation};
use crate::city::Day;

/// The nearness, summed over a region's cells, of a route that crosses it at right angles.
const ONE_CROSSING: f32 = 255.0 * (2 * WALK + 1) as f32 * DRAW_CELLS * 4.0 / 3.0;
/// In crossings, each worth about 800 m side by side: where competition begins, where it is full,
/// and where the other route has stopped being a connection.
const FOLLOWS_FROM: f32 = 1.2;
const COMPETES_FULLY: f32 = 2.5;
const CONNECTS_UNTIL: f32 = 5.0;
/// This many departures a day compete like one strong route, however many routes share them.
const CROWD_RUNS: f32 = 2000.0;
/// Connections are counted in whole parts, so that their sum has no order.
const PARTS: f32 = 1024.0;

#[derive(Clone, Copy, Debug, Default)]
struct Meeting {
    exposure: u64,
    has_stop_inside: bool,
    /// Its strength as a bus, its strength as a train, and its runs, each as far as it runs alongside.
    pull: [f32; 3],
}

/// What the routes alongside amount to in one block.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Competition {
    pub bus: f32,
    pub rail: f32,
    /// Their departures a day in each direction, fewer with distance.
    pub runs: f32,
}

/// The routes that one can change to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Connections {
    pub bus: f32,
    pub rail: f32,
}

/// Scratch state: the relation of one region to the network.
#[derive(Clone, Debug)]
pub(super) struct Relation {
    /// By route.
    meetings: Vec<Meeting>,
    met: Vec<u32>,
}

impl Relation {
    pub fn new(routes: usize) -> Self {
        Self { meetings: vec![Meeting::default(); routes], met: Vec::new() }
    }

    /// Relates `region` to every route but `itself`.
    pub fn survey(
        &mut self,
        operation: &Operation,
        region: &[Patch],
        day: Day,
        itself: Option<u32>,
    ) -> Connections {
        self.met.drain(..).for_each(|route| self.meetings[route as usize] = Meeting::default());
        for patch in region {
            let cells = u64::from(patch.cells.count_ones());
            for neighbour in operation.near(patch.block) {
                let meeting = &mut self.meetings[neighbour.route as usize];
                if meeting.exposure == 0 {
                    self.met.push(neighbour.route);
                }
                meeting.exposure += cells * u64::from(neighbour.nearness);
                meeting.has_stop_inside |= neighbour.stops & patch.cells != 0;
            }
        }
        let mut parts = [0u32; 2];
        for &route in self.met.iter().filter(|&&route| Some(route) != itself) {
            let (meeting, rival) = (&mut self.meetings[route as usize], &operation.rivals[route as usize]);
            let crossings = meeting.exposure as f32 / ONE_CROSSING;
            let towards = |end: f32| ((crossings - FOLLOWS_FROM) / (end - FOLLOWS_FROM)).clamp(0.0, 1.0);
            let (alongside, runs) = (towards(COMPETES_FULLY) / 255.0, rival.runs[day as usize]);
            meeting.pull[usize::from(rival.is_rail)] = alongside * rival.strength[day as usize];
            meeting.pull[2] = alongside * runs;
            if meeting.has_stop_inside && runs > 0.0 {
                parts[usize::from(rival.is_rail)] += ((1.0 - towards(CONNECTS_UNTIL)) * PARTS) as u32;
            }
        }
        Connections { bus: parts[0] as f32 / PARTS, rail: parts[1] as f32 / PARTS }
    }

    /// Strengths add as fourth powers: the strongest route counts most, and each one counts.
    #[inline]
    pub fn competition(&self, operation: &Operation, block: u32) -> Competition {
        let (mut powers, mut runs) = ([0.0f32; 2], 0.0);
        for neighbour in operation.near(block) {
            let pull =
                self.meetings[neighbour.route as usize].pull.map(|pull| pull * f32::from(neighbour.nearness));
            powers = [0, 1].map(|mode| powers[mode] + (pull[mode] * pull[mode]) * (pull[mode] * pull[mode]));
            runs += pull[2];
        }
        let [bus, rail] = powers.map(|sum| sum.sqrt().sqrt());
        Competition { bus: bus + runs / CROWD_RUNS, rail, runs }
    }

    /// Each route's part of [`Competition::runs`] in a block.
    #[inline]
    pub fn runs_in(&self, operation: &Operation, block: u32) -> impl Iterator<Item = (u32, f32)> {
        operation.near(block).iter().map(|neighbour| {
            (neighbour.route, self.meetings[neighbour.route as usize].pull[2] * f32::from(neighbour.nearness))
        })
    }

    /// The routes that run alongside somewhere, in no set order.
    pub fn alongside(&self) -> impl Iterator<Item = u32> {
        self.met.iter().copied().filter(|&route| self.meetings[route as usize].pull[2] > 0.0)
    }
}
