//! Gathers what matters from an OSM file, whatever the order of its elements.

use super::access;
use super::cut::Cut;
use super::element::{Body, Format, Kind, Member, Position, Tags};
use super::places::category_of_tags;
use super::restrictions::Restriction;
use super::scenery::{self, Outline};
use crate::Result;
use crate::city::{LonLat, PoiCategory, StreetTags};
use crate::import::job::Job;
use crate::import::limits;
use crate::import::read::locate::is_degrees;
use crate::import::read::text::tidy_name;
use std::collections::{BTreeMap, BTreeSet};

/// A way that a bus may drive.
pub struct Road {
    pub nodes: Vec<i64>,
    pub tags: StreetTags,
    pub name: String,
}

/// Everything is keyed by id, so of a repeated id the last stands.
#[derive(Default)]
pub struct Extract {
    /// Sorted by id.
    pub nodes: Vec<(i64, Position)>,
    pub barriers: BTreeSet<i64>,
    pub roads: BTreeMap<i64, Road>,
    pub restrictions: BTreeMap<i64, Restriction>,
    /// Water and parks, by whether each is a relation and its id.
    pub outlines: BTreeMap<(bool, i64), Outline>,
    /// The nodes of the ways that outlines are made of.
    pub outline_ways: BTreeMap<i64, Vec<i64>>,
    pub places: Vec<(PoiCategory, Position)>,
    references: usize,
}

impl Extract {
    /// Reads nodes near the cut and relations, then ways, then the far nodes of the ways kept.
    pub fn read(job: &Job, file: &str, format: Format, cut: &Cut) -> Result<Self> {
        let mut extract = Self::default();
        format.scan(job, file, &[Kind::Node, Kind::Relation], &mut |id, tags, body| {
            match body {
                Body::Node(position) if !is_degrees(position) => {
                    job.report().skipped(file, "nodes whose coordinates are not degrees", id)
                }
                Body::Node(position) if cut.is_near(position) => extract.add_node(id, tags, position),
                Body::Relation(members) => extract.add_relation(id, tags, members),
                _ => {}
            }
            extract.check_size(file)
        })?;
        extract.sort_nodes();
        format.scan(job, file, &[Kind::Way], &mut |id, tags, body| {
            let Body::Way(nodes) = body else { return Ok(()) };
            if let Some(member) = extract.outline_ways.get_mut(&id) {
                *member = nodes.to_vec();
                extract.references += nodes.len();
            }
            if !tags.0.is_empty()
                && (cut.is_whole() || nodes.iter().any(|&node| extract.position(node).is_some()))
            {
                extract.add_road(job, file, id, tags, nodes);
                extract.add_area(id, tags, nodes);
            }
            extract.check_size(file)
        })?;
        // Outlines share ways, so drawing them may take more nodes than were read.
        let ways = extract.outlines.values().flat_map(|outline| outline.outer.iter().chain(&outline.inner));
        limits::check(
            file,
            ways.map(|way| extract.outline_ways[way].len()).sum(),
            limits::OSM_NODES,
            "nodes in outlines",
        )?;
        if !cut.is_whole() {
            extract.add_far_nodes(job, file, format)?;
        }
        Ok(extract)
    }

    pub fn index_of(&self, node: i64) -> Option<usize> {
        self.nodes.binary_search_by_key(&node, |known| known.0).ok()
    }

    pub fn position(&self, node: i64) -> Option<Position> {
        self.index_of(node).map(|index| self.nodes[index].1)
    }

    pub fn check_size(&self, file: &str) -> Result<()> {
        let things = "nodes in its area (`bbox` or `boundary` in city.toml sets the area)";
        limits::check(file, self.nodes.len().max(self.references), limits::OSM_NODES, things)?;
        limits::check(
            file,
            self.roads.len().max(self.outline_ways.len()),
            limits::RECORDS,
            "roads or outlines",
        )
    }

    pub fn sort_nodes(&mut self) {
        if !self.nodes.is_sorted_by(|a, b| a.0 < b.0) {
            self.nodes.reverse();
            self.nodes.sort_by_key(|node| node.0);
            self.nodes.dedup_by_key(|node| node.0);
        }
    }

    pub fn add_road(&mut self, job: &Job, file: &str, id: i64, tags: Tags, nodes: &[i64]) {
        match access::street(tags) {
            Ok(street) => {
                let name = [tags.get("name"), tags.get("ref")].into_iter().find(|name| !name.is_empty());
                self.references += nodes.len();
                let road =
                    Road { nodes: nodes.to_vec(), tags: street, name: tidy_name(name.unwrap_or_default()) };
                if self.roads.insert(id, road).is_some() {
                    job.report().assumed(file, "ways that appear again, of which the last stands", id);
                }
            }
            Err(unfit) => {
                self.roads.remove(&id);
                unfit.reason().into_iter().for_each(|reason| job.report().skipped(file, reason, ""));
            }
        }
    }

    fn add_node(&mut self, id: i64, tags: Tags, position: LonLat) {
        let position = Position::of(position);
        self.nodes.push((id, position));
        if !tags.0.is_empty() {
            self.barriers.extend(access::blocks_buses(tags).then_some(id));
            self.places.extend(category_of_tags(tags).map(|category| (category, position)));
        }
    }

    fn add_area(&mut self, id: i64, tags: Tags, nodes: &[i64]) {
        if let Some(category) = category_of_tags(tags) {
            let position = nodes.iter().find_map(|&node| self.position(node));
            self.places.extend(position.map(|position| (category, position)));
        }
        if let Some(kind) = scenery::kind_of(tags) {
            self.references += nodes.len();
            self.outlines.insert((false, id), Outline { kind, outer: vec![id], inner: Vec::new() });
            self.outline_ways.insert(id, nodes.to_vec());
        }
    }

    fn add_relation(&mut self, id: i64, tags: Tags, members: &[Member]) {
        if let Some(restriction) = Restriction::of(tags, members) {
            self.references += members.len();
            self.restrictions.insert(id, restriction);
        } else if let Some(kind) = scenery::kind_of(tags).filter(|_| tags.get("type") == "multipolygon") {
            self.references += members.len();
            let ways = members.iter().filter(|member| member.kind == Kind::Way);
            self.outline_ways.extend(ways.clone().map(|way| (way.id, Vec::new())));
            let ids = |is_inner| {
                ways.clone().filter(|way| (way.role == "inner") == is_inner).map(|way| way.id).collect()
            };
            self.outlines.insert((true, id), Outline { kind, outer: ids(false), inner: ids(true) });
        }
    }

    /// A lake that reaches into the city needs its whole shore, and a road cut off is not a road broken.
    fn add_far_nodes(&mut self, job: &Job, file: &str, format: Format) -> Result<()> {
        let mut outlines = std::mem::take(&mut self.outlines);
        let nodes_of = |outline: &Outline| {
            outline
                .outer
                .iter()
                .chain(&outline.inner)
                .flat_map(|way| &self.outline_ways[way])
                .copied()
                .collect::<Vec<_>>()
        };
        outlines.retain(|_, outline| nodes_of(outline).into_iter().any(|node| self.position(node).is_some()));
        let roads = self.roads.values().flat_map(|road| road.nodes.iter().copied());
        let wanted: BTreeSet<i64> = outlines
            .values()
            .flat_map(nodes_of)
            .chain(roads)
            .filter(|&node| self.position(node).is_none())
            .collect();
        self.outlines = outlines;
        format.scan(job, file, &[Kind::Node], &mut |id, _, body| {
            if let Body::Node(position) = body
                && wanted.contains(&id)
                && is_degrees(position)
            {
                self.nodes.push((id, Position::of(position)));
            }
            self.check_size(file)
        })?;
        self.sort_nodes();
        Ok(())
    }
}
