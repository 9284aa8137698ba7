//! Where a route may go: inside the area, and outside every no-go zone.

use super::outline::{Outline, Polygon};
use crate::Result;
use crate::city::{ArcId, CellId, City, Frame, Point, Streets};
use std::ops::Range;

/// The cell's centre is allowed.
const INSIDE: u8 = 1;
/// An outline passes near enough to cut a street that starts in the cell.
const NEAR_OUTLINE: u8 = 2;
/// Near the area's outline a street is tested this often. Crossing it is no test, since the
/// polygons of an area may share a border.
const SAMPLE_M: f32 = 10.0;

#[derive(Clone, Debug)]
pub struct Area {
    frame: Frame,
    flags: Vec<u8>,
    /// Runs of cell indices that hold every inside cell.
    spans: Vec<Range<usize>>,
    within: Option<Outline>,
    avoid: Option<Outline>,
}

impl Area {
    /// `within` is the whole city if `None`.
    pub fn new(city: &City, within: Option<&[Polygon]>, avoid: &[Polygon]) -> Result<Self> {
        let frame = city.frame();
        let within = within.map(|polygons| Outline::new(city, polygons)).transpose()?;
        let avoid = (!avoid.is_empty()).then(|| Outline::new(city, avoid)).transpose()?;
        let spans_of = |outline: &Outline| -> Vec<Range<usize>> {
            let in_row = |row: usize| {
                let first = row * frame.cols() as usize;
                outline.spans(row).into_iter().map(move |cols| first + cols.start..first + cols.end)
            };
            (0..frame.rows() as usize).flat_map(in_row).collect()
        };
        let mut flags = vec![0; frame.cell_count()];
        let spans =
            within.as_ref().map_or_else(|| std::iter::once(0..frame.cell_count()).collect(), spans_of);
        spans.iter().for_each(|span| flags[span.clone()].fill(INSIDE));
        avoid.iter().flat_map(spans_of).for_each(|span| flags[span].fill(0));
        for &[from, to] in within.iter().chain(&avoid).flat_map(Outline::sides) {
            frame.trace(from, to, |cell| {
                let (col, row) = frame.col_row(cell);
                let block = (-1..=1)
                    .flat_map(|north| (-1..=1).filter_map(move |east| frame.cell(col + east, row + north)));
                block.for_each(|near| flags[near.index()] |= NEAR_OUTLINE);
            });
        }
        Ok(Self { frame, flags, spans, within, avoid })
    }

    /// Whether a cell's centre is allowed.
    #[inline]
    pub fn has_cell(&self, cell: CellId) -> bool {
        self.flags[cell.index()] & INSIDE != 0
    }

    /// The allowed cells, with or without a road, in order.
    pub fn cells(&self) -> impl Iterator<Item = CellId> {
        self.spans
            .iter()
            .cloned()
            .flatten()
            .map(|index| CellId(index as u32))
            .filter(|&cell| self.has_cell(cell))
    }

    /// Whether a point is inside the area, or on its outline as far as rounding can tell.
    pub fn is_near_enough(&self, point: Point) -> bool {
        const NUDGES_M: [(f32, f32); 5] = [(0.0, 0.0), (1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)];
        NUDGES_M.iter().any(|(east, north)| self.is_within(Point::new(point.x + east, point.y + north)))
    }

    fn is_within(&self, point: Point) -> bool {
        self.within.as_ref().is_none_or(|outline| outline.contains(point))
    }

    pub fn is_avoided(&self, point: Point) -> bool {
        self.avoid.as_ref().is_some_and(|outline| outline.contains(point))
    }

    /// Whether all of an arc is allowed, with every cell that it crosses.
    #[inline]
    pub fn has_arc(&self, streets: &Streets, arc: ArcId) -> bool {
        let [tail, head] =
            [streets.tail(arc), streets.head(arc)].map(|node| self.flags[streets.cell_of(node).index()]);
        tail & head & INSIDE != 0
            && ((tail | head) & NEAR_OUTLINE == 0 || self.has_line(streets.shape(arc.edge())))
    }

    fn has_line(&self, line: &[Point]) -> bool {
        !self.is_avoided(line[0])
            && line.windows(2).all(|pair| {
                let (from, to) = (pair[0], pair[1]);
                let mut has_cells = true;
                self.frame.trace(from, to, |cell| has_cells &= self.has_cell(cell));
                let samples = (from.distance(to) / SAMPLE_M) as u32 + 1;
                has_cells
                    && (0..=samples)
                        .all(|sample| self.is_within(from.towards(to, sample as f32 / samples as f32)))
                    && !self.avoid.as_ref().is_some_and(|outline| outline.is_crossed_by(from, to))
            })
    }
}
