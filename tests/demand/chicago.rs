//! Accuracy on counted routes, and the built-in weights, which must follow the model when it changes.

use crate::cases::chicago;
use crate::common;
use biasspan::demand::Validation;
use biasspan::progress::Silent;
use std::num::NonZeroU32;
use std::process::Command;

#[test]
fn the_network_beats_its_baselines_on_held_out_routes() {
    let Some(case) = chicago() else { return };
    let validation = Validation::of(&case.city, NonZeroU32::MIN, &Silent).unwrap();
    let (folds, accuracy) = (validation.shuffles[0], case.demand.accuracy().unwrap());
    assert_eq!(accuracy.routes, 97);
    assert_eq!((accuracy.wape_place, accuracy.wape_service), (folds.network_place, folds.network_service));
    assert!(folds.network_place < 0.34 && folds.network_service < 0.225, "{validation}");
    assert!((0.72..=0.88).contains(&accuracy.range_coverage), "{validation}");
    for split in [folds, validation.south, validation.north] {
        assert!(
            split.network_place < split.ridge_place && split.ridge_place < split.length_only,
            "{validation}"
        );
        assert!(split.network_service < split.ridge_service, "{validation}");
    }
}

#[test]
fn one_command_reproduces_the_built_in_weights() {
    let Some(pack) = common::city_pack("chicago") else { return };
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_biasspan"));
    command.arg("model").arg(pack).args(["--weights", "weights.json", "--plot", "model.svg"]);
    assert!(command.current_dir(&folder).output().unwrap().status.success());
    let read = |file| std::fs::read_to_string(folder.path().join(file)).unwrap();
    let numbers =
        |json: &str| -> Vec<f32> { json.split([' ', ',', '\n']).filter_map(|it| it.parse().ok()).collect() };
    let (made, kept) =
        (numbers(&read("weights.json")), numbers(include_str!("../../src/demand/weights.json")));
    // A small change in how a city is read may move the last digits.
    let is_close = |(made, kept): (&f32, &f32)| (made - kept).abs() <= 0.01 * kept.abs().max(1.0);
    assert!(made.len() == kept.len() && kept.len() > 50);
    assert!(made.iter().zip(&kept).all(is_close), "the weights are out of date: see docs/model.md");
    assert_eq!(read("model.svg").matches("<circle").count(), 2 * 97);
}
