//! The network of a scenario, as its edits are made one by one.

use super::assessment::EditKind;
use super::changing::add_route;
use crate::Result;
use crate::city::{City, Day};
use crate::demand::{Demand, Footprint, Planned, Service};
use crate::plan::{Plan, Planner};
use crate::route::Schedule;
use std::sync::Arc;

/// A city with some network, and the riders in it.
#[derive(Clone)]
pub struct ModelledCity {
    pub city: Arc<City>,
    pub demand: Arc<Demand>,
}

/// A route to add.
#[derive(Clone)]
pub struct NewRoute {
    pub kind: EditKind,
    /// Its index in the scenario's `add`.
    pub entry: Option<usize>,
    /// New routes are numbered from 1.
    pub number: usize,
    pub name: Option<String>,
    pub plan: Plan,
    pub schedule: Schedule,
}

/// A new route that is in the network.
#[derive(Clone)]
pub struct Added {
    pub route: NewRoute,
    pub index: u32,
    pub footprint: Footprint,
}

#[derive(Clone)]
pub struct Draft {
    pub today: ModelledCity,
    pub day: Day,
    pub added: Vec<Added>,
    city: Arc<City>,
    /// Worked out when it is asked for.
    demand: Option<Arc<Demand>>,
    /// The network before the last route was added.
    previous: Option<ModelledCity>,
}

impl Draft {
    pub fn new(today: &ModelledCity, day: Day) -> Self {
        let (city, demand) = (today.city.clone(), Some(today.demand.clone()));
        Self { today: today.clone(), day, added: Vec::new(), city, demand, previous: None }
    }

    pub fn city(&self) -> &Arc<City> {
        &self.city
    }

    pub fn city_mut(&mut self) -> &mut City {
        (self.demand, self.previous) = (None, None);
        Arc::make_mut(&mut self.city)
    }

    pub fn network(&mut self) -> ModelledCity {
        let demand = self.demand.take().unwrap_or_else(|| self.demand_in(&self.city, None));
        self.demand = Some(demand.clone());
        ModelledCity { city: self.city.clone(), demand }
    }

    /// Fails if the plan is not on this city's streets.
    pub fn add(&mut self, mut route: NewRoute, planner: &Planner) -> Result<()> {
        let ModelledCity { city: today, demand } = &self.today;
        let footprint = Footprint::of(today, demand, &route.plan.served_cells(today)?);
        route.plan.set_local_speed(today, planner.speeds());
        route.plan.summary.day = self.day;
        route.plan.alternatives.clear();

        // The feed of an earlier scenario may be part of the network.
        let mut id = format!("new-{}", route.number);
        while today.network.routes.iter().any(|other| other.id == id) {
            id.insert_str(0, "new-");
        }
        let (name, previous) =
            (route.name.clone().unwrap_or_else(|| format!("New {}", route.number)), self.network());
        let index = add_route(self.city_mut(), &id, &name, &route.plan, &route.schedule) as u32;
        self.added.push(Added { route, index, footprint });
        self.previous = Some(previous);
        Ok(())
    }

    /// The network that all the other edits leave for the added route at `position`.
    pub fn without(&self, position: usize) -> ModelledCity {
        if let Some(previous) = self.previous.as_ref().filter(|_| position + 1 == self.added.len()) {
            return previous.clone();
        }
        let mut city = City::clone(&self.city);
        city.network.routes[self.added[position].index as usize].patterns.clear();
        ModelledCity { demand: self.demand_in(&city, Some(position)), city: city.into() }
    }

    /// How the ridership model sees a schedule: its departures spread over the city's service day.
    pub fn service(&self, schedule: &Schedule) -> Service {
        let service_min = 60.0 * f64::from(self.city.settings.service_hours);
        Service { day: self.day, headway_min: (service_min / schedule.departures(self.day)) as f32 }
    }

    fn demand_in(&self, city: &City, left_out: Option<usize>) -> Arc<Demand> {
        let running = self.added.iter().enumerate().filter(|&(position, added)| {
            Some(position) != left_out && added.route.schedule.hours(self.day) > 0.0
        });
        let planned: Vec<Planned> = running
            .map(|(_, added)| Planned {
                route: added.index,
                footprint: &added.footprint,
                service: self.service(&added.route.schedule),
            })
            .collect();
        self.today.demand.on_network(&self.today.city, city, &planned).into()
    }
}

impl ModelledCity {
    /// Has the planner plan in this network from now on.
    pub fn lend_to(&self, planner: &mut Planner) {
        if !std::ptr::eq(planner.city(), &*self.city) {
            planner.retarget(self.city.clone(), self.demand.clone());
        }
    }
}
