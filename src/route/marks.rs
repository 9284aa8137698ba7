//! Search state that is cleared by a counter, so that a search costs what it visits.

/// An optional value for each index.
#[derive(Clone, Debug, Default)]
pub struct Marks<T> {
    slots: Vec<(u32, T)>,
    epoch: u32,
}

impl<T: Copy + Default> Marks<T> {
    /// Forgets every value, and makes room for indices below `len`.
    pub fn reset(&mut self, len: usize) {
        if self.epoch == u32::MAX {
            *self = Self::default();
        }
        if self.slots.len() < len {
            self.slots.resize(len, (0, T::default()));
        }
        self.epoch += 1;
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<T> {
        let (epoch, value) = self.slots[index];
        (epoch == self.epoch).then_some(value)
    }

    #[inline]
    pub fn has(&self, index: usize) -> bool {
        self.slots[index].0 == self.epoch
    }

    #[inline]
    pub fn set(&mut self, index: usize, value: T) {
        self.slots[index] = (self.epoch, value);
    }

    /// Sets a value where there is none. Returns whether it did.
    #[inline]
    pub fn claim(&mut self, index: usize, value: T) -> bool {
        let is_free = !self.has(index);
        if is_free {
            self.set(index, value);
        }
        is_free
    }
}
