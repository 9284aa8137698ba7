//! How the time and memory of building a pack grow with the city and with its timetable.
//!
//! `cargo bench --bench scale` prints a table, and leaves the cities in `target/tmp/scale`.

#[path = "../../src/bin/biasspan/folder.rs"]
mod folder;
mod generate;

use biasspan::demand::Demand;
use biasspan::progress::Silent;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Each city's folder, its size in Chicagos, and its rows of `stop_times.txt`.
const CITIES: [(&str, u32, u32); 3] =
    [("onefold", 1, 1_000_000), ("busy", 1, 10_000_000), ("tenfold", 10, 10_000_000)];

/// Names the city that a child process builds. Each has its own, so that peak memory is that city's.
const CHILD: &str = "BIASSPAN_SCALE_CITY";

fn main() -> Result<()> {
    if let Some(folder) = std::env::var_os(CHILD) {
        return build(Path::new(&folder));
    }
    println!(
        "| Size | stop_times rows | Road cells | Reading | Whole build | Peak memory | Pack |\n|---|---|---|---|---|---|---|"
    );
    for (name, times, rows) in CITIES {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scale").join(name);
        generate::write_city(&folder, times, rows)?;
        let child = Command::new(std::env::current_exe()?).env(CHILD, &folder).output()?;
        if !child.status.success() {
            return Err(String::from_utf8_lossy(&child.stderr).into());
        }
        print!("| {times} × Chicago | {} million {}", rows / 1_000_000, String::from_utf8(child.stdout)?);
    }
    Ok(())
}

fn build(path: &Path) -> Result<()> {
    let start = Instant::now();
    let toml = std::fs::read(path.join("city.toml"))?;
    let (city, _) = biasspan::import::build_city(&toml, &folder::Folder(path.to_owned()), &Silent)?;
    let reading = start.elapsed().as_secs_f64();
    let pack = biasspan::pack::to_bytes(&city, &Demand::fit(&city, &Silent))?;
    let (whole, megabytes) = (start.elapsed().as_secs_f64(), pack.len() as f64 / 1e6);
    let memory = peak_mebibytes().map_or("unknown".to_owned(), |peak| format!("{peak} MiB"));
    println!(
        "| {} | {reading:.1} s | {whole:.1} s | {memory} | {megabytes:.1} MB |",
        city.grid.road_cells().count()
    );
    Ok(())
}

/// Only Linux says.
fn peak_mebibytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: u64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes / 1024)
}
