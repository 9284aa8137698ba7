//! OSM XML, as the API, Overpass and JOSM write it.

use super::element::{Body, Kind, Member, Tags, Visit};
use crate::Result;
use crate::city::LonLat;
use crate::import::files::{bad_data, past_limit, unreadable};
use crate::import::job::{Job, Reader};
use crate::import::limits;
use crate::import::read::stream::Utf8Stream;
use crate::import::report::excerpt;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use std::io::Read;

/// OSM itself allows 2,000 nodes in a way and 32,000 members in a relation.
const PARTS_OF_ELEMENT: usize = 1_000_000;

/// An element whose end has not been read yet.
struct Open {
    kind: Kind,
    id: i64,
    position: LonLat,
    tags: Vec<(String, String)>,
    nodes: Vec<i64>,
    members: Vec<(Kind, i64, String)>,
}

pub fn scan(job: &Job, file: &str, reader: Reader, kinds: &[Kind], visit: Visit) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(Utf8Stream::new(job, file, reader)?.take(0));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut open, mut depth) = (Vec::new(), None::<Open>, 0);
    loop {
        buffer.clear();
        reader.get_mut().set_limit(limits::LINE_BYTES as u64);
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(unreadable(file, &past_limit("it has a tag of", limits::LINE_BYTES as u64)));
        }
        let line = reader.get_ref().get_ref().line();
        let refuse = |fault: &str| {
            bad_data(
                format!("{file} line {line}"),
                format!("{fault}. Correct it, or download the file again."),
            )
        };
        match event {
            Ok(Event::Start(tag)) => {
                depth += 1;
                match (depth, &mut open) {
                    (1, _) if tag.name().0 != "osm" => {
                        return Err(refuse(&format!(
                            "it starts with <{}>, not <osm>",
                            excerpt(tag.name().0)
                        )));
                    }
                    (2, _) if tag.name().0 == "remark" => {
                        return Err(refuse("Overpass left a <remark>, so the download stopped early"));
                    }
                    (2, _) => open = Open::start(&tag, kinds).map_err(|fault| refuse(&fault))?,
                    (3, Some(open)) => open.add(&tag).map_err(|fault| refuse(&fault))?,
                    (8.., _) => return Err(refuse("the tags nest too deeply for OSM")),
                    _ => {}
                }
            }
            Ok(Event::End(_)) => {
                depth -= 1;
                if let Some(element) = open.take_if(|_| depth == 1) {
                    element.finish(visit)?;
                }
            }
            Ok(Event::Eof) if depth == 0 => return Ok(()),
            Ok(Event::Eof) => return Err(refuse("the file is cut off before </osm>")),
            Ok(_) => {}
            Err(quick_xml::Error::Io(error)) => return Err(unreadable(file, &error)),
            Err(error) => {
                return Err(refuse(&format!("it is not valid XML: {}", excerpt(&error.to_string()))));
            }
        }
    }
}

fn kind_of(name: &str) -> Option<Kind> {
    [("node", Kind::Node), ("way", Kind::Way), ("relation", Kind::Relation)]
        .into_iter()
        .find(|kind| kind.0 == name)
        .map(|kind| kind.1)
}

/// The values of some attributes, empty where absent.
fn attributes<const N: usize>(
    tag: &BytesStart,
    names: [&str; N],
) -> std::result::Result<[String; N], String> {
    let mut values = [const { String::new() }; N];
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| format!("it is not valid XML: {error}"))?;
        if let Some(index) = names.iter().position(|&name| name == attribute.key.0) {
            // A bare ampersand is a fault of hand-edited files, and means itself.
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .unwrap_or_else(|_| attribute.value.clone());
            values[index] = value.trim().to_owned();
        }
    }
    Ok(values)
}

fn number<T: std::str::FromStr>(name: &str, text: &str) -> std::result::Result<T, String> {
    text.parse().map_err(|_| format!("`{name}` is `{}`, which is not a number", excerpt(text)))
}

impl Open {
    /// `None` for an element that is unwanted, or was deleted in an editor.
    fn start(tag: &BytesStart, kinds: &[Kind]) -> std::result::Result<Option<Self>, String> {
        let Some(kind) = kind_of(tag.name().0).filter(|kind| kinds.contains(kind)) else { return Ok(None) };
        let [id, lon, lat, action, visible] = attributes(tag, ["id", "lon", "lat", "action", "visible"])?;
        if action == "delete" || visible == "false" {
            return Ok(None);
        }
        let position =
            if kind == Kind::Node { [number("lon", &lon)?, number("lat", &lat)?] } else { [0.0; 2] };
        Ok(Some(Self {
            kind,
            id: number("id", &id)?,
            position,
            tags: Vec::new(),
            nodes: Vec::new(),
            members: Vec::new(),
        }))
    }

    fn add(&mut self, tag: &BytesStart) -> std::result::Result<(), String> {
        match tag.name().0 {
            "tag" => self.tags.push(attributes(tag, ["k", "v"])?.into()),
            "nd" => self.nodes.push(number("ref", &attributes(tag, ["ref"])?[0])?),
            "member" => {
                let [kind, id, role] = attributes(tag, ["type", "ref", "role"])?;
                self.members.push((kind_of(&kind).unwrap_or(Kind::Relation), number("ref", &id)?, role));
            }
            _ => {}
        }
        let is_within = self.tags.len() + self.nodes.len() + self.members.len() <= PARTS_OF_ELEMENT;
        if is_within { Ok(()) } else { Err(format!("an element has more than {PARTS_OF_ELEMENT} parts")) }
    }

    fn finish(self, visit: Visit) -> Result<()> {
        let tags: Vec<_> = self.tags.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
        let members: Vec<_> =
            self.members.iter().map(|(kind, id, role)| Member { kind: *kind, id: *id, role }).collect();
        let body = match self.kind {
            Kind::Node => Body::Node(self.position),
            Kind::Way => Body::Way(&self.nodes),
            Kind::Relation => Body::Relation(&members),
        };
        visit(self.id, Tags(&tags), body)
    }
}
