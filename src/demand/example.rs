//! The bus routes in operation as the network sees them: each as if it were new, with the rest running.

use super::dot;
use super::features::{ACTIVITIES, Features};
use super::footprint::Blocks;
use super::head::{BLOCK_KM, BLOCK_SPREAD, Totals};
use super::lines::Line;
use super::network::Network;
use super::operation::Operation;
use super::relation::{Competition, Connections, Relation};
use crate::city::{City, Day, Mode};

/// All that is worked out once for a city, whatever the weights.
pub(super) struct Setting<'a> {
    pub city: &'a City,
    pub features: Features,
    /// By route.
    pub lines: Vec<Line>,
    pub operation: Operation,
    /// One for each bus route.
    pub examples: Vec<Example>,
}

pub(super) struct Example {
    pub route: u32,
    pub pieces: Vec<Piece>,
    pub cells: u32,
    pub connections: Connections,
}

/// The part of a region in one block.
pub(super) struct Piece {
    pub block: usize,
    /// East and north, in km.
    pub place: [f32; 2],
    pub activities: [f32; ACTIVITIES],
    pub competition: Competition,
}

impl<'a> Setting<'a> {
    pub fn of(city: &'a City) -> Self {
        let (blocks, features, lines) = (Blocks::of(city.frame()), Features::of(city), Line::all(city));
        let operation = Operation::of(city, &lines);
        let mut relation = Relation::new(lines.len());
        let mut examples = Vec::new();
        for (route, _) in (0..).zip(&city.network.routes).filter(|(_, route)| route.mode == Mode::Bus) {
            let region = blocks.around(&lines[route as usize].served);
            let connections = relation.survey(&operation, &region, Day::Weekday, Some(route));
            let pieces = region.iter().map(|&patch| Piece {
                block: patch.block as usize,
                place: <[i32; 2]>::from(blocks.col_row(patch.block)).map(|line| line as f32 * BLOCK_KM),
                activities: features.activities(blocks.cells_of(patch).map(|cell| (cell, 1.0))),
                competition: relation.competition(&operation, patch.block),
            });
            let cells = region.iter().map(|patch| patch.cells.count_ones()).sum();
            examples.push(Example { route, pieces: pieces.collect(), cells, connections });
        }
        Self { city, features, lines, operation, examples }
    }
}

impl Piece {
    /// Before competition.
    pub fn potential(&self, network: &Network, gates: &[f32]) -> f32 {
        gates[self.block] * dot(&network.rates, &self.activities)
    }

    pub fn distance_squared(&self, [east, north]: [f32; 2]) -> f32 {
        let offset = [self.place[0] - east, self.place[1] - north];
        dot(&offset, &offset)
    }
}

/// A route's region, pooled.
pub(super) struct Pooled {
    /// What the route wins in each piece.
    #[cfg_attr(not(feature = "train"), expect(dead_code, reason = "only training reads it"))]
    pub won: Vec<f32>,
    /// The centre of that, in km.
    #[cfg_attr(not(feature = "train"), expect(dead_code, reason = "only training reads it"))]
    pub centre: [f32; 2],
    pub totals: Totals,
}

impl Example {
    pub fn pool(&self, network: &Network, gates: &[f32]) -> Pooled {
        let won = |piece: &Piece| piece.potential(network, gates) * network.head.share(piece.competition);
        let won: Vec<f32> = self.pieces.iter().map(won).collect();
        let potential: f32 = won.iter().sum();
        let mean = |of: &dyn Fn(&Piece) -> f32| {
            self.pieces.iter().zip(&won).map(|(piece, won)| of(piece) * won).sum::<f32>()
                / potential.max(1e-9)
        };
        let centre = [0, 1].map(|axis| mean(&|piece| piece.place[axis]));
        let spread = mean(&|piece| piece.distance_squared(centre)) + BLOCK_SPREAD;
        Pooled {
            won,
            centre,
            totals: Totals { potential, spread, cells: self.cells, connections: self.connections },
        }
    }
}
