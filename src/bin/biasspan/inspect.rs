//! `biasspan info`, `grid` and `estimate --existing`: what a pack holds.

use crate::{input, output, terminal};
use biasspan::city::{CellId, LonLat};
use biasspan::pack::Pack;
use biasspan::{Result, export};
use serde::Serialize;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    /// A pack from `biasspan pack`
    pack: PathBuf,
}

pub fn info(args: Args) -> Result<()> {
    output::print(&output::pretty_json(&input::read_pack(&args.pack)?.info()))
}

#[derive(Serialize)]
struct GridJson {
    calibrated: bool,
    /// `[lon, lat, pf]` of each road cell.
    cells: Vec<(f64, f64, f32)>,
    /// `[from, to, metres]`, by index in `cells`.
    edges: Vec<[u32; 3]>,
}

pub fn grid(args: Args) -> Result<()> {
    let Pack { city, demand, .. } = &with_caveat(input::read_pack(&args.pack)?);
    let road_cells: Vec<CellId> = city.grid.road_cells().collect();
    let index_of = |cell: CellId| road_cells.partition_point(|&other| other < cell) as u32;
    let row = |&cell: &CellId| {
        let [lon, lat]: LonLat = city.projection.to_lon_lat(city.frame().centre(cell));
        (lon, lat, demand.pf_table()[cell.index()])
    };
    let edges_from =
        |(from, &cell)| city.grid.links(cell).map(move |link| [from, index_of(link.to), link.metres]);
    let grid = GridJson {
        calibrated: demand.is_calibrated(),
        cells: road_cells.iter().map(row).collect(),
        edges: (0..).zip(&road_cells).flat_map(edges_from).collect(),
    };
    output::print((serde_json::to_string(&grid).expect("every key is a string") + "\n").as_bytes())
}

pub fn existing(pack: &Path, destination: &Path) -> Result<()> {
    let pack = with_caveat(input::read_pack(pack)?);
    output::write(destination, &export::existing_routes(&pack.city, &pack.demand))
}

fn with_caveat(pack: Pack) -> Pack {
    if !pack.demand.is_calibrated() {
        terminal::warn(export::UNCALIBRATED);
    }
    pack
}
