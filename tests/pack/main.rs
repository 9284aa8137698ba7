//! Packs: lossless, lasting, and harmless when damaged or hostile.

#[path = "../common/mod.rs"]
mod common;
#[path = "../../src/bin/biasspan/folder.rs"]
mod folder;

mod damage;
mod forge;
mod fuzz;
mod lasting;
mod round_trip;
mod sample;
