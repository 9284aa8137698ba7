//! The optimum of small instances, by scoring every tour with the route model.

use crate::support::{Outcome, judge, mean, percentile, report};
use crate::{our_pf, rescored};
use biasspan::plan::frontier::Instance;
use biasspan::plan::{Planner, Query};

/// Candidates in a small instance, must-visit stations included.
const STATIONS: usize = 14;
/// An instance with more tours than this would take many minutes, and is left unsolved.
const MOST_TOURS: u32 = 2_000_000;

pub fn compare(planner: &mut Planner, queries: &[Query]) -> Outcome {
    let (mut gaps, mut tours) = (Vec::new(), Vec::new());
    for query in queries {
        let mut instance = Instance::new(planner, query, Some(STATIONS - query.must_visit.len()))?;
        let ours = our_pf(&mut instance);
        let (best, scored) = optimum(instance);
        if best > 0.0 && scored < MOST_TOURS {
            gaps.push(100.0 * (1.0 - ours / best));
            tours.push(f64::from(scored));
        }
    }
    let solved = format!("{} of {}; {:.0} tours each", gaps.len(), queries.len(), mean(&tours));
    report(&format!("Instances of {STATIONS} stations that were solved"), &solved);
    report("Gap to the optimum, mean", &format!("{:.2}%", mean(&gaps)));
    let within = |most: f64| gaps.iter().filter(|&&gap| gap <= most).count();
    judge(
        "Optimal; within 2%; worst gap",
        &format!("{}; {}; {:.2}%", within(1e-4), within(2.0), percentile(&gaps, 100)),
        "all within 2%",
        within(2.0) == gaps.len(),
    );
    Ok(())
}

/// The most PF of any tour, and how many were scored.
fn optimum(mut instance: Instance) -> (f64, u32) {
    let least_m = least_metres(&mut instance);
    let mut enumeration = Enumeration { instance, least_m, tour: Vec::new(), best: 0.0, scored: 0 };
    enumeration.extend(0.0, 0);
    (enumeration.best, enumeration.scored)
}

/// By the set of candidates passed, and then by the last of them: the least metres that are left to
/// drive until every must-visit station is passed.
fn least_metres(instance: &mut Instance) -> Vec<[f32; STATIONS]> {
    let (stations, required) = instance.size();
    let mut least_m = vec![[0.0; STATIONS]; 1 << stations];
    let lacks_a_station = |passed: &usize| (passed.trailing_ones() as usize) < required;
    for passed in (0..1 << stations).rev().filter(lacks_a_station) {
        for last in 0..stations {
            let onward = (0..stations).filter(|next| passed & 1 << next == 0);
            let onward_m = onward.map(|next| instance.metres(last, next) + least_m[passed | 1 << next][next]);
            least_m[passed][last] = onward_m.fold(f32::INFINITY, f32::min);
        }
    }
    least_m
}

struct Enumeration<'a> {
    instance: Instance<'a>,
    least_m: Vec<[f32; STATIONS]>,
    tour: Vec<usize>,
    best: f64,
    scored: u32,
}

impl Enumeration<'_> {
    /// Tries every tour that begins as `self.tour`, which is `metres` long and passes the set `passed`.
    fn extend(&mut self, metres: f32, passed: usize) {
        let (stations, required) = self.instance.size();
        // A tour and its reverse are the same route.
        if self.tour.first() < self.tour.last() && passed.trailing_ones() as usize >= required {
            self.best = self.best.max(rescored(&mut self.instance, &self.tour));
            self.scored += 1;
        }
        for next in (0..stations).filter(|next| passed & 1 << next == 0) {
            if self.scored >= MOST_TOURS {
                return;
            }
            let metres = metres + self.tour.last().map_or(0.0, |&last| self.instance.metres(last, next));
            // A metre is allowed for rounding, as the sum is taken from the other end.
            if metres + self.least_m[passed | 1 << next][next] <= self.instance.limit_m() + 1.0
                && !self.passes_anyway(next)
            {
                self.tour.push(next);
                self.extend(metres, passed | 1 << next);
                self.tour.pop();
            }
        }
    }

    /// Whether the tour's last candidate is optional and on the way to `next`. Then the tour without
    /// it drives the same streets.
    fn passes_anyway(&mut self, next: usize) -> bool {
        let [.., before, last] = self.tour[..] else { return false };
        let [first, second, direct] =
            [(before, last), (last, next), (before, next)].map(|(from, to)| self.instance.metres(from, to));
        last >= self.instance.size().1 && (first + second - direct).abs() < 0.02
    }
}
