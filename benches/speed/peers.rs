//! The `pathfinding` crate on the same grid: the sweep that is the unit of time, and its A*.

use crate::support::{Outcome, timed};
use biasspan::city::{CELL_M, CellId, City, DIAGONAL_M};
use biasspan::plan::answer::{Geometry, Role};
use biasspan::plan::{Plan, Query, Zone};
use biasspan::route::Area;
use pathfinding::prelude::{astar, dijkstra_all};

/// The whole grid graph, as lists of links.
pub struct Sweep {
    links: Vec<Vec<(u32, u32)>>,
    origin: u32,
    pub cells: usize,
}

impl Sweep {
    /// Starts from whichever of a few cells reaches the most.
    pub fn over(city: &City) -> Self {
        let roads: Vec<_> = city.grid.road_cells().collect();
        let index = |cell| roads.binary_search(&cell).expect("links join road cells") as u32;
        let links_of =
            |&cell: &CellId| city.grid.links(cell).map(|link| (index(link.to), link.metres)).collect();
        let mut sweep = Self { links: roads.iter().map(links_of).collect(), origin: 0, cells: 0 };
        let origins = [1, 3, 2].map(|quarter| (roads.len() * quarter / 4) as u32);
        (sweep.cells, sweep.origin) =
            origins.map(|origin| (sweep.reach(origin), origin)).into_iter().max().unwrap_or_default();
        sweep
    }

    pub fn ms(&self) -> f64 {
        timed(|| self.reach(self.origin)).1
    }

    fn reach(&self, origin: u32) -> usize {
        dijkstra_all(&origin, |&cell| self.links[cell as usize].iter().copied()).len() + 1
    }
}

/// Milliseconds of A* from each station of `plan` to the next, inside the query's area. The stations
/// and the area are handed to it, whereas the planner's times include finding both.
pub fn astar_ms(city: &City, query: &Query, plan: &Plan) -> Outcome<f64> {
    let frame = city.frame();
    let stations =
        plan.features.iter().filter_map(|feature| match (&feature.properties, &feature.geometry) {
            (Role::Station(_), Geometry::Point(position)) => {
                frame.cell_at(city.projection.to_point(*position))
            }
            _ => None,
        });
    let stations: Vec<_> = stations.collect();
    let square = match query.area {
        Some(Zone::Box([west, south, east, north])) => {
            Some([vec![vec![[west, south], [east, south], [east, north], [west, north]]]])
        }
        _ => None,
    };
    let area = Area::new(city, square.as_ref().map(|polygons| &polygons[..]), &[])?;
    let links = |&cell: &CellId| {
        city.grid.links(cell).filter(|link| area.has_cell(link.to)).map(|link| (link.to, link.metres))
    };
    let leg = |pair: &[CellId]| {
        let (goal_col, goal_row) = frame.col_row(pair[1]);
        let left_m = |&cell: &CellId| {
            let (col, row) = frame.col_row(cell);
            let (across, up) = (col.abs_diff(goal_col), row.abs_diff(goal_row));
            across.max(up) * CELL_M as u32 + across.min(up) * (DIAGONAL_M - CELL_M as u32)
        };
        astar(&pair[0], links, left_m, |&cell| cell == pair[1])
    };
    Ok(timed(|| stations.windows(2).map(leg).collect::<Vec<_>>()).1)
}
