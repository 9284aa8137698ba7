//! The checkers catch faults: planted in a sound plan, or by hiding a rule from the planner.

use crate::constraints::line_of;
use crate::geometry::{length, moved, place};
use crate::osm::Osm;
use crate::random_plans::faults_in_plans;
use crate::subject::Subject;
use crate::town;
use serde_json::{Value, json};

fn assert_caught(expected: &str, hide: impl Fn(&mut Osm)) {
    let truth = town::generate(0);
    let mut given = truth.clone();
    hide(&mut given);
    let faults = faults_in_plans(&mut Subject::generated(&given, &truth), 45, 1);
    assert!(faults.iter().any(|(_, fault)| fault.contains(expected)), "no `{expected}` in {faults:?}");
}

fn without_tag(key: &str) -> impl Fn(&mut Osm) {
    move |osm| osm.ways.values_mut().for_each(|way| drop(way.tags.remove(key)))
}

#[test]
fn a_planner_blind_to_one_way_streets_or_roundabouts_is_caught() {
    assert_caught("wrong way", without_tag("oneway"));
    assert_caught("wrong way", without_tag("junction"));
}

#[test]
fn a_planner_blind_to_access_or_barriers_is_caught() {
    assert_caught("leaves the road", without_tag("bus"));
    assert_caught("passes the barrier", |osm| osm.barriers.clear());
}

#[test]
fn a_planner_blind_to_either_kind_of_restriction_is_caught() {
    for has_via_node in [true, false] {
        assert_caught("breaks restriction", |osm| {
            osm.relations
                .retain(|_, relation| relation.members.iter().any(|member| !member.is_way) != has_via_node);
        });
    }
}

#[test]
fn a_planner_that_joins_a_bridge_to_the_road_below_is_caught() {
    assert_caught("leaves the road", |Osm { nodes, ways, .. }| {
        for node in ways.values_mut().filter(|way| way.nodes.len() > 5).flat_map(|way| &mut way.nodes) {
            *node = *nodes.iter().find(|(_, place)| **place == nodes[node]).unwrap().0;
        }
    });
}

fn feature<'a>(plan: &'a mut Value, role: &str) -> &'a mut Value {
    plan["features"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .find(|feature| feature["properties"]["role"] == role)
        .unwrap()
}

fn points<'a>(plan: &'a mut Value, role: &str) -> &'a mut Vec<Value> {
    feature(plan, role)["geometry"]["coordinates"].as_array_mut().unwrap()
}

#[test]
fn each_broken_constraint_is_caught() {
    let mut city = Subject::real("coquimbo").unwrap();
    let query = json!({"method": "biasspan", "must_visit": [[-71.338, -29.955], [-71.25, -29.905]], "recommended": 2});
    let plan = city.plan(&query).unwrap();
    assert_eq!(city.check(&query, &plan), Ok(()));
    let caught = |expected: &str, plant: &dyn Fn(&mut Value, &mut Value)| {
        let (mut query, mut plan) = (query.clone(), plan.clone());
        plant(&mut query, &mut plan);
        let fault = city.check(&query, &plan).expect_err(expected);
        assert!(fault.contains(expected), "`{fault}` is not `{expected}`");
    };

    let outbound = line_of(&plan, "outbound").unwrap();
    let midway = outbound[outbound.len() / 2];
    let around_midway = json!([moved(midway, -20.0, -20.0), moved(midway, 20.0, 20.0)].concat());
    caught("over the limit", &|query, _| query["max_length_km"] = json!(0.999 * length(&outbound) / 1000.0));
    caught("outside the area", &|query, _| query["area"] = around_midway.clone());
    caught("inside a no-go zone", &|query, _| query["avoid"] = json!([around_midway]));
    caught("recommended, not 3", &|query, _| query["recommended"] = json!(3));
    caught("loop is not closed", &|query, _| query["loop"] = json!(true));
    caught("without a warning", &|query, plan| {
        query["must_visit"][0] = json!(moved(place(&query["must_visit"][0]), 500.0, 0.0));
        plan["summary"]["warnings"] = json!([]);
    });
    caught("length_km says", &|_, plan| plan["summary"]["length_km"] = json!(1.0));
    caught("no road joins", &|_, plan| drop(points(plan, "grid_path").drain(5..9)));
    caught("share their termini", &|_, plan| {
        let last = points(plan, "inbound").pop().unwrap();
        let lost_km = length(&[place(&last), place(points(plan, "inbound").last().unwrap())]) / 1000.0;
        plan["summary"]["length_km"] = json!(plan["summary"]["length_km"].as_f64().unwrap() - lost_km / 2.0);
    });
    caught("outbound: from", &|_, plan| drop(points(plan, "outbound").drain(1..outbound.len() / 2)));
    caught("outbound: from", &|_, plan| {
        let (line, middle) = (points(plan, "outbound"), outbound.len() / 2);
        line.splice(middle..middle, [json!(outbound[middle]), json!(outbound[middle - 1])]);
    });
    caught("from the two directions", &|_, plan| {
        let far_road = *city
            .roads
            .hops
            .values()
            .flatten()
            .find(|(hop, _)| city.roads.access[&hop.way].is_plain)
            .unwrap();
        feature(plan, "station")["geometry"]["coordinates"] = json!(city.roads.places[&far_road.0.from]);
    });
}
