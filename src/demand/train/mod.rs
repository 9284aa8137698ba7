//! Training the network on counted cities, and measuring it on cities and routes that it did not see.

mod across;
mod baselines;
mod descent;
mod gradient;
mod lesson;
mod levels;
mod plot;
mod portable;
mod recipe;
mod validation;

pub use across::{AcrossCities, CityScore};
pub use validation::{Comparison, Validation};
