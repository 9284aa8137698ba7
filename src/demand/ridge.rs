//! Ridge regression.

use super::sums::dot;

/// One observation. Its first input is the constant 1.
#[derive(Clone, Copy)]
pub(super) struct Row<const N: usize> {
    pub inputs: [f32; N],
    pub target: f32,
    pub weight: f32,
}

/// The coefficients that minimise weighted squared error plus `penalty` times their squared distance
/// from `centre`. The constant's is free.
pub(super) fn fit<const N: usize>(rows: &[Row<N>], penalty: f32, centre: [f32; N]) -> [f32; N] {
    let mut equations: [([f64; N], f64); N] = std::array::from_fn(|index| {
        let penalty = if index == 0 { 0.0 } else { f64::from(penalty) };
        let sum = |with: &dyn Fn(&Row<N>) -> f32| -> f64 {
            rows.iter().map(|row| f64::from(row.weight * row.inputs[index]) * f64::from(with(row))).sum()
        };
        let mut left: [f64; N] = std::array::from_fn(|other| sum(&|row| row.inputs[other]));
        left[index] += penalty;
        (left, sum(&|row| row.target) + penalty * f64::from(centre[index]))
    });
    // The matrix is positive definite, so Gauss-Jordan elimination needs no pivoting.
    for pivot in 0..N {
        let (pivot_left, pivot_right) = equations[pivot];
        for (_, (left, right)) in equations.iter_mut().enumerate().filter(|&(index, _)| index != pivot) {
            let factor = left[pivot] / pivot_left[pivot];
            left.iter_mut().zip(pivot_left).for_each(|(value, above)| *value -= factor * above);
            *right -= factor * pivot_right;
        }
    }
    std::array::from_fn(|index| (equations[index].1 / equations[index].0[index]) as f32)
}

/// As [`fit`], but errors beyond `outlier` count by their size and not their square.
pub(super) fn fit_robustly<const N: usize>(
    rows: &[Row<N>],
    penalty: f32,
    centre: [f32; N],
    outlier: f32,
) -> [f32; N] {
    const REWEIGHTINGS: u32 = 10;
    (0..REWEIGHTINGS).fold(fit(rows, penalty, centre), |before, _| {
        let reweighted = rows.iter().map(|&row| {
            let error = (dot(&before, &row.inputs) - row.target) / outlier;
            Row { weight: row.weight / (1.0 + error * error).sqrt(), ..row }
        });
        fit(&reweighted.collect::<Vec<_>>(), penalty, centre)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recovers_a_plane_and_shrinks_to_the_centre_under_a_heavy_penalty() {
        let rows = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (3.0, 3.0)].map(|(x, y)| Row {
            inputs: [1.0, x, y],
            target: 5.0 + 2.0 * x - y,
            weight: 1.0,
        });
        for (penalty, expected) in [(1e-6, [5.0, 2.0, -1.0]), (1e6, [4.0, 1.0, 1.0])] {
            let found = fit(&rows, penalty, [0.0, 1.0, 1.0]);
            assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-3), "{found:?}");
        }
    }

    #[test]
    fn one_wild_row_hardly_moves_a_robust_fit() {
        let rows = [1.0, 1.0, 1.0, 1.0, 21.0].map(|target| Row { inputs: [1.0], target, weight: 1.0 });
        assert_eq!(fit(&rows, 1.0, [0.0]), [5.0]);
        assert!(fit_robustly(&rows, 1.0, [0.0], 0.3)[0] < 1.1);
    }
}
