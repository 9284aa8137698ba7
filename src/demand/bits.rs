//! Sets of numbers that are few among many, and their unions.

/// The words of a bit set that are not zero, each with its index.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct SparseBits(Vec<(u32, u64)>);

impl SparseBits {
    pub fn from_dense(first_word: u32, words: &[u64]) -> Self {
        Self((first_word..).zip(words.iter().copied()).filter(|&(_, bits)| bits != 0).collect())
    }

    pub fn members(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(word, mut bits)| {
            std::iter::from_fn(move || {
                let member = (bits != 0).then(|| word * 64 + bits.trailing_zeros());
                bits &= bits.wrapping_sub(1);
                member
            })
        })
    }
}

/// A union under way. Adding to it and clearing it cost what was added, not its capacity.
#[derive(Clone, Debug, Default)]
pub(super) struct Union {
    words: Vec<u64>,
    used: Vec<u32>,
}

impl Union {
    /// Makes it empty, with room for members below `capacity`.
    pub fn reset(&mut self, capacity: usize) {
        self.used.drain(..).for_each(|word| self.words[word as usize] = 0);
        if self.words.len() * 64 < capacity {
            self.words.resize(capacity.div_ceil(64), 0);
        }
    }

    pub fn add(&mut self, set: &SparseBits) {
        for &(word, bits) in &set.0 {
            let held = &mut self.words[word as usize];
            if *held == 0 {
                self.used.push(word);
            }
            *held |= bits;
        }
    }

    /// The words that are not zero, with their indexes, in no set order.
    pub fn words(&self) -> impl Iterator<Item = (u32, u64)> {
        self.used.iter().map(|&word| (word, self.words[word as usize]))
    }
}
