//! `frontier`: the whole trade-off between the goal and length, in routes that look like bus routes.
//!
//! The search `climb`s from the direct route to ever longer `tours` on a `skeleton` of the streets,
//! raising one `objective`. Its best tours are driven on the real streets as `offer`s, and the
//! `pareto` set is drawn from those.

mod awkward;
mod changes;
pub(super) mod climb;
mod leads;
mod legs;
pub(super) mod objective;
mod offer;
mod pareto;
pub(super) mod settings;
mod skeleton;
pub(super) mod start;
pub(super) mod tours;
mod way;
pub(super) mod waypoints;

// Only its released path is here. It stands above the planner, and the search knows nothing of it.
pub use super::instance::Instance;

use super::brief::Brief;
use super::driven::DrivenRoute;
use super::miss::Found;
use super::placed::Context;
use super::workspace::Workspace;
use climb::Climb;
use objective::Costs;
use offer::Offer;
use settings::Settings;

/// Without two must-visit stations, no route is offered that is under this share of the best one's length.
const SHORTEST_SHARE: f64 = 0.18;
/// A route is handed over before the end if it has this many times the goal of the last.
const WORTH_SHOWING: f32 = 1.02;

/// What one round of work gave.
pub(super) enum Round {
    /// With a route that has more goal than any before, if it found one.
    Searching(Option<DrivenRoute>),
    /// The Pareto set, shortest first, and the goal of BiasSpan's route if that is higher still.
    Done { routes: Vec<DrivenRoute>, forgone: Option<f32> },
}

pub(super) struct Frontier {
    brief: Brief,
    settings: Settings,
    /// `None` until the first round, so that BiasSpan's route can be shown without waiting for it.
    climb: Option<Climb>,
    /// BiasSpan's route, and the others so far that fit the query.
    rival: Option<Offer>,
    offers: Vec<Offer>,
    shown_goal: f32,
}

impl Frontier {
    pub fn new(brief: Brief, settings: Settings) -> Self {
        Self { brief, settings, climb: None, rival: None, offers: Vec::new(), shown_goal: 0.0 }
    }

    /// One step of the search, whose best tours are then driven.
    pub fn advance(&mut self, context: Context, work: &mut Workspace) -> Found<Round> {
        let climb = self.climb.take().unwrap_or_else(|| self.set_out(context, work));
        let climb = self.climb.insert(climb);
        if !climb.goes_on() {
            return self.finish(context);
        }
        let tours = climb.run_step(context, work);
        offer::add_best(context, work, &climb.tours, tours, &self.settings, &mut self.offers);
        let better = pareto::front(&self.offers).pop().filter(|best| best.goal > self.shown_goal);
        self.shown_goal = better.map_or(self.shown_goal, |best| best.goal * WORTH_SHOWING);
        Ok(Round::Searching(better.map(|best| best.route.clone())))
    }

    fn set_out(&mut self, context: Context, work: &mut Workspace) -> Climb {
        let skeleton = start::skeleton(context, work, &self.brief);
        let waypoints = waypoints::choose(context, &skeleton, &self.settings);
        let legs = start::legs(context, &self.brief, skeleton, waypoints, &self.settings);
        let climb = start::climb(context, work, &self.brief, legs, Costs::USUAL, self.settings);
        let objective = &climb.tours.objective;
        let direct = self.brief.direct.as_ref().map(|direct| direct.on_main_streets.clone());
        self.offers.extend(direct.and_then(|route| Offer::complete(context, work, objective, route)));
        let first = self.brief.first.as_ref().ok().map(|first| first.route.clone());
        self.rival = first.map(|route| Offer::new(context, work, objective, route));
        self.shown_goal = self.rival.as_ref().map_or(0.0, |rival| rival.goal);
        climb
    }

    fn finish(&self, context: Context) -> Found<Round> {
        let mut front = pareto::front(self.offers.iter().chain(&self.rival));
        let best = match (front.last(), &self.brief.first) {
            (Some(&best), _) => best,
            (None, Err(miss)) if context.station_count() >= 2 => return Err(miss.clone()),
            (None, _) => return Err(context.refusals().no_route().into()),
        };
        front.retain(|offer| self.brief.direct.is_some() || offer.metres >= SHORTEST_SHARE * best.metres);
        Ok(Round::Done {
            routes: pareto::alternatives(&front, best).into_iter().map(|offer| offer.route.clone()).collect(),
            forgone: self.rival.as_ref().map(|rival| rival.goal).filter(|&goal| goal > best.goal),
        })
    }
}
