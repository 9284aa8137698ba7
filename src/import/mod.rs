//! Reads a city's files.
