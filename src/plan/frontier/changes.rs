//! The changes that can be made to a tour, each with a quick guess at its length and merit.

use super::leads::{Change, Lead, Leads};
use super::legs::Leg;
use super::settings::Settings;
use super::tours::{Rated, Tour, Tours, ends_of, waypoints_of};
use super::way::Way;
use crate::city::Point;

impl Change {
    pub fn apply(self, tours: &Tours, tour: &[Leg]) -> Option<Tour> {
        let mut waypoints = waypoints_of(tour);
        match self {
            Self::Replace { start, end, via } => {
                waypoints.drain(usize::from(start)..usize::from(end));
                if via.is_some_and(|via| waypoints.contains(&via)) {
                    return None;
                }
                waypoints.splice(usize::from(start)..usize::from(start), via);
            }
            Self::Reverse { first, last } => waypoints[first.into()..=last.into()].reverse(),
            Self::Move { from, to } => {
                let moved = waypoints.remove(from.into());
                waypoints.insert(to.into(), moved);
            }
        }
        tours.through(&waypoints, tour)
    }
}

/// The changes to one tour, whose waypoints all have their trees grown.
pub struct Changes<'a> {
    tours: &'a Tours,
    settings: &'a Settings,
    tour: &'a [Leg],
    /// The tour's number among those changed.
    number: usize,
    waypoints: Vec<u32>,
    termini: [Point; 2],
    metres: f32,
    /// The tour's merit over what its prize suggests.
    scale: f32,
}

impl<'a> Changes<'a> {
    pub fn to(rated: &'a Rated, number: usize, tours: &'a Tours, settings: &'a Settings) -> Self {
        let (tour, way) = (&rated.tour, tours.way_of(&rated.tour));
        let scale = rated.merit / tours.objective.merit(way.prize, tours.form(way, ends_of(tour)));
        Self {
            tours,
            settings,
            tour,
            number,
            waypoints: waypoints_of(tour),
            termini: ends_of(tour).map(|end| tours.point(end)),
            metres: way.metres,
            scale,
        }
    }

    /// Gives the number of changes considered.
    pub fn offer_to(&self, leads: &mut Leads) -> usize {
        let (count, fixed_ends) = (self.waypoints.len(), usize::from(self.tours.is_loop));
        let is_free =
            |place: usize| place < count - fixed_ends && self.waypoints[place] >= self.tours.required;
        let mut gaps = Vec::new();
        for start in fixed_ends..=count - fixed_ends {
            let most = (start..count).take_while(|&place| is_free(place)).count();
            // Up to two waypoints go, or all between two stations, or all on to a terminus.
            let is_whole =
                |taken: usize| start == 0 || start + taken == count || (taken == most && !is_free(start - 1));
            let taken = (0..=most).filter(|&taken| taken < count && (taken <= 2 || is_whole(taken)));
            gaps.extend(taken.map(|taken| (start, start + taken)));
        }
        self.reorderings().into_iter().for_each(|change| self.offer_in_full(change, leads));
        // The parts of a long tour take turns.
        let every = gaps.len().div_ceil(self.settings.gaps_a_route);
        let due = gaps.into_iter().skip(self.number % every).step_by(every);
        due.map(|(start, end)| self.replacements(start, end, leads)).sum()
    }

    fn replacements(&self, start: usize, end: usize, leads: &mut Leads) -> usize {
        let Self { tours, tour, waypoints, settings, .. } = self;
        let change = |via| Change::Replace { start: start as u16, end: end as u16, via };
        if start < end {
            self.offer_in_full(change(None), leads);
        }
        // What stays before and after the change, and the waypoints where it joins them.
        let (from, to) = (start.checked_sub(1).map(|place| waypoints[place]), waypoints.get(end).copied());
        let head = tours.way_of(&tour[..start.saturating_sub(1)]);
        let tail = tours.way_of(tour.get(end..).unwrap_or_default());
        let (kept, [first, last]) = (head.then(tail), ends_of(tour));
        let room_m = self.metres - kept.metres
            + if from.and(to).is_some() { settings.stretch_m } else { settings.leg_from_station_m };
        let in_reach = from.or(to).map_or(&[][..], |root| tours.legs.within(root, room_m));
        // Whatever the limit, the same work is counted: the search must not depend on it.
        let room_m = room_m.min(leads.limit_m + 1.0 - kept.metres);
        for &(via, near) in in_reach.iter().take_while(|(_, near)| near.metres < room_m) {
            let (there, back) = match (from, to) {
                (Some(_), Some(to)) => match tours.legs.between(to, via) {
                    Some(far) => (near, far.way),
                    None => continue,
                },
                (Some(_), None) => (near, Way::default()),
                _ => (Way::default(), near),
            };
            // Shape can only take from the prize, so most changes end here.
            let (metres, prize) = (there.metres + back.metres, kept.prize + there.prize + back.prize);
            let signature = kept.signature.wrapping_add(there.signature).wrapping_add(back.signature);
            let (most, landmarks) = (self.scale * (prize + 1e-3), self.landmarks(change(Some(via))));
            if metres > room_m || leads.place(kept.metres + metres, most, signature, landmarks).is_none() {
                continue;
            }
            let (onward, ends) = (back.reversed(), [from.map_or(via, |_| first), to.map_or(via, |_| last)]);
            // Only a loop's first waypoint may be the tip of a spur: later changes open it out.
            if via >= tours.required
                && tours.may_end_at(ends)
                && (from == to || !tours.is_spur(there, onward))
            {
                self.offer(
                    change(Some(via)),
                    tours.join(tours.join(head, there), tours.join(onward, tail)),
                    ends,
                    leads,
                );
            }
        }
        in_reach.len()
    }

    /// The other orders that are shortest by straight lines.
    fn reorderings(&self) -> Vec<Change> {
        let fixed_ends = usize::from(self.tours.is_loop);
        let places = fixed_ends..self.waypoints.len() - fixed_ends;
        let point = |place: usize| self.waypoints.get(place).map(|&waypoint| self.tours.point(waypoint));
        let gap = |a: usize, b: usize| point(a).zip(point(b)).map_or(0.0, |(a, b)| a.distance(b));
        // What it adds to put the waypoint at `place` between two others.
        let added = |place: usize, a: usize, b: usize| gap(a, place) + gap(place, b) - gap(a, b);
        let mut changes = Vec::new();
        for (low, high) in places.clone().flat_map(|low| (low + 1..places.end).map(move |high| (low, high))) {
            let (before, after, first, last) = (low.wrapping_sub(1), high + 1, low as u16, high as u16);
            let reversing = gap(before, high) + gap(low, after) - gap(before, low) - gap(high, after);
            changes.push((reversing, Change::Reverse { first, last }));
            if high > low + 1 {
                changes.push((
                    added(low, high, after) - added(low, before, low + 1),
                    Change::Move { from: first, to: last },
                ));
                changes.push((
                    added(high, before, low) - added(high, high - 1, after),
                    Change::Move { from: last, to: first },
                ));
            }
        }
        changes.sort_by(|a, b| a.0.total_cmp(&b.0));
        changes.into_iter().take(self.settings.gaps_a_route).map(|(_, change)| change).collect()
    }

    fn offer_in_full(&self, change: Change, leads: &mut Leads) {
        if let Some(tour) = change.apply(self.tours, self.tour) {
            self.offer(change, self.tours.way_of(&tour), ends_of(&tour), leads);
        }
    }

    #[inline]
    fn offer(&self, change: Change, way: Way, ends: [u32; 2], leads: &mut Leads) {
        let form = self.tours.form(way, ends);
        let merit = self.scale * self.tours.objective.merit(way.prize, form);
        let lead = Lead { tour: self.number as u32, change, merit, signature: way.signature };
        leads.offer(form.metres, self.landmarks(change), lead);
    }

    /// What tells changed tours apart: the termini that they had, and where they were changed.
    #[inline]
    fn landmarks(&self, change: Change) -> [Point; 3] {
        let place = match change {
            Change::Replace { via: Some(via), .. } => via,
            Change::Replace { start: at, .. }
            | Change::Reverse { last: at, .. }
            | Change::Move { from: at, .. } => self.waypoints[usize::from(at)],
        };
        [self.termini[0], self.termini[1], self.tours.point(place)]
    }
}
