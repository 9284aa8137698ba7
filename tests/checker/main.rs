//! Checks of plans that share no code with the planner. They work from a plan's JSON, the JSON of
//! `biasspan grid` and the OSM file, with geometry and a reading of the tags of their own.

#[path = "../common/mod.rs"]
mod common;

mod access;
mod constraints;
mod geometry;
mod legality;
mod osm;
mod planted_faults;
mod random_plans;
mod roads;
mod solvable;
mod subject;
mod town;
