//! Reading a city's files.

#[path = "../common/mod.rs"]
mod common;
#[path = "../../src/bin/biasspan/folder.rs"]
mod folder;
mod town;

mod access;
mod calendar;
mod cities;
mod config;
mod fuzz;
mod gtfs;
mod init;
mod layers;
mod limits;
mod restrictions;
mod ridership;
mod scenery;
mod streets;
mod tables;
