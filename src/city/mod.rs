//! What a city is: its streets, the grid over them, the network in operation and the feature layers.

mod annex;
mod components;
mod edit;
mod footways;
mod frame;
mod grid;
mod landmarks;
mod layers;
mod network;
mod period;
mod prepare;
mod projection;
mod settings;
mod speeds;
mod streets;
pub mod synthetic;
#[doc(hidden)]
pub mod timetable;
mod turns;

pub use annex::{Annex, NetworkTotal};
pub use edit::{Headway, Headways};
pub use footways::{Footway, Footways};
pub use frame::{CELL_M, CellId, Frame};
pub use grid::{DIAGONAL_M, Grid, Ground, Link};
pub use landmarks::{Landmark, LandmarkKind};
pub use layers::{Layer, Layers, PoiCategory};
pub(crate) use network::COUNTED_DAYS_A_YEAR;
pub use network::{ByDay, Day, Mode, Network, Pattern, Route, Stop, StopId};
pub use period::Period;
pub use prepare::{Prepared, RawStreet, RawStreets};
pub use projection::{LonLat, Point, Projection, polyline_length};
pub use settings::Settings;
pub use speeds::BusSpeeds;
pub use streets::{ArcId, Edge, EdgeId, NodeId, RoadClass, StreetParts, StreetTags, Streets};
pub use turns::{Heading, TurnState};

/// Everything known of one city, in the metres of its projection.
///
/// A clone shares the streets and the layers, so the same city with another network is cheap.
#[derive(Clone, Debug)]
pub struct City {
    pub name: String,
    /// Credits for the data, shown wherever it is.
    pub attribution: String,
    pub settings: Settings,
    pub projection: Projection,
    pub streets: Streets,
    pub grid: Grid,
    pub network: Network,
    pub layers: Layers,
    pub scenery: Vec<Scenery>,
}

/// A shape that only the base map uses.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenery {
    pub kind: SceneryKind,
    /// The outer ring and then its holes, each closed; one open line for a river or a coastline.
    pub rings: Vec<Vec<Point>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SceneryKind {
    Water,
    Park,
    River,
    Coastline,
}

impl City {
    /// A city of streets alone, to which layers and a network can be added.
    pub fn of_streets(name: &str, projection: Projection, streets: Streets) -> Self {
        let grid = Grid::over(&streets);
        Self {
            name: name.to_owned(),
            attribution: String::new(),
            settings: Settings::default(),
            projection,
            streets,
            grid,
            network: Network::default(),
            layers: Layers::default(),
            scenery: Vec::new(),
        }
    }

    #[doc(hidden)]
    pub fn annex(&self) -> &Annex {
        &self.streets.annex
    }

    #[doc(hidden)]
    pub fn annex_mut(&mut self) -> &mut Annex {
        &mut self.streets.annex
    }

    pub fn frame(&self) -> Frame {
        self.grid.frame()
    }

    /// `[west, south, east, north]` around the streets and the centres of their cells.
    pub fn bbox(&self) -> [f64; 4] {
        let (low, high) = self.frame().inner_bounds();
        let mut bbox = [f64::MAX, f64::MAX, f64::MIN, f64::MIN];
        // Parallels curve in the projection, so the extremes may lie on its central meridian.
        for x in [low.x, 0f32.max(low.x).min(high.x), high.x] {
            for y in [low.y, high.y] {
                let [lon, lat] = self.projection.to_lon_lat(Point::new(x, y));
                bbox = [bbox[0].min(lon), bbox[1].min(lat), bbox[2].max(lon), bbox[3].max(lat)];
            }
        }
        bbox
    }
}
