//! The stored form of the feature layers. Most cells of most layers are empty, so only the rest are kept.

use super::{Checked, require};
use crate::city::{Frame, Layer, Layers};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct StoredLayers {
    /// Residents, under 18, over 65, jobs and trip ends.
    people: [Option<StoredLayer>; 5],
    /// Food, shop, education, childcare, health, leisure and other.
    pois: [Option<StoredLayer>; 7],
    surveyed: Option<Vec<bool>>,
}

impl StoredLayers {
    pub fn of(layers: &Layers) -> Self {
        let Layers { residents, under_18, over_65, jobs, surveyed, trip_ends, pois } = layers;
        let store = |layer: &Option<Layer>| layer.as_ref().map(StoredLayer::of);
        Self {
            people: [residents, under_18, over_65, jobs, trip_ends].map(store),
            pois: pois.each_ref().map(store),
            surveyed: surveyed.clone(),
        }
    }

    pub fn into_layers(self, frame: Frame) -> Checked<Layers> {
        let [residents, under_18, over_65, jobs, trip_ends] = unpack_each(self.people, frame)?;
        let (surveyed, pois) = (self.surveyed, unpack_each(self.pois, frame)?);
        let covers_frame = surveyed.as_ref().is_none_or(|cells| cells.len() == frame.cell_count());
        require(covers_frame, "its surveyed cells do not match its grid")?;
        Ok(Layers { residents, under_18, over_65, jobs, surveyed, trip_ends, pois })
    }
}

fn unpack_each<const N: usize>(
    stored: [Option<StoredLayer>; N],
    frame: Frame,
) -> Checked<[Option<Layer>; N]> {
    let mut layers = [const { None }; N];
    for (layer, stored) in layers.iter_mut().zip(stored) {
        *layer = stored.map(|stored| stored.into_layer(frame)).transpose()?;
    }
    Ok(layers)
}

#[derive(Serialize, Deserialize)]
struct StoredLayer {
    /// The empty cells before each one that is not.
    gaps: Vec<u32>,
    /// Its amount, in quarters.
    steps: Vec<u32>,
}

impl StoredLayer {
    fn of(layer: &Layer) -> Self {
        let mut next = 0;
        let filled = (0u32..).zip(layer.steps()).filter(|(_, steps)| **steps > 0);
        let (gaps, steps) =
            filled.map(|(cell, &steps)| (cell - std::mem::replace(&mut next, cell + 1), steps)).unzip();
        Self { gaps, steps }
    }

    fn into_layer(self, frame: Frame) -> Checked<Layer> {
        require(self.gaps.len() == self.steps.len(), "a layer's columns differ in length")?;
        // So that no sum over a layer can overflow.
        let total = self.steps.iter().try_fold(0u32, |total, &steps| total.checked_add(steps));
        require(total.is_some(), "a layer adds up to more than a billion")?;
        let mut cells = vec![0; frame.cell_count()];
        let mut rest = cells.iter_mut();
        for (&gap, &steps) in self.gaps.iter().zip(&self.steps) {
            *rest.nth(gap as usize).ok_or("a layer reaches past the grid")? = steps;
        }
        Ok(Layer::from_steps(cells))
    }
}
