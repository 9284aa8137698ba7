//! `biasspan publish`.

use crate::run::{Shell, built_in_pack};
use serde_json::{Value, json};

const INDEX: &str = "site/cities/index.json";

/// A built site, beside the built-in pack under each of `names`.
fn site_and_packs(names: &[&str]) -> Shell {
    let shell = Shell::new();
    shell.write("site/index.html", "");
    names.iter().for_each(|name| shell.write(name, std::fs::read(built_in_pack()).unwrap()));
    shell
}

#[test]
fn cities_are_added_in_order_and_replaced_in_place() {
    let shell = site_and_packs(&["z.pack", "são-paulo.pack"]);
    for packs in [&["z.pack"][..], &["são-paulo.pack", "z.pack"], &["site/cities/z.pack"]] {
        shell.run(&[&["publish", "--site", "site"], packs].concat()).succeeds();
    }
    let (info, bytes) = (shell.run(&["info", "z.pack"]).json(), shell.read("z.pack"));
    let entry = |slug: &str| json!({"slug": slug, "name": info["name"], "file": format!("{slug}.pack"), "bytes": bytes.len(), "id": info["id"], "bbox": info["bbox"]});
    let index: Value = serde_json::from_slice(&shell.read(INDEX)).unwrap();
    assert_eq!(index, json!({"version": 1, "cities": [entry("z"), entry("são-paulo")]}));
    assert!(shell.read("site/cities/z.pack") == bytes);
}

#[test]
fn a_refusal_leaves_the_site_as_it_was() {
    let shell = site_and_packs(&["a.pack", "other/a.pack", "what?.pack"]);
    shell.write("cut.pack", "BIASSPAN");
    for (second, code, cause) in [
        ("cut.pack", "damaged_pack", "cut off"),
        ("other/a.pack", "bad_data", "Rename"),
        ("what?.pack", "bad_data", "address"),
    ] {
        shell.run(&["publish", "a.pack", second, "--site", "site"]).is_refused(code, cause);
    }
    shell.run(&["publish", "a.pack", "--site", "other"]).is_refused("io", "index.html");
    assert!(!shell.path("site/cities").exists());

    for index in ["{\"version\": 1, \"cit", "{\"version\": 2, \"cities\": []}"] {
        shell.write(INDEX, index);
        shell.run(&["publish", "a.pack", "--site", "site"]).is_refused("bad_data", "index.json");
        assert_eq!(shell.read(INDEX), index.as_bytes());
    }
}
