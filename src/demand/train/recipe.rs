//! The choices in training that counts could settle. Each is made among the cities that teach, and
//! never on a city that is scored.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Recipe {
    /// Whether the network sees a route's length and how far apart its potential lies. The paper's does not.
    pub sees_extent: bool,
    /// Weight decay in the hidden layers, which can learn what is peculiar to one city.
    pub hidden_decay: f32,
    /// How hard the activities' rates are pulled towards counting alike.
    pub factor_decay: f32,
}

impl Recipe {
    /// Every combination.
    pub const ALL: [Self; 8] = {
        let mut all = [Self { sees_extent: true, hidden_decay: 0.0, factor_decay: 0.0 }; 8];
        let mut index = 0;
        while index < all.len() {
            all[index] = Self {
                sees_extent: index & 4 == 0,
                hidden_decay: [0.002, 0.02][index >> 1 & 1],
                factor_decay: [0.002, 0.0002][index & 1],
            };
            index += 1;
        }
        all
    };
}

impl fmt::Display for Recipe {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { sees_extent, hidden_decay, factor_decay } = self;
        let extent = if *sees_extent { "with" } else { "without" };
        write!(
            out,
            "{extent} the route's extent, decay {hidden_decay} in hidden layers and {factor_decay} on rates"
        )
    }
}
