//! `biasspan model`: how well the ridership model fits a city's counts.

use biasspan::demand::Demand;
use biasspan::progress::Progress;
use biasspan::{Error, ErrorCode, Result};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A city pack with counted ridership
    pack: PathBuf,
}

pub fn run(args: Args, progress: &dyn Progress) -> Result<()> {
    let bytes = std::fs::read(&args.pack).map_err(|error| {
        Error::new(ErrorCode::Io, format!("Cannot read {}: {error}.", args.pack.display()))
    })?;
    let pack = biasspan::pack::Pack::from_bytes(&bytes)?;
    println!("{}", Demand::fit(&pack.city, progress).summary());
    Ok(())
}
