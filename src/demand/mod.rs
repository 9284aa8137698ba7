//! The passenger flow model.
