//! Every speed and size target, each beside its peer in the same run. See docs/speed.md.

mod browser;
mod building;
#[path = "../scale/generate.rs"]
mod generate;
mod peers;
mod plans;
mod scale;
#[path = "../support/mod.rs"]
mod support;

use biasspan::pack::Pack;
use clap::{Parser, ValueEnum};
use support::Outcome;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    Plans,
    Wasm,
    Drag,
    Scale,
}

#[derive(Parser)]
struct Args {
    #[command(flatten)]
    case: support::Case,
    /// Run these parts alone
    #[arg(long, value_delimiter = ',')]
    only: Vec<Part>,
    #[arg(long, default_value_t = 240, value_parser = clap::value_parser!(u16).range(10..))]
    queries: u16,
}

fn main() -> Outcome {
    let args = Args::parse();
    let wants = |part| args.only.is_empty() || args.only.contains(&part);
    support::header();
    let path = building::pack_of(&args.case.city)?;
    let bytes = std::fs::read(&path)?;
    let pack = Pack::from_bytes(&bytes)?;
    let queries = support::queries(&pack, args.case.seed, args.queries.into())?;
    if wants(Part::Plans) {
        plans::measure(&pack, &bytes, &queries, args.case.seed)?;
    }
    if wants(Part::Wasm) {
        browser::wasm(&pack, &path, &queries)?;
    }
    if wants(Part::Drag) {
        browser::drag(&path)?;
    }
    if wants(Part::Scale) {
        scale::measure(args.case.seed, args.queries.into())?;
    }
    Ok(())
}
