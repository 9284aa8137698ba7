//! The roads of an OSM file, joined only where they share a node id, and its turn restrictions.

use crate::access::{Access, access_of, is_impassable};
use crate::geometry::Place;
use crate::osm::{Osm, Relation};
use std::collections::{BTreeMap, BTreeSet};

/// From one node of a way to the next, or to the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hop {
    pub way: i64,
    pub from: i64,
    pub to: i64,
}

pub struct Restriction {
    pub id: i64,
    /// The last hop of the `from` way, then every hop of the `via` ways.
    pub approach: Vec<Hop>,
    /// The first hop of the `to` way.
    pub exit: Hop,
    /// Whether the exit is the only one allowed, rather than banned.
    pub is_only: bool,
}

pub struct Roads {
    pub places: BTreeMap<i64, Place>,
    pub access: BTreeMap<i64, Access>,
    /// By node: the hops that leave it, each with whether a bus may drive it that way.
    pub hops: BTreeMap<i64, Vec<(Hop, bool)>>,
    /// By the first hop of the approach.
    pub restrictions: BTreeMap<Hop, Vec<Restriction>>,
    /// By node: whether its barrier stops a bus beyond doubt.
    pub barriers: BTreeMap<i64, bool>,
    tiles: BTreeMap<[i32; 2], Vec<Hop>>,
}

impl Roads {
    pub fn of(osm: &Osm) -> Self {
        let access = osm.ways.iter().filter_map(|(&id, way)| Some((id, access_of(&way.tags)?))).collect();
        let barriers = osm.barriers.iter().map(|(&node, tags)| (node, is_impassable(tags))).collect();
        let (hops, restrictions, tiles) = Default::default();
        let mut roads = Self { places: osm.nodes.clone(), access, hops, restrictions, barriers, tiles };
        for (way, access) in roads.access.clone() {
            for pair in osm.ways[&way].nodes.windows(2) {
                if pair[0] != pair[1] && pair.iter().all(|node| osm.nodes.contains_key(node)) {
                    roads.add(Hop { way, from: pair[0], to: pair[1] }, access.forward);
                    roads.add(Hop { way, from: pair[1], to: pair[0] }, access.backward);
                }
            }
        }
        for (&id, relation) in &osm.relations {
            // One that sends a bus where it may not drive cannot be meant for buses.
            if let Some(rule) = restriction_of(id, relation, osm).filter(|rule| roads.is_open(rule.exit)) {
                roads.restrictions.entry(rule.approach[0]).or_default().push(rule);
            }
        }
        roads
    }

    fn add(&mut self, hop: Hop, is_open: bool) {
        self.hops.entry(hop.from).or_default().push((hop, is_open));
        let [a, b] = self.ends(hop).map(tile_of);
        for column in a[0].min(b[0])..=a[0].max(b[0]) {
            for row in a[1].min(b[1])..=a[1].max(b[1]) {
                self.tiles.entry([column, row]).or_default().push(hop);
            }
        }
    }

    pub fn ends(&self, hop: Hop) -> [Place; 2] {
        [self.places[&hop.from], self.places[&hop.to]]
    }

    pub fn is_open(&self, hop: Hop) -> bool {
        self.hops.get(&hop.from).is_some_and(|hops| hops.contains(&(hop, true)))
    }

    /// Every hop within two metres of a place, and more.
    pub fn hops_around(&self, [lon, lat]: Place) -> BTreeSet<Hop> {
        let corners =
            [-4e-5, 4e-5].into_iter().flat_map(|east| [[lon + east, lat - 4e-5], [lon + east, lat + 4e-5]]);
        let tiles: BTreeSet<_> = corners.map(tile_of).collect();
        tiles.iter().filter_map(|tile| self.tiles.get(tile)).flatten().copied().collect()
    }

    /// Whether the hop ends at a barrier, or where no other street meets it.
    pub fn is_dead_end(&self, hop: Hop) -> bool {
        self.barriers.contains_key(&hop.to)
            || self.hops[&hop.to]
                .iter()
                .all(|(next, _)| next.to == hop.from || !self.access[&next.way].is_street)
    }
}

fn tile_of(place: Place) -> [i32; 2] {
    place.map(|degrees| (degrees * 1000.0).floor() as i32)
}

/// `None` unless the relation binds buses and its members join end to end.
fn restriction_of(id: i64, Relation { members, tags }: &Relation, osm: &Osm) -> Option<Restriction> {
    let spares_buses = |except: &String| except.split(';').any(|who| ["bus", "psv"].contains(&who.trim()));
    let kind =
        ["restriction:bus", "restriction:psv", "restriction"].into_iter().find_map(|key| tags.get(key))?;
    let is_only = kind.starts_with("only_");
    let is_for_buses = ["restriction", "restriction:bus"].contains(&tags.get("type")?.as_str());
    if !is_for_buses || tags.get("except").is_some_and(spares_buses) || !(is_only || kind.starts_with("no_"))
    {
        return None;
    }
    let with_role = |role: &str| members.iter().filter(|member| member.role == role).collect::<Vec<_>>();
    let (&[from], via, &[to]) = (&with_role("from")[..], with_role("via"), &with_role("to")[..]) else {
        return None;
    };
    // The hops of an open-ended way, starting from one of its ends.
    let walk = |way: i64, start: i64| {
        let mut nodes = osm.ways.get(&way)?.nodes.clone();
        if nodes.last() == Some(&start) {
            nodes.reverse();
        }
        let hops: Vec<_> = nodes.windows(2).map(|pair| Hop { way, from: pair[0], to: pair[1] }).collect();
        (hops.first()?.from == start && hops.last()?.to != start).then_some(hops)
    };
    let from_nodes = &osm.ways.get(&from.id)?.nodes;
    [*from_nodes.first()?, *from_nodes.last()?].into_iter().find_map(|entry| {
        let mut approach = vec![Hop { way: from.id, from: walk(from.id, entry)?[0].to, to: entry }];
        for member in &via {
            let reached = approach.last()?.to;
            approach.extend(if member.is_way {
                walk(member.id, reached)?
            } else {
                (member.id == reached).then(Vec::new)?
            });
        }
        let exit = walk(to.id, approach.last()?.to)?[0];
        (!via.is_empty()).then_some(Restriction { id, approach, exit, is_only })
    })
}
