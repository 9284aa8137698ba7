//! The length of each kind of road in each cell.

use super::Raster;
use crate::city::{CELL_M, City, RoadClass};

/// In sides of a cell. A one-way road counts half, so that a dual carriageway counts once.
pub(super) struct Roads {
    /// Motorways, ramps and tunnels.
    pub through: Raster,
    pub primary: Raster,
    pub secondary: Raster,
    pub tertiary: Raster,
    /// The streets that people live on.
    pub local: Raster,
}

impl Roads {
    pub fn of(city: &City) -> Self {
        let frame = city.frame();
        let empty = || Raster::new(frame.cols(), frame.cells().map(|_| 0.0));
        let mut roads = Self {
            through: empty(),
            primary: empty(),
            secondary: empty(),
            tertiary: empty(),
            local: empty(),
        };
        for (id, edge) in city.streets.edges() {
            let tags = edge.tags;
            let share = if tags.forward != tags.backward { 0.5 } else { 1.0 };
            let (kind, share) = match tags.class {
                _ if !tags.may_stop => (&mut roads.through, share),
                RoadClass::Motorway | RoadClass::Trunk | RoadClass::Primary => (&mut roads.primary, share),
                RoadClass::Secondary | RoadClass::Busway => (&mut roads.secondary, share),
                RoadClass::Tertiary => (&mut roads.tertiary, share),
                RoadClass::Residential => (&mut roads.local, 1.0),
                RoadClass::Unclassified | RoadClass::Service => continue,
            };
            for pair in city.streets.shape(id).windows(2) {
                for along in [0.25, 0.75] {
                    let cell = frame.nearest_cell(pair[0].towards(pair[1], along));
                    kind.values[cell.index()] += share * pair[0].distance(pair[1]) / CELL_M / 2.0;
                }
            }
        }
        roads
    }
}
