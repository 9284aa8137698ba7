//! Input past a limit is refused before it can exhaust memory.

use crate::town::{gzipped, town};
use biasspan::ErrorCode::{BadConfig, BadData, TooLarge};

#[test]
fn a_zip_or_gzip_bomb_is_refused() {
    let blank_line = " ".repeat(999) + "\n";
    town()
        .adding("gtfs/stop_times.txt", &blank_line.repeat(40_000))
        .zipped(&[""])
        .is_refused(TooLarge, &["stop_times.txt", "unpacks to more than"]);
    let members = gzipped(blank_line.repeat(1000).as_bytes()).repeat(40);
    town().adding("pois.csv", &"\n".repeat(5_000_000)).is_refused(TooLarge, &["empty lines"]);
    town().with("pois.csv", members).is_refused(TooLarge, &["pois.csv", "unpacks to more than"]);
}

#[test]
fn an_endless_line_tag_feature_or_id_is_refused() {
    let long = "x".repeat(2 << 20);
    town().adding("pois.csv", &long).is_refused(TooLarge, &["pois.csv", "a line of more than 1 MiB"]);
    town()
        .mapping(&format!("<node id='{long}'/>"))
        .is_refused(TooLarge, &["streets.osm", "a tag of more than 1 MiB"]);
    town()
        .with("pois.csv", format!("{{\"type\": \"{}\"}}", long.repeat(9)))
        .is_refused(TooLarge, &["a feature of more than 16 MiB"]);
    town().adding("gtfs/stops.txt", &long[..300]).is_refused(TooLarge, &["stops.txt", "bytes in one id"]);
    town().setting(&format!("# {long}")).is_refused(TooLarge, &["city.toml"]);
}

#[test]
fn deep_nesting_is_refused() {
    let (brackets, objects) = ("[".repeat(100_000), "{\"features\":".repeat(100_000));
    town()
        .with("pois.csv", format!("{{\"coordinates\": {brackets}"))
        .is_refused(BadData, &["recursion limit"]);
    town().with("pois.csv", objects).is_refused(BadData, &["recursion limit"]);
    town().setting(&format!("bbox = {brackets}")).is_refused(BadConfig, &["line 1"]);
    town().mapping(&"<a>".repeat(100_000)).is_refused(BadData, &["nest too deeply"]);
}

#[test]
fn polygons_stacked_without_end_are_refused() {
    let ring = "[[9, 44], [11, 44], [11, 46], [9, 46]]";
    let zone = format!(
        r#"{{"properties": {{"pop": 1}}, "geometry": {{"type": "Polygon", "coordinates": [{ring}]}}}}"#
    );
    town().with("population.csv", zone.repeat(70_000)).is_refused(TooLarge, &["population.csv", "overlap"]);
}

#[test]
fn a_long_name_is_shortened() {
    assert_eq!(
        town().replacing("gtfs/routes.txt", "Northern", &"é".repeat(5000)).build().route("7").long_name,
        "é".repeat(200)
    );
}
