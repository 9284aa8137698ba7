//! The route-affecting region (the paper's Definition 4), as rows of bits.

use super::bits::{SparseBits, Union};
use crate::city::{CellId, Frame};

/// How far people walk to a stop, in cells.
pub(super) const WALK_CELLS: i32 = 4;

/// Cells on either side of the centre in each row of a walk, from south to north: those whose centres
/// are within 400 m.
const HALF_WIDTHS: [i32; 9] = [0, 2, 3, 3, 4, 3, 3, 2, 0];

/// The cells within a walk of any of `served`. Bit `i` is `CellId(i)`.
pub(super) fn around(frame: Frame, served: &[CellId]) -> SparseBits {
    let inner = || served.iter().filter(|&&cell| frame.is_inner(cell)).map(|cell| cell.0);
    let (Some(low), Some(high)) = (inner().min(), inner().max()) else { return SparseBits::default() };
    let reach = WALK_CELLS as u32 * (frame.cols() + 1);
    let first_word = (low - reach) / 64;
    let mut words = vec![0u64; ((high + reach) / 64 - first_word + 2) as usize];
    for cell in inner() {
        for (start, length) in walk(frame, CellId(cell)) {
            let bits = ((1u128 << length) - 1) << (start % 64);
            let word = (start / 64 - first_word) as usize;
            words[word] |= bits as u64;
            words[word + 1] |= (bits >> 64) as u64;
        }
    }
    SparseBits::from_dense(first_word, &words)
}

/// The first cell and the length of each row within a walk of an inner cell.
pub(super) fn walk(frame: Frame, centre: CellId) -> impl Iterator<Item = (u32, u32)> {
    (-WALK_CELLS..).zip(HALF_WIDTHS).map(move |(north, half)| {
        (centre.0.wrapping_add_signed(north * frame.cols() as i32 - half), 2 * half as u32 + 1)
    })
}

/// Running totals of a few whole numbers a cell, so that a row of cells is summed by one subtraction.
/// Whole numbers make a region's sum exact, whatever the order of its parts.
#[derive(Clone, Debug)]
pub(super) struct RunningSums<const N: usize>(Vec<[u32; N]>);

impl<const N: usize> RunningSums<N> {
    pub fn of(cells: impl Iterator<Item = [u32; N]>) -> Self {
        let mut total = [0u32; N];
        let totals = cells.map(|cell| {
            total = std::array::from_fn(|channel| total[channel].wrapping_add(cell[channel]));
            total
        });
        Self(std::iter::once([0; N]).chain(totals).collect())
    }

    /// The totals wrap, so a row must sum to less than 2^32.
    #[inline]
    pub fn row(&self, start: u32, length: u32) -> [u32; N] {
        let (before, after) = (&self.0[start as usize], &self.0[(start + length) as usize]);
        std::array::from_fn(|channel| after[channel].wrapping_sub(before[channel]))
    }

    pub fn over(&self, region: &Union) -> [u64; N] {
        let mut sums = [0u64; N];
        for (word, mut bits) in region.words() {
            while bits != 0 {
                let start = bits.trailing_zeros();
                let row = self.row(word * 64 + start, (bits >> start).trailing_ones());
                sums = std::array::from_fn(|channel| sums[channel] + u64::from(row[channel]));
                bits &= bits.wrapping_add(1 << start);
            }
        }
        sums
    }
}
