//! What kind of place a block is. Residents and jobs have no part in it, so the network may respond
//! to these either way without more people ever meaning fewer riders.

use super::roads::Roads;
use super::{Raster, raster_of, sum_of};
use crate::city::City;
use crate::demand::footprint::{BLOCK_CELLS, Blocks};

pub(in crate::demand) const SURROUNDINGS: usize = 7;

/// By block: the entropy and the density of places, then the density of through roads and of primary,
/// secondary, tertiary and local streets. Each is 0 where it is usual or unknown, and within ±2.
pub(super) fn of(city: &City, roads: &Roads) -> Vec<[f32; SURROUNDINGS]> {
    let road = |lengths: &Raster, usual: f32, swing: f32| {
        Some(lengths.blurred(2.0).map(|length| (length - usual) / swing))
    };
    let columns = [
        entropy(city).map(|entropy| entropy.map(|nats| nats - 0.6)),
        crowding(city),
        road(&roads.through, 0.03, 0.3),
        road(&roads.primary, 0.07, 0.3),
        road(&roads.secondary, 0.1, 0.3),
        road(&roads.tertiary, 0.07, 0.3),
        road(&roads.local, 0.9, 1.0),
    ];
    let blocks = Blocks::of(city.frame());
    let mut means = vec![[0.0; SURROUNDINGS]; blocks.count()];
    for (index, column) in columns.iter().enumerate() {
        for (cell, value) in city.frame().cells().zip(column.iter().flat_map(|column| &column.values)) {
            means[blocks.place_of(cell).0][index] += value.clamp(-2.0, 2.0) / BLOCK_CELLS as f32;
        }
    }
    means
}

/// How mixed the kinds of places within about 400 m are, in nats.
fn entropy(city: &City) -> Option<Raster> {
    let kinds: Vec<Raster> =
        city.layers.pois.iter().flatten().map(|kind| raster_of(city, kind).blurred(4.0)).collect();
    let at = |cell: usize| {
        let all: f32 = kinds.iter().map(|kind| kind.values[cell]).sum();
        let shares =
            kinds.iter().map(|kind| kind.values[cell]).filter(|&count| count > 0.0).map(|count| count / all);
        shares.map(|share| -share * libm::logf(share)).sum()
    };
    (kinds.len() > 1).then(|| Raster::new(city.frame().cols(), (0..city.frame().cell_count()).map(at)))
}

/// How dense places are beside the mean over the city's streets, on a logarithmic scale.
fn crowding(city: &City) -> Option<Raster> {
    let places = sum_of(city, city.layers.pois.iter().flatten());
    let mean = places.total() / city.grid.road_cells().count().max(1) as f32;
    (mean > 0.0).then(|| places.blurred(4.0).map(|count| libm::logf((1.0 + count / mean) / 2.0)))
}
