//! The paper's experiment.
