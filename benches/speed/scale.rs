use crate::support::Outcome;
pub fn measure(_seed: u64, _count: usize) -> Outcome {
    Ok(())
}
