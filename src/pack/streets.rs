//! The stored form of the streets: a column for each field, in the order of the nodes and edges.

use super::columns::{Offsets, Rows, Text, code_of, deltas, running_sums, take, value_of};
use super::{Checked, as_clause, require};
use crate::city::{ArcId, Edge, NodeId, Point, RoadClass, StreetParts, StreetTags, Streets};
use crate::limits;
use serde::{Deserialize, Serialize};

const MAX_NAMES: usize = 1_000_000;
const MAX_POINTS: usize = 12_000_000;
/// Look-ups that compiling the turn restrictions may take: a few seconds' worth.
/// A plain restriction at a crossroads takes 12.
const MAX_RESTRICTION_WORK: u64 = 10_000_000;

const CLASSES: [RoadClass; 9] = {
    use RoadClass::*;
    [Motorway, Trunk, Primary, Secondary, Tertiary, Busway, Unclassified, Residential, Service]
};

#[derive(Serialize, Deserialize)]
pub struct StoredStreets {
    nodes: Offsets,
    /// Each edge's first node, less that of the edge before.
    from: Vec<i32>,
    /// Each edge's last node, less its first.
    to: Vec<i32>,
    /// The class in the low four bits, then forward, backward, may stop and roundabout.
    tags: Vec<u8>,
    name: Vec<u32>,
    bend_count: Vec<u32>,
    /// Each from the point before it on its edge.
    bends: Offsets,
    names: Rows<Text, MAX_NAMES>,
    banned_lengths: Vec<u32>,
    banned_arcs: Vec<i32>,
}

impl StoredStreets {
    pub fn of(streets: &Streets) -> Self {
        let StreetParts { nodes, edges, names, banned, .. } = streets.parts();
        let steps_to_bends = streets.edges().flat_map(|(id, edge)| {
            streets.shape(id).windows(2).take(edge.bend_count as usize).map(|pair| (pair[0], pair[1]))
        });
        Self {
            nodes: Offsets::through(nodes.iter().copied()),
            from: deltas(edges.iter().map(|edge| edge.from.0)),
            to: edges.iter().map(|edge| edge.to.0.wrapping_sub(edge.from.0) as i32).collect(),
            tags: edges.iter().map(|edge| byte_of(edge.tags)).collect(),
            name: edges.iter().map(|edge| edge.tags.name).collect(),
            bend_count: edges.iter().map(|edge| edge.bend_count).collect(),
            bends: Offsets::between(steps_to_bends),
            names: names.iter().map(|name| Text::of(name)).collect(),
            banned_lengths: banned.iter().map(|chain| chain.len() as u32).collect(),
            banned_arcs: deltas(banned.iter().flatten().map(|arc| arc.0)),
        }
    }

    pub fn into_streets(self) -> Checked<Streets> {
        Streets::new(self.into_parts()?).map_err(as_clause)
    }

    fn into_parts(self) -> Checked<StreetParts> {
        let is_small = self.nodes.count()? + self.bends.count()? <= MAX_POINTS;
        require(is_small, &format!("its streets have more than {MAX_POINTS} points"))?;
        let edges = self.edges()?;
        let banned = self.banned(&edges)?;
        let nodes = self.nodes.into_points()?;
        let bends = bends_of(&edges, &nodes, &self.bends)?;
        let names = self.names.0.into_iter().map(|name| name.0).collect();
        Ok(StreetParts { nodes, edges, bends, names, banned })
    }

    fn edges(&self) -> Checked<Vec<Edge>> {
        let (count, node_count) = (self.from.len(), self.nodes.count()?);
        require(count <= limits::STREET_EDGES, "it has too many street edges")?;
        let lengths = [self.to.len(), self.tags.len(), self.name.len(), self.bend_count.len()];
        require(lengths == [count; 4], "its street columns differ in length")?;
        let mut edges = Vec::with_capacity(count);
        for (row, from) in running_sums(&self.from).enumerate() {
            let to = from.wrapping_add_signed(self.to[row]);
            require((from.max(to) as usize) < node_count, "a street ends at a node that is not there")?;
            let (tags, bend_count) = (tags_of(self.tags[row], self.name[row])?, self.bend_count[row]);
            edges.push(Edge { from: NodeId(from), to: NodeId(to), tags, bend_count });
        }
        Ok(edges)
    }

    fn banned(&self, edges: &[Edge]) -> Checked<Vec<Vec<ArcId>>> {
        let mut degrees = vec![0u32; self.nodes.count()?];
        edges.iter().flat_map(|edge| [edge.from, edge.to]).for_each(|node| degrees[node.index()] += 1);
        let arcs: Vec<ArcId> = running_sums(&self.banned_arcs).map(ArcId).collect();
        let (mut arcs, mut work, mut banned) = (arcs.as_slice(), 0, Vec::new());
        for &length in &self.banned_lengths {
            require(length >= 2, "a turn restriction is too short")?;
            let chain = take(&mut arcs, length)?;
            // Every ending of what has been driven is looked up, for each street that leads on.
            for (driven, arc) in (1u64..).zip(chain) {
                let edge = edges.get(arc.edge().index()).ok_or("a turn restriction names no street")?;
                let head = if arc.is_forward() { edge.to } else { edge.from };
                work += driven * u64::from(degrees[head.index()]);
                require(work <= MAX_RESTRICTION_WORK, "it has too many turn restrictions")?;
            }
            banned.push(chain.to_vec());
        }
        require(arcs.is_empty(), "it has arcs of no turn restriction").map(|()| banned)
    }
}

fn bends_of(edges: &[Edge], nodes: &[Point], offsets: &Offsets) -> Checked<Vec<Point>> {
    let count = offsets.count()?;
    let wanted: u64 = edges.iter().map(|edge| u64::from(edge.bend_count)).sum();
    require(wanted == count as u64, "its streets and their bends differ in number")?;
    let mut bends = Vec::with_capacity(count);
    for edge in edges.iter().filter(|edge| edge.bend_count > 0) {
        let own = bends.len()..bends.len() + edge.bend_count as usize;
        bends.extend(offsets.walk(nodes[edge.from.index()].to_decimetres(), own));
    }
    Ok(bends)
}

fn byte_of(tags: StreetTags) -> u8 {
    let flags = [tags.forward, tags.backward, tags.may_stop, tags.roundabout];
    (4..).zip(flags).fold(code_of(&CLASSES, tags.class), |byte, (bit, flag)| byte | u8::from(flag) << bit)
}

fn tags_of(byte: u8, name: u32) -> Checked<StreetTags> {
    let [forward, backward, may_stop, roundabout] = [4, 5, 6, 7].map(|bit| byte >> bit & 1 == 1);
    Ok(StreetTags { class: value_of(&CLASSES, byte & 0xf)?, name, forward, backward, may_stop, roundabout })
}
