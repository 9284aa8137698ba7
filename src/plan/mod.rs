//! The query, the methods that answer it, and the plan that they give.

pub mod answer;
mod query;

pub use answer::Plan;
pub use query::{DrawnLine, Goal, Method, Polygon, Query, Zone};
