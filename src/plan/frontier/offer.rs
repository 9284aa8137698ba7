//! A route driven on the real streets, with its true goal and merit.

use super::awkward::{Piece, apart_m, awkward_m};
use super::legs::Leg;
use super::objective::{Form, Objective};
use super::settings::Settings;
use super::tours::{Rated, Tours, waypoints_of};
use crate::city::ArcId;
use crate::plan::biasspan::{APART_M, add_stations_along};
use crate::plan::driven::DrivenRoute;
use crate::plan::placed::Context;
use crate::plan::score::{footprint_of, goal_of};
use crate::plan::workspace::Workspace;
use crate::route::{Course, Guide, Shape, Style, Waypoint};

/// Where one tour comes out past the limit, so would the others, by up to this share of their length.
const SHARED_OVERRUN: f32 = 0.03;

#[derive(Clone)]
pub struct Offer {
    pub route: DrivenRoute,
    pub goal: f32,
    pub merit: f32,
    /// The mean of the two directions.
    pub metres: f64,
}

impl Offer {
    pub fn new(context: Context, work: &mut Workspace, objective: &Objective, route: DrivenRoute) -> Self {
        let (streets, drive) = (&context.city.streets, &route.drive);
        let goal = goal_of(context, &mut work.scorer, [&footprint_of(context, drive)]);
        let metres = (drive.outbound.metres(streets) + drive.inbound.metres(streets)) / 2.0;
        let pieces =
            |course: &Course| course.arcs.iter().map(|&arc| Piece::of(streets, arc)).collect::<Vec<_>>();
        let (out, back, frame) = (pieces(&drive.outbound), pieces(&drive.inbound), streets.frame());
        let mut awkward_in = |own: &[Piece], other: &[Piece]| {
            awkward_m(frame, own, context.query().is_loop, &mut work.cell_marks)
                + apart_m(frame, other, &work.cell_marks)
        };
        let awkward_m = awkward_in(&out, &back).max(awkward_in(&back, &out));
        let form = Form { metres: metres as f32, shape: Shape::of_drive(streets, drive), awkward_m };
        Self { route, goal, merit: objective.merit(goal, form), metres }
    }

    /// Gives a route its other stations and its grid path. `None` if it is past the limit, or
    /// has no room to keep the recommended stations apart.
    pub fn complete(
        context: Context,
        work: &mut Workspace,
        objective: &Objective,
        mut route: DrivenRoute,
    ) -> Option<Self> {
        let missing = context.station_count() - route.stations.len();
        let is_whole = route.longest_m(context) <= context.limit_m()
            && add_stations_along(context, &mut route, missing)
            && has_stations_apart(context, &route)
            && route.trace_grid_path(context, work).is_ok();
        is_whole.then(|| Self::new(context, work, objective, route))
    }
}

/// Drives a step's tours, best first, as far as they could beat `offers` and the work allows.
pub fn add_best(
    context: Context,
    work: &mut Workspace,
    tours: &Tours,
    rated: Vec<Rated>,
    settings: &Settings,
    offers: &mut Vec<Offer>,
) {
    let (mut spent_km, mut longest_m) = (0.0, f32::INFINITY);
    for Rated { tour, metres, merit, .. } in rated {
        let is_as_good = |offer: &Offer| offer.metres as f32 <= metres && offer.merit >= merit;
        if spent_km >= settings.driving_km || metres > longest_m || offers.iter().any(is_as_good) {
            continue;
        }
        spent_km += settings.work_km(metres);
        let Some(route) = drive(context, work, tours, &tour) else { continue };
        let over_m = (route.longest_m(context) - context.limit_m()) as f32;
        if over_m > 0.0 {
            longest_m = metres - over_m.min(SHARED_OVERRUN * metres);
        }
        offers.extend(Offer::complete(context, work, &tours.objective, route));
    }
}

/// Drives a tour. Its free ends become recommended stations, as far as the query has any.
fn drive(context: Context, work: &mut Workspace, tours: &Tours, tour: &[Leg]) -> Option<DrivenRoute> {
    let waypoint = |own: u32| Waypoint {
        node: tours.legs.waypoints[own as usize].node,
        is_station: own < tours.required,
    };
    let mut waypoints: Vec<Waypoint> = waypoints_of(tour).into_iter().map(waypoint).collect();
    let (last, mut spare) = (waypoints.len() - 1, context.recommended());
    for end in [0, last] {
        if tours.is_loop && end == last {
            waypoints[last] = waypoints[0];
        } else if !waypoints[end].is_station && spare > 0 {
            (waypoints[end].is_station, spare) = (true, spare - 1);
        }
    }
    let streets_of = |leg: &Leg| -> Vec<ArcId> {
        tours
            .path_of(&[*leg])
            .iter()
            .flat_map(|passage| tours.legs.skeleton.arcs(passage.span))
            .copied()
            .collect()
    };
    let arcs: Vec<Vec<ArcId>> = tour.iter().map(streets_of).collect();
    let guides: Vec<Guide> = arcs.iter().map(|arcs| Guide::Arcs(arcs)).collect();
    let route = DrivenRoute::drive(context, work, &waypoints, &guides, Style::Bus).ok()?;
    let visited = tours.legs.skeleton.junctions.len() as u32;
    Some(DrivenRoute { visited, ..route })
}

fn has_stations_apart(context: Context, route: &DrivenRoute) -> bool {
    let streets = &context.city.streets;
    let nodes = || route.stations.iter().map(|station| station.node).enumerate();
    nodes().filter(|(_, node)| !context.placed.must_visit.contains(node)).all(|(place, node)| {
        nodes().filter(|&(other_place, _)| other_place != place).all(|(_, other)| {
            streets.cell_of(other) != streets.cell_of(node)
                && streets.point(other).distance(streets.point(node)) >= APART_M[1]
        })
    })
}
