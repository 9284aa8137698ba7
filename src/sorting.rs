//! One sort for the whole planner. Each use of the standard library's adds over a kilobyte to the wasm.

/// Sorts by rank, keeping the order of equals. Each item's rank is asked for once.
pub fn sort_by_rank<T>(items: &mut [T], rank: impl FnMut(&T) -> u64) {
    let mut ranked: Vec<(u64, u32)> = items.iter().map(rank).zip(0..).collect();
    sort_ranks(&mut ranked);
    for place in 0..items.len() {
        // An item that belongs here may have been swapped away from an earlier place: follow it.
        let mut from = ranked[place].1;
        while (from as usize) < place {
            from = ranked[from as usize].1;
        }
        ranked[place].1 = from;
        items.swap(place, from as usize);
    }
}

#[inline(never)]
fn sort_ranks(ranked: &mut [(u64, u32)]) {
    ranked.sort_unstable();
}

/// A rank below 2³² that puts the lowest number first.
pub fn rising(value: f32) -> u64 {
    let bits = value.to_bits();
    u64::from(if value.is_sign_negative() { !bits } else { bits | 1 << 31 })
}

pub fn falling(value: f32) -> u64 {
    rising(-value)
}

/// Ranks by `first`, and equals by `second`. Both are below 2³².
pub fn then(first: impl Into<u64>, second: impl Into<u64>) -> u64 {
    first.into() << 32 | second.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..60 {
            let mut items: Vec<(f32, u32)> =
                (0..len).map(|index| (f32::from(rng.i8(-5..5)) / 2.0, index)).collect();
            let mut expected = items.clone();
            expected.sort_by(|a, b| a.0.total_cmp(&b.0));
            sort_by_rank(&mut items, |item| rising(item.0));
            assert_eq!(items, expected);
        }
    }
}
