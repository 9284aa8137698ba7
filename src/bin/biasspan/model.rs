//! `biasspan model`: how well the ridership model predicts a city's counts.

use crate::{input, output};
use biasspan::Result;
use biasspan::demand::{Model, Validation};
use biasspan::progress::Progress;
use std::num::NonZeroU32;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A pack of a city with counted ridership
    pack: PathBuf,
    /// How many times to shuffle the routes into ten folds
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=100))]
    shuffles: u32,
    /// Also draw predicted against counted boardings
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Also write weights for other cities, in the form of the built-in ones
    #[arg(long, value_name = "FILE.json")]
    weights: Option<PathBuf>,
}

pub fn run(args: Args, progress: &dyn Progress) -> Result<()> {
    for file in args.plot.iter().chain(&args.weights) {
        output::check(file, &[&args.pack])?;
    }
    let city = input::read_pack(&args.pack)?.city;
    let validation =
        Validation::of(&city, NonZeroU32::new(args.shuffles).unwrap_or(NonZeroU32::MIN), progress)?;
    if let Some(file) = &args.plot {
        output::write(file, validation.plot().as_bytes())?;
    }
    if let Some(file) = &args.weights {
        output::write(file, Model::portable_weights(&city, progress)?.as_bytes())?;
    }
    output::print(validation.to_string().as_bytes())
}
