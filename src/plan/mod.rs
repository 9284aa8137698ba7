//! The query, the methods that answer it, and the plan that they give.

pub mod answer;
pub mod baselines;
mod biasspan;
mod check;
mod describe;
mod drawn;
mod example;
pub mod frontier;
mod methods;
mod parse;
mod planner;
mod problem;
mod proposal;
mod query;
mod score;
mod sketch;
mod terrain;
mod timetable;
mod workspace;

pub use answer::Plan;
pub use biasspan::Ablation;
pub use planner::{Planner, Search, Step};
pub use query::{DrawnLine, Goal, Method, Query, Zone};
pub use terrain::{GridRoute, Terrain};
pub use workspace::Clock;
