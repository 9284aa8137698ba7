//! Layers that shade cells: each run of like cells in a row is one rectangle.

use super::geojson::{Collection, Geometry, Properties, positions};
use crate::city::{CELL_M, CellId, City, Point};
use crate::demand::Demand;

/// Bands narrow towards the top, where the few busy places are.
const BAND_QUANTILES: [f32; 4] = [0.35, 0.6, 0.8, 0.94];
/// A walk to a stop, and twice that.
const FAR_BANDS_M: [f32; 2] = [400.0, 800.0];
/// Fewer residents than this in a cell are the smear of a big census area.
const INHABITED: f32 = 1.0;

/// The PF table.
pub fn pf(city: &City, demand: &Demand) -> Collection {
    by_quantiles(city, demand.pf_table())
}

/// Residents a cell, which is a hectare.
pub fn population(city: &City) -> Collection {
    let residents = |cell| city.layers.residents.as_ref().map(|layer| layer.at(cell));
    let inhabited = |cell| residents(cell).filter(|&people| people >= INHABITED).unwrap_or(0.0);
    by_quantiles(city, &city.frame().cells().map(inhabited).collect::<Vec<_>>())
}

/// Where people live, or streets run if nobody is counted, more than a walk from any stop.
pub fn far_from_stops(city: &City) -> Collection {
    let frame = city.frame();
    let mut metres = vec![f32::MAX; frame.cell_count()];
    let reach = (FAR_BANDS_M[1] / CELL_M) as i32 + 1;
    for stop in &city.network.stops {
        let (col, row) = frame.place_of(stop.point);
        let around = |line: i32| line.saturating_sub(reach)..=line.saturating_add(reach);
        for cell in around(row).flat_map(|row| around(col).filter_map(move |col| frame.cell(col, row))) {
            metres[cell.index()] = metres[cell.index()].min(frame.centre(cell).distance(stop.point));
        }
    }
    let matters = |cell| match &city.layers.residents {
        Some(residents) => residents.at(cell) >= INHABITED,
        None => city.grid.may_stop(cell),
    };
    shade(city, &FAR_BANDS_M, &|cell| if matters(cell) { metres[cell.index()] } else { 0.0 })
}

fn by_quantiles(city: &City, values: &[f32]) -> Collection {
    // Positive floats sort as their bits do.
    let mut sorted: Vec<u32> =
        values.iter().filter(|&&value| value > 0.0).map(|value| value.to_bits()).collect();
    sorted.sort_unstable();
    let mut bands = vec![0.0];
    for share in BAND_QUANTILES {
        let quantile = sorted.get((share * sorted.len() as f32) as usize);
        bands.extend(quantile.map(|&bits| two_figures(f32::from_bits(bits))));
    }
    bands.dedup();
    shade(city, &bands, &|cell| values[cell.index()])
}

fn two_figures(value: f32) -> f32 {
    let unit = libm::pow(10.0, libm::log10(f64::from(value)).floor() - 1.0);
    ((f64::from(value) / unit).round() * unit) as f32
}

/// Shades the cells whose value is above the first band's least.
fn shade(city: &City, bands: &[f32], value: &dyn Fn(CellId) -> f32) -> Collection {
    let frame = city.frame();
    let band = |cell| bands.iter().rposition(|&least| value(cell) > least);
    let mut collection = Collection::new(bands);
    let cells: Vec<CellId> = frame.cells().collect();
    for run in cells.chunks(frame.cols() as usize).flat_map(|row| row.chunk_by(|&a, &b| band(a) == band(b))) {
        let Some(band) = band(run[0]) else { continue };
        let first = frame.centre(run[0]);
        let (west, south) = (first.x - CELL_M / 2.0, first.y - CELL_M / 2.0);
        let (east, north) = (west + run.len() as f32 * CELL_M, south + CELL_M);
        let corners = [(west, south), (east, south), (east, north), (west, north), (west, south)];
        collection.push(
            &Geometry::Polygon(vec![positions(city, &corners.map(|(x, y)| Point::new(x, y)))]),
            &Properties { band: Some(band as u32), ..Properties::default() },
        );
    }
    collection
}
