//! A generated town with far more than its share of everything that a bus must obey.

use crate::geometry::{Place, moved};
use crate::osm::{Member, Osm, Relation, Way, tags};
use fastrand::Rng;

/// Junctions along each side.
const SIDE: usize = 20;
const BLOCK_M: f64 = 170.0;
const SOUTH_WEST: Place = [24.9, 60.2];

/// What a block may be tagged with, beside its class. Most have none of it.
const RULES: [&str; 9] = [
    "oneway=yes",
    "oneway=yes",
    "oneway=-1",
    "oneway=-1",
    "oneway=yes oneway:bus=no",
    "access=no psv=yes",
    "access=private",
    "bus=no",
    "highway=footway",
];
const BLOCKS_TO_EACH_RULE: u32 = 24;

/// The nodes of a junction that its streets join: to the east, north, west and south.
type Ports = [i64; 4];

pub fn generate(seed: u64) -> Osm {
    let mut town = Town { osm: Osm::default(), rng: Rng::with_seed(seed) };
    let ports: Vec<Ports> = (0..SIDE * SIDE).map(|junction| town.junction(junction)).collect();
    for junction in 0..SIDE * SIDE {
        let (col, row) = (junction % SIDE, junction / SIDE);
        if col + 1 < SIDE {
            town.block(ports[junction][0], ports[junction + 1][2], row);
        }
        if row + 1 < SIDE {
            town.block(ports[junction][1], ports[junction + SIDE][3], col);
        }
    }
    town.restrict_turns();
    // Each passes right over the junctions on its diagonal, through nodes of its own.
    for (first, span, text) in
        [(SIDE + 1, 8, "highway=motorway"), (3 * SIDE + 9, 6, "highway=primary bridge=yes")]
    {
        let over = (1..span).map(|step| town.node(town.osm.nodes[&ports[first + step * (SIDE + 1)][0]]));
        let nodes = [vec![ports[first][0]], over.collect(), vec![ports[first + span * (SIDE + 1)][0]]];
        town.way(nodes.concat(), text);
    }
    town.osm
}

struct Town {
    osm: Osm,
    rng: Rng,
}

impl Town {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.u32(..options.len() as u32) as usize]
    }

    fn node(&mut self, place: Place) -> i64 {
        let id = self.osm.nodes.len() as i64 + 1;
        self.osm.nodes.insert(id, place);
        id
    }

    fn way(&mut self, nodes: Vec<i64>, text: &str) {
        self.osm.ways.insert(self.osm.ways.len() as i64 + 1, Way { nodes, tags: parsed(text) });
    }

    fn jolted(&mut self, place: Place) -> Place {
        let [east_m, north_m] = [(); 2].map(|()| f64::from(self.rng.u32(..30)) - 15.0);
        moved(place, east_m, north_m)
    }

    /// One node, or now and then a roundabout.
    fn junction(&mut self, index: usize) -> Ports {
        let centre =
            self.jolted(moved(SOUTH_WEST, (index % SIDE) as f64 * BLOCK_M, (index / SIDE) as f64 * BLOCK_M));
        if self.rng.u32(..12) > 0 {
            return [self.node(centre); 4];
        }
        let ring = [(18.0, 0.0), (0.0, 18.0), (-18.0, 0.0), (0.0, -18.0)]
            .map(|(east, north)| self.node(moved(centre, east, north)));
        self.way([&ring[..], &ring[..1]].concat(), "highway=secondary junction=roundabout");
        ring
    }

    fn block(&mut self, from: i64, to: i64, street: usize) {
        let [a, b] = [from, to].map(|node| self.osm.nodes[&node]);
        let bend = self.jolted([(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0]);
        let (bend, rule) =
            (self.node(bend), RULES.get(self.rng.u32(..BLOCKS_TO_EACH_RULE) as usize).unwrap_or(&""));
        if self.rng.u32(..30) == 0 {
            self.osm.barriers.insert(bend, parsed("barrier=bollard"));
        }
        let class = if street.is_multiple_of(3) { "secondary" } else { "residential" };
        self.way(vec![from, bend, to], &format!("highway={class} {rule}"));
    }

    fn restrict_turns(&mut self) {
        let blocks = self.osm.ways.iter().filter(|(_, way)| way.nodes.len() == 3);
        let arms: Vec<(i64, i64, i64)> = blocks
            .flat_map(|(&id, way)| [(id, way.nodes[0], way.nodes[2]), (id, way.nodes[2], way.nodes[0])])
            .collect();
        for id in 1..=(SIDE * SIDE) as i64 {
            // A walk of two to four blocks, each as its way and the nodes that it runs between.
            let mut walk = vec![self.pick(&arms)];
            for _ in 0..self.pick(&[1, 1, 1, 2, 3]) {
                let (way, _, end) = walk[walk.len() - 1];
                let onward: Vec<_> = arms.iter().filter(|arm| arm.1 == end && arm.0 != way).collect();
                walk.extend((!onward.is_empty()).then(|| *self.pick(&onward)));
            }
            let [from, via @ .., to] = walk.as_slice() else { continue };
            let member = |role: &str, is_way, id| Member { role: role.to_owned(), is_way, id };
            let mut members = vec![member("from", true, from.0), member("to", true, to.0)];
            members.extend(via.iter().map(|block| member("via", true, block.0)));
            members.extend(via.is_empty().then(|| member("via", false, from.2)));
            let kind = self.pick(&[
                "restriction=no_left_turn",
                "restriction=no_straight_on except=bicycle",
                "restriction:bus=no_right_turn",
                "restriction=only_straight_on",
                "restriction=no_left_turn except=taxi;psv",
            ]);
            self.osm
                .relations
                .insert(id, Relation { members, tags: parsed(&format!("type=restriction {kind}")) });
        }
    }
}

/// A later tag replaces an earlier one with its key.
fn parsed(text: &str) -> crate::osm::Tags {
    tags(text.split_whitespace().map(|tag| tag.split_once('=').unwrap()))
}
