//! A plan in other formats.
