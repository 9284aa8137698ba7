//! GeoJSON, GPX and CSV hold the whole route, and names stay text.

use crate::{awkward_plan, rows, runs};
use biasspan::ErrorCode;
use biasspan::export::{Format, write};
use biasspan::plan::Plan;
use biasspan::plan::answer::Geometry;
use quick_xml::events::Event;

#[test]
fn geojson_reads_back_as_the_plan() {
    let plan = awkward_plan();
    assert!(serde_json::from_slice::<Plan>(&write(&plan, Format::GeoJson).unwrap()).unwrap() == plan);
}

#[test]
fn csv_has_every_call_and_nothing_that_a_spreadsheet_would_run_or_convert() {
    let mut plan = awkward_plan();
    let rows = rows(write(&plan, Format::Csv).unwrap().as_slice());
    let names: Vec<&str> = rows.iter().map(|row| row["name"].as_str()).collect();
    let as_text = [
        "'=HYPERLINK(\"http://example.org\")",
        "'+1+1",
        "'@SUM(A1)",
        "Plaza;'-2+3",
        "'007",
        "'1/2",
        "<b>Fish & \"Chips\"</b>]]>",
        "Two  lines,  one  name",
        "Peñuelas 北京 🚌",
        "",
    ];
    assert_eq!(names[..10], as_text);
    assert_eq!(
        [&rows[0]["stop_id"], &rows[0]["transfers"], &rows[4]["stop_id"]],
        [as_text[0], as_text[0], "007"]
    );
    assert!(rows.iter().all(|row| row["lon"].starts_with("-71.")));
    let boardings: f64 = rows.iter().map(|row| row["boardings"].parse::<f64>().unwrap()).sum();
    assert!((boardings / plan.summary.pf - 1.0).abs() < 0.01);
    assert_eq!(rows.len(), runs(&mut plan).iter().map(|run| run.calls.len()).sum::<usize>());
}

#[test]
fn gpx_is_well_formed_and_has_only_its_own_elements() {
    let mut plan = awkward_plan();
    let gpx = String::from_utf8(write(&plan, Format::Gpx).unwrap()).unwrap();
    let (mut reader, mut elements) = (quick_xml::Reader::from_str(&gpx), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => elements.push(tag.to_owned()),
            Event::Eof => break,
            _ => {}
        }
    }
    let count = |name: &str| elements.iter().filter(|tag| tag.name().as_ref() == name).count();
    let points = plan.features[1..3].iter().map(|feature| match &feature.geometry {
        Geometry::LineString(line) => line.len(),
        Geometry::Point(_) => 0,
    });
    assert_eq!([count("trk"), count("trkpt"), count("b")], [2, points.sum(), 0]);
    assert_eq!(count("wpt"), runs(&mut plan).iter().map(|run| run.calls.len()).sum::<usize>());
    assert!(
        gpx.contains("<name>&lt;b&gt;Fish &amp; \"Chips\"&lt;/b&gt;]]&gt;</name>") && !gpx.contains('\0')
    );
}

#[test]
fn a_plan_without_its_directions_or_an_unknown_format_is_refused() {
    let plan = Plan { features: Vec::new(), ..awkward_plan() };
    for format in [Format::Gtfs, Format::Gpx, Format::Csv] {
        assert_eq!(write(&plan, format).unwrap_err().code, ErrorCode::BadQuery);
    }
    assert!("kml".parse::<Format>().unwrap_err().message.contains("geojson, gtfs, gpx, csv"));
}
