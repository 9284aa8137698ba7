//! Files are written whole or not at all, and pipes may close.

use crate::run::{Shell, built_in_pack, query};
use serde_json::json;

#[test]
fn the_format_follows_the_extension_unless_it_is_named() {
    let (shell, query) = (Shell::new(), query(json!({})));
    assert_eq!(shell.plan(&query, &["-o", "route.zip"]).text(), "");
    assert!(shell.read("route.zip").starts_with(b"PK"));
    shell.plan(&query, &["-o", "route.zip", "--format", "gpx"]).succeeds();
    assert!(shell.read("route.zip").starts_with(b"<?xml"));
}

#[test]
fn a_refusal_leaves_the_old_file_and_no_other() {
    let shell = Shell::new();
    shell.write("kept", "yesterday's");
    shell.write("city.toml", "name = 'Nowhere'\nstreets = 'missing.osm.pbf'");
    shell.plan(&query(json!({"max_length_km": 1})), &["-o", "kept"]).is_refused("limit_too_short", "km");
    assert_eq!(shell.run(&["pack", "city.toml", "-o", "kept"]).code, Some(1));
    assert_eq!(shell.read("kept"), b"yesterday's");
    assert_eq!(shell.path("").read_dir().unwrap().count(), 2);
}

#[test]
fn a_result_never_replaces_an_input_and_a_bad_path_is_refused_first() {
    let shell = Shell::new();
    shell.write("query.json", query(json!({})));
    shell.write("city.toml", "name = 'Somewhere'\nstreets = 'streets.osm'");
    shell.write("streets.osm", "<osm/>");
    shell.run(&["plan", &built_in_pack(), "query.json", "-o", "./query.json"]).is_refused("io", "overwrite");
    for (output, cause) in [
        ("city.toml", "overwrite"),
        ("streets.osm", "overwrite"),
        ("no/such.pack", "no such"),
        (".", "folder"),
    ] {
        shell.run(&["pack", "city.toml", "-o", output]).is_refused("io", cause);
    }
}

#[test]
fn closed_pipes_end_a_run_quietly() {
    let mut child = Shell::new().spawn(&["grid", &built_in_pack()]);
    drop((child.stdout.take(), child.stderr.take()));
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
#[cfg(target_os = "linux")]
fn links_devices_and_permissions_are_respected() {
    let (shell, query) = (Shell::new(), query(json!({})));
    shell.write("ordinary", "");
    std::os::unix::fs::symlink("ordinary", shell.path("link")).unwrap();
    for output in ["link", "new"] {
        shell.plan(&query, &["-o", output]).succeeds();
    }
    assert!(shell.path("link").is_symlink() && shell.read("ordinary").starts_with(b"{"));
    let [ordinary, new] = ["ordinary", "new"].map(|name| shell.path(name).metadata().unwrap().permissions());
    assert_eq!(new, ordinary);
    assert_eq!(shell.plan(&query, &["-o", "/dev/stdout"]).json()["type"], "FeatureCollection");
    shell.plan(&query, &["-o", "/dev/full"]).is_refused("io", "full");
}
