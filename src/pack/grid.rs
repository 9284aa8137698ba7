//! The stored form of the grid graph: two bytes for each cell of the frame.

use super::columns::{code_of, value_of};
use super::{Checked, require};
use crate::city::{Grid, Ground, Streets};
use serde::{Deserialize, Serialize};

const GROUNDS: [Ground; 4] = [Ground::NoRoad, Ground::Through, Ground::Stopping, Ground::Station];

#[derive(Serialize, Deserialize)]
pub struct StoredGrid {
    links: Vec<u8>,
    ground: Vec<u8>,
}

impl StoredGrid {
    pub fn of(grid: &Grid) -> Self {
        let (links, ground) = grid.parts();
        Self {
            links: links.to_vec(),
            ground: ground.iter().map(|&ground| code_of(&GROUNDS, ground)).collect(),
        }
    }

    pub fn into_grid(self, streets: &Streets) -> Checked<Grid> {
        let ground = self.ground.iter().map(|&code| value_of(&GROUNDS, code)).collect::<Checked<_>>()?;
        let grid = Grid::from_parts(streets.frame(), self.links, ground).ok_or("its grid is unsound")?;
        require(lies_on(&grid, streets), "its grid does not match its streets").map(|()| grid)
    }
}

/// Whether every drivable node is in a road cell, and the station cells are those with a node to stop at.
fn lies_on(grid: &Grid, streets: &Streets) -> bool {
    let mut needed = vec![Ground::NoRoad; grid.frame().cell_count()];
    for (_, edge) in streets.edges().filter(|(_, edge)| edge.tags.is_drivable()) {
        for node in [edge.from, edge.to] {
            let cell = &mut needed[streets.cell_of(node).index()];
            *cell = (*cell).max(if edge.tags.may_stop { Ground::Station } else { Ground::Through });
        }
    }
    let agrees = |(&needed, &stored): (&Ground, &Ground)| {
        stored >= needed && (stored == Ground::Station) == (needed == Ground::Station)
    };
    needed.contains(&Ground::Station) && needed.iter().zip(grid.parts().1).all(agrees)
}
