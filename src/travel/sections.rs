//! Rides with a mean wait, which is the same whenever one comes. The time of a trip is then the sum of its parts,
//! which is what lets an edit be followed quickly.
//!
//! The wait is half the headway of all the vehicles that make the same calls from boarding to alighting. So each
//! service is one section from end to end, and one more up to each stop where another service leaves it.

use super::grouped::Grouped;
use super::lanes::{Lanes, NEVER};
use super::search::StopSearch;
use crate::city::timetable::Service;

/// At one stop, only so many calls are compared with the others, which bounds the work.
const MOST_CALLS_COMPARED: usize = 256;

#[derive(Debug, Default)]
pub struct Sections {
    calls: Vec<Call>,
    /// Where the calls of each section end.
    ends: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Call {
    stop: u32,
    arrive: i16,
    leave: i16,
    wait: i16,
}

/// From its call `first` to its call `last`, a service is joined by another.
struct Shared {
    first: usize,
    last: usize,
    vehicles: u64,
}

impl Sections {
    pub fn new(services: &[Vec<Service>], stop_count: usize) -> Self {
        let services: Vec<&Service> =
            services.iter().flatten().filter(|service| thousandths(service) > 0).collect();
        let hops = (0u32..).zip(&services).flat_map(|(index, service)| {
            (0u32..).zip(service.stops.windows(2)).map(move |(call, hop)| (hop[0].index(), (index, call)))
        });
        let (hops, mut sections) = (Grouped::new(stop_count, hops), Self::default());
        for (index, service) in services.iter().enumerate() {
            let shared = shared_with(index, &services, &hops);
            let end = service.stops.len() - 1;
            sections.add(service, (0, end), &shared);
            for (rank, run) in shared.iter().enumerate() {
                if run.last < end && shared[..rank].iter().all(|earlier| earlier.last != run.last) {
                    sections.add(service, (run.first, run.last), &shared);
                }
            }
        }
        sections
    }

    fn add(&mut self, service: &Service, (first, last): (usize, usize), shared: &[Shared]) {
        let mut joining = shared.iter().filter(|run| run.last >= last).peekable();
        let mut vehicles = thousandths(service);
        let wait_for = |vehicles: u64| {
            (30_000 * u64::from(service.period.minutes()) / vehicles).min(NEVER as u64) as i16
        };
        let mut wait = wait_for(vehicles);
        for call in first..=last {
            while let Some(run) = joining.next_if(|run| run.first <= call) {
                vehicles += run.vehicles;
                wait = wait_for(vehicles);
            }
            let (stop, time) = (service.stops[call].0, service.times[call]);
            self.calls.push(Call { stop, arrive: time.arrive as i16, leave: time.leave as i16, wait });
        }
        self.ends.push(self.calls.len());
    }

    fn each(&self) -> impl Iterator<Item = &[Call]> {
        let mut start = 0;
        self.ends.iter().map(move |&end| &self.calls[std::mem::replace(&mut start, end)..end])
    }

    pub fn ride(&self, search: &mut StopSearch) {
        for calls in self.each() {
            let Some(first) = calls.iter().position(|call| search.ready.fresh.contains(call.stop as usize))
            else {
                continue;
            };
            let (mut since, mut aboard) = (0, Lanes::NEVER);
            for call in &calls[first..] {
                search.alight(call.stop as usize, aboard.later_by(call.arrive - since));
                if let Some(ready) = search.boarding(call.stop as usize) {
                    aboard = aboard.later_by(call.leave - since).min(ready.later_by(call.wait));
                    since = call.leave;
                }
            }
        }
    }

    /// The same rides from their ends, for the times to a place instead of from it.
    pub fn ride_back(&self, search: &mut StopSearch) {
        for calls in self.each() {
            let Some(last) = calls.iter().rposition(|call| search.ready.fresh.contains(call.stop as usize))
            else {
                continue;
            };
            let (mut until, mut aboard) = (NEVER, Lanes::NEVER);
            for call in calls[..=last].iter().rev() {
                search.alight(
                    call.stop as usize,
                    aboard.later_by((until - call.leave).saturating_add(call.wait)),
                );
                if let Some(ready) = search.boarding(call.stop as usize) {
                    aboard = aboard.later_by(until - call.arrive).min(ready);
                    until = call.arrive;
                }
            }
        }
    }
}

/// Vehicles in thousandths, whose sum is the same in any order.
fn thousandths(service: &Service) -> u64 {
    u64::from((service.vehicles * 1000.0) as u32)
}

/// The runs of calls that other services share with one, in the order in which they begin.
fn shared_with(index: usize, services: &[&Service], hops: &Grouped<(u32, u32)>) -> Vec<Shared> {
    let (own, mut shared) = (&services[index].stops, Vec::new());
    for first in 0..own.len() - 1 {
        for &(other, call) in hops.of(own[first].index()).iter().take(MOST_CALLS_COMPARED) {
            let (service, call) = (services[other as usize], call as usize);
            if other as usize == index || (first > 0 && call > 0 && own[first - 1] == service.stops[call - 1])
            {
                continue;
            }
            let length = own[first..].iter().zip(&service.stops[call..]).take_while(|(a, b)| a == b).count();
            if length > 1 {
                shared.push(Shared { first, last: first + length - 1, vehicles: thousandths(service) });
            }
        }
    }
    shared
}
