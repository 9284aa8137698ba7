//! What `frontier` is given: the direct route through the stations, the length limit, and BiasSpan's route.

use super::biasspan::Solution;
use super::driven::DrivenRoute;
use super::methods::Job;
use super::miss::{Found, Miss};
use super::placed::Context;
use super::refusal::enough_km;
use super::shortest::Order;
use crate::route::{Style, UsualRoute};

/// With no limit given, a route through two or more stations is at most this many times the shortest.
const STRETCH: f64 = 1.25;
/// With recommended stations it may be this many times the shortest, or this much longer.
const STRETCH_TO_RECOMMEND: f64 = 1.5;
const ROOM_TO_RECOMMEND_M: f64 = 4000.0;

/// The way through two or more must-visit stations alone.
pub struct Direct {
    pub shortest: DrivenRoute,
    pub on_main_streets: DrivenRoute,
}

impl Direct {
    fn find(job: &mut Job) -> Found<Option<Self>> {
        if job.placed.required().len() < 2 {
            return Ok(None);
        }
        job.on_joined_streets(|context, work| {
            let order = Order::of(context, work, &context.required())?;
            let shortest = order.drive(context, work, Style::Shortest)?;
            Ok(Some(Self { shortest, on_main_streets: order.drive(context, work, Style::Bus)? }))
        })
    }
}

pub struct Brief {
    pub direct: Option<Direct>,
    /// BiasSpan's route, or why there is none.
    pub first: Found<Solution>,
    pub usual: UsualRoute,
}

impl Brief {
    /// Leaves the job's query with a length limit.
    pub fn new(job: &mut Job, usual: UsualRoute) -> Found<Self> {
        // Where the best order cannot be driven, BiasSpan may yet find one that can.
        let mut direct = Direct::find(job).ok().flatten();
        let (kerbs, is_limit_given) =
            (job.placed.must_visit.clone(), job.placed.query.max_length_km.is_some());
        if !is_limit_given {
            job.placed.query.max_length_km = Some(default_limit_km(job.context(), direct.as_ref(), usual));
        }
        let mut first = job.biasspan();
        if let (Err(Miss::TooLong { needed_m }), false) = (&first, is_limit_given) {
            // So many stations need more room than that.
            job.placed.query.max_length_km = Some(enough_km(*needed_m));
            first = job.biasspan();
        }
        if job.placed.must_visit != kerbs {
            direct = Direct::find(job).ok().flatten();
        }
        match first {
            // With fewer than two places to join, the search may find what BiasSpan cannot.
            Err(miss) if job.placed.required().len() >= 2 => Err(miss),
            first => Ok(Self { direct, first, usual }),
        }
    }
}

/// In whole metres.
fn default_limit_km(context: Context, direct: Option<&Direct>, usual: UsualRoute) -> f64 {
    let metres = match direct.map(|direct| direct.shortest.longest_m(context)) {
        None => usual.metres.into(),
        Some(shortest_m) if context.recommended() == 0 => STRETCH * shortest_m,
        Some(shortest_m) => (STRETCH_TO_RECOMMEND * shortest_m).max(shortest_m + ROOM_TO_RECOMMEND_M),
    };
    metres.floor().max(1.0) / 1000.0
}
