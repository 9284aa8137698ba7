//! The stored form of the base map's water and parks.

use super::columns::{Offsets, Rows, code_of, take, value_of};
use super::{Checked, require};
use crate::city::{Scenery, SceneryKind};
use serde::{Deserialize, Serialize};

const MAX_RINGS: usize = 1_000_000;
const MAX_POINTS: usize = 8_000_000;

const KINDS: [SceneryKind; 4] =
    [SceneryKind::Water, SceneryKind::Park, SceneryKind::River, SceneryKind::Coastline];

#[derive(Serialize, Deserialize)]
pub struct StoredScenery {
    /// Each shape's kind and number of rings.
    shapes: Rows<(u8, u32), MAX_RINGS>,
    ring_lengths: Rows<u32, MAX_RINGS>,
    points: Offsets,
}

impl StoredScenery {
    pub fn of(scenery: &[Scenery]) -> Self {
        let rings = scenery.iter().flat_map(|shape| &shape.rings);
        Self {
            shapes: scenery
                .iter()
                .map(|shape| (code_of(&KINDS, shape.kind), shape.rings.len() as u32))
                .collect(),
            ring_lengths: rings.clone().map(|ring| ring.len() as u32).collect(),
            points: Offsets::through(rings.flatten().copied()),
        }
    }

    pub fn into_scenery(self) -> Checked<Vec<Scenery>> {
        require(
            self.points.count()? <= MAX_POINTS,
            &format!("its scenery has more than {MAX_POINTS} points"),
        )?;
        let points = self.points.into_points()?;
        let (mut points, mut lengths) = (points.as_slice(), self.ring_lengths.0.as_slice());
        let mut scenery = Vec::new();
        for (kind, ring_count) in self.shapes.0 {
            let own = take(&mut lengths, ring_count)?;
            require(!own.is_empty() && own.iter().all(|&length| length >= 2), "a shape has too few points")?;
            let rings = own.iter().map(|&length| take(&mut points, length).map(<[_]>::to_vec));
            scenery.push(Scenery { kind: value_of(&KINDS, kind)?, rings: rings.collect::<Checked<_>>()? });
        }
        require(points.is_empty() && lengths.is_empty(), "it has points of no shape").map(|()| scenery)
    }
}
