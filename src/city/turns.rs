//! Which arc may follow which: one-way streets, turn restrictions, and where a bus may turn round.

use super::{ArcId, Point, Streets};
use crate::limits;
use std::collections::{BTreeMap, BTreeSet};

/// Between two streets of a junction, a turn this sharp is a U-turn in all but name.
const TURNING_ROUND_DEGREES: u32 = 160;

/// A direction, in 256ths of a circle anticlockwise from east.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Heading(u8);

impl Heading {
    pub fn between(from: Point, to: Point) -> Self {
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        // An arctangent good to a quarter of a degree, and far cheaper: loading needs one an edge.
        let slope = dx.abs().min(dy.abs()) / dx.abs().max(dy.abs()).max(f32::MIN_POSITIVE);
        let octant = (slope * (32.0 + 11.1 * (1.0 - slope)) + 0.5) as u8;
        let quadrant = if dy.abs() > dx.abs() { 64 - octant } else { octant };
        let half = if dx < 0.0 { 128 - quadrant } else { quadrant };
        Self(if dy < 0.0 { half.wrapping_neg() } else { half })
    }

    pub fn opposite(self) -> Self {
        Self(self.0.wrapping_add(128))
    }

    /// The smaller angle between two headings: 0 to 180.
    pub fn degrees_to(self, other: Self) -> u32 {
        u32::from((self.0.wrapping_sub(other.0) as i8).unsigned_abs()) * 180 / 128
    }
}

/// The arc that a bus has just driven, with as much of its past as restrictions depend on.
/// The first states are the arcs themselves; the rest lie part-way through a restriction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TurnState(pub u32);

impl TurnState {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<ArcId> for TurnState {
    /// The state of a bus that sets out along `arc`.
    fn from(arc: ArcId) -> Self {
        Self(arc.0)
    }
}

/// The banned chains as an automaton, so that restrictions across several streets cost a search
/// no more than those at one node.
#[derive(Clone, Debug, Default)]
pub(super) struct TurnRules {
    /// The last arc of each state that is not a plain arc.
    midway_arcs: Vec<ArcId>,
    has_exception: Vec<bool>,
    /// Moves that do not lead to the plain state of their arc; `None` is a ban.
    exceptions: BTreeMap<(TurnState, ArcId), Option<TurnState>>,
}

impl TurnRules {
    /// `None` if a restriction is not a chain of arcs.
    pub(super) fn of(streets: &Streets) -> Option<Self> {
        let mut rules = Self::default();
        let mut states: BTreeMap<&[ArcId], TurnState> = BTreeMap::new();
        let banned: BTreeSet<&[ArcId]> = streets.parts().banned.iter().map(Vec::as_slice).collect();
        for &chain in &banned {
            let is_chain = (2..=limits::RESTRICTION_ARCS).contains(&chain.len())
                && chain.iter().all(|arc| arc.index() < streets.arc_count())
                && chain.windows(2).all(|pair| streets.head(pair[0]) == streets.tail(pair[1]));
            if !is_chain {
                return None;
            }
            states.insert(&chain[..1], chain[0].into());
            for driven in 2..chain.len() {
                states.entry(&chain[..driven]).or_insert_with(|| {
                    rules.midway_arcs.push(chain[driven - 1]);
                    TurnState((streets.arc_count() + rules.midway_arcs.len() - 1) as u32)
                });
            }
        }
        rules.has_exception = vec![false; streets.arc_count() + rules.midway_arcs.len()];
        for (&driven, &state) in &states {
            for &next in streets.arcs_from(streets.head(*driven.last()?)) {
                let chain = [driven, &[next]].concat();
                let mut endings = (0..driven.len()).map(|skipped| &chain[skipped..]);
                let outcome = if endings.clone().any(|ending| banned.contains(ending)) {
                    None
                } else if let Some(&midway) = endings.find_map(|ending| states.get(ending)) {
                    Some(midway)
                } else {
                    continue;
                };
                rules.has_exception[state.index()] = true;
                rules.exceptions.insert((state, next), outcome);
            }
        }
        Some(rules)
    }
}

impl Streets {
    pub fn state_count(&self) -> usize {
        self.rules.has_exception.len()
    }

    pub fn arc_of(&self, state: TurnState) -> ArcId {
        match state.index().checked_sub(self.arc_count()) {
            Some(midway) => self.rules.midway_arcs[midway],
            None => ArcId(state.0),
        }
    }

    /// The legal moves after `state`: each as its arc, the state it leads to, and the degrees turned.
    #[inline]
    pub fn moves(&self, state: TurnState) -> impl Iterator<Item = (ArcId, TurnState, u32)> {
        let arc = self.arc_of(state);
        let onward = self.arcs_from(self.head(arc));
        let (heading, is_ruled) = (self.arriving(arc), self.rules.has_exception[state.index()]);
        onward.iter().filter_map(move |&next| {
            let degrees = heading.degrees_to(self.leaving(next));
            let turns_round = next == arc.reversed() || (onward.len() > 2 && degrees > TURNING_ROUND_DEGREES);
            if !self.is_open(next) || (turns_round && onward.len() > 1) {
                return None;
            }
            let exception = if is_ruled { self.rules.exceptions.get(&(state, next)) } else { None };
            Some((next, exception.copied().unwrap_or(Some(next.into()))?, degrees))
        })
    }
}
