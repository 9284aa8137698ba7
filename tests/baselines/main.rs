//! The baselines, against the `pathfinding` crate, plain enumeration and cases solved on paper.

#![cfg(not(target_arch = "wasm32"))]

mod brute_force;
mod joining;
mod order;
mod town;
