use biasspan::plan::baselines::best_order;

fn distances(points: &[(f64, f64)]) -> Vec<Vec<u32>> {
    let between = |a: &(f64, f64), b: &(f64, f64)| libm::hypot(a.0 - b.0, a.1 - b.1).round() as u32;
    points.iter().map(|from| points.iter().map(|to| between(from, to)).collect()).collect()
}

fn length(metres: &[Vec<u32>], order: &[usize], is_loop: bool) -> u32 {
    let legs = order.iter().zip(order.iter().cycle().skip(1));
    legs.take(order.len().saturating_sub(usize::from(!is_loop))).map(|(&from, &to)| metres[from][to]).sum()
}

fn shortest_permutation(metres: &[Vec<u32>], order: &mut [usize], fixed: usize, is_loop: bool) -> u32 {
    let mut best = length(metres, order, is_loop);
    for next in fixed..order.len() {
        order.swap(fixed, next);
        best = best.min(shortest_permutation(metres, order, fixed + 1, is_loop));
        order.swap(fixed, next);
    }
    best
}

fn best_length(metres: &[Vec<u32>], is_loop: bool) -> u32 {
    let order = best_order(metres, is_loop);
    assert!(order.len() == metres.len() && (0..metres.len()).all(|station| order.contains(&station)));
    length(metres, &order, is_loop)
}

fn scattered(count: usize, random: &mut fastrand::Rng) -> Vec<(f64, f64)> {
    (0..count).map(|_| (random.f64() * 9000.0, random.f64() * 9000.0)).collect()
}

#[test]
fn few_stations_get_the_shortest_of_all_permutations() {
    let mut random = fastrand::Rng::with_seed(1);
    for count in (0..=8).cycle().take(90) {
        let (metres, is_loop) = (distances(&scattered(count, &mut random)), random.bool());
        let mut order: Vec<_> = (0..count).collect();
        assert_eq!(best_length(&metres, is_loop), shortest_permutation(&metres, &mut order, 0, is_loop));
    }
}

#[test]
fn local_search_comes_within_a_hundredth_of_the_exact_order() {
    let mut random = fastrand::Rng::with_seed(2);
    for is_loop in [false, true].repeat(10) {
        let mut points = scattered(16, &mut random);
        let exact = best_length(&distances(&points), is_loop);
        // Twins add no length, and take the count past what is solved exactly.
        points.extend_from_within(..8);
        let found = best_length(&distances(&points), is_loop);
        assert!(found <= exact + exact / 100, "{found} against {exact}");
    }
}

#[test]
fn a_hundred_stations_on_a_circle_are_taken_round_it() {
    let on_circle = |step: u32| libm::sincos(f64::from(step * 37 % 100) * std::f64::consts::TAU / 100.0);
    let points: Vec<_> = (0..100).map(on_circle).map(|(x, y)| (x * 5000.0, y * 5000.0)).collect();
    assert_eq!(best_length(&distances(&points), true), 100 * 314);
    assert_eq!(best_length(&distances(&points), false), 99 * 314);
}
