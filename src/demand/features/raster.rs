//! A number for each square of a rectangle, and smoothing over it.

/// In rows from the south-west, like the frame's cells or its blocks.
#[derive(Clone, Debug)]
pub(in crate::demand) struct Raster {
    cols: usize,
    pub values: Vec<f32>,
}

impl Raster {
    pub fn new(cols: u32, values: impl IntoIterator<Item = f32>) -> Self {
        Self { cols: cols as usize, values: values.into_iter().collect() }
    }

    pub fn total(&self) -> f32 {
        self.values.iter().map(|&value| f64::from(value)).sum::<f64>() as f32
    }

    pub fn map(&self, change: impl Fn(f32) -> f32) -> Self {
        Self { cols: self.cols, values: self.values.iter().copied().map(change).collect() }
    }

    pub fn with(&self, other: &Self, join: impl Fn(f32, f32) -> f32) -> Self {
        Self {
            cols: self.cols,
            values: self.values.iter().zip(&other.values).map(|(&a, &b)| join(a, b)).collect(),
        }
    }

    /// The Gaussian mean around each square, `sigma` squares wide. There is nothing beyond the edge.
    pub fn blurred(&self, sigma: f32) -> Self {
        let radius = (2.5 * sigma) as isize;
        let bell = |offset: isize| libm::expf(-((offset * offset) as f32) / (2.0 * sigma * sigma));
        let whole: f32 = (-radius..=radius).map(bell).sum();
        let (mut along, mut values) = (vec![0.0; self.values.len()], vec![0.0; self.values.len()]);
        for offset in -radius..=radius {
            for (to, from) in along.chunks_mut(self.cols).zip(self.values.chunks(self.cols)) {
                add_shifted(to, from, offset, bell(offset) / whole);
            }
        }
        for offset in -radius..=radius {
            add_shifted(&mut values, &along, offset * self.cols as isize, bell(offset) / whole);
        }
        Self { cols: self.cols, values }
    }
}

fn add_shifted(to: &mut [f32], from: &[f32], shift: isize, weight: f32) {
    let (skip_to, skip_from) = (shift.max(0) as usize, (-shift).max(0) as usize);
    to.iter_mut().skip(skip_to).zip(from.iter().skip(skip_from)).for_each(|(to, from)| *to += weight * from);
}
