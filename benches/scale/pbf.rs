//! Just enough of OSM PBF to write nodes and tagged ways.

use flate2::{Compression, write::ZlibEncoder};
use std::io::{Result, Write};

/// What real extracts put in one block.
const BLOCK_ELEMENTS: usize = 8000;

pub struct Way {
    pub nodes: Vec<i64>,
    pub tags: Vec<(&'static str, String)>,
}

/// Nodes and ways are numbered from 1.
pub fn write(out: &mut impl Write, nodes: &[[f64; 2]], ways: &[Way]) -> Result<()> {
    write_blob(out, "OSMHeader", &[field(4, b"OsmSchema-V0.6"), field(4, b"DenseNodes")].concat())?;
    for (block, first) in nodes.chunks(BLOCK_ELEMENTS).zip((1..).step_by(BLOCK_ELEMENTS)) {
        let axis = |axis: usize| deltas(block.iter().map(|node| (node[axis] * 1e7).round() as i64));
        let dense = [field(1, &deltas((first..).take(block.len()))), field(8, &axis(1)), field(9, &axis(0))];
        write_blob(
            out,
            "OSMData",
            &[field(1, &field(1, b"")), field(2, &field(2, &dense.concat()))].concat(),
        )?;
    }
    for (block, first) in ways.chunks(BLOCK_ELEMENTS).zip((1..).step_by(BLOCK_ELEMENTS)) {
        let (mut strings, mut group, mut count) = (field(1, b""), Vec::new(), 0);
        for (way, id) in block.iter().zip(first..) {
            let (mut keys, mut values) = (Vec::new(), Vec::new());
            for (key, value) in &way.tags {
                strings.extend([field(1, key.as_bytes()), field(1, value.as_bytes())].concat());
                keys.extend(varint(count + 1));
                values.extend(varint(count + 2));
                count += 2;
            }
            let parts = [
                number(1, id),
                field(2, &keys),
                field(3, &values),
                field(8, &deltas(way.nodes.iter().copied())),
            ];
            group.extend(field(3, &parts.concat()));
        }
        write_blob(out, "OSMData", &[field(1, &strings), field(2, &group)].concat())?;
    }
    out.flush()
}

fn write_blob(out: &mut impl Write, kind: &str, block: &[u8]) -> Result<()> {
    let mut packer = ZlibEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(block)?;
    let blob = [number(2, block.len() as u64), field(3, &packer.finish()?)].concat();
    let header = [field(1, kind.as_bytes()), number(3, blob.len() as u64)].concat();
    out.write_all(&[&(header.len() as u32).to_be_bytes()[..], &header, &blob].concat())
}

fn varint(mut value: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
    bytes
}

fn number(tag: u64, value: u64) -> Vec<u8> {
    [varint(tag << 3), varint(value)].concat()
}

fn field(tag: u64, bytes: &[u8]) -> Vec<u8> {
    [&varint(tag << 3 | 2), &varint(bytes.len() as u64), bytes].concat()
}

/// Each value less the one before, zigzag-coded.
fn deltas(values: impl Iterator<Item = i64>) -> Vec<u8> {
    let steps = values.scan(0, |last, value| Some(value - std::mem::replace(last, value)));
    steps.flat_map(|step| varint((step << 1 ^ step >> 63) as u64)).collect()
}
