//! Searches between zones and stops, with mean waits.

use super::lanes::{LANES, Lanes};
use super::search::{Labels, StopSearch};
use super::sections::Sections;
use super::transfers::Transfers;
use super::zone_walks::ZoneWalks;
use std::sync::Arc;

/// What a batch of 32 consecutive zones reaches in time: each destination, with a bit for each of the batch.
pub type Reached = Arc<[(u32, u32)]>;

/// All that a search between zones runs on.
#[derive(Clone, Debug)]
pub struct ZoneNetwork {
    pub transfers: Arc<Transfers>,
    pub walks: Arc<ZoneWalks>,
    pub sections: Arc<Sections>,
    /// Trips count if they take less than this.
    pub limit_s: i16,
}

/// The memory of such searches. It can serve any network with no more stops than it was made for.
#[derive(Clone, Debug)]
pub struct Reacher {
    search: StopSearch,
    /// The result of the last search: the seconds to or from each zone.
    pub zones: Labels,
}

impl Reacher {
    pub fn new(network: &ZoneNetwork) -> Self {
        let search = StopSearch::new(network.transfers.stop_count(), Lanes::splat(network.limit_s));
        Self { search, zones: Labels::new(network.walks.spots.len()) }
    }

    pub fn reached_by(&mut self, network: &ZoneNetwork, batch: usize) -> Reached {
        self.clear();
        let (walks, limit) = (&network.walks, self.search.limit);
        for (lane, zone) in (LANES * batch..walks.spots.len()).take(LANES).enumerate() {
            self.zones.improve(zone, Lanes::only(lane, 0));
            self.search.ready.walk(Lanes::only(lane, 0), &walks.to_stops[zone], limit);
        }
        // A long walk goes from zone to zone.
        while !self.zones.fresh.is_empty() {
            let fresh = Vec::from_iter(self.zones.fresh.iter());
            self.zones.settle();
            fresh
                .into_iter()
                .for_each(|zone| self.zones.walk(self.zones.at(zone), &walks.to_zones[zone], limit));
        }
        self.ride_to_zones(network, Sections::ride);
        self.in_time().collect()
    }

    /// The seconds to each zone from alighting at `stops`, which have a lane each.
    pub fn leave(&mut self, network: &ZoneNetwork, stops: &[usize]) {
        self.clear();
        stops
            .iter()
            .enumerate()
            .for_each(|(lane, &stop)| self.search.alighted.improve(stop, Lanes::only(lane, 0)));
        self.ride_to_zones(network, Sections::ride);
    }

    /// The seconds from each zone until alighting at `stops`, which take the lanes in turn.
    pub fn arrive(&mut self, network: &ZoneNetwork, stops: &[usize]) {
        self.clear();
        stops
            .iter()
            .enumerate()
            .for_each(|(at, &stop)| self.search.ready.improve(stop, Lanes::only(at % LANES, 0)));
        self.ride_to_zones(network, Sections::ride_back);
    }

    /// The zones that the last search reached in time, and in which lanes.
    pub fn in_time(&self) -> impl Iterator<Item = (u32, u32)> {
        let lanes =
            self.zones.reached().map(|(zone, times)| (zone as u32, times.before(self.search.limit).bits()));
        lanes.filter(|zone| zone.1 != 0)
    }

    fn clear(&mut self) {
        self.search.clear();
        self.zones.clear();
    }

    fn ride_to_zones(&mut self, network: &ZoneNetwork, ride: fn(&Sections, &mut StopSearch)) {
        self.search.run(&network.transfers.walks, |search| ride(&network.sections, search));
        for (stop, times) in self.search.alighted.reached() {
            self.zones.walk(times, &network.walks.from_stops[stop], self.search.limit);
        }
        self.zones.settle();
    }
}
