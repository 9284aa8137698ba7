//! The query, the methods that answer it, and the plan that they give.

pub mod answer;
pub mod baselines;
mod biasspan;
mod brief;
mod calls;
mod check;
mod describe;
mod drawn;
mod driven;
mod example;
mod figures;
#[doc(hidden)]
pub mod frontier;
mod instance;
mod kerbs;
mod lending;
mod line_file;
mod methods;
mod miss;
pub(crate) mod parse;
mod placed;
mod planner;
mod query;
mod recover;
mod refusal;
mod score;
mod shortest;
mod sketch;
mod terrain;
mod tracks;
mod workspace;

pub(crate) use calls::features_of;
pub(crate) use describe::city_warnings;

pub use answer::Plan;
pub use biasspan::Ablation;
#[cfg(feature = "evaluate")]
pub(crate) use planner::SHORTEST_ROUTE_INSTEAD;
pub use planner::{Planner, Search, Step};
pub use query::{DrawnLine, Goal, Method, Query, Zone};
pub use terrain::{GridRoute, Terrain};
pub use workspace::Clock;
