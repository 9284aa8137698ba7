//! The JavaScript bindings: the only file that knows JavaScript.
//!
//! Queries come in as JSON text, so that an unknown key is caught. Plans go out through `JSON.parse`,
//! which builds their many small arrays fastest and gives exactly what the command line prints.

use crate::pack::{Info, Pack};
use crate::plan::answer::rounded;
use crate::plan::parse::day;
use crate::plan::{DrawnLine, Planner, Query, Search};
use crate::scenario::{Assessing, Assessor, Scenario, TimeOptions, point_from_json, points_from_json};
use crate::{Error, export, view};
use js_sys::{JSON, Object, Reflect};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// A value for JavaScript, or what to throw.
type Answer<T = JsValue> = Result<T, JsValue>;

/// A loaded city and its planner.
#[wasm_bindgen]
pub struct Core {
    info: Info,
    planner: Planner,
    pack: Pack,
    /// Made when it is first needed, so that it never delays a first plan.
    assessor: Option<Assessor>,
}

/// A plan in the making. Free it to cancel.
#[wasm_bindgen]
pub struct CoreSearch(Search);

/// An assessment in the making. Free it to cancel.
#[wasm_bindgen]
pub struct CoreAssessment(Assessing);

#[wasm_bindgen]
impl Core {
    pub fn load(bytes: &[u8]) -> Answer<Core> {
        console_error_panic_hook::set_once();
        let pack = Pack::from_bytes(bytes)?;
        let planner = Planner::new(pack.city.clone(), pack.demand.clone()).with_clock(now_ms);
        Ok(Self { info: pack.info(), planner, pack, assessor: None })
    }

    pub fn info(&self) -> Answer {
        as_json(&self.info)
    }

    pub fn plan(&mut self, query_json: &str) -> Answer {
        as_json(&self.planner.plan(&Query::from_json(query_json)?)?)
    }

    pub fn estimate(&mut self, line_json: &str) -> Answer {
        as_json(&self.planner.estimate(&DrawnLine::from_json(line_json)?)?)
    }

    pub fn example(&mut self) -> Answer {
        as_json(&self.planner.example()?)
    }

    pub fn begin(&mut self, query_json: &str) -> Answer<CoreSearch> {
        Ok(CoreSearch(self.planner.begin(&Query::from_json(query_json)?)?))
    }

    /// One short step of work: `{plan, done}`, with `plan` only where a better one was found.
    pub fn advance(&mut self, search: &mut CoreSearch) -> Answer {
        let (step, answer) = (self.planner.advance(&mut search.0)?, Object::new());
        if let Some(plan) = &step.plan {
            Reflect::set(&answer, &"plan".into(), &as_json(plan)?)?;
        }
        Reflect::set(&answer, &"done".into(), &step.done.into())?;
        Ok(answer.into())
    }

    /// One short step of timing today's trips, for a scenario's day, period and minutes: `{progress, done}`.
    pub fn prepare(&mut self, scenario_json: &str) -> Answer {
        let scenario = Scenario::from_json(scenario_json, &self.pack.city)?;
        let progress = self.assessor().prepare(&scenario);
        as_json(&serde_json::json!({"progress": progress, "done": progress == 1.0}))
    }

    pub fn assess(&mut self, scenario_json: &str) -> Answer {
        let scenario = Scenario::from_json(scenario_json, &self.pack.city)?;
        as_json(&self.assessor().assess(&scenario)?)
    }

    #[wasm_bindgen(js_name = beginAssessment)]
    pub fn begin_assessment(&mut self, scenario_json: &str) -> Answer<CoreAssessment> {
        let scenario = Scenario::from_json(scenario_json, &self.pack.city)?;
        Ok(CoreAssessment(self.assessor().begin(&scenario)))
    }

    /// A short piece of work: `{assessment, progress, done}`.
    #[wasm_bindgen(js_name = advanceAssessment)]
    pub fn advance_assessment(&mut self, job: &mut CoreAssessment) -> Answer {
        as_json(&self.assessor().advance(&mut job.0)?)
    }

    /// Minutes from each point to each.
    pub fn times(&mut self, points_json: &str, options_json: &str) -> Answer {
        let (points, options) = (points_from_json(points_json)?, self.options(options_json)?);
        let minutes = self.assessor().times(&points, &options)?;
        let row =
            |row: &Vec<Option<f32>>| Vec::from_iter(row.iter().map(|&minutes| Some(rounded(minutes?, 1))));
        as_json(&Vec::from_iter(minutes.iter().map(row)))
    }

    /// One trip with its legs, or `null`.
    pub fn trip(&mut self, from_json: &str, to_json: &str, options_json: &str) -> Answer {
        let (from, to, options) =
            (point_from_json(from_json)?, point_from_json(to_json)?, self.options(options_json)?);
        as_json(&self.assessor().trip(from, to, &options)?)
    }

    /// The minutes from one place to every zone, as GeoJSON.
    pub fn reach(&mut self, from_json: &str, options_json: &str) -> Answer {
        let (from, options) = (point_from_json(from_json)?, self.options(options_json)?);
        as_json(&self.assessor().reach(from, &options)?)
    }

    /// The routes in operation on a kind of day.
    pub fn routes(&mut self, day_name: &str) -> Answer {
        as_json(&self.assessor().routes(day(&day_name.into())?))
    }

    /// One of the map's layers, as JSON text.
    pub fn layer(&self, name: &str) -> Answer<String> {
        Ok(view::layer(self.planner.city(), self.planner.demand(), name)?)
    }

    #[wasm_bindgen(js_name = findPlaces)]
    pub fn find_places(&self, text: &str) -> Answer {
        as_json(&view::search(self.planner.city(), text))
    }
}

impl Core {
    fn assessor(&mut self) -> &mut Assessor {
        let Pack { city, demand, .. } = &self.pack;
        self.assessor.get_or_insert_with(|| Assessor::new(city.clone(), demand.clone()).with_clock(now_ms))
    }

    fn options(&self, json: &str) -> crate::Result<TimeOptions> {
        TimeOptions::from_json(json, &self.pack.city)
    }
}

/// The routes of an assessment as a GTFS zip.
#[wasm_bindgen(js_name = exportAssessment)]
pub fn export_assessment(assessment_json: &str) -> Answer<Vec<u8>> {
    Ok(export::convert_assessment(assessment_json)?)
}

/// A plan as a file: `geojson`, `gtfs`, `gpx` or `csv`.
#[wasm_bindgen(js_name = exportPlan)]
pub fn export_plan(plan_json: &str, format: &str) -> Answer<Vec<u8>> {
    Ok(export::convert(plan_json, format.parse()?)?)
}

/// The line in a GeoJSON, GPX or KML file, as a GeoJSON LineString.
#[wasm_bindgen(js_name = readLine)]
pub fn read_line(text: &str) -> Answer {
    as_json(&serde_json::json!({"type": "LineString", "coordinates": DrawnLine::from_text(text)?.waypoints}))
}

/// A refusal is thrown as an `Error` that carries its fields.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.message);
        if let Ok(fields) = as_object(&error) {
            Object::assign(&thrown, fields.unchecked_ref());
        }
        thrown.into()
    }
}

fn as_json(value: &impl Serialize) -> Answer {
    JSON::parse(&serde_json::to_string(value).expect("every key is a string"))
}

fn as_object(value: &impl Serialize) -> Answer {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// `performance.now()`, which pages, workers and Node all have.
fn now_ms() -> f64 {
    let performance = Reflect::get(&js_sys::global(), &"performance".into()).ok().filter(JsValue::is_object);
    performance.map_or(0.0, |performance| performance.unchecked_into::<web_sys::Performance>().now())
}
