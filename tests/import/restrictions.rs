//! Turn restrictions, asserted by the names of the streets that a bus can drive in turn.

use crate::town::{Built, node, relation, streets_with, way};
use biasspan::city::TurnState;

/// In the middle block, `In` and `Side` lead to node 1, `Link` and `Span` go on to node 3, and
/// `Out` and `Off` leave it. Ways 4 and 5 run backwards.
fn junctions(members: &str, pairs: &str) -> Built {
    let nodes = [(1, 10.0065), (2, 10.0075), (3, 10.0085)].map(|(id, lon)| node(id, [lon, 45.006], ""));
    let ways = [
        ([22, 1], "In"),
        ([32, 1], "Side"),
        ([1, 2], "Link"),
        ([3, 2], "Span"),
        ([23, 3], "Out"),
        ([3, 33], "Off"),
    ];
    let ways = ways
        .iter()
        .zip(1..)
        .map(|((nodes, name), id)| way(id, nodes, &format!("highway=tertiary name={name}")));
    streets_with(&(nodes.concat() + &ways.collect::<String>() + &relation(9, members, pairs))).build()
}

fn can_drive(built: &Built, names: &str) -> bool {
    let (streets, names) = (&built.city.streets, names.split(' ').collect::<Vec<_>>());
    let starts = built.arcs(names[0]).into_iter().flat_map(|arc| [arc, arc.reversed()]);
    let mut open: Vec<(TurnState, usize)> =
        starts.filter(|&arc| streets.is_open(arc)).map(|arc| (arc.into(), 0)).collect();
    while let Some((state, reached)) = open.pop() {
        if reached + 1 == names.len() {
            return true;
        }
        for (arc, next, _) in streets.moves(state) {
            open.extend(
                (reached..=reached + 1)
                    .find(|&index| names[index] == streets.name(arc))
                    .map(|index| (next, index)),
            );
        }
    }
    false
}

const AT_NODE: &str = "from:way:1 via:node:1 to:way:2";
const OVER_WAYS: &str = "from:way:1 via:way:4 via:way:3 to:way:5";

#[test]
fn a_banned_turn_leaves_all_others() {
    let built = junctions(AT_NODE, "type=restriction restriction=no_left_turn");
    assert_eq!(
        ["In Side", "Side In", "In Link", "Link Side"].map(|path| can_drive(&built, path)),
        [false, true, true, true]
    );
}

#[test]
fn an_only_turn_bans_all_others() {
    let built = junctions(AT_NODE, "type=restriction restriction=only_left_turn");
    assert_eq!(["In Side", "In Link", "Side Link"].map(|path| can_drive(&built, path)), [true, false, true]);
}

#[test]
fn a_ban_over_ways_binds_only_a_bus_that_came_from_its_start() {
    let built = junctions(OVER_WAYS, "type=restriction restriction=no_u_turn");
    let paths = ["In Link Span Out", "Side Link Span Out", "In Link Span Off", "Out Span Link In"];
    assert_eq!(paths.map(|path| can_drive(&built, path)), [false, true, true, true]);
}

#[test]
fn an_only_turn_over_ways_may_not_be_left_early_or_late() {
    let built = junctions(OVER_WAYS, "type=restriction restriction=only_u_turn");
    let paths = ["In Link Span Out", "In Side", "In Link Span Off", "Side Link Span Off"];
    assert_eq!(paths.map(|path| can_drive(&built, path)), [true, false, false, true]);
}

#[test]
fn no_entry_binds_each_way_that_it_names() {
    let built =
        junctions("from:way:1 from:way:2 via:node:1 to:way:3", "type=restriction restriction=no_entry");
    assert_eq!(["In Link", "Side Link", "Link In"].map(|path| can_drive(&built, path)), [false, false, true]);
}

#[test]
fn only_restrictions_that_bind_buses_count() {
    let cases = [
        ("restriction=no_left_turn except=bicycle;psv", true),
        ("restriction=no_left_turn except=bus", true),
        ("restriction:hgv=no_left_turn", true),
        ("restriction=no_right_turn_on_red", true),
        ("restriction=no_left_turn restriction:bus=only_left_turn", true),
        ("restriction=no_left_turn except=taxi", false),
        ("restriction:bus=no_left_turn", false),
        ("restriction:conditional=no_left_turn@(07:00-09:00)", false),
    ];
    for (pairs, is_allowed) in cases {
        assert_eq!(
            can_drive(&junctions(AT_NODE, &format!("type=restriction {pairs}")), "In Side"),
            is_allowed,
            "{pairs}"
        );
    }
}

#[test]
fn a_restriction_whose_members_do_not_join_is_reported() {
    for members in [
        "from:way:1 via:node:3 to:way:5",
        "from:way:1 via:way:4 to:way:5",
        "from:way:1 via:node:1 to:way:77",
        "via:node:1",
    ] {
        let built = junctions(members, "type=restriction restriction=only_straight_on");
        assert!(built.reports("(relation 9)").city.streets.parts().banned.is_empty());
    }
}
