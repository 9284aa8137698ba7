//! Finds the real cities for the tests that need them.

#![allow(dead_code, reason = "each test program uses a different part")]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The folder of a real city: `cities/`, else `$BIASSPAN_CITIES`, else `../shared/cities`.
/// Says so and gives `None` where it is missing, unless `BIASSPAN_REQUIRE_CITIES` forbids skipping.
pub fn city_folder(name: &str) -> Option<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let shared =
        std::env::var_os("BIASSPAN_CITIES").map_or_else(|| root.join("../shared/cities"), PathBuf::from);
    let found = [root.join("cities"), shared]
        .into_iter()
        .map(|cities| cities.join(name))
        .find(|folder| folder.is_dir());
    if found.is_none() {
        assert!(
            std::env::var_os("BIASSPAN_REQUIRE_CITIES").is_none(),
            "the city {name} is required, and missing"
        );
        // Past the harness, which hides what a passing test prints.
        let test = std::thread::current().name().unwrap_or("a test").to_owned();
        let notice = format!("SKIPPED {test}: it needs the city {name}; set BIASSPAN_CITIES\n");
        std::io::stderr().write_all(notice.as_bytes()).unwrap();
    }
    found
}

/// The pack of a real city, built once for each build of the command line.
pub fn city_pack(name: &str) -> Option<PathBuf> {
    let folder = city_folder(name)?;
    let program = env!("CARGO_BIN_EXE_biasspan");
    let pack = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.pack"));
    let lock = std::fs::File::create(pack.with_extension("lock")).unwrap();
    lock.lock().unwrap();
    let modified = |path: &Path| path.metadata().and_then(|metadata| metadata.modified()).ok();
    if modified(&pack) < modified(Path::new(program)) {
        let run = Command::new(program)
            .arg("pack")
            .arg(folder.join("city.toml"))
            .arg("-o")
            .arg(&pack)
            .output()
            .unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    }
    Some(pack)
}
