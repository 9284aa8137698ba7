//! Small grids with one junction in each cell.

use biasspan::city::synthetic::{Lattice, city_of};
use biasspan::city::{CellId, City, NodeId, RawStreet, RawStreets};
use biasspan::plan::{GridRoute, Terrain};
use biasspan::route::Area;

pub struct Town {
    pub city: City,
    pub pf_table: Vec<f32>,
    lattice: Lattice,
    area: Area,
}

impl Town {
    /// A lattice whose streets `edit` may change. Junction `(col, row)` is node `row * cols + col`.
    pub fn new(cols: u32, rows: u32, edit: impl FnOnce(&mut RawStreets)) -> Self {
        let lattice = Lattice { cols, rows, block_m: 100.0, main_every: 1 };
        let mut streets = lattice.streets();
        edit(&mut streets);
        let city = city_of(streets, |_| 0.0).unwrap();
        let area = Area::new(&city, None, &[]).unwrap();
        Self { pf_table: vec![0.0; city.frame().cell_count()], city, lattice, area }
    }

    /// A lattice with some streets gone, some diagonals added, and a random PF table.
    pub fn random(side: u32, random: &mut fastrand::Rng) -> Self {
        let mut town = Self::new(side, side, |raw| {
            let tags = raw.streets[0].tags;
            raw.streets.retain(|_| random.f32() < 0.8);
            for from in (0..side * (side - 1)).filter(|from| from % side != side - 1 && random.f32() < 0.2) {
                let (from, to) = (NodeId(from), NodeId(from + side + 1));
                raw.streets.push(RawStreet { from, to, bends: Vec::new(), tags });
            }
        });
        town.pf_table.fill_with(|| random.u32(0..100) as f32);
        town
    }

    /// Puts everything that touches a column of junctions out of bounds.
    pub fn close_column(&mut self, col: u32) {
        let corner = |east: f32, y: f32| {
            let x = self.lattice.junction(col, 0).x + east;
            self.city.projection.to_lon_lat(biasspan::city::Point::new(x, y))
        };
        let top = self.lattice.rows as f32 * 100.0;
        let ring = vec![corner(-40.0, 0.0), corner(40.0, 0.0), corner(40.0, top), corner(-40.0, top)];
        self.area = Area::new(&self.city, None, &[vec![ring]]).unwrap();
    }

    pub fn terrain(&self) -> Terrain<'_> {
        Terrain { grid: &self.city.grid, area: &self.area, pf_table: &self.pf_table }
    }

    pub fn cell(&self, col: u32, row: u32) -> CellId {
        self.city.frame().cell_at(self.lattice.junction(col, row)).unwrap()
    }

    pub fn stations(&self, count: usize, random: &mut fastrand::Rng) -> Vec<CellId> {
        let mut cells: Vec<_> = self.terrain().cells().collect();
        random.shuffle(&mut cells);
        cells.truncate(count);
        cells
    }

    /// Panics where two cells in a row are not linked.
    pub fn metres(&self, path: &[CellId]) -> u32 {
        let link = |pair: &[CellId]| self.terrain().links(pair[0]).find(|link| link.to == pair[1]).unwrap();
        path.windows(2).map(|pair| link(pair).metres).sum()
    }
}

/// The cells where legs start and end, in order. Panics where a leg does not start at the last one's end.
pub fn stations_of(route: &GridRoute) -> Vec<CellId> {
    let mut stations = vec![route.legs[0][0]];
    for leg in &route.legs {
        assert_eq!(leg.first(), stations.last());
        stations.extend(leg.last());
    }
    stations
}
