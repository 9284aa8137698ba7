//! Turning off parts of BiasSpan, to measure what each contributes.

/// Which parts of BiasSpan are on. Planning uses both; the evaluation turns each off in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ablation {
    /// Whether Gaussian influence steers the trees; without it they spread evenly.
    pub steering: bool,
    /// Whether stations repel new stations, and the trees that cannot join them.
    pub feedback: bool,
}

impl Default for Ablation {
    fn default() -> Self {
        Self { steering: true, feedback: true }
    }
}
