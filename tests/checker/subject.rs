//! A city under test: the planner on one side, the checkers' own view of its files on the other.

use crate::common;
use crate::constraints::{Grid, check_plan, line_of, with_role};
use crate::geometry::place;
use crate::legality::{check_line, may_stop_at};
use crate::osm::Osm;
use crate::roads::Roads;
use biasspan::pack::Pack;
use biasspan::plan::{Planner, Query};
use serde_json::Value;
use std::path::Path;
use std::process::Command;

pub struct Subject {
    pub roads: Roads,
    grid: Grid,
    planner: Planner,
}

impl Subject {
    pub fn real(name: &str) -> Option<Self> {
        let folder = common::city_folder(name)?;
        let config: toml::Table = std::fs::read_to_string(folder.join("city.toml")).unwrap().parse().unwrap();
        let osm = Osm::read_pbf(&folder.join(config["streets"].as_str().unwrap()));
        Some(Self::new(&osm, &common::city_pack(name)?))
    }

    /// The planner is given `given`, and its plans are held to `truth`.
    pub fn generated(given: &Osm, truth: &Osm) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let [streets, config, pack] =
            ["town.osm", "city.toml", "town.pack"].map(|name| folder.path().join(name));
        std::fs::write(streets, given.to_xml()).unwrap();
        std::fs::write(&config, "name = 'Town'\nstreets = 'town.osm'\n").unwrap();
        biasspan(&["pack".as_ref(), &config, "-o".as_ref(), &pack]);
        Self::new(truth, &pack)
    }

    fn new(osm: &Osm, pack: &Path) -> Self {
        let grid = Grid::of(&serde_json::from_slice(&biasspan(&["grid".as_ref(), pack])).unwrap());
        let pack = Pack::from_bytes(&std::fs::read(pack).unwrap()).unwrap();
        Self { roads: Roads::of(osm), grid, planner: Planner::new(pack.city, pack.demand) }
    }

    pub fn plan(&mut self, query: &Value) -> biasspan::Result<Value> {
        let plan = self.planner.plan(&Query::from_json(&query.to_string())?)?;
        Ok(serde_json::to_value(plan).unwrap())
    }

    /// The first fault in a plan or in one of its alternatives.
    pub fn check(&self, query: &Value, plan: &Value) -> Result<(), String> {
        for plan in plan["alternatives"].as_array().into_iter().flatten().chain([plan]) {
            for direction in ["outbound", "inbound"] {
                check_line(&self.roads, &line_of(plan, direction)?)
                    .map_err(|fault| format!("{direction}: {fault}"))?;
            }
            for stop in [with_role(plan, "station"), with_role(plan, "stop")].concat() {
                let at = place(&stop["geometry"]["coordinates"]);
                if !may_stop_at(&self.roads, at) {
                    return Err(format!("the bus stops at {at:?}, on a motorway or off the road"));
                }
            }
            check_plan(&self.grid, query, plan)?;
        }
        Ok(())
    }
}

fn biasspan(arguments: &[&Path]) -> Vec<u8> {
    let run = Command::new(env!("CARGO_BIN_EXE_biasspan")).args(arguments).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    run.stdout
}

/// Fails with the first few faults, each beside the query that shows it.
pub fn assert_no_faults(faults: &[(Value, String)]) {
    let shown: Vec<String> =
        faults.iter().take(12).map(|(query, fault)| format!("{fault}\n    {query}")).collect();
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), shown.join("\n"));
}
