//! The network's inputs, for every cell and block of a city.

mod activities;
mod raster;
mod roads;
mod surroundings;

pub(super) use activities::ACTIVITIES;
pub(super) use raster::Raster;
pub(super) use surroundings::SURROUNDINGS;

use crate::city::{CellId, City, Layer};
use roads::Roads;

pub(super) struct Features {
    activities: [Raster; ACTIVITIES],
    /// By block.
    pub surroundings: Vec<[f32; SURROUNDINGS]>,
    /// By cell: the length of primary and secondary streets.
    pub main_streets: Raster,
}

impl Features {
    pub fn of(city: &City) -> Self {
        let roads = Roads::of(city);
        Self {
            activities: activities::of(city, &roads),
            surroundings: surroundings::of(city, &roads),
            main_streets: roads.primary.with(&roads.secondary, |primary, secondary| primary + secondary),
        }
    }

    /// The activities of some cells, each times its weight, added up.
    pub fn activities(&self, cells: impl IntoIterator<Item = (CellId, f32)>) -> [f32; ACTIVITIES] {
        cells.into_iter().fold([0.0; ACTIVITIES], |sums, (cell, weight)| {
            std::array::from_fn(|kind| sums[kind] + weight * self.activities[kind].values[cell.index()])
        })
    }
}

fn raster_of(city: &City, layer: &Layer) -> Raster {
    sum_of(city, [layer])
}

fn sum_of<'a>(city: &City, layers: impl IntoIterator<Item = &'a Layer> + Clone) -> Raster {
    let at = |cell| layers.clone().into_iter().map(|layer| layer.at(cell)).sum::<f32>();
    Raster::new(city.frame().cols(), city.frame().cells().map(at))
}
