//! One direction of a route, as driven.

use crate::city::{ArcId, CellId, NodeId, Point, Streets};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Run {
    /// Never empty.
    pub arcs: Vec<ArcId>,
    /// For each waypoint in the order driven, how many arcs lie behind the bus when it passes.
    pub passes: Vec<usize>,
}

impl Run {
    pub fn metres(&self, streets: &Streets) -> f64 {
        self.arcs.iter().map(|&arc| f64::from(streets.metres(arc))).sum()
    }

    /// The node reached after `driven` arcs.
    pub fn node(&self, streets: &Streets, driven: usize) -> NodeId {
        self.arcs.get(driven).map_or_else(|| streets.head(self.arcs[driven - 1]), |&arc| streets.tail(arc))
    }

    pub fn line(&self, streets: &Streets) -> Vec<Point> {
        let onward = self.arcs.iter().flat_map(|&arc| streets.points_along(arc).skip(1));
        std::iter::once(streets.point(self.node(streets, 0))).chain(onward).collect()
    }

    /// Whether the bus may stop at the node reached after `driven` arcs.
    pub fn may_stop(&self, streets: &Streets, driven: usize) -> bool {
        let either_side = &self.arcs[driven.saturating_sub(1)..self.arcs.len().min(driven + 1)];
        either_side.iter().any(|&arc| streets.tags(arc).may_stop)
    }

    /// The same streets the other way, if a bus may drive them so.
    pub fn reversed(&self, streets: &Streets) -> Option<Self> {
        let arcs: Vec<ArcId> = self.arcs.iter().rev().map(|arc| arc.reversed()).collect();
        let mut state = Some(arcs[0]).filter(|&first| streets.is_open(first))?.into();
        for &arc in &arcs[1..] {
            state = streets.moves(state).find(|&(next, ..)| next == arc)?.1;
        }
        Some(Self { passes: self.passes.iter().rev().map(|driven| arcs.len() - driven).collect(), arcs })
    }
}

/// Appends the cells that `arcs` cross, in order.
pub fn trace_arcs(streets: &Streets, arcs: impl IntoIterator<Item = ArcId>, cells: &mut Vec<CellId>) {
    let mut own = Vec::new();
    for arc in arcs {
        // Traced along the edge whichever way it is driven, as the grid's links were.
        own.clear();
        streets.frame().trace_line(streets.shape(arc.edge()), &mut own);
        if !arc.is_forward() {
            own.reverse();
        }
        let repeated = usize::from(cells.last() == own.first());
        cells.extend(own.iter().skip(repeated));
    }
}

/// The cells along those of `arcs` where a bus may stop.
pub fn served_cells(streets: &Streets, arcs: impl IntoIterator<Item = ArcId>) -> Vec<CellId> {
    let mut cells = Vec::new();
    trace_arcs(streets, arcs.into_iter().filter(|&arc| streets.tags(arc).may_stop), &mut cells);
    cells
}
