//! `biasspan evaluate`: the paper's experiment.

use crate::input::{io_error, read_pack};
use crate::{output, terminal};
use biasspan::Result;
use biasspan::evaluate::Study;
use biasspan::progress::Progress;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// The city's pack
    pack: PathBuf,
    /// The folder for report.html and rows.csv
    #[arg(short, long, value_name = "DIR", default_value = "evaluation")]
    output: PathBuf,
    /// How many random queries to put to each method
    #[arg(long, default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    queries: u32,
    /// The seed of the queries
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub fn run(args: Args, progress: &dyn Progress) -> Result<()> {
    let pack = read_pack(&args.pack)?;
    std::fs::create_dir_all(&args.output).map_err(|error| io_error("write", &args.output, &error))?;
    let (report, rows) = (args.output.join("report.html"), args.output.join("rows.csv"));
    output::check(&report, &[&args.pack])?;
    output::check(&rows, &[&args.pack])?;
    let study = Study::run(&pack.city, &pack.demand, args.queries, args.seed, progress)?;
    output::write(&rows, &study.csv())?;
    output::write(&report, study.html().as_bytes())?;
    terminal::note(&format!("Wrote {} and {}.", report.display(), rows.display()));
    output::print(study.headlines().as_bytes())
}
