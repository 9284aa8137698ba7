//! Algorithm 2 over the cells of a finished route: stations that cost it no length.

use super::preprocess::Tables;
use crate::city::CellId;
use crate::plan::problem::Task;
use crate::plan::proposal::{PlacedStation, Proposal};
use crate::route::STATION_REACH_M;
use crate::sorting::{sort_by_rank, then};

/// Adds `count` stations that both directions serve. False if the route has too few cells.
pub fn add_stations_along(task: Task, proposal: &mut Proposal, count: usize) -> bool {
    let (streets, terrain) = (&task.city.streets, task.terrain());
    let (outbound, inbound) = (&proposal.drive.outbound, &proposal.drive.inbound);
    let cell_at = |driven: usize| streets.cell_of(outbound.node(streets, driven));
    // In each cell, the biggest junction comes first.
    let mut options: Vec<usize> =
        (0..=outbound.arcs.len()).filter(|&driven| outbound.may_stop(driven)).collect();
    sort_by_rank(&mut options, |&driven| {
        then(cell_at(driven).0, !(streets.arcs_from(outbound.node(streets, driven)).len() as u32))
    });
    options.dedup_by_key(|driven| cell_at(*driven));

    let taken: Vec<CellId> = proposal.stations.iter().map(|station| streets.cell_of(station.node)).collect();
    let mut tables =
        Tables::new(&terrain, options.iter().map(|&driven| cell_at(driven)).collect(), &taken, true);
    while proposal.stations.len() < taken.len() + count {
        let Some(cell) = tables.best(|_| true) else { return false };
        let out = options[tables.cells.partition_point(|&other| other < cell)];
        let node = outbound.node(streets, out);
        let gap = |back: usize| streets.point(inbound.node(streets, back)).distance(streets.point(node));
        let stopping = (0..=inbound.arcs.len()).filter(|&back| inbound.may_stop(back));
        // Of two passes by one place, the one that matches the way out.
        let nearest = stopping
            .min_by_key(|&back| (gap(back) as u32, back.abs_diff(inbound.arcs.len().saturating_sub(out))));
        match nearest.filter(|&back| gap(back) < STATION_REACH_M) {
            Some(back) => {
                tables.add_station(cell, terrain.pf(cell));
                proposal.stations.push(PlacedStation { node, passes: [out, back] });
            }
            None => tables.rule_out(cell),
        }
    }
    sort_by_rank(&mut proposal.stations, |station| station.passes[0] as u64);
    true
}
