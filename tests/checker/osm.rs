//! An OSM file's elements as they stand: read from PBF, or written as XML.

use osmpbf::{Element, ElementReader, RelMemberType};
use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

pub type Tags = BTreeMap<String, String>;

pub fn tags<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Tags {
    pairs.into_iter().map(|(key, value)| (key.to_owned(), value.to_owned())).collect()
}

#[derive(Clone, Default)]
pub struct Osm {
    pub nodes: BTreeMap<i64, [f64; 2]>,
    /// The tags of the nodes that have a `barrier`.
    pub barriers: BTreeMap<i64, Tags>,
    pub ways: BTreeMap<i64, Way>,
    pub relations: BTreeMap<i64, Relation>,
}

#[derive(Clone)]
pub struct Way {
    pub nodes: Vec<i64>,
    pub tags: Tags,
}

#[derive(Clone)]
pub struct Relation {
    pub members: Vec<Member>,
    pub tags: Tags,
}

#[derive(Clone)]
pub struct Member {
    pub role: String,
    pub is_way: bool,
    pub id: i64,
}

impl Osm {
    pub fn read_pbf(path: &Path) -> Self {
        let mut osm = Self::default();
        let add = |element: Element| match element {
            Element::Node(node) => osm.add_node(node.id(), [node.lon(), node.lat()], tags(node.tags())),
            Element::DenseNode(node) => osm.add_node(node.id(), [node.lon(), node.lat()], tags(node.tags())),
            Element::Way(way) => {
                osm.ways.insert(way.id(), Way { nodes: way.refs().collect(), tags: tags(way.tags()) });
            }
            Element::Relation(relation) => {
                let members = relation.members().map(|member| Member {
                    role: member.role().unwrap().to_owned(),
                    is_way: member.member_type == RelMemberType::Way,
                    id: member.member_id,
                });
                osm.relations.insert(
                    relation.id(),
                    Relation { members: members.collect(), tags: tags(relation.tags()) },
                );
            }
        };
        ElementReader::from_path(path).unwrap().for_each(add).unwrap();
        osm
    }

    fn add_node(&mut self, id: i64, place: [f64; 2], tags: Tags) {
        self.nodes.insert(id, place);
        self.barriers.extend(tags.contains_key("barrier").then_some((id, tags)));
    }

    pub fn to_xml(&self) -> String {
        let of_tags = |tags: &Tags| {
            concatenated(tags.iter().map(|(key, value)| format!(r#"<tag k="{key}" v="{value}"/>"#)))
        };
        let mut xml = "<?xml version=\"1.0\"?>\n<osm version=\"0.6\">\n".to_owned();
        for (id, [lon, lat]) in &self.nodes {
            let tags = self.barriers.get(id).map(of_tags).unwrap_or_default();
            writeln!(xml, r#"<node id="{id}" lon="{lon:.7}" lat="{lat:.7}">{tags}</node>"#).unwrap();
        }
        for (id, way) in &self.ways {
            let nodes = concatenated(way.nodes.iter().map(|node| format!(r#"<nd ref="{node}"/>"#)));
            writeln!(xml, r#"<way id="{id}">{nodes}{}</way>"#, of_tags(&way.tags)).unwrap();
        }
        for (id, relation) in &self.relations {
            let members = concatenated(relation.members.iter().map(|Member { role, is_way, id }| {
                format!(
                    r#"<member type="{}" ref="{id}" role="{role}"/>"#,
                    if *is_way { "way" } else { "node" }
                )
            }));
            writeln!(xml, r#"<relation id="{id}">{members}{}</relation>"#, of_tags(&relation.tags)).unwrap();
        }
        xml + "</osm>\n"
    }
}

fn concatenated(parts: impl Iterator<Item = String>) -> String {
    parts.collect()
}
