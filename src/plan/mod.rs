//! The query, the methods that answer it, and the plan that they give.

pub mod answer;
pub mod baselines;
mod query;
mod terrain;

pub use answer::Plan;
pub use query::{DrawnLine, Goal, Method, Query, Zone};
pub use terrain::{GridRoute, Terrain};
