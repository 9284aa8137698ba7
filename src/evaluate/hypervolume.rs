//! Hypervolume as the paper has it: PF and inverse length, each scaled to at most 1, from (0, 0).

/// `[1 / length, PF]`. More of either is better.
pub type Objectives = [f64; 2];

/// Each method's non-dominated points, shortest route first, scaled by the best of any method.
pub fn scaled_fronts(methods: Vec<Vec<Objectives>>) -> Vec<Vec<Objectives>> {
    let best = [0, 1]
        .map(|axis| methods.iter().flatten().map(|point| point[axis]).fold(f64::MIN_POSITIVE, f64::max));
    let scaled = |point: Objectives| [point[0] / best[0], point[1] / best[1]];
    methods.into_iter().map(|points| non_dominated(points).into_iter().map(scaled).collect()).collect()
}

pub fn non_dominated(mut points: Vec<Objectives>) -> Vec<Objectives> {
    points.sort_by(|a, b| b[0].total_cmp(&a[0]).then(b[1].total_cmp(&a[1])));
    points.dedup_by(|later, kept| later[1] <= kept[1]);
    points
}

/// The area that a front dominates.
pub fn hypervolume(front: &[Objectives]) -> f64 {
    let below = [0.0].into_iter().chain(front.iter().map(|point| point[1]));
    front.iter().zip(below).fold(0.0, |area, (point, below)| area + point[0] * (point[1] - below))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dominated_points_add_nothing_and_the_scale_is_shared() {
        let staircase = vec![[1.0, 80.0], [4.0, 20.0], [2.0, 40.0], [2.0, 30.0], [1.0, 40.0]];
        let fronts = scaled_fronts(vec![staircase, vec![[2.0, 160.0]], Vec::new()]);
        assert_eq!(fronts[0], [[1.0, 0.125], [0.5, 0.25], [0.25, 0.5]]);
        let areas: Vec<_> = fronts.iter().map(|front| hypervolume(front)).collect();
        assert_eq!(areas, [0.125 + 0.0625 + 0.0625, 0.5, 0.0]);
    }
}
