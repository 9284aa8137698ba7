//! Whether a bus may drive a line. The line is followed along the OSM ways, keeping every way of
//! doing so that has broken no rule; it is legal if one is left at its end.

use crate::geometry::{Place, along_and_off, metres};
use crate::roads::{Hop, Roads};
use std::collections::{BTreeMap, BTreeSet};

/// Streets are simplified to a metre, and positions are rounded to a decimetre up to three times.
const TOLERANCE_M: f64 = 1.35;

/// A bus on a hop.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Bus {
    hop: Hop,
    /// The restrictions that it is on the approach of: each as its first hop, its place among those
    /// that start there, and the hops driven.
    approaching: Vec<(Hop, usize, usize)>,
}

/// The first fault in a line, if any.
pub fn check_line(roads: &Roads, line: &[Place]) -> Result<(), String> {
    let starts = roads.hops_around(line[0]).into_iter().filter(|&hop| roads.is_open(hop));
    let mut buses: BTreeMap<Bus, f64> = starts
        .filter_map(|hop| Some((enter(roads, hop, Vec::new()), metres_along(roads, hop, line[0])?)))
        .collect();
    for step in line.windows(2) {
        let mut broken = BTreeSet::new();
        buses = drive(roads, buses, [step[0], step[1]], &mut broken);
        if buses.is_empty() {
            let why = if broken.is_empty() {
                "leaves the road".to_owned()
            } else {
                Vec::from_iter(broken).join(", or ")
            };
            return Err(format!("from {:?} to {:?} the bus {why}", step[0], step[1]));
        }
    }
    Ok(())
}

/// Whether a place is on a road other than a motorway.
pub fn may_stop_at(roads: &Roads, place: Place) -> bool {
    let is_on = |hop: Hop| !roads.access[&hop.way].is_motorway && metres_along(roads, hop, place).is_some();
    roads.hops_around(place).into_iter().any(is_on)
}

fn metres_along(roads: &Roads, hop: Hop, place: Place) -> Option<f64> {
    let (along, off) = along_and_off(place, roads.ends(hop));
    (off <= TOLERANCE_M).then_some(along)
}

/// Where each bus, so many metres along its hop, can be after one straight step of the line.
fn drive(
    roads: &Roads,
    buses: BTreeMap<Bus, f64>,
    step: [Place; 2],
    broken: &mut BTreeSet<String>,
) -> BTreeMap<Bus, f64> {
    let (mut moving, mut entered, mut arrived) = (Vec::from_iter(buses), BTreeSet::new(), BTreeMap::new());
    while let Some((bus, along)) = moving.pop() {
        match metres_along(roads, bus.hop, step[1]) {
            Some(now) if now >= along - TOLERANCE_M => drop(arrived.insert(bus.clone(), now)),
            Some(_) => drop(broken.insert("turns round in the street or goes the wrong way".to_owned())),
            None => {}
        }
        let node = roads.places[&bus.hop.to];
        let is_ahead = along_and_off(node, step).1 <= TOLERANCE_M;
        if !is_ahead {
            continue;
        }
        for &(next, is_open) in &roads.hops[&bus.hop.to] {
            match turn(roads, &bus, next, is_open) {
                Ok(turned) if entered.insert(turned.clone()) => moving.push((turned, 0.0)),
                Err(rule)
                    if metres(node, step[1]) > TOLERANCE_M
                        && metres_along(roads, next, step[1]).is_some() =>
                {
                    broken.insert(rule);
                }
                _ => {}
            }
        }
    }
    arrived
}

/// The bus on the next hop, or the rule that forbids it.
fn turn(roads: &Roads, bus: &Bus, next: Hop, is_open: bool) -> Result<Bus, String> {
    if !is_open {
        return Err(format!("goes the wrong way along way {}", next.way));
    }
    if next.to == bus.hop.from && next.way == bus.hop.way && !roads.is_dead_end(bus.hop) {
        return Err(format!("turns round at node {}", next.from));
    }
    if next.to != bus.hop.from && roads.barriers.get(&next.from) == Some(&true) {
        return Err(format!("passes the barrier at node {}", next.from));
    }
    let mut approaching = Vec::new();
    for &(first, index, driven) in &bus.approaching {
        let rule = &roads.restrictions[&first][index];
        match rule.approach.get(driven) {
            Some(&hop) if hop == next => approaching.push((first, index, driven + 1)),
            None if (next == rule.exit) != rule.is_only => {
                return Err(format!("breaks restriction {}", rule.id));
            }
            _ => {}
        }
    }
    Ok(enter(roads, next, approaching))
}

fn enter(roads: &Roads, hop: Hop, mut approaching: Vec<(Hop, usize, usize)>) -> Bus {
    approaching.extend((0..roads.restrictions.get(&hop).map_or(0, Vec::len)).map(|index| (hop, index, 1)));
    Bus { hop, approaching }
}
