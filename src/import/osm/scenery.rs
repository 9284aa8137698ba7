//! Water, parks, rivers and coastline for the base map, kept small.

use super::element::Tags;
use super::extract::Extract;
use crate::city::{City, Point, Scenery, SceneryKind};
use crate::import::geometry::{clamped, is_near, ring_area, sketch};
use crate::import::job::Job;
use geo::Contains;
use std::collections::BTreeMap;

const TOLERANCE_M: f32 = 6.0;
/// Areas smaller than this are specks at the zooms where routes are planned.
const SMALLEST_M2: f64 = 2500.0;
/// How far past the streets scenery is drawn.
const MARGIN_M: f32 = 3000.0;
/// About 150 kB of a pack. The smallest areas are dropped to fit.
const VERTEX_BUDGET: usize = 60_000;

/// One way, or the ways of a multipolygon.
pub struct Outline {
    pub kind: SceneryKind,
    pub outer: Vec<i64>,
    pub inner: Vec<i64>,
}

pub fn kind_of(tags: Tags) -> Option<SceneryKind> {
    match ["natural", "waterway", "landuse", "leisure"].map(|key| tags.get(key)) {
        ["coastline", ..] => Some(SceneryKind::Coastline),
        ["water", ..] | [_, "riverbank" | "dock", ..] | [_, _, "reservoir", _] => Some(SceneryKind::Water),
        [_, "river" | "canal", ..] if matches!(tags.get("tunnel"), "" | "no") => Some(SceneryKind::River),
        ["wood", ..]
        | [_, _, "forest" | "cemetery" | "recreation_ground", _]
        | [.., "park" | "golf_course"] => Some(SceneryKind::Park),
        _ => None,
    }
}

/// Lines first, then areas from the largest down, which is also the order to paint them in.
pub fn draw(job: &Job, file: &str, extract: &Extract, city: &City) -> Vec<Scenery> {
    let mut shapes = Vec::new();
    for (&(is_relation, id), outline) in &extract.outlines {
        let pen = Pen { extract, city };
        let is_area = matches!(outline.kind, SceneryKind::Water | SceneryKind::Park);
        let holes: Vec<_> = pen
            .chains(&outline.inner)
            .iter()
            .filter_map(|chain| pen.ring(chain))
            .filter(|ring| ring_area(ring) >= SMALLEST_M2)
            .collect();
        let mut is_broken = false;
        for chain in pen.chains(&outline.outer) {
            if let Some(ring) = pen.ring(&chain).filter(|_| is_area) {
                let polygon =
                    geo::Polygon::new(ring.iter().map(|point| (point.x, point.y)).collect(), Vec::new());
                let own = holes.iter().filter(|hole| {
                    hole.iter().take(3).any(|point| polygon.contains(&geo::Point::new(point.x, point.y)))
                });
                let (area, rings) = (ring_area(&ring), [ring].into_iter().chain(own.cloned()).collect());
                shapes.extend((area >= SMALLEST_M2).then_some((area, Scenery { kind: outline.kind, rings })));
            } else if outline.kind == SceneryKind::Park {
                is_broken = true;
            } else {
                // A lake that the extract cuts through still has a shore to show.
                let kind = if is_area { SceneryKind::Coastline } else { outline.kind };
                shapes.extend(
                    pen.lines(&chain).into_iter().map(|line| (f64::MAX, Scenery { kind, rings: vec![line] })),
                );
            }
        }
        if is_broken {
            job.report().skipped(
                file,
                "parks whose outline is incomplete",
                format_args!("{} {id}", if is_relation { "relation" } else { "way" }),
            );
        }
    }
    shapes.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut vertices = 0;
    shapes.retain(|(_, shape)| {
        vertices += shape.rings.iter().map(Vec::len).sum::<usize>();
        if vertices > VERTEX_BUDGET {
            job.report().skipped(file, "small waters and parks, to keep the pack small", "");
        }
        vertices <= VERTEX_BUDGET
    });
    shapes.into_iter().map(|shape| shape.1).collect()
}

struct Pen<'a> {
    extract: &'a Extract,
    city: &'a City,
}

impl Pen<'_> {
    /// Joins ways end to end, in whichever direction they run.
    fn chains(&self, ways: &[i64]) -> Vec<Vec<i64>> {
        let mut left: Vec<Option<&[i64]>> = ways
            .iter()
            .map(|way| Some(self.extract.outline_ways[way].as_slice()).filter(|nodes| nodes.len() > 1))
            .collect();
        let mut by_end: BTreeMap<i64, Vec<usize>> = BTreeMap::new();
        for (index, nodes) in left.iter().enumerate().filter_map(|(index, nodes)| Some((index, (*nodes)?))) {
            [nodes[0], nodes[nodes.len() - 1]]
                .into_iter()
                .for_each(|end| by_end.entry(end).or_default().push(index));
        }
        let mut chains = Vec::new();
        for first in 0..left.len() {
            let Some(mut chain) = left[first].take().map(<[i64]>::to_vec) else { continue };
            while let Some(&end) = chain.last().filter(|&&end| end != chain[0])
                && let Some(nodes) = by_end[&end].iter().find_map(|&index| left[index].take())
            {
                if nodes[0] == end {
                    chain.extend(&nodes[1..])
                } else {
                    chain.extend(nodes.iter().rev().skip(1))
                }
            }
            chains.push(chain);
        }
        chains
    }

    fn point(&self, node: i64) -> Option<Point> {
        Some(self.city.projection.to_point(self.extract.position(node)?.degrees()))
    }

    /// A closed and complete chain, with what lies far outside the city pressed onto the margin.
    fn ring(&self, chain: &[i64]) -> Option<Vec<Point>> {
        let points = chain.iter().map(|&node| Some(clamped(self.city.frame(), self.point(node)?, MARGIN_M)));
        let points: Vec<Point> = points.collect::<Option<_>>().filter(|_| chain.first() == chain.last())?;
        Some(sketch(&points, TOLERANCE_M))
    }

    /// The stretches of a chain that are known and near the city.
    fn lines(&self, chain: &[i64]) -> Vec<Vec<Point>> {
        let points: Vec<_> = chain
            .iter()
            .map(|&node| self.point(node).filter(|&point| is_near(self.city.frame(), point, MARGIN_M)))
            .collect();
        let lines = points
            .split(Option::is_none)
            .map(|stretch| sketch(&stretch.iter().flatten().copied().collect::<Vec<_>>(), TOLERANCE_M));
        lines.filter(|line| line.len() > 1).collect()
    }
}
