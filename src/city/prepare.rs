//! Turns streets as a file gives them into the graph that the planner drives.

use super::{
    ArcId, Edge, EdgeId, Frame, NodeId, Point, StreetParts, StreetTags, Streets, TurnState, polyline_length,
};
use crate::{Error, ErrorCode, Result, limits};

/// A separate part of the network is kept if it is this long, or this share of the longest part.
/// Smaller ones are mapping faults and gated estates, which would only trap stations.
const ISLAND_M: f32 = 40_000.0;
const ISLAND_SHARE: f32 = 0.05;

/// A street between two junctions, of any length.
#[derive(Clone, Debug)]
pub struct RawStreet {
    pub from: NodeId,
    pub to: NodeId,
    /// The points between its two nodes.
    pub bends: Vec<Point>,
    pub tags: StreetTags,
}

/// Streets that meet only at their end nodes, in any order. Every index must be in range.
#[derive(Clone, Debug, Default)]
pub struct RawStreets {
    /// Nodes that no street uses are dropped.
    pub nodes: Vec<Point>,
    pub streets: Vec<RawStreet>,
    /// The first is the empty name.
    pub names: Vec<String>,
    /// Chains that a bus may not drive, as arcs over `streets`.
    pub banned: Vec<Vec<ArcId>>,
}

pub struct Prepared {
    pub streets: Streets,
    /// Kilometres that stay on the map but are closed, since a bus could not both reach and leave them.
    pub cut_off_km: f32,
    /// Restrictions left out for spanning more than [`limits::RESTRICTION_ARCS`] edges.
    pub overlong_restrictions: usize,
}

impl RawStreets {
    /// Splits long streets, sorts the nodes by cell, and closes what a bus cannot reach and leave.
    pub fn prepare(self) -> Result<Prepared> {
        let Self { mut nodes, streets, names, banned } = self;
        let line_of = |nodes: &[Point], street: &RawStreet| {
            let points =
                [&[nodes[street.from.index()]], street.bends.as_slice(), &[nodes[street.to.index()]]];
            points.concat().into_iter().map(Point::rounded).collect::<Vec<_>>()
        };
        // Refuses a continent before anything is split.
        Frame::around(streets.iter().flat_map(|street| line_of(&nodes, street)))?;

        let mut pieces = Vec::new();
        let mut first_piece = vec![0];
        for street in streets {
            let line = line_of(&nodes, &street);
            split(&street, &line, &mut nodes, &mut pieces);
            first_piece.push(pieces.len() as u32);
            if pieces.len() > limits::STREET_EDGES {
                let message = format!(
                    "The streets make more than {} edges. Cut the city out with `bbox` or `boundary` in city.toml.",
                    limits::STREET_EDGES
                );
                return Err(Error::new(ErrorCode::TooLarge, message));
            }
        }
        let (mut parts, edge_of_piece) = sort_by_cell(&nodes, pieces)?;
        parts.names = names;
        let arcs_of = |raw: &ArcId| {
            let own = first_piece[raw.edge().index()]..first_piece[raw.edge().index() + 1];
            let mut arcs: Vec<_> =
                own.map(|piece| edge_of_piece[piece as usize].arc(raw.is_forward())).collect();
            if !raw.is_forward() {
                arcs.reverse();
            }
            arcs
        };
        for chain in &banned {
            let [first, via @ .., last] = chain.as_slice() else { continue };
            let entry = arcs_of(first).pop().into_iter();
            parts.banned.push(
                entry.chain(via.iter().flat_map(arcs_of)).chain(arcs_of(last).first().copied()).collect(),
            );
        }
        let restrictions = parts.banned.len();
        parts.banned.retain(|chain| chain.len() <= limits::RESTRICTION_ARCS);
        let overlong_restrictions = restrictions - parts.banned.len();
        parts.banned.sort();
        parts.banned.dedup();

        let cut_off_km = close_traps(&mut parts)? / 1000.0;
        Ok(Prepared { streets: Streets::new(parts)?, cut_off_km, overlong_restrictions })
    }
}

/// Cuts a street into equal pieces no longer than the longest edge.
fn split(street: &RawStreet, line: &[Point], nodes: &mut Vec<Point>, pieces: &mut Vec<RawStreet>) {
    // A cut this near a bend moves onto it, since a sliver has no reliable heading.
    const SLIVER_M: f32 = 3.0;
    let length = polyline_length(line);
    let count =
        (length / Streets::LONGEST_EDGE_M).ceil().max(if street.from == street.to { 2.0 } else { 1.0 });
    let (mut from, mut bends, mut cuts, mut walked) = (street.from, Vec::new(), 1.0, 0.0);
    for (index, pair) in line.windows(2).enumerate() {
        let metres = pair[0].distance(pair[1]);
        let is_last = index + 2 == line.len();
        let mut cut_at_bend = false;
        while cuts < count && cuts * length / count < walked + metres + if is_last { 0.0 } else { SLIVER_M } {
            let along = cuts * length / count - walked;
            cut_at_bend = !is_last && along > metres - SLIVER_M;
            let to = NodeId(nodes.len() as u32);
            nodes.push(if cut_at_bend { pair[1] } else { pair[0].towards(pair[1], along / metres) });
            pieces.push(RawStreet { from, to, bends: std::mem::take(&mut bends), tags: street.tags });
            (from, cuts) = (to, cuts + 1.0);
        }
        if !is_last && !cut_at_bend && metres > 0.0 && Some(&pair[1]) != line.last() {
            bends.push(pair[1]);
        }
        walked += metres;
    }
    pieces.push(RawStreet { from, to: street.to, bends, tags: street.tags });
}

/// Numbers nodes by cell and edges by node: neighbours then lie together in memory and in a pack.
fn sort_by_cell(nodes: &[Point], pieces: Vec<RawStreet>) -> Result<(StreetParts, Vec<EdgeId>)> {
    let mut used: Vec<NodeId> = pieces.iter().flat_map(|piece| [piece.from, piece.to]).collect();
    used.sort_unstable();
    used.dedup();
    let point = |node: &NodeId| nodes[node.index()].rounded();
    let frame = Frame::around(used.iter().map(point))?;
    used.sort_by_cached_key(|node| (frame.nearest_cell(point(node)), point(node).to_decimetres()));
    let mut renumbered = vec![NodeId(0); nodes.len()];
    for (new, old) in used.iter().enumerate() {
        renumbered[old.index()] = NodeId(new as u32);
    }
    let ends = |piece: &RawStreet| (renumbered[piece.from.index()], renumbered[piece.to.index()]);
    let mut order: Vec<usize> = (0..pieces.len()).collect();
    order.sort_by_cached_key(|&piece| ends(&pieces[piece]));

    let mut parts = StreetParts { nodes: used.iter().map(point).collect(), ..StreetParts::default() };
    let mut edge_of_piece = vec![EdgeId(0); pieces.len()];
    for index in order {
        let piece = &pieces[index];
        let (from, to) = ends(piece);
        edge_of_piece[index] = EdgeId(parts.edges.len() as u32);
        parts.edges.push(Edge { from, to, tags: piece.tags, bend_count: piece.bends.len() as u32 });
        parts.bends.extend(&piece.bends);
    }
    Ok((parts, edge_of_piece))
}

/// Closes every arc outside the large strongly connected parts. Returns the metres wholly closed.
fn close_traps(parts: &mut StreetParts) -> Result<f32> {
    let streets = Streets::new(parts.clone())?;
    let components = streets.strong_components((0..streets.arc_count() as u32).map(ArcId), |_| true);
    let metres_of =
        |states: &[TurnState]| states.iter().map(|&state| streets.metres(streets.arc_of(state))).sum::<f32>();
    let longest = components.iter().map(|states| metres_of(states)).fold(0.0, f32::max);
    if longest == 0.0 {
        let message = "There is no street that a bus can both reach and leave. Check the one-way and access tags, and any bbox or boundary.";
        return Err(Error::new(ErrorCode::BadData, message));
    }
    let mut is_kept = vec![false; streets.arc_count()];
    for states in components.iter().filter(|states| metres_of(states) >= ISLAND_M.min(ISLAND_SHARE * longest))
    {
        states.iter().for_each(|&state| is_kept[streets.arc_of(state).index()] = true);
    }
    let mut closed_m = 0.0;
    for (edge, id) in parts.edges.iter_mut().zip((0..).map(EdgeId)) {
        let was_drivable = edge.tags.is_drivable();
        edge.tags.forward = is_kept[id.arc(true).index()];
        edge.tags.backward = is_kept[id.arc(false).index()];
        if was_drivable && !edge.tags.is_drivable() {
            closed_m += streets.metres(id.arc(true));
        }
    }
    Ok(closed_m)
}
