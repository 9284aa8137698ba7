//! Wilcoxon's signed-rank test, two-sided, with zero differences dropped.

use statrs::distribution::{ContinuousCDF, Normal};

/// Up to this many differences the p-value is exact; above, it is the normal approximation.
const EXACT_DIFFERENCES: usize = 50;

#[derive(Clone, Copy, Debug)]
pub struct Wilcoxon {
    /// Pairs whose first value is the higher, and the lower.
    pub positive: usize,
    pub negative: usize,
    /// Whether the positive differences have the greater sum of ranks.
    pub first_is_higher: bool,
    pub p_value: f64,
}

impl Wilcoxon {
    pub fn of(pairs: &[[f64; 2]]) -> Self {
        let mut differences: Vec<_> = pairs.iter().map(|[first, second]| first - second).collect();
        differences.retain(|difference| difference.abs() > 0.0);
        differences.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
        // Doubled, so that the mean rank of a tie is whole.
        let mut ranks = Vec::new();
        for tie in differences.chunk_by(|a, b| a.abs() == b.abs()) {
            ranks.extend(std::iter::repeat_n(2 * ranks.len() + tie.len() + 1, tie.len()));
        }
        let positive_ranks =
            || ranks.iter().zip(&differences).filter(|pair| *pair.1 > 0.0).map(|pair| pair.0);
        let (positive, above) = (positive_ranks().count(), positive_ranks().sum::<usize>());
        let below = ranks.iter().sum::<usize>() - above;
        let tail = if ranks.len() <= EXACT_DIFFERENCES {
            chance_of_at_most(&ranks, above.min(below))
        } else {
            let spread = ranks.iter().map(|&rank| rank as f64 * rank as f64).sum::<f64>().sqrt();
            Normal::standard().sf(above.abs_diff(below) as f64 / spread)
        };
        let p_value = (2.0 * tail).min(1.0);
        Self { positive, negative: ranks.len() - positive, first_is_higher: above > below, p_value }
    }
}

/// The chance that ranks, each taken on the toss of a coin, add up to at most `sum`.
fn chance_of_at_most(ranks: &[usize], sum: usize) -> f64 {
    let mut chances = vec![0.0; sum + 1];
    chances[0] = 1.0;
    for &rank in ranks {
        for total in (0..=sum).rev() {
            chances[total] =
                (chances[total] + total.checked_sub(rank).map_or(0.0, |rest| chances[rest])) / 2.0;
        }
    }
    chances.iter().sum()
}
