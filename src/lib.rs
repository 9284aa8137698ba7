//! BiasSpan proposes a new bus route for a city that already has a network.
//!
//! Modules depend one way: each uses only those declared above it.

mod error;

mod sorting;

pub mod limits;

pub mod progress;

pub mod city;

#[cfg(feature = "import")]
pub mod import;

pub mod demand;

pub mod pack;

pub mod route;

pub mod plan;

pub mod export;

pub mod view;

#[cfg(feature = "evaluate")]
pub mod evaluate;

#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod wasm;

pub use error::{Error, ErrorCode, Result};
