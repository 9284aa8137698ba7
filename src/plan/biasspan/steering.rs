//! The field `tgd[s](g)` that steers one station's tree, evaluated only where the tree is.
//!
//! Stations that it may still join attract it. Negative feedback turns the rest around
//! (`tgd - 2 gd`), so that they repel it: its own, those it is joined to, and those that are full.

use super::preprocess::{REACH_CELLS, SIGMA_CELLS, gaussian};

/// An attracting Gaussian is as wide as this share of the way to the nearest partner. At the width
/// of a walk it would underflow to a plateau; much wider, and its peak lies between stations.
const WIDTH_SHARE: f64 = 0.5;
/// Past this many widths a Gaussian pulls nothing.
const REACH_WIDTHS: f64 = 12.0;
/// Partners this many times as far as the nearest add under a millionth to its pull.
const FARTHEST_PARTNER: f64 = 3.0;

/// A station as a peak of influence.
#[derive(Clone, Copy, Debug)]
pub struct Peak {
    pub col: i32,
    pub row: i32,
    pub pf: f64,
}

impl Peak {
    pub fn cells_to(self, other: Self) -> f64 {
        let (east, north) = (f64::from(self.col - other.col), f64::from(self.row - other.row));
        (east * east + north * north).sqrt()
    }
}

#[derive(Default)]
pub struct Field {
    attracting: Mixture,
    repelling: Mixture,
}

#[derive(Default)]
struct Mixture {
    peaks: Vec<Peak>,
    gaussian: Vec<f64>,
}

impl Field {
    pub fn new(own: Peak, mut partners: Vec<Peak>, mut others: Vec<Peak>) -> Self {
        let nearest = partners.iter().map(|&partner| own.cells_to(partner)).reduce(f64::min).unwrap_or(1.0);
        partners.retain(|&partner| own.cells_to(partner) <= FARTHEST_PARTNER * nearest);
        others.retain(|&other| own.cells_to(other) <= nearest + f64::from(REACH_CELLS));
        let sigma = (WIDTH_SHARE * nearest).max(1.0);
        // Widening flattens the pull, so the push is lowered to the same steepness.
        others.iter_mut().for_each(|other| other.pf *= (SIGMA_CELLS / sigma).min(1.0));
        Self {
            attracting: Mixture {
                peaks: partners,
                gaussian: gaussian(sigma, (REACH_WIDTHS * sigma) as usize),
            },
            repelling: Mixture { peaks: others, gaussian: gaussian(SIGMA_CELLS, REACH_CELLS as usize + 1) },
        }
    }

    #[inline]
    pub fn at(&self, col: i32, row: i32) -> f64 {
        self.attracting.at(col, row) - self.repelling.at(col, row)
    }
}

impl Mixture {
    #[inline]
    fn at(&self, col: i32, row: i32) -> f64 {
        let along =
            |from: i32, to: i32| self.gaussian.get(from.abs_diff(to) as usize).copied().unwrap_or(0.0);
        self.peaks.iter().map(|peak| peak.pf * along(peak.col, col) * along(peak.row, row)).sum()
    }
}
