//! The search. It starts from the shortest tours, and each step admits slightly longer ones.
//!
//! Within a step it takes a good tour, guesses at every change to it, and rates the most promising
//! with the ridership model. Changes that are too long as yet wait for the step that admits them.

use super::changes::Changes;
use super::leads::{Lead, Leads};
use super::settings::Settings;
use super::tours::{Rated, Tour, Tours};
use crate::ordering::Order;
use crate::plan::placed::Context;
use crate::plan::workspace::Workspace;
use crate::route::Marks;

/// Sameness is judged on one span in so many, which is much quicker.
const SPANS_A_SAMPLE: usize = 6;

pub struct Climb {
    pub tours: Tours,
    settings: Settings,
    leads: Leads,
    /// The most merit so far, and the step that found it.
    best: (f32, usize),
    /// This step's rated tours that are yet to be changed, and all that have been.
    pool: Vec<Rated>,
    changed: Vec<Rated>,
    /// How many of `changed` earlier steps have handed over.
    handed_over: usize,
    /// The spans of the tours changed in this step.
    tried: Marks<()>,
}

impl Climb {
    pub fn new(
        context: Context,
        work: &mut Workspace,
        mut tours: Tours,
        starts: Vec<Tour>,
        settings: Settings,
    ) -> Self {
        let starts: Vec<Rated> = starts.into_iter().map(|tour| tours.rate(context, work, tour)).collect();
        let start_m = starts.iter().map(|start| start.metres).reduce(f32::min).unwrap_or(0.0);
        let leads = Leads::new(settings, start_m, context.limit_m() as f32);
        let (best, (pool, changed, handed_over, tried)) = ((0.0, leads.step), Default::default());
        let mut climb = Self { tours, settings, leads, best, pool, changed, handed_over, tried };
        // Every start gets its chance, however poor it looks while it is short.
        starts.into_iter().for_each(|start| _ = climb.guess_changes(start));
        climb
    }

    pub fn goes_on(&self) -> bool {
        !self.changed.is_empty()
            && self.leads.step <= self.leads.last_step.min(self.best.1 + self.settings.idle_steps)
    }

    /// Gives every tour that the step has rated, best first.
    pub fn run_step(&mut self, context: Context, work: &mut Workspace) -> Vec<Rated> {
        self.tried.reset(self.tours.legs.skeleton.span_count());
        let mut spent_km = self.follow_leads(context, work, self.settings.work_a_step_km / 2.0);
        while spent_km < self.settings.work_a_step_km
            && let Some(place) = (0..self.pool.len()).max_by_key(|&place| self.priority(&self.pool[place]))
        {
            let tour = self.pool.swap_remove(place);
            tour.path.iter().for_each(|passage| self.tried.set(passage.span as usize, ()));
            spent_km += self.guess_changes(tour);
            spent_km += self.follow_leads(context, work, self.settings.work_a_route_km);
        }
        self.leads.step += 1;

        // The next step starts from the leads that wait for it, and from the best tour if it is unchanged.
        let mut tours = std::mem::take(&mut self.pool);
        self.pool.extend(tours.iter().find(|tour| tour.merit >= self.best.0).cloned());
        tours.extend_from_slice(&self.changed[self.handed_over..]);
        self.handed_over = self.changed.len();
        tours.order_by_key(|tour| !tour.merit.to_bits());
        tours
    }

    /// The best tour so far comes first. Then come good ones that are unlike those tried in this step.
    fn priority(&self, tour: &Rated) -> u32 {
        if tour.merit >= self.best.0 {
            return u32::MAX;
        }
        let sample = tour.path.iter().step_by(SPANS_A_SAMPLE);
        let tried = sample.clone().filter(|passage| self.tried.has(passage.span as usize)).count();
        (tour.merit * (1.0 - self.settings.sameness_cost * tried as f32 / sample.len() as f32)).to_bits()
    }

    /// Offers every change to a tour to the leads. Gives the work done.
    fn guess_changes(&mut self, mut tour: Rated) -> f32 {
        tour.tour = self.tours.subdivided(tour.tour, self.settings.stretch_m);
        let guesses =
            Changes::to(&tour, self.changed.len(), &self.tours, &self.settings).offer_to(&mut self.leads);
        self.changed.push(tour);
        self.settings.guessing_km(guesses)
    }

    /// Rates the best leads that this step admits. Gives the work done.
    fn follow_leads(&mut self, context: Context, work: &mut Workspace, most_km: f32) -> f32 {
        let mut spent_km = 0.0;
        for Lead { tour, change, signature, .. } in self.leads.admitted() {
            if spent_km >= most_km {
                break;
            }
            let tour = change.apply(&self.tours, &self.changed[tour as usize].tour);
            let Some(tour) = tour.filter(|_| self.leads.rated.insert(signature)) else { continue };
            let rated = self.tours.rate(context, work, tour);
            spent_km += self.settings.work_km(rated.metres);
            if rated.merit > self.best.0 {
                self.best = (rated.merit, self.leads.step);
                self.leads.least_merit = self.settings.worth_keeping * rated.merit;
            }
            self.pool.push(rated);
        }
        spent_km
    }
}
