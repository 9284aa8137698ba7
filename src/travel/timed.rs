//! Rides on the timetable, with a time of departure in each lane.

use super::lanes::{Lanes, NEVER};
use super::search::StopSearch;
use crate::city::Period;
use crate::city::timetable::{LONGEST_TRIP_MIN, Service};

/// A prime, so that they meet any headway that divides the period at as many different phases. The last lane idles.
const DEPARTURES: usize = 31;
const MIDDLE: usize = DEPARTURES / 2;
pub const LONGEST_TRIP_S: i16 = 60 * LONGEST_TRIP_MIN as i16;

/// When travellers set out: evenly through a period, in seconds from its start.
#[derive(Clone, Copy, Debug)]
pub struct Departures(pub Lanes);

impl Departures {
    pub fn through(period: Period) -> Self {
        let seconds = 60 * period.minutes() as usize;
        let middle_of_share = |lane| ((2 * lane + 1) * seconds / (2 * DEPARTURES)) as i16;
        Self(Lanes::from_fn(|lane| if lane < DEPARTURES { middle_of_share(lane) } else { NEVER }))
    }

    /// Just past the latest arrival that counts.
    pub fn limit(self) -> Lanes {
        self.0.later_by(LONGEST_TRIP_S + 1).with(DEPARTURES, 0)
    }

    /// The seconds that each trip takes.
    pub fn durations(self, arrivals: Lanes) -> Lanes {
        arrivals.minus(self.0).with(DEPARTURES, NEVER)
    }

    /// The median of the durations, or `most` if that is less.
    pub fn median_seconds(self, arrivals: Lanes, most: i16) -> i16 {
        self.durations(arrivals).ranked(MIDDLE as i16, most)
    }
}

/// Vehicles that all take the same time from stop to stop, so that none overtakes another.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub route: usize,
    pub service: &'a Service,
    /// The wait in each lane for a vehicle without published times. `None` for those that have them.
    pub waits: Option<Lanes>,
}

impl<'a> Line<'a> {
    /// A route's lines. Their waits depend on its id and on nothing else in the network.
    pub fn of_route(route: usize, id: &str, services: &'a [Service]) -> impl Iterator<Item = Self> + use<'a> {
        let seed = crc32fast::hash(id.as_bytes()) as usize % (DEPARTURES - 1);
        services.iter().enumerate().flat_map(move |(index, service)| {
            let waits = (service.unscheduled > 0.0)
                .then(|| waits(service, 1 + (seed + 7 * index) % (DEPARTURES - 1)));
            let scheduled = (!service.departures.is_empty()).then_some(Self { route, service, waits: None });
            scheduled.into_iter().chain(waits.is_some().then_some(Self { route, service, waits }))
        })
    }

    /// `cut_offs` lasts from round to round. At each call, it has the time before which one must be ready to do
    /// better than every ride so far.
    pub fn ride(&self, search: &mut StopSearch, cut_offs: &mut [Lanes]) {
        // When the vehicle taken leaves the call before, and its cut-off there. `None` while it is nothing new.
        let (mut aboard, mut left): (Option<(Lanes, Lanes)>, u16) = (None, 0);
        for ((stop, time), known) in self.service.stops.iter().zip(&self.service.times).zip(cut_offs) {
            let (stop, since) = (stop.0 as usize, std::mem::replace(&mut left, time.leave));
            if let Some((leaves, cut_off)) = aboard {
                search.alight(stop, leaves.later_by((time.arrive - since) as i16));
                let elapsed = (time.leave - since) as i16;
                let cut_off = cut_off.later_by(elapsed);
                aboard = cut_off.before(*known).any().then(|| (leaves.later_by(elapsed), cut_off));
                *known = known.min(cut_off);
            }
            let Some(ready) = search.boarding(stop).filter(|ready| ready.before(*known).any()) else {
                continue;
            };
            let ready = ready.cut_at(*known);
            let (next, missed) = match self.waits {
                Some(waits) => (ready.plus(waits), ready),
                None => self.catch(ready, time.leave.into()),
            };
            let (leaves, cut_off) = aboard.unwrap_or((Lanes::NEVER, Lanes::NEVER));
            aboard = Some((leaves.min(next), cut_off.min(missed)));
            *known = known.min(missed);
        }
    }

    /// At the call that is `offset` seconds along: the first departure from `ready` on, and a second past the
    /// departure before it.
    fn catch(&self, ready: Lanes, offset: i32) -> (Lanes, Lanes) {
        let departures = &self.service.departures;
        let at = |index: usize| {
            departures.get(index).map_or(NEVER, |start| (start + offset).clamp(-1, NEVER.into()) as i16)
        };
        let is_ready = ready.before(Lanes::NEVER);
        let (earliest, latest) = (i32::from(ready.earliest()), is_ready.keep(ready).latest());
        let mut index = departures.partition_point(|start| start + offset < earliest);
        let absent = Lanes::NEVER.minus(is_ready.keep(Lanes::NEVER));
        let mut next = absent.max(Lanes::splat(at(index)));
        let mut missed = absent.max(Lanes::splat(index.checked_sub(1).map_or(0, |last| at(last) + 1)));
        while at(index) < latest {
            let is_missed = Lanes::splat(at(index)).before(ready);
            missed = missed.max(is_missed.keep(Lanes::splat(at(index) + 1)));
            index += 1;
            next = next.max(is_missed.keep(Lanes::splat(at(index))));
        }
        (next, missed)
    }
}

/// Waits spread evenly over the headway, in an order that `stride` shuffles so that lines are independent. Lanes
/// mirror each other about the middle one, so the median wait of any chain of lines is half their headways.
fn waits(service: &Service, stride: usize) -> Lanes {
    let headway_s = (60 * service.period.minutes()) as f32 / service.unscheduled;
    let place = |lane: usize| (stride * (lane + DEPARTURES - MIDDLE) + MIDDLE) % DEPARTURES;
    Lanes::from_fn(|lane| (headway_s * (place(lane) as f32 + 0.5) / DEPARTURES as f32 + 0.5) as i16)
}
