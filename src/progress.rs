//! How long steps tell whoever waits for them.

/// Hears of progress. The command line draws bars; the library itself prints nothing.
pub trait Progress: Sync {
    /// A step begins. `total` is its number of units, where known.
    fn begin(&self, step: &str, total: Option<u64>);
    /// The current step has done `units` more.
    fn advance(&self, units: u64);
}

/// Ignores all progress.
pub struct Silent;

impl Progress for Silent {
    fn begin(&self, _step: &str, _total: Option<u64>) {}
    fn advance(&self, _units: u64) {}
}
