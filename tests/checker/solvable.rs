//! BiasSpan answers every Chicago query that can be solved.
//!
//! Each query is built around a witness: a simple path of two-way streets, found here on the OSM
//! file, that stays inside the area, passes the must-visit stations and fits the limit.

use crate::geometry::{Place, Zone, length, metres, moved, turn_cosine};
use crate::roads::Roads;
use crate::subject::{Subject, assert_no_faults};
use fastrand::Rng;
use pathfinding::prelude::{astar, dfs_reach};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

const QUERIES: usize = 1000;
/// The witness keeps this far inside the area, so that the centres of its cells are inside too.
const MARGIN_M: f64 = 80.0;
/// The witness has this much street for each station.
const ROOM_M: f64 = 400.0;
/// A station may snap to a node a little further along the street than where it was asked for.
const SNAPPING_M: f64 = 200.0;
/// Of 135 degrees: the witness takes no turn that could pass for turning round.
const SHARPEST_TURN_COSINE: f64 = -0.7;

/// The largest network of two-way streets.
struct TwoWay {
    places: Vec<Place>,
    neighbours: Vec<Vec<usize>>,
}

impl TwoWay {
    fn of(roads: &Roads) -> Self {
        let onward = |node: &i64| {
            let plain = roads.hops[node].iter().filter(|(hop, _)| roads.access[&hop.way].is_plain);
            plain.map(|(hop, _)| hop.to).filter(|next| !roads.barriers.contains_key(next)).collect::<Vec<_>>()
        };
        let (mut seen, mut largest) = (BTreeSet::new(), Vec::new());
        for &node in roads.hops.keys() {
            if !seen.contains(&node) {
                let part: Vec<i64> = dfs_reach(node, onward).collect();
                seen.extend(part.iter().copied());
                largest = std::cmp::max_by_key(largest, part, Vec::len);
            }
        }
        let index: BTreeMap<i64, usize> = largest.iter().copied().zip(0..).collect();
        Self {
            places: largest.iter().map(|node| roads.places[node]).collect(),
            neighbours: largest
                .iter()
                .map(|node| onward(node).iter().map(|next| index[next]).collect())
                .collect(),
        }
    }

    fn any_node(&self, rng: &mut Rng) -> usize {
        rng.u32(..self.places.len() as u32) as usize
    }

    /// A path through `stations` in order that meets no node twice.
    fn witness(&self, stations: &[usize], is_inside: impl Fn(usize) -> bool) -> Option<Vec<Place>> {
        let decimetres = |from: usize, to: usize| (10.0 * metres(self.places[from], self.places[to])) as u32;
        let mut path = vec![stations[0]];
        for leg in stations.windows(2) {
            let used: BTreeSet<usize> = path.iter().copied().collect();
            let onward = |&node: &usize| {
                let free =
                    self.neighbours[node].iter().filter(|next| !used.contains(next) && is_inside(**next));
                free.map(|&next| (next, decimetres(node, next))).collect::<Vec<_>>()
            };
            let (found, _) =
                astar(&leg[0], onward, |&node| decimetres(node, leg[1]), |&node| node == leg[1])?;
            path.extend(&found[1..]);
        }
        let path: Vec<Place> = path.into_iter().map(|node| self.places[node]).collect();
        path.windows(3)
            .all(|turn| turn_cosine(turn[0], turn[1], turn[2]) > SHARPEST_TURN_COSINE)
            .then_some(path)
    }

    /// `None` where the area and stations drawn have no witness.
    fn query(&self, rng: &mut Rng) -> Option<Value> {
        let (centre, radius_m) = (self.places[self.any_node(rng)], rng.choice([1500.0, 3000.0, 6000.0])?);
        let area = random_zone(rng, centre, radius_m);
        let zone = Zone::of(&area);
        let is_inside = |node: usize| {
            zone.contains(self.places[node]) && zone.metres_to_edge(self.places[node]) > MARGIN_M
        };
        let (asked, recommended) = (rng.u32(0..=6) as usize, rng.u32(0..=5) as usize);
        let mut stations: Vec<usize> = Vec::new();
        for _ in 0..20_000 {
            let node = self.any_node(rng);
            let is_apart = |other: &usize| metres(self.places[*other], self.places[node]) > ROOM_M;
            if stations.len() < asked.max(2) && is_inside(node) && stations.iter().all(is_apart) {
                stations.push(node);
            }
        }
        if stations.len() < asked.max(2) || asked + recommended < 2 {
            return None;
        }
        // In order across the area, so that the witness is short and a tight limit bites.
        stations.sort_by(|a, b| self.places[*a][1].total_cmp(&self.places[*b][1]));
        let witness = self.witness(&stations, is_inside)?;
        let is_cut = crate::geometry::densified(&witness, 20.0)
            .any(|place| !zone.contains(place) || zone.metres_to_edge(place) < MARGIN_M);
        if is_cut || length(&witness) < ROOM_M * (asked + recommended) as f64 {
            return None;
        }
        rng.shuffle(&mut stations);
        let must_visit: Vec<Place> = stations[..asked].iter().map(|&node| self.places[node]).collect();
        let mut query =
            json!({"method": "biasspan", "area": area, "must_visit": must_visit, "recommended": recommended});
        if let Some(slack) = rng.choice([Some(1.0), Some(1.0), Some(1.2), Some(2.0), None])? {
            query["max_length_km"] = json!((slack * length(&witness) + SNAPPING_M).ceil() / 1000.0);
        }
        Some(query)
    }
}

/// A box, or a star-shaped polygon that is seldom convex.
pub fn random_zone(rng: &mut Rng, centre: Place, radius_m: f64) -> Value {
    if rng.bool() {
        return json!([moved(centre, -radius_m, -radius_m), moved(centre, radius_m, radius_m)].concat());
    }
    let corners = rng.u32(5..=12);
    let corner = |index: u32| {
        let (sin, cos) = libm::sincos(std::f64::consts::TAU * f64::from(index) / f64::from(corners));
        let reach_m = radius_m * (0.5 + 0.8 * f64::from(rng.f32()));
        moved(centre, reach_m * cos, reach_m * sin)
    };
    let mut ring: Vec<Place> = (0..corners).map(corner).collect();
    ring.push(ring[0]);
    json!({"type": "Polygon", "coordinates": [ring]})
}

#[test]
fn biasspan_answers_1000_solvable_chicago_queries_and_meets_every_constraint() {
    let Some(mut chicago) = Subject::real("chicago") else { return };
    let (streets, mut rng, mut faults) = (TwoWay::of(&chicago.roads), Rng::with_seed(2), Vec::new());
    for query in std::iter::repeat_with(|| streets.query(&mut rng)).flatten().take(QUERIES) {
        let plan = chicago.plan(&query).map_err(|refusal| format!("refused: {refusal}"));
        if let Err(fault) = plan.and_then(|plan| chicago.check(&query, &plan)) {
            faults.push((query, fault));
        }
    }
    assert_no_faults(&faults);
}
