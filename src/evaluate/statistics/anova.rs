//! Analysis of variance, and Fisher's least significant difference.

use super::{mean, sum_of_squares};
use statrs::distribution::{ContinuousCDF, FisherSnedecor, StudentsT};

const SIGNIFICANCE: f64 = 0.05;

/// One row of an ANOVA table.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub freedom: usize,
    pub squares: f64,
}

impl Source {
    pub fn mean_square(self) -> f64 {
        self.squares / self.freedom as f64
    }

    fn between(groups: &[Vec<f64>]) -> Self {
        let within: f64 = groups.iter().map(|group| sum_of_squares(group)).sum();
        let squares = (sum_of_squares(&groups.concat()) - within).max(0.0);
        Self { freedom: groups.len().saturating_sub(1), squares }
    }
}

#[derive(Clone, Debug)]
pub struct Anova {
    pub factors: Vec<Source>,
    pub error: Source,
}

impl Anova {
    pub fn one_way(groups: &[Vec<f64>]) -> Self {
        Self::with(vec![Source::between(groups)], &groups.concat())
    }

    /// Without replication: one value for each row and column. The factors are rows, then columns.
    pub fn two_way(rows: &[Vec<f64>]) -> Self {
        let column = |at: usize| rows.iter().map(|row| row[at]).collect();
        let columns: Vec<Vec<f64>> = (0..rows.first().map_or(0, Vec::len)).map(column).collect();
        Self::with(vec![Source::between(rows), Source::between(&columns)], &rows.concat())
    }

    pub fn f_value(&self, factor: usize) -> f64 {
        self.factors[factor].mean_square() / self.error.mean_square()
    }

    pub fn p_value(&self, factor: usize) -> f64 {
        let f_value = self.f_value(factor);
        let distribution =
            FisherSnedecor::new(self.factors[factor].freedom as f64, self.error.freedom as f64);
        distribution.ok().filter(|_| f_value.is_finite()).map_or(f64::NAN, |found| found.sf(f_value))
    }

    /// The least significant difference between the means of two groups of `size` values.
    pub fn lsd(&self, size: usize) -> f64 {
        let distribution = StudentsT::new(0.0, 1.0, self.error.freedom as f64);
        let t_value = distribution.map_or(f64::NAN, |found| found.inverse_cdf(1.0 - SIGNIFICANCE / 2.0));
        t_value * (2.0 * self.error.mean_square() / size as f64).sqrt()
    }

    fn with(factors: Vec<Source>, values: &[f64]) -> Self {
        let mut error = Source { freedom: values.len().saturating_sub(1), squares: sum_of_squares(values) };
        for factor in &factors {
            error.freedom = error.freedom.saturating_sub(factor.freedom);
            error.squares = (error.squares - factor.squares).max(0.0);
        }
        Self { factors, error }
    }
}

/// Each group's letters, from A for the highest mean. Groups that share one differ by at most `lsd`.
pub fn lsd_letters(groups: &[Vec<f64>], lsd: f64) -> Vec<String> {
    let means: Vec<_> = groups.iter().map(|group| mean(group)).collect();
    let mut tops = means.clone();
    tops.sort_by(|a, b| b.total_cmp(a));
    let holds = |top: f64, mean: f64| (top - lsd..=top).contains(&mean);
    // A letter is needed only where it reaches a mean that the one before does not.
    tops.dedup_by_key(|top| means.iter().filter(|&&mean| mean >= *top - lsd).count());
    let letters = |&mean: &f64| {
        ('A'..='Z').zip(&tops).filter(|&(_, &top)| holds(top, mean)).map(|pair| pair.0).collect()
    };
    means.iter().map(letters).collect()
}
