//! Algorithm 2, station recommending: the cell of most `pf - tgd`, r times over.
//!
//! Each choice adds its own influence to `tgd`, and that negative feedback keeps stations apart.

use super::preprocess::Tables;
use crate::city::{CellId, NodeId, Point};
use crate::plan::problem::Task;
use crate::plan::sketch::Sketch;

/// Exactly r stations, or `None` where the area has no room. Each is the best that keeps `sketch`
/// within `budget_m`; once none does, the one that lengthens it least.
pub fn recommend(task: Task, tables: &Tables, sketch: &mut Sketch, budget_m: f32) -> Option<Vec<NodeId>> {
    // A place that a bus cannot pass through can be a terminus, but only a tiny area needs one.
    [true, false].into_iter().find_map(|must_be_passable| {
        let (mut tables, mut own_sketch) = (tables.clone(), sketch.clone());
        let mut stations = Vec::new();
        while stations.len() < task.recommended() {
            let choice = choose(task, &tables, &own_sketch, budget_m)?;
            match task.places().in_cell(choice, must_be_passable) {
                Some(node) => {
                    tables.add_station(choice, task.terrain().pf(choice));
                    own_sketch.insert(task.city.streets.point(node));
                    stations.push(node);
                }
                None => tables.rule_out(choice),
            }
        }
        *sketch = own_sketch;
        Some(stations)
    })
}

fn choose(task: Task, tables: &Tables, sketch: &Sketch, budget_m: f32) -> Option<CellId> {
    let centre = |cell: CellId| -> Point { task.city.frame().centre(cell) };
    let slack_m = budget_m - sketch.metres();
    tables.best(|cell| slack_m.is_infinite() || sketch.added_metres(centre(cell)) <= slack_m).or_else(|| {
        let open = tables.cells.iter().zip(&tables.gain).filter(|(_, gain)| gain.is_finite());
        open.map(|(&cell, _)| cell).min_by_key(|&cell| sketch.added_metres(centre(cell)) as u32)
    })
}
