//! OSM PBF, with plain or dense nodes.

use super::element::{Body, Kind, Member, Tags, Visit};
use crate::Result;
use crate::import::files::bad_data;
use crate::import::job::Reader;
use crate::import::report::excerpt;
use osmpbf::{BlobDecode, BlobReader, PrimitiveGroup, RelMemberType};

pub fn scan(file: &str, reader: Reader, kinds: &[Kind], visit: Visit) -> Result<()> {
    let damaged = |error: osmpbf::Error| {
        bad_data(
            file,
            format!(
                "it is cut off, or is not OSM PBF, OSM XML or GeoJSON ({error}). Download or export it again."
            ),
        )
    };
    for blob in BlobReader::new(reader) {
        match blob.map_err(damaged)?.decode().map_err(damaged)? {
            BlobDecode::OsmHeader(header) => {
                let is_known =
                    |feature: &&String| ["OsmSchema-V0.6", "DenseNodes"].contains(&feature.as_str());
                if let Some(feature) = header.required_features().iter().find(|feature| !is_known(feature)) {
                    let fault = format!(
                        "it needs the PBF feature {}. Use a plain extract, without history.",
                        excerpt(feature)
                    );
                    return Err(bad_data(file, fault));
                }
            }
            BlobDecode::OsmData(block) => {
                block.groups().try_for_each(|group| scan_group(&group, kinds, visit))?
            }
            BlobDecode::Unknown(_) => {}
        }
    }
    Ok(())
}

fn scan_group(group: &PrimitiveGroup, kinds: &[Kind], visit: Visit) -> Result<()> {
    let degrees = |nano: [i64; 2]| nano.map(|nano| nano as f64 / 1e9);
    let mut tags = Vec::new();
    if kinds.contains(&Kind::Node) {
        for node in group.nodes() {
            refill(&mut tags, node.tags());
            visit(node.id(), Tags(&tags), Body::Node(degrees([node.nano_lon(), node.nano_lat()])))?;
        }
        for node in group.dense_nodes() {
            refill(&mut tags, node.tags());
            visit(node.id(), Tags(&tags), Body::Node(degrees([node.nano_lon(), node.nano_lat()])))?;
        }
    }
    let mut nodes = Vec::new();
    for way in group.ways().filter(|_| kinds.contains(&Kind::Way)) {
        refill(&mut tags, way.tags());
        refill(&mut nodes, way.refs());
        visit(way.id(), Tags(&tags), Body::Way(&nodes))?;
    }
    for relation in group.relations().filter(|_| kinds.contains(&Kind::Relation)) {
        refill(&mut tags, relation.tags());
        let members = relation.members().map(|member| {
            let kind = match member.member_type {
                RelMemberType::Node => Kind::Node,
                RelMemberType::Way => Kind::Way,
                RelMemberType::Relation => Kind::Relation,
            };
            Member { kind, id: member.member_id, role: member.role().unwrap_or_default() }
        });
        visit(relation.id(), Tags(&tags), Body::Relation(&members.collect::<Vec<_>>()))?;
    }
    Ok(())
}

fn refill<T>(list: &mut Vec<T>, items: impl Iterator<Item = T>) {
    list.clear();
    list.extend(items);
}
