//! Turns the trips that call at the same stops into a service for each period and kind of day.

use super::stop_times::Call;
use super::trips::Trip;
use crate::city::timetable::{CallTime, LONGEST_TRIP_MIN, Service, every_period, usual_seconds};
use crate::city::{Day, Mode, Period, StopId};
use std::sync::Arc;

const DAY_S: f32 = 86_400.0;
/// Running times are rounded to this, which halves their size in a pack.
const STEP_S: f32 = 5.0;
/// In one service: a vehicle every ten seconds. It bounds what `frequencies.txt` can unfold to.
const MOST_DEPARTURES: usize = 2500;

/// A trip's arrival and departure at each call, in seconds of its day.
pub struct Clock {
    times: Vec<[f32; 2]>,
    pub source: Source,
}

/// Where a trip's running times come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Feed,
    /// Blank times are filled in by distance.
    Interpolated,
    /// The feed gives no running time, so the trip goes at the usual speed of its mode.
    UsualSpeed,
}

impl Clock {
    /// `metres` is the way to each call. `None` if nothing says at what time of day the trip runs.
    pub fn of(trip: &Trip, calls: &[Call], metres: &[f32], mode: Mode) -> Option<Self> {
        let mut known: Vec<(usize, [f32; 2])> = Vec::new();
        for (index, call) in calls.iter().enumerate() {
            let Some(seconds) = call.seconds() else { continue };
            let before = known.last().map_or(0.0, |last| last.1[1]);
            // Some feeds start again from 0:00 at midnight.
            let leave = seconds as f32 + if seconds as f32 + DAY_S / 2.0 < before { DAY_S } else { 0.0 };
            known.push((index, [(leave - call.dwell_s() as f32).max(before), leave.max(before)]));
        }
        if trip.bands.is_empty() && known.iter().all(|call| call.1[1] == 0.0) {
            return None;
        }
        let first = known.first().copied().unwrap_or_default();
        let last = known.last().copied().unwrap_or_default();
        let (timed_s, timed_m) = (last.1[0] - first.1[1], metres[last.0] - metres[first.0]);
        if timed_s <= 0.0 {
            let seconds = usual_seconds(mode, metres);
            let times = seconds.iter().map(|at| [first.1[1] + at - seconds[first.0]; 2]).collect();
            return Some(Self { times, source: Source::UsualSpeed });
        }
        let source = if known.len() == calls.len() { Source::Feed } else { Source::Interpolated };
        let seconds_per_metre = timed_s / timed_m.max(1.0);
        let time_at = |index: usize| {
            let next = known.partition_point(|call| call.0 < index);
            let from =
                |call: usize, seconds: f32| seconds + (metres[index] - metres[call]) * seconds_per_metre;
            match (next.checked_sub(1).map(|last| known[last]), known.get(next)) {
                (_, Some(&(call, time))) if call == index => time,
                (Some((a, [_, left])), Some(&(b, [reached, _]))) => {
                    [left + (reached - left) * (metres[index] - metres[a]) / (metres[b] - metres[a]).max(1.0);
                        2]
                }
                (Some((call, [_, left])), None) => [from(call, left); 2],
                (None, _) => [from(first.0, first.1[0]); 2],
            }
        };
        Some(Self { times: (0..calls.len()).map(time_at).collect(), source })
    }

    fn start(&self) -> f32 {
        self.times[0][1]
    }

    /// How long after its start the trip is at its mean call.
    fn middle(&self) -> f32 {
        self.times.iter().map(|time| time[1] - self.start()).sum::<f32>() / self.times.len() as f32
    }

    fn length(&self) -> f32 {
        self.times[self.times.len() - 1][0] - self.start()
    }
}

/// The trips of one pattern, gathered by period.
#[derive(Default)]
pub struct DraftServices(Vec<Draft>);

struct Draft {
    day: Day,
    period: Period,
    /// When each vehicle is at its mean call, in seconds from the period's start.
    middles: Vec<f32>,
    unscheduled: f32,
    vehicles: f32,
    /// The weighted sums of each call's seconds from the start, and of the weights.
    sums: Vec<[f32; 2]>,
    weight: f32,
}

impl DraftServices {
    pub fn add(&mut self, trip: &Trip, clock: &Clock) {
        /// Vehicles just outside a period shape its running times only where none runs within it.
        const OUTSIDE_WEIGHT: f32 = 1e-3;
        let middle = clock.middle();
        for (day, period) in every_period().filter(|(day, _)| trip.runs[*day as usize]) {
            let (opens, lasts) = ((3600 * period.hours().start) as f32, (60 * period.minutes()) as f32);
            let usable = opens - clock.length()..opens + lasts + (60 * LONGEST_TRIP_MIN) as f32;
            let mut starts = Vec::from_iter(trip.bands.is_empty().then(|| clock.start()));
            let mut unscheduled = 0.0;
            for band in &trip.bands {
                if band.is_exact {
                    starts.extend(
                        band.starts_within(&usable).take(MOST_DEPARTURES.saturating_sub(starts.len())),
                    );
                } else {
                    unscheduled += band.departures_within(&(opens - middle..opens - middle + lasts));
                }
            }
            starts.retain(|start| usable.contains(start));
            if starts.is_empty() && unscheduled == 0.0 {
                continue;
            }
            let draft = self.draft(day, period, clock.times.len());
            let middles = starts.iter().map(|start| start + middle - opens);
            let within = middles.clone().filter(|at| (0.0..lasts).contains(at)).count() as f32;
            draft.middles.extend(middles.take(MOST_DEPARTURES - draft.middles.len()));
            draft.unscheduled += unscheduled;
            draft.vehicles += unscheduled + within;
            let weight = (unscheduled + within).max(OUTSIDE_WEIGHT);
            draft.weight += weight;
            for (sum, time) in draft.sums.iter_mut().zip(&clock.times) {
                *sum = [0, 1].map(|side| sum[side] + weight * (time[side] - clock.start()).max(0.0));
            }
        }
    }

    fn draft(&mut self, day: Day, period: Period, calls: usize) -> &mut Draft {
        let place =
            self.0.binary_search_by_key(&(day as u8, period), |draft| (draft.day as u8, draft.period));
        let index = place.unwrap_or_else(|index| {
            let (middles, sums) = (Vec::new(), vec![[0.0; 2]; calls]);
            self.0.insert(
                index,
                Draft { day, period, middles, unscheduled: 0.0, vehicles: 0.0, sums, weight: 0.0 },
            );
            index
        });
        &mut self.0[index]
    }

    /// `stops` has the network's stop for each call. A call at a stop that the network lacks is left out.
    pub fn finish(self, stops: &[Option<StopId>]) -> Vec<Service> {
        let kept: Arc<[StopId]> = stops.iter().copied().flatten().collect();
        let finish = |draft: Draft| {
            let mean = |sum: f32| (sum / draft.weight / STEP_S).round() * STEP_S;
            let middle = draft.sums.iter().map(|sum| mean(sum[1])).sum::<f32>() / draft.sums.len() as f32;
            // Each vehicle is on time at its mean call, so that it is least early or late at the others.
            let mut departures: Vec<i32> = (draft.middles.iter())
                .map(|at| (((at - middle) / STEP_S).round() * STEP_S).clamp(-DAY_S, DAY_S) as i32)
                .collect();
            departures.sort_unstable();
            departures.dedup();
            let mut latest = 0f32;
            let mut onwards = |sum: f32| {
                latest = latest.max(mean(sum));
                latest
            };
            let calls = draft.sums.iter().zip(stops).filter(|call| call.1.is_some());
            let times = calls.map(|(sum, _)| CallTime::new(onwards(sum[0]), onwards(sum[1]))).collect();
            let Draft { day, period, unscheduled, vehicles, .. } = draft;
            Service { day, period, stops: kept.clone(), times, departures, unscheduled, vehicles }
        };
        self.0.into_iter().filter(|_| kept.len() > 1).map(finish).collect()
    }
}
