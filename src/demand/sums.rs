//! Two small sums that every part of the model uses.

/// The riders of `runs` departures a day over those of one: the stated elasticity of 0.5. A fit would give
/// about 1.2, because agencies put buses where the riders already are.
#[inline]
pub(super) fn service_factor(runs: f32) -> f32 {
    runs.sqrt()
}

#[inline]
pub(super) fn dot<const N: usize>(a: &[f32; N], b: &[f32; N]) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
