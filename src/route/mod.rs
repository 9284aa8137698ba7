//! A line on the grid and on the streets.
