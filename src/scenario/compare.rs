//! Sets a scenario's network beside today's.

use super::assessment::{
    AccessChange, Assessment, AssessmentTiming, CostChange, Edit, EditKind, GroupAccess, PeriodHeadways,
    Repeated, RidersChange, RouteRiders, UncountedRoute, ZoneChange, ZoneMap,
};
use super::draft::{Added, Draft, ModelledCity};
use super::operating::{fleet_of, per_bus_hour, plan_of, schedule_of};
use super::request::{Change, Scenario};
use crate::city::{ByDay, Day, Mode};
use crate::demand::{Estimate, Scorer};
use crate::ordering::Order;
use crate::plan::answer::{Warning, rounded};
use crate::plan::{Plan, city_warnings};
use crate::route::{ExistingStops, Fleet, Schedule, yearly};
use crate::travel::{Access, Zone};

/// A smaller change in a route's riders, or in what a zone reaches, rounds to none.
const NOTICEABLE: f64 = 0.5;

/// The assessment of the edits in `draft`. `access` is today's and the draft's.
pub fn compare(scenario: &Scenario, draft: &mut Draft, access: [&Access; 2]) -> Assessment {
    let after = draft.network();
    let hourly_cost = scenario.hourly_cost.unwrap_or(after.city.settings.hourly_cost.into());
    let comparison =
        Comparison { scenario, draft, stops: ExistingStops::of(&after.city), after, hourly_cost };
    let mut outcomes: Vec<Outcome> =
        (0..draft.added.len()).map(|position| comparison.added(position)).collect();
    for (index, change) in scenario.change.iter().enumerate() {
        if scenario.change[..index].iter().all(|earlier| earlier.route_id != change.route_id) {
            outcomes.extend(comparison.changed(change));
        }
    }
    outcomes.order_by_key(|Outcome { edit, .. }| {
        (edit.kind == EditKind::Proposed, edit.kind != EditKind::Added, edit.entry)
    });

    let bus_hours = outcomes.iter().fold(0.0, |sum, outcome| sum + outcome.bus_hours);
    let (mut routes, mut edits) = (Vec::new(), Vec::new());
    for Outcome { edit, plan, .. } in outcomes {
        edits.push(Edit { route: plan.as_ref().map(|_| routes.len() as u32), ..edit });
        routes.extend(plan);
    }
    let city = &comparison.after.city;
    Assessment {
        name: scenario.name.clone(),
        day: scenario.day(),
        period: scenario.period,
        riders: comparison.riders(&edits),
        access: access_change(&comparison.after, access),
        cost: CostChange {
            buses: edits.iter().map(|edit| edit.buses).sum(),
            yearly: rounded(bus_hours * hourly_cost, 0),
            bus_hours: rounded(bus_hours, 1),
            hourly: hourly_cost,
            currency: city.settings.currency.clone(),
        },
        zones: ZoneMap::new(city, access[0].zones(), |zone| zone_change(access, zone)),
        proposal: None,
        warnings: comparison.warnings(&edits),
        timing: AssessmentTiming::default(),
        routes,
        edits,
    }
}

struct Comparison<'a> {
    scenario: &'a Scenario,
    draft: &'a Draft,
    after: ModelledCity,
    stops: ExistingStops,
    hourly_cost: f64,
}

/// What comes of one route's edits.
struct Outcome {
    edit: Edit,
    plan: Option<Plan>,
    /// The change in a year.
    bus_hours: f64,
}

/// How an edited route runs.
struct Running<'a> {
    index: u32,
    schedule: &'a Schedule,
    /// Before and after.
    fleets: [Fleet; 2],
    /// Those that its entry names.
    days: Option<&'a [Day]>,
}

impl Comparison<'_> {
    fn added(&self, position: usize) -> Outcome {
        let Added { route, index, footprint } = &self.draft.added[position];
        let (ModelledCity { city, demand }, mut plan) = (self.draft.without(position), route.plan.clone());
        let service = self.draft.service(&route.schedule);
        let alone = Scorer::new(&city).estimate(&city, &demand, footprint, &plan.call_cells(&city), service);
        let riders = self.riders_of(*index);
        plan.set_riders(&city, &demand, &scaled(alone, riders[service.day as usize] as f32));
        plan.set_rank(&city, &demand, Some(*index), riders[Day::Weekday as usize]);

        let fleets = [Fleet::default(), route.schedule.fleet(plan.round_trip_min())];
        let asked = self.scenario.add.iter().find(|addition| Some(addition.entry) == route.entry);
        let days = asked.and_then(|addition| addition.days.as_deref());
        let running = Running { index: *index, schedule: &route.schedule, fleets, days };
        self.outcome(route.kind, route.entry, Some(plan), running)
    }

    fn changed(&self, change: &Change) -> Option<Outcome> {
        let (ModelledCity { city, demand }, today) = (&self.after, &self.draft.today.city);
        let position = today.network.routes.iter().position(|route| route.id == change.route_id)?;
        let (route, index, day) = (&city.network.routes[position], position as u32, self.scenario.day());
        let plan = plan_of(city, route).map(|mut plan| {
            let estimate =
                Scorer::new(city).estimate_existing(city, demand, index, &plan.call_cells(city), day);
            plan.set_riders(city, demand, &estimate);
            plan.set_rank(city, demand, Some(index), self.riders_of(index)[Day::Weekday as usize]);
            (plan.summary.day, plan.summary.grid_pf) = (day, plan.summary.pf);
            plan.summary.warnings = city_warnings(city, demand);
            plan.summary.warnings.extend(demand.riders(index, day).is_none().then(|| Warning {
                code: "riders_unknown".to_owned(),
                message:
                    "The route is no bus route and has no count, so its riders are given as 0.".to_owned(),
            }));
            plan
        });
        let fleets = [fleet_of(today, &today.network.routes[position]), fleet_of(city, route)];
        let running =
            Running { index, schedule: &schedule_of(city, route), fleets, days: change.days.as_deref() };
        let kind = if plan.is_some() { EditKind::Changed } else { EditKind::Removed };
        Some(self.outcome(kind, Some(change.entry), plan, running))
    }

    fn outcome(
        &self,
        kind: EditKind,
        entry: Option<usize>,
        mut plan: Option<Plan>,
        running: Running,
    ) -> Outcome {
        let Running { index, schedule, fleets: [before, after], days } = running;
        let (city, day, riders) = (&self.after.city, self.scenario.day(), self.riders_of(index));
        if let Some(plan) = &mut plan {
            plan.set_transfers(city, &self.stops, Some(index));
            plan.set_service(city, schedule, after, self.hourly_cost, riders);
        }
        let is_asked_for = |day: &Day| {
            days.map_or(self.scenario.day.is_none_or(|named| named == *day), |days| days.contains(day))
        };
        let (route, bus_hours) =
            (&city.network.routes[index as usize], yearly(after.hours) - yearly(before.hours));
        let edit = Edit {
            kind,
            entry: entry.map(|entry| entry as u32),
            route: None,
            route_id: route.id.clone(),
            name: route.label().to_owned(),
            mode: route.mode,
            headway_min: PeriodHeadways::of(schedule, day),
            timetable: Day::ALL
                .into_iter()
                .filter(is_asked_for)
                .flat_map(|day| schedule.spans(day))
                .collect(),
            buses: after.buses as i32 - before.buses as i32,
            yearly_cost: rounded(bus_hours * self.hourly_cost, 0),
            riders_per_bus_hour: per_bus_hour(riders[day as usize], after, day),
            repeats: plan.as_ref().and_then(|plan| self.repeated(plan, index)),
        };
        Outcome { edit, plan, bus_hours }
    }

    fn riders_of(&self, route: u32) -> ByDay<f64> {
        Day::ALL.map(|day| self.after.demand.riders(route, day).map_or(0.0, f64::from))
    }

    fn repeated(&self, plan: &Plan, own: u32) -> Option<Repeated> {
        let (city, in_operation) = (&self.after.city, &self.draft.today.city.network.routes);
        let mut calls_beside = vec![0u32; city.network.routes.len()];
        for call in plan.calls() {
            let near = self.stops.transfers(city, city.projection.to_point(call.position));
            near.into_iter().for_each(|(route, _)| calls_beside[route as usize] += 1);
        }
        calls_beside[own as usize] = 0;
        let (day, period) = (self.scenario.day(), self.scenario.period);
        let near =
            city.network.routes.iter().zip(calls_beside).take(in_operation.len()).filter(|near| near.1 > 0);
        let running = near.filter(|(route, _)| city.headway_min(route, day, period).is_some());
        let (route, calls) = running.max_by_key(|&(route, calls)| (calls, route.trips(day) as u32))?;
        let share = rounded(f64::from(calls) / plan.calls().count() as f64, 2);
        (share >= 0.5).then(|| Repeated { route_id: route.id.clone(), name: route.label().to_owned(), share })
    }

    fn riders(&self, edits: &[Edit]) -> RidersChange {
        let (ModelledCity { city, demand }, today, day) =
            (&self.after, &self.draft.today, self.scenario.day());
        let gain = |index: u32| f64::from(demand.gain(index, day));
        let mut changing: Vec<_> = (0..).zip(&city.network.routes).collect();
        changing.retain(|&(index, route)| {
            gain(index).abs() >= NOTICEABLE || edits.iter().any(|edit| edit.route_id == route.id)
        });
        changing.order_by_key(|&(index, _)| std::cmp::Reverse(gain(index).abs().to_bits()));
        let (mut by_route, mut uncounted) = (Vec::new(), Vec::new());
        for (index, route) in changing {
            let (route_id, name, mode) = (route.id.clone(), route.label().to_owned(), route.mode);
            let is_new = index as usize >= today.city.network.routes.len();
            match if is_new { Some(0.0) } else { today.demand.riders(index, day) } {
                Some(before) => {
                    let (before, after) =
                        (rounded(before, 1), rounded(self.riders_of(index)[day as usize], 1));
                    by_route.push(RouteRiders { route_id, name, mode, before, after });
                }
                None => {
                    uncounted.push(UncountedRoute { route_id, name, mode, change: rounded(gain(index), 1) })
                }
            }
        }
        RidersChange { new: rounded(demand.new_trips(day), 1), by_route, uncounted }
    }

    fn warnings(&self, edits: &[Edit]) -> Vec<Warning> {
        let mut warnings = city_warnings(&self.after.city, &self.after.demand);
        let mut warn =
            |code: &str, message: String| warnings.push(Warning { code: code.to_owned(), message });
        let (day, period) = (self.scenario.day(), self.scenario.period);
        for Added { route, index, .. } in &self.draft.added {
            if route.schedule.headway_min(day, period).is_none() {
                let name = self.after.city.network.routes[*index as usize].label();
                warn(
                    "not_running",
                    format!("{name} does not run in the period assessed, so it changes no trip then."),
                );
            }
        }
        for edit in edits.iter().filter(|edit| edit.mode != Mode::Bus) {
            warn("cost_unknown", format!("{} is no bus route, so its cost is left out.", edit.name));
        }
        warnings
    }
}

/// A route's estimate among the others, brought to the riders that it has once they have all taken their share.
fn scaled(mut estimate: Estimate, riders: f32) -> Estimate {
    let factor = if estimate.pf > 0.0 { riders / estimate.pf } else { 0.0 };
    let Estimate { pf, pf_low, pf_high, new_riders, taken_from, boardings, .. } = &mut estimate;
    let parts = boardings.iter_mut().chain(taken_from.iter_mut().map(|taken| &mut taken.1));
    [pf, pf_low, pf_high, new_riders].into_iter().chain(parts).for_each(|riders| *riders *= factor);
    estimate
}

fn zone_change([before, after]: [&Access; 2], zone: usize) -> Option<ZoneChange> {
    let residents = rounded(before.zones().all()[zone].residents, 0);
    let (before, after) = (before.by_zone()[zone], after.by_zone()[zone]);
    ((after - before).abs() >= NOTICEABLE).then(|| {
        let [before, after] = [before, after].map(|reached| rounded(reached, 1));
        ZoneChange { before, after, change: rounded(after - before, 1), residents }
    })
}

fn access_change(network: &ModelledCity, [before, after]: [&Access; 2]) -> AccessChange {
    let group = |people: fn(&Zone) -> f32| {
        let (mut gaining, mut losing) = (0.0, 0.0);
        for (index, zone) in before.zones().all().iter().enumerate() {
            match zone_change([before, after], index) {
                Some(ZoneChange { change, .. }) if change > 0.0 => gaining += f64::from(people(zone)),
                Some(_) => losing += f64::from(people(zone)),
                None => {}
            }
        }
        GroupAccess {
            before: rounded(before.mean_for(people), 1),
            after: rounded(after.mean_for(people), 1),
            residents_gaining: rounded(gaining, 0),
            residents_losing: rounded(losing, 0),
        }
    };
    let layers = &network.city.layers;
    AccessChange {
        of: before.zones().of(),
        minutes: rounded(before.minutes(), 2),
        everybody: group(|zone| zone.residents),
        under_18: layers.under_18.as_ref().map(|_| group(|zone| zone.under_18)),
        over_65: layers.over_65.as_ref().map(|_| group(|zone| zone.over_65)),
    }
}
