//! The time and memory that building a pack takes.

use crate::support::{Outcome, is_city_toml, judge, packing, timed};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

/// The pack that `city` is, or that it builds.
pub fn pack_of(city: &Path) -> Outcome<PathBuf> {
    if !is_city_toml(city) {
        return Ok(city.to_owned());
    }
    let (command, pack) = packing(city)?;
    let (peak_mib, ms) = timed(|| build(command));
    let (peak_mib, seconds) = (peak_mib?, ms / 1000.0);
    judge("Building the pack", &format!("{seconds:.1} s"), "about 30 s", seconds <= 33.0);
    if let Some(mib) = peak_mib {
        judge("Building the pack, peak memory", &format!("{mib} MiB"), "under 1 GiB", mib < 1024);
    }
    Ok(pack)
}

/// Gives the peak resident MiB, where the system tells it as Linux does.
fn build(mut command: Command) -> Outcome<Option<u64>> {
    let mut child = command.spawn()?;
    let mut peak_mib = None;
    loop {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kib = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
        peak_mib = peak_mib.max(kib.map(|kib: u64| kib / 1024));
        match child.try_wait()? {
            Some(exit) if exit.success() => return Ok(peak_mib),
            Some(_) => return Err(format!("{command:?} failed").into()),
            None => std::thread::sleep(Duration::from_millis(10)),
        }
    }
}
