//! Writing a `city.toml` for a folder.

use crate::town::{Town, town};
use biasspan::import::suggest_config;

#[test]
fn files_are_recognised_by_their_contents() {
    let csv_names = [
        ("population", "a"),
        ("pois", "b"),
        ("trips", "data/\"c\""),
        ("route_counts", "d"),
        ("stop_counts", "e"),
    ];
    let rename = |path: String| {
        csv_names
            .iter()
            .find(|name| path == format!("{}.csv", name.0))
            .map_or(path.clone(), |name| format!("{}.csv", name.1))
    };
    let files = Town(town().zipped(&[""]).0.into_iter().map(|(path, bytes)| (rename(path), bytes)).collect())
        .with("book.xlsx", "PK");
    let toml = suggest_config("Sainte-Hélène", &files).unwrap();
    for line in ["gtfs = [\"gtfs.zip\"]", "# population = \"zones.geojson\"", "# Not recognised: book.xlsx"] {
        assert!(toml.lines().any(|written| written == line), "{toml}");
    }
    files.with("city.toml", toml).equals(&town());
}

#[test]
fn streets_alone_are_enough_and_are_needed() {
    let mut bare = town();
    bare.0.retain(|path, _| path == "streets.osm");
    let toml = suggest_config("Town", &bare).unwrap();
    assert!(bare.with("city.toml", toml).build().city.network.routes.is_empty());
    assert!(
        suggest_config("Town", &town().without("streets.osm"))
            .unwrap_err()
            .message
            .contains("no streets file")
    );
}
