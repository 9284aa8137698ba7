//! A line on the streets: where it may go, how it is driven, and its stops, shape and cost.

mod area;
mod marks;
mod outline;

pub use area::Area;
pub use marks::Marks;
pub use outline::Polygon;
