//! The assessor of one city: scenarios in, assessments out.

use super::assessment::Assessment;
use super::draft::ModelledCity;
use super::job::Assessing;
use super::operating::{RouteInOperation, routes_in_operation};
use super::propose::Conclusion;
use super::request::Scenario;
use crate::city::{City, Day, Period};
use crate::demand::Demand;
use crate::plan::{Clock, Planner};
use crate::travel::{Access, Preparation, Travel};
use crate::{Error, ErrorCode, Result};
use serde::Serialize;
use std::sync::Arc;

/// Of the work on a first assessment, about this share prepares today's network.
const PREPARING_SHARE: f64 = 0.5;

/// It keeps today's travel times between scenarios, so use one a thread and keep it.
pub struct Assessor {
    pub(super) today: ModelledCity,
    planner: Planner,
    preparation: Option<Preparation>,
    /// Today's, for the day, period and minutes last asked for.
    access: Option<Access>,
    /// For timing trips, which needs no zones.
    travel: Option<Travel>,
    /// The scenario last applied. Trips are usually asked for in the one just assessed.
    latest: Option<Applied>,
}

struct Applied {
    scenario: Scenario,
    city: Arc<City>,
    access: Option<Access>,
}

/// What one call of [`Assessor::advance`] gave.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct AssessmentStep {
    /// The last step always has one. So has each step that proposes another route.
    pub assessment: Option<Assessment>,
    /// From 0 to 1.
    pub progress: f64,
    pub done: bool,
}

impl Assessor {
    /// Does no slow work yet.
    pub fn new(city: Arc<City>, demand: Arc<Demand>) -> Self {
        let planner = Planner::new(city.clone(), demand.clone());
        Self {
            today: ModelledCity { city, demand },
            planner,
            preparation: None,
            access: None,
            travel: None,
            latest: None,
        }
    }

    /// Sets the clock behind `timing`.
    pub fn with_clock(self, clock: Clock) -> Self {
        Self { planner: self.planner.with_clock(clock), ..self }
    }

    /// With today's network.
    pub fn city(&self) -> &City {
        &self.today.city
    }

    /// The routes that run on a kind of day, with the figures to judge a new one by.
    pub fn routes(&self, day: Day) -> Vec<RouteInOperation> {
        routes_in_operation(&self.today.city, &self.today.demand, day)
    }

    /// What a scenario changes. The first call also prepares today's network.
    pub fn assess(&mut self, scenario: &Scenario) -> Result<Assessment> {
        let mut job = self.begin(scenario);
        loop {
            if let Some(assessment) = self.step(&mut job, false)?.assessment {
                return Ok(assessment);
            }
        }
    }

    /// Starts what [`Assessor::assess`] does in one go.
    pub fn begin(&self, scenario: &Scenario) -> Assessing {
        Assessing::new(scenario, &self.today)
    }

    /// Does a short piece of work.
    pub fn advance(&mut self, job: &mut Assessing) -> Result<AssessmentStep> {
        if !Arc::ptr_eq(&job.draft.today.city, &self.today.city) {
            let message = "This assessment was begun for another city. Begin it again with this assessor.";
            return Err(Error::new(ErrorCode::BadQuery, message));
        }
        self.step(job, true)
    }

    /// One short step of timing today's trips for a scenario's day and period, which an assessment would
    /// otherwise do first. Gives the share that is done.
    pub fn prepare(&mut self, scenario: &Scenario) -> f64 {
        let (day, period, minutes) = (scenario.day(), scenario.period, scenario.access_min());
        if let Some(access) = &mut self.access {
            if (access.travel().day(), access.travel().period(), access.minutes()) != (day, period, minutes) {
                *access = access.at(day, period, minutes);
            }
            return 1.0;
        }
        let begun = self.preparation.take();
        let mut preparation =
            begun.unwrap_or_else(|| Preparation::new(self.today.city.clone(), day, period, minutes));
        if preparation.step() {
            self.access = Some(preparation.finish());
            return self.prepare(scenario);
        }
        f64::from(self.preparation.insert(preparation).progress()).min(0.99)
    }

    /// The city with a scenario's network.
    pub fn network(&mut self, scenario: &Scenario) -> Result<Arc<City>> {
        if self.applied(scenario).is_none() && scenario.propose.is_some() {
            self.assess(scenario)?;
        }
        if let Some(applied) = self.applied(scenario) {
            return Ok(applied.city.clone());
        }
        let mut job = self.begin(scenario);
        if !job.has_entries_left() {
            return Ok(self.today.city.clone());
        }
        while job.has_entries_left() {
            job.apply_entry(&mut self.planner)?;
        }
        self.remember(&job);
        Ok(job.draft.city().clone())
    }

    /// Trips in a scenario's network.
    pub(super) fn travel(&mut self, scenario: &Scenario, day: Day, period: Period) -> Result<Travel> {
        let city = self.network(scenario)?;
        let assessed = self.applied(scenario).and_then(|applied| applied.access.as_ref());
        let travel = match assessed.or(self.access.as_ref()).map(Access::travel).or(self.travel.as_ref()) {
            Some(known) => known.with(city, day, period),
            None => {
                self.travel.insert(Travel::new(self.today.city.clone(), day, period)).with(city, day, period)
            }
        };
        Ok(travel)
    }

    /// Access in a scenario's network.
    pub(super) fn access(&mut self, scenario: &Scenario, day: Day, period: Period) -> Result<Access> {
        let city = self.network(scenario)?;
        let is_then = |access: &&Access| (access.travel().day(), access.travel().period()) == (day, period);
        if let Some(access) =
            self.applied(scenario).and_then(|applied| applied.access.as_ref()).filter(is_then)
        {
            return Ok(access.clone());
        }
        let access_min = self.access.as_ref().map(Access::minutes).or(scenario.access_min);
        let then = Scenario { day: Some(day), period, access_min, ..Scenario::default() };
        let today = loop {
            if let Some(today) = self.prepared(&then) {
                break today;
            }
        };
        match self.latest.as_mut().filter(|applied| applied.scenario == *scenario) {
            Some(applied) => Ok(applied.access.insert(today.after(city)).clone()),
            None => Ok(today),
        }
    }

    /// Today's access, once one more step has finished it.
    fn prepared(&mut self, scenario: &Scenario) -> Option<Access> {
        (self.prepare(scenario) == 1.0).then(|| self.access.clone()).flatten()
    }

    fn applied(&self, scenario: &Scenario) -> Option<&Applied> {
        self.latest.as_ref().filter(|applied| applied.scenario == *scenario)
    }

    fn remember(&mut self, job: &Assessing) {
        let (scenario, city, access) = (job.scenario.clone(), job.draft.city().clone(), job.access.clone());
        self.latest = Some(Applied { scenario, city, access });
    }

    /// The entries come before today's network is prepared, so that a route that cannot be planned is refused
    /// early. `is_watched` says whether anybody wants the answers before the last.
    fn step(&mut self, job: &mut Assessing, is_watched: bool) -> Result<AssessmentStep> {
        let today = if job.has_entries_left() { None } else { self.prepared(&job.scenario) };
        let started = self.planner.now_ms();
        let (mut assessment, mut done) = (None, false);
        if let Some(today) = &today {
            let conclusion = job.conclude(&mut self.planner, today)?;
            done = conclusion == Conclusion::Done;
            assessment =
                (done || (is_watched && conclusion == Conclusion::Improved)).then(|| job.assessment(today));
        } else {
            job.apply_entry(&mut self.planner)?;
        }
        job.spent_ms += self.planner.now_ms() - started;
        assessment.iter_mut().for_each(|assessment| assessment.timing = job.timing());
        if done {
            self.remember(job);
        }
        let prepared =
            self.preparation.as_ref().map_or(f32::from(self.access.is_some()), Preparation::progress);
        let share = if job.scenario.propose.is_some() { PREPARING_SHARE / 3.0 } else { PREPARING_SHARE };
        let progress = if done { 1.0 } else { share * f64::from(prepared) + (1.0 - share) * job.progress() };
        Ok(AssessmentStep { assessment, progress, done })
    }
}
