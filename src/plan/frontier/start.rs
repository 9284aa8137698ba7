//! Laying out the search: its streets, the reach of its legs, and the tours that it sets out from.

use super::climb::Climb;
use super::legs::Legs;
use super::objective::{Costs, Objective};
use super::settings::Settings;
use super::skeleton::Skeleton;
use super::tours::Tours;
use super::waypoints::{self, Waypoint};
use crate::plan::brief::{Brief, Direct};
use crate::plan::placed::Context;
use crate::plan::workspace::Workspace;
use crate::route::Shape;

pub fn skeleton(context: Context, work: &mut Workspace, brief: &Brief) -> Skeleton {
    let routes = brief.direct.iter().flat_map(|direct| [&direct.shortest, &direct.on_main_streets]);
    Skeleton::new(context, work, routes.flat_map(|route| &route.drive.outbound.arcs).copied())
}

/// A station's legs reach far enough to join it to the next, whichever streets that takes.
pub fn legs(
    context: Context,
    brief: &Brief,
    skeleton: Skeleton,
    waypoints: Vec<Waypoint>,
    settings: &Settings,
) -> Legs {
    let direct_m = brief.direct.as_ref().map_or(0.0, |direct| direct.on_main_streets.longest_m(context));
    let from_station_m = settings.leg_from_station_m.max(1.5 * direct_m as f32);
    let stations = context.required().len();
    let reach_m = (0..waypoints.len())
        .map(|own| if own < stations { from_station_m } else { settings.leg_m })
        .collect();
    Legs::new(skeleton, waypoints, reach_m)
}

/// The search, about to take its first step.
pub fn climb(
    context: Context,
    work: &mut Workspace,
    brief: &Brief,
    mut legs: Legs,
    costs: Costs,
    settings: Settings,
) -> Climb {
    let (required, is_loop) = (context.required(), context.query().is_loop);
    let mut starts: Vec<Vec<u32>> = Vec::new();
    (0..required.len() as u32).for_each(|station| legs.grow(station));
    if let Some(direct) = &brief.direct {
        let stations = direct.on_main_streets.stations.iter();
        let order = stations.filter_map(|station| required.iter().position(|&node| node == station.node));
        starts.push(order.map(|place| place as u32).collect());
    } else if required.len() < 2 {
        let places =
            if required.is_empty() { waypoints::spread(&legs.waypoints, settings.starts) } else { vec![0] };
        for place in places.into_iter().map(|place| place as u32) {
            legs.grow(place);
            let mut near = legs.within(place, settings.leg_m).iter().map(|&(other, _)| other);
            starts.extend(
                near.find(|&other| legs.waypoints[other as usize].is_apart).map(|other| vec![place, other]),
            );
        }
    }
    starts.iter_mut().filter(|_| is_loop).for_each(|start| start.push(start[0]));

    let shape_of = |direct: &Direct| Shape::of_drive(&context.city.streets, &direct.on_main_streets.drive);
    let forced_detour = brief.direct.as_ref().map_or(0.0, |direct| shape_of(direct).detour);
    let objective = Objective { costs, real: brief.usual.shape.limits_for(is_loop), forced_detour };
    let tours = Tours::new(context, legs, objective);
    let starts = starts.iter().filter_map(|start| tours.through(start, &[])).collect();
    Climb::new(context, work, tours, starts, settings)
}
