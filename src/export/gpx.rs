//! GPX 1.1: a waypoint for each call and a track for each direction.

use super::UNCALIBRATED;
use super::leg::Leg;
use super::text::one_line;
use crate::plan::answer::Summary;

pub fn document(summary: &Summary, legs: &[Leg; 2]) -> String {
    let title = escaped(&legs[0].title);
    let caveat = if summary.calibrated { "" } else { UNCALIBRATED };
    let Summary { city, length_km, pf, attribution, .. } = summary;
    let about = format!("A proposed bus route in {city}: {length_km:.1} km, about {pf:.0} boardings a day.");
    let about = escaped(&[&about, caveat, attribution].join(" ").replace("  ", " "));

    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8"?>"#.to_owned(),
        r#"<gpx version="1.1" creator="BiasSpan" xmlns="http://www.topografix.com/GPX/1/1">"#.to_owned(),
        format!("  <metadata><name>{title}</name><desc>{about}</desc></metadata>"),
    ];
    for Leg { direction, calls, .. } in legs {
        for call in *calls {
            let ([lon, lat], name) = (call.position, escaped(&call.name));
            let kind = if call.station.is_some() { "station" } else { "stop" };
            lines.push(format!(
                r#"  <wpt lat="{lat}" lon="{lon}"><name>{name}</name><desc>{direction}</desc><type>{kind}</type></wpt>"#
            ));
        }
    }
    for leg in legs {
        let name = escaped(&leg.title);
        lines.push(format!("  <trk><name>{name}</name><type>{}</type><trkseg>", leg.direction));
        lines.extend(leg.line.iter().map(|[lon, lat]| format!(r#"    <trkpt lat="{lat}" lon="{lon}"/>"#)));
        lines.push("  </trkseg></trk>".to_owned());
    }
    lines.push("</gpx>\n".to_owned());
    lines.join("\n")
}

fn escaped(text: &str) -> String {
    one_line(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
