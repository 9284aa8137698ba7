//! A scenario's work, cut into short steps.

use super::assessment::{Assessment, AssessmentTiming, EditKind};
use super::changing::{extend_route, nearest_terminus, redraw_route, remove_route, retime_route};
use super::compare::compare;
use super::draft::{Draft, ModelledCity, NewRoute};
use super::faults::Entry;
use super::operating::route_index;
use super::propose::{Conclusion, Proposer};
use super::request::{Addition, Change, Scenario, Source};
use crate::Result;
use crate::city::Settings;
use crate::plan::answer::rounded;
use crate::plan::{DrawnLine, Plan, Planner, Query, Search};
use crate::travel::Access;

/// An assessment under way. Drop it to cancel.
pub struct Assessing {
    pub(super) scenario: Scenario,
    pub(super) draft: Draft,
    /// The entries still to apply, the next one last.
    waiting: Vec<Entry>,
    /// For the added route that is being planned.
    search: Option<Search>,
    proposer: Option<Proposer>,
    /// Of the draft, once every entry is applied.
    pub(super) access: Option<Access>,
    pub(super) spent_ms: f64,
}

impl Assessing {
    /// Changes come first, then the routes whose line is given. Planned routes can then fit in among them.
    pub(super) fn new(scenario: &Scenario, today: &ModelledCity) -> Self {
        let additions = |is_planned: bool| {
            let all = scenario.add.iter().enumerate();
            all.filter(move |(_, addition)| matches!(addition.source, Source::Query(_)) == is_planned)
                .map(|(index, _)| Entry::Add(index))
        };
        let changes = (0..scenario.change.len()).map(Entry::Change);
        let waiting = changes.chain(additions(false)).chain(additions(true)).rev().collect();
        let draft = Draft::new(today, scenario.day());
        Self {
            scenario: scenario.clone(),
            draft,
            waiting,
            search: None,
            proposer: None,
            access: None,
            spent_ms: 0.0,
        }
    }

    /// From 0 to 1. A proposal counts for as much as ten entries.
    pub(super) fn progress(&self) -> f64 {
        let entries = (self.scenario.add.len() + self.scenario.change.len()) as f64;
        let weight = if self.scenario.propose.is_some() { 10.0 } else { 0.0 };
        let proposed = self.proposer.as_ref().map_or(0.0, Proposer::progress);
        (entries - self.waiting.len() as f64 + weight * proposed) / (entries + weight + 1.0)
    }

    pub(super) fn has_entries_left(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Applies the next entry, or takes one step of its search.
    pub(super) fn apply_entry(&mut self, planner: &mut Planner) -> Result<()> {
        let Some(&entry) = self.waiting.last() else { return Ok(()) };
        let outcome = match entry {
            Entry::Change(index) => {
                apply_change(&mut self.draft, &self.scenario.change[index], planner).map(|()| true)
            }
            Entry::Add(index) => {
                apply_addition(&mut self.draft, &self.scenario.add[index], &mut self.search, planner)
            }
            Entry::Key(_) | Entry::Propose => Ok(true),
        };
        if outcome.map_err(|error| entry.refusal(error))? {
            self.waiting.pop();
        }
        Ok(())
    }

    /// One step of what follows the entries: access, the proposal, and then nothing more.
    pub(super) fn conclude(&mut self, planner: &mut Planner, today: &Access) -> Result<Conclusion> {
        let Some(access) = &mut self.access else {
            self.access = Some(today.after(self.draft.city().clone()));
            return Ok(Conclusion::Working);
        };
        let Some(propose) = &self.scenario.propose else { return Ok(Conclusion::Done) };
        let first_number = self.scenario.add.len() + 1;
        let proposer = match &mut self.proposer {
            Some(proposer) => proposer,
            none => none.insert(Proposer::new(propose, &mut self.draft, access, first_number)?),
        };
        proposer.advance(&mut self.draft, access, planner).map_err(|error| Entry::Propose.refusal(error))
    }

    pub(super) fn assessment(&mut self, today: &Access) -> Assessment {
        let access = self.access.as_ref().unwrap_or(today);
        let proposal = self.proposer.as_ref().map(|proposer| proposer.summary(&mut self.draft, access));
        let mut assessment = compare(&self.scenario, &mut self.draft, [today, access]);
        assessment.warnings.extend(self.proposer.iter().filter_map(Proposer::warning));
        Assessment { proposal, ..assessment }
    }

    pub(super) fn timing(&self) -> AssessmentTiming {
        AssessmentTiming { total_ms: rounded(self.spent_ms, 4) }
    }
}

/// Lines are joined in today's network, so that they have the stops that `estimate` gives them.
fn drawn(draft: &Draft, line: &DrawnLine, planner: &mut Planner) -> Result<Plan> {
    draft.today.lend_to(planner);
    planner.estimate(&DrawnLine { day: draft.day, ..line.clone() })
}

fn apply_change(draft: &mut Draft, change: &Change, planner: &mut Planner) -> Result<()> {
    let (today, day) = (draft.today.city.clone(), draft.day);
    let index = route_index(&today, &change.route_id)?;
    if change.remove {
        remove_route(draft.city_mut(), index);
    }
    if let Some(line) = &change.line {
        let plan = drawn(draft, line, planner)?;
        redraw_route(draft.city_mut(), index, &plan);
    }
    if let Some(position) = change.extend_to
        && let Some(terminus) =
            nearest_terminus(&today, &today.network.routes[index], today.projection.to_point(position))
    {
        let line = DrawnLine {
            waypoints: vec![today.projection.to_lon_lat(terminus), position],
            ..DrawnLine::default()
        };
        let extension = drawn(draft, &line, planner).map_err(|mut error| {
            error
                .message
                .insert_str(0, "The route cannot be extended from its terminus (station 1) to `extend_to`. ");
            error
        })?;
        extend_route(draft.city_mut(), index, terminus, &extension);
    }
    if change.frequency.is_some() {
        retime_route(draft.city_mut(), index, change, day);
    }
    Ok(())
}

/// Whether the route is in the network yet.
fn apply_addition(
    draft: &mut Draft,
    addition: &Addition,
    search: &mut Option<Search>,
    planner: &mut Planner,
) -> Result<bool> {
    let schedule = addition.schedule(draft.city());
    let plan = match &addition.source {
        Source::Plan(plan) => Plan::clone(plan),
        Source::Line(line) => drawn(draft, line, planner)?,
        Source::Query(query) => {
            draft.network().lend_to(planner);
            let (least, most) = Settings::HEADWAYS_MIN.into_inner();
            let headway_min = Some(rounded(draft.service(&schedule).headway_min.clamp(least, most), 3));
            let begun = match search {
                Some(begun) => begun,
                None => {
                    search.insert(planner.begin(&Query { day: draft.day, headway_min, ..query.clone() })?)
                }
            };
            let step = planner.advance(begun)?;
            let Some(plan) = step.plan.filter(|_| step.done) else { return Ok(false) };
            *search = None;
            plan
        }
    };
    let (entry, name) = (addition.entry, addition.name.clone());
    draft.add(
        NewRoute { kind: EditKind::Added, entry: Some(entry), number: entry + 1, name, plan, schedule },
        planner,
    )?;
    Ok(true)
}
