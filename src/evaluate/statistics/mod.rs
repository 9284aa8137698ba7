//! The paper's tests of significance. A figure that the data are too few to give is NaN.

mod anova;
mod wilcoxon;

pub use anova::{Anova, Source, lsd_letters};
pub use wilcoxon::Wilcoxon;

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The sample standard deviation.
pub fn deviation(values: &[f64]) -> f64 {
    (sum_of_squares(values) / values.len().saturating_sub(1) as f64).sqrt()
}

/// About the mean.
fn sum_of_squares(values: &[f64]) -> f64 {
    let centre = mean(values);
    values.iter().map(|value| (value - centre) * (value - centre)).sum()
}

#[cfg(test)]
mod tests;
