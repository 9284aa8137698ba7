//! What makes one street better than another for a leg: its class, its turns, and the line to follow.

use super::Marks;
use crate::city::{ArcId, CellId, RoadClass, Streets};

/// The line that a leg should follow.
#[derive(Clone, Copy, Debug)]
pub enum Guide<'a> {
    Free,
    Cells(&'a [CellId]),
    /// These streets, in either direction.
    Arcs(&'a [ArcId]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Main two-way streets and few turns.
    Bus,
    /// Metres alone, for when the length limit leaves no choice.
    Short,
    /// The same, and the way back need not stay near the way out.
    Shortest,
    /// Whatever street lies nearest the guide.
    Faithful,
}

impl Style {
    /// The cost of a metre on a street. At least 1, so that straight distance is a lower bound.
    pub fn metre_cost(self, streets: &Streets, arc: ArcId) -> f32 {
        if self != Self::Bus {
            return 1.0;
        }
        let tags = streets.tags(arc);
        let class = match tags.class {
            RoadClass::Primary | RoadClass::Secondary | RoadClass::Busway => 1.0,
            RoadClass::Trunk | RoadClass::Tertiary => 1.05,
            RoadClass::Motorway | RoadClass::Unclassified => 1.4,
            RoadClass::Residential => 1.8,
            RoadClass::Service => 2.6,
        };
        // One-way streets part the two directions, though a divided avenue hardly does.
        let one_way = if tags.class.is_main() { 1.05 } else { 1.3 };
        let stopping = if tags.may_stop || tags.roundabout { 1.0 } else { 1.3 };
        class * stopping * if tags.forward && tags.backward { 1.0 } else { one_way }
    }

    /// The cost of a turn, in metres.
    pub fn turn_cost(self, degrees: u32) -> f32 {
        let cost = match degrees {
            0..25 => 0.0,
            25..45 => 30.0,
            45..120 => 130.0,
            120..170 => 260.0,
            _ => 500.0,
        };
        // Among equally short ways, still take the one with the fewest turns.
        if matches!(self, Self::Short | Self::Shortest) { cost / 100.0 } else { cost }
    }
}

/// How many cells to either side of a guide a bus may stray to find a legal or better street.
const HALF_WIDTH: i32 = 4;
/// Added to the cost of a metre, by cells from the guide.
const STRAYING_COST: [f32; HALF_WIDTH as usize + 1] = [0.0, 0.05, 0.3, 0.8, 1.6];
/// The same beyond the corridor, where a leg goes only if it must.
pub(super) const OUTSIDE_COST: f32 = 2.5;
/// Added to the cost of a metre on any street but those of a [`Guide::Arcs`].
const OTHER_STREET_COST: f32 = 1.2;

/// The neighbourhood of one leg's guide.
#[derive(Default)]
pub(super) struct Corridor {
    is_guided: bool,
    has_own_streets: bool,
    cells_away: Marks<u8>,
    own_edges: Marks<()>,
}

impl Corridor {
    pub fn lay(&mut self, streets: &Streets, guide: Guide) {
        self.is_guided = !matches!(guide, Guide::Free);
        self.has_own_streets = matches!(guide, Guide::Arcs(_));
        self.cells_away.reset(streets.frame().cell_count());
        self.own_edges.reset(streets.arc_count() / 2);
        match guide {
            Guide::Free => {}
            Guide::Cells(cells) => cells.iter().for_each(|&cell| self.widen(streets, cell)),
            Guide::Arcs(arcs) => {
                for &arc in arcs {
                    self.own_edges.set(arc.edge().index(), ());
                    self.widen(streets, streets.cell_of(streets.head(arc)));
                }
            }
        }
    }

    /// The cost of a metre on an arc; `None` outside the corridor.
    #[inline]
    pub fn metre_cost(&self, streets: &Streets, arc: ArcId, style: Style) -> Option<f32> {
        if self.own_edges.has(arc.edge().index()) {
            return Some(1.0);
        }
        let straying = match self.is_guided {
            true => {
                STRAYING_COST[usize::from(self.cells_away.get(streets.cell_of(streets.head(arc)).index())?)]
            }
            false => 0.0,
        };
        let other_street = if self.has_own_streets { OTHER_STREET_COST } else { 0.0 };
        let weight = match style {
            Style::Short | Style::Shortest => 0.1,
            Style::Bus => 1.0,
            Style::Faithful => 6.0,
        };
        Some(style.metre_cost(streets, arc) + weight * (straying + other_street))
    }

    fn widen(&mut self, streets: &Streets, centre: CellId) {
        let frame = streets.frame();
        if self.cells_away.get(centre.index()) == Some(0) || !frame.is_inner(centre) {
            return;
        }
        for north in -HALF_WIDTH..=HALF_WIDTH {
            for east in -HALF_WIDTH..=HALF_WIDTH {
                let cell = centre.0.wrapping_add_signed(north * frame.cols() as i32 + east) as usize;
                let away = east.abs().max(north.abs()) as u8;
                self.cells_away.set(cell, self.cells_away.get(cell).map_or(away, |known| known.min(away)));
            }
        }
    }
}
