//! Seeded fuzzing of packs, queries and drawn lines. Whatever is accepted is then used, and nothing
//! may panic. `BIASSPAN_FUZZ_TIMES` lengthens the run; a failure prints its round, which is its seed.

use crate::forge::{body_of, sealed};
use crate::sample::{self, LATTICE};
use biasspan::export::{self, Format};
use biasspan::pack::Pack;
use biasspan::plan::{DrawnLine, Method, Plan, Planner, Query};
use biasspan::view;
use fastrand::Rng;
use serde_json::{Value, json};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs `round` once for each seed. It returns whether its input was accepted.
fn fuzz(mut round: impl FnMut(&mut Rng) -> bool) {
    let rounds = 2000 * std::env::var("BIASSPAN_FUZZ_TIMES").map_or(1, |times| times.parse::<u64>().unwrap());
    let mut accepted = 0;
    for seed in 0..rounds {
        let outcome = catch_unwind(AssertUnwindSafe(|| round(&mut Rng::with_seed(seed))));
        accepted += u64::from(outcome.unwrap_or_else(|_| panic!("round {seed} panicked")));
    }
    let is_mixed = (rounds / 50..rounds - rounds / 50).contains(&accepted);
    assert!(is_mixed, "{accepted} of {rounds} inputs were accepted: the mutations reach too little");
}

fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u32(..bound as u32) as usize
}

fn mutate_bytes(rng: &mut Rng, bytes: &mut Vec<u8>) {
    let at = below(rng, bytes.len());
    let end = (at + 1 + below(rng, 8)).min(bytes.len());
    let (replaced, by) = match rng.u32(..8) {
        0 => (at..end, Vec::new()),
        1 => (at..at, bytes[at..end].to_vec()),
        // A large varint where a small one stood.
        2 => (at..at + 1, [&[252][..], &(rng.u32(..) >> rng.u32(..16)).to_le_bytes()].concat()),
        3 => {
            let float = rng.choice([f32::NAN, f32::INFINITY, f32::MAX, -1.0, 0.0, 1e-40, 1e9]).unwrap();
            (at..(at + 4).min(bytes.len()), float.to_le_bytes().to_vec())
        }
        4 => (at..at + 1, vec![rng.u32(..) as u8]),
        5 => (at..at + 1, vec![bytes[at] ^ 1 << rng.u32(..8)]),
        6 => (at..end, vec![0; end - at]),
        _ => (at..at + 1, vec![bytes[at].wrapping_add(rng.choice([1, 2, 255, 254]).unwrap())]),
    };
    bytes.splice(replaced, by);
}

/// Replaces, nudges, drops or repeats one value somewhere inside.
fn mutate_json(rng: &mut Rng, value: &mut Value) {
    let odd = json!([
        null,
        true,
        "",
        "frontier",
        0,
        -1,
        1,
        99,
        0.001,
        1e-320,
        1e308,
        -1e308,
        u64::MAX,
        180,
        -90,
        [],
        [[]],
        {}
    ]);
    match value {
        Value::Object(fields) if !fields.is_empty() && rng.u32(..20) > 0 => {
            let key = fields.keys().nth(below(rng, fields.len())).unwrap().clone();
            if rng.u32(..5) == 0 { drop(fields.remove(&key)) } else { mutate_json(rng, &mut fields[&key]) }
        }
        Value::Array(items) if !items.is_empty() && rng.u32(..20) > 0 => {
            let at = below(rng, items.len());
            match rng.u32(..8) {
                0 => drop(items.remove(at)),
                1 => items.push(items[at].clone()),
                _ => mutate_json(rng, &mut items[at]),
            }
        }
        Value::Number(number) if number.is_f64() && rng.u32(..4) > 0 => {
            *value = json!(number.as_f64().unwrap() + f64::from(rng.f32() - 0.5) / 100.0);
        }
        _ => *value = odd[below(rng, odd.as_array().unwrap().len())].clone(),
    }
}

fn mutated_text(rng: &mut Rng, mut value: Value) -> String {
    (0..rng.u32(1..4)).for_each(|_| mutate_json(rng, &mut value));
    let mut bytes = value.to_string().into_bytes();
    if rng.u32(..5) == 0 {
        mutate_bytes(rng, &mut bytes);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// A sound query and a sound line on the sample city, with every key that they take.
fn sound_inputs(rng: &mut Rng, pack: &Pack) -> [Value; 2] {
    let at = |col, row| pack.city.projection.to_lon_lat(LATTICE.junction(col, row));
    let query = json!({
        "area": pack.city.bbox(), "avoid": [{"type": "Polygon", "coordinates": [[at(3, 3), at(4, 3), at(4, 4), at(3, 3)]]}],
        "must_visit": [at(1, 1), at(4, 2)], "recommended": rng.u32(..3), "max_length_km": 4.5, "method": rng.choice(Method::ALL),
        "goal": rng.choice(["pf", "new_riders"]), "loop": rng.bool(), "day": "weekday", "headway_min": 12.5, "seed": 1, "trace": true,
    });
    let geometry = json!({"type": "LineString", "coordinates": [at(0, 0), at(2, 2), at(5, 2)]});
    [
        query,
        json!({"type": "Feature", "geometry": geometry, "properties": {"day": "sunday", "headway_min": 7.5}}),
    ]
}

/// A plan must export, and read back: a number that is not finite would be written as `null`.
fn is_usable(answer: biasspan::Result<Plan>) -> bool {
    let Ok(plan) = answer else { return false };
    let [json, ..] = Format::ALL.map(|format| export::write(&plan, format).unwrap());
    assert!(serde_json::from_slice::<Plan>(&json).unwrap() == plan);
    true
}

#[test]
fn packs_with_a_valid_checksum() {
    let bytes = sample::bytes();
    let (sound, body) = (Pack::from_bytes(&bytes).unwrap(), body_of(&bytes));
    fuzz(|rng| {
        let mut body = body.clone();
        (0..rng.u32(1..3)).for_each(|_| mutate_bytes(rng, &mut body));
        let Ok(pack) = Pack::from_bytes(&sealed(&body)) else { return false };
        pack.info();
        export::existing_routes(&pack.city, &pack.demand);
        view::find_places(&pack.city, "row");
        view::layer_names().iter().for_each(|name| drop(view::layer(&pack.city, &pack.demand, name)));
        let [query, line] = sound_inputs(rng, &sound).map(|input| input.to_string());
        let mut planner = Planner::new(pack.city, pack.demand);
        is_usable(planner.plan(&Query::from_json(&query).unwrap()));
        is_usable(planner.estimate(&DrawnLine::from_json(&line).unwrap()));
        is_usable(
            planner
                .example()
                .and_then(|example| planner.plan(&Query { method: Method::BiasSpan, ..example })),
        );
        true
    });
}

#[test]
fn queries_and_drawn_lines() {
    let pack = Pack::from_bytes(&sample::bytes()).unwrap();
    let mut planner = Planner::new(pack.city.clone(), pack.demand.clone());
    fuzz(|rng| {
        let [query, line] = sound_inputs(rng, &pack).map(|input| mutated_text(rng, input));
        is_usable(DrawnLine::from_json(&line).and_then(|line| planner.estimate(&line)));
        is_usable(Query::from_json(&query).and_then(|query| planner.plan(&query)))
    });
}
