//! The expected values are SciPy 1.17's: `f_oneway`, `f.sf`, `t.ppf` and `wilcoxon`.

use super::*;

fn groups() -> Vec<Vec<f64>> {
    vec![
        vec![12.1, 14.3, 11.8, 15.2, 13.9, 12.7, 16.4, 13.1],
        vec![11.0, 14.9, 10.2, 12.1, 12.2, 12.5, 13.0, 12.2],
        vec![9.4, 11.2, 10.9, 12.8, 9.9, 10.4, 12.0, 11.5],
    ]
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found / expected - 1.0).abs() < 1e-7, "{found} against {expected}");
}

#[test]
fn one_way_anova_and_its_lsd() {
    let mut groups = groups();
    let anova = Anova::one_way(&groups);
    assert_close(anova.f_value(0), 7.604687154543444);
    assert_close(anova.p_value(0), 0.003278550525592438);
    assert_close(anova.lsd(8), 1.4274482660071286);
    // The means are 13.69, 12.26 and 11.01.
    assert_eq!(lsd_letters(&groups, anova.lsd(8)), ["A", "AB", "B"]);
    assert_eq!(lsd_letters(&groups, 1.3), ["A", "B", "B"]);
    assert_eq!(lsd_letters(&groups, 1.0), ["A", "B", "C"]);
    groups[1].truncate(5);
    groups[2].truncate(7);
    assert_close(Anova::one_way(&groups).p_value(0), 0.009012846642556);
}

#[test]
fn two_way_anova() {
    let anova = Anova::two_way(&groups());
    assert_eq!(anova.error.freedom, 14);
    assert_close(anova.error.squares, 12.71666666666665);
    assert_close(anova.p_value(0), 0.00025886873930375075);
    assert_close(anova.p_value(1), 0.010531299813889677);
}

#[test]
fn the_far_tail_is_that_of_the_papers_table_7() {
    let area = Source { freedom: 15, squares: 75.54782186 * 15.0 };
    let anova = Anova { factors: vec![area], error: Source { freedom: 90, squares: 90.0 } };
    assert_close(anova.p_value(0), 3.090736527381384e-44);
}

#[test]
fn wilcoxon_exact_and_approximate_with_ties_and_zeros() {
    let groups = groups();
    let pairs: Vec<_> = groups[0].iter().zip(&groups[1]).map(|(&first, &second)| [first, second]).collect();
    assert_close(Wilcoxon::of(&pairs).p_value, 0.0234375);
    let test = |differences: Vec<i32>| {
        Wilcoxon::of(&differences.into_iter().map(|difference| [difference.into(), 0.0]).collect::<Vec<_>>())
    };
    assert_close(test(vec![1, -1, 2, 2, 0, 3, -4, 5, 5, 6]).p_value, 0.08203125);
    assert_close(test((1..=60).collect()).p_value, 1.6295557943119345e-11);
    let tied = test((0..80).map(|at| at * 37 % 23 - 9).collect());
    assert_eq!((tied.positive, tied.negative, tied.first_is_higher), (45, 32, true));
    assert_close(tied.p_value, 0.02688835357211165);
    assert_eq!(test(vec![0, 0]).p_value, 1.0);
}

#[test]
fn too_few_values_give_no_figure() {
    assert_close(deviation(&[2.0, 4.0, 6.0]), 2.0);
    assert!(deviation(&[1.0]).is_nan() && deviation(&[]).is_nan());
    for groups in [vec![vec![], vec![]], vec![vec![1.0], vec![2.0]], vec![vec![1.0; 3]; 2]] {
        assert!(Anova::one_way(&groups).p_value(0).is_nan() && Anova::two_way(&groups).p_value(1).is_nan());
    }
}
