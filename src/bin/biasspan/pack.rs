//! `biasspan pack`: a city's files to its pack.

use crate::folder::Folder;
use crate::{input, output, terminal};
use biasspan::demand::Demand;
use biasspan::progress::Progress;
use biasspan::{Error, ErrorCode, Result, import, pack};
use std::path::{Path, PathBuf};

const CONFIG_BYTES: usize = 16 << 20;

#[derive(clap::Args)]
pub struct Args {
    /// The city.toml that names the city's files, or the folder that holds it
    #[arg(value_name = "CITY.toml")]
    city: PathBuf,
    /// The pack to write
    #[arg(short, long, value_name = "CITY.pack")]
    output: PathBuf,
}

pub fn run(args: Args, progress: &dyn Progress) -> Result<()> {
    let config = if args.city.is_dir() { args.city.join("city.toml") } else { args.city };
    let city_toml = input::read(&config, CONFIG_BYTES, "a city.toml")?;
    output::check(&args.output, &[&config])?;
    spare_city_files(&args.output, &city_toml)?;

    let (city, report) =
        import::build_city(&city_toml, &Folder(output::folder_of(&config).to_owned()), progress)?;
    let demand = Demand::fit(&city, progress);
    progress.begin("Writing the pack", None);
    let bytes = pack::to_bytes(&city, &demand)?;
    output::write(&args.output, &bytes)?;

    terminal::note(&format!("\n{report}"));
    terminal::note(&format!("\n{}", demand.summary()));
    terminal::note(&format!("\nWrote {} ({} kB).", args.output.display(), bytes.len().div_ceil(1000)));
    Ok(())
}

/// A slip such as `-o gtfs.zip` must not cost the city one of its files.
fn spare_city_files(output: &Path, city_toml: &[u8]) -> Result<()> {
    let (config, name) =
        (String::from_utf8_lossy(city_toml), output.file_name().unwrap_or_default().to_string_lossy());
    let is_named = |line: &str| {
        !line.trim_start().starts_with('#') && line.split(['"', '\'', '/', '\\']).any(|word| word == name)
    };
    if output.is_file() && config.lines().any(is_named) {
        let message = format!(
            "The pack would overwrite {}, which city.toml names. Choose another name.",
            output.display()
        );
        return Err(Error::new(ErrorCode::Io, message));
    }
    Ok(())
}
