//! What OSM's tags let a bus do.

use super::element::Tags;
use crate::city::{RoadClass, StreetTags};

/// The keys that speak of a bus, the most specific first.
const BUS_KEYS: [&str; 2] = ["bus", "psv"];
const GENERAL_KEYS: [&str; 3] = ["motor_vehicle", "vehicle", "access"];
/// Lower than any city bus.
const LOWEST_BUS_M: f32 = 2.9;

/// Why a way with a `highway` tag is not a street for a bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfit {
    /// A path, a platform, a square and so on, not worth reporting.
    NotARoad,
    Unbuilt,
    Yard,
    Closed,
}

impl Unfit {
    pub fn reason(self) -> Option<&'static str> {
        match self {
            Self::NotARoad => None,
            Self::Unbuilt => Some("roads proposed or under construction"),
            Self::Yard => Some("parking aisles, driveways and alleys"),
            Self::Closed => Some("roads that are private, too low or closed to buses"),
        }
    }
}

/// A way as a street, without its name.
pub fn street(tags: Tags) -> Result<StreetTags, Unfit> {
    let highway = tags.get("highway");
    let invites_buses = verdict(tags, &BUS_KEYS, "").unwrap_or(BUS_KEYS.contains(&tags.get("access")));
    let class = match highway.strip_suffix("_link").unwrap_or(highway) {
        _ if tags.get("area") == "yes" => return Err(Unfit::NotARoad),
        "motorway" => RoadClass::Motorway,
        "trunk" => RoadClass::Trunk,
        "primary" => RoadClass::Primary,
        "secondary" => RoadClass::Secondary,
        "tertiary" => RoadClass::Tertiary,
        "busway" => RoadClass::Busway,
        "unclassified" | "road" => RoadClass::Unclassified,
        "residential" | "living_street" => RoadClass::Residential,
        "service" => match tags.get("service") {
            "parking_aisle" | "driveway" | "drive-through" | "alley" | "emergency_access"
                if !invites_buses =>
            {
                return Err(Unfit::Yard);
            }
            _ if invites_buses && verdict(tags, &GENERAL_KEYS, "") == Some(false) => RoadClass::Busway,
            _ => RoadClass::Service,
        },
        "pedestrian" | "track" if invites_buses => RoadClass::Busway,
        "construction" | "proposed" => return Err(Unfit::Unbuilt),
        _ => return Err(Unfit::NotARoad),
    };
    let roundabout = matches!(tags.get("junction"), "roundabout" | "circular");
    let [forward, backward] = directions(tags, roundabout || highway.starts_with("motorway"));
    // A busway's `access=no` is aimed at everybody else.
    let keys: &[&[&str]] = if highway == "busway" { &[&BUS_KEYS] } else { &[&BUS_KEYS, &GENERAL_KEYS] };
    let is_open = |direction| keys.iter().find_map(|keys| verdict(tags, keys, direction)).unwrap_or(true);
    let (forward, backward) = (forward && is_open(":forward"), backward && is_open(":backward"));
    if !(forward || backward) || (is_too_low(tags) && !invites_buses) {
        return Err(Unfit::Closed);
    }
    let has = |key| !matches!(tags.get(key), "" | "no");
    let is_out_of_reach = class == RoadClass::Motorway
        || highway.ends_with("_link")
        || has("motorroad")
        || has("tunnel")
        || has("bridge")
        || (class == RoadClass::Trunk
            && tags.get("foot") == "no"
            && !tags.0.iter().any(|tag| tag.0.starts_with("sidewalk")));
    Ok(StreetTags {
        class,
        name: 0,
        forward,
        backward,
        may_stop: !is_out_of_reach && !roundabout,
        roundabout,
    })
}

/// Whether a node is a barrier that a bus cannot pass.
pub fn blocks_buses(tags: Tags) -> bool {
    let barrier = tags.get("barrier");
    let is_passable = match barrier {
        "" => return false,
        "bus_trap" | "sump_buster" => return verdict(tags, &BUS_KEYS, "") == Some(false),
        "kerb" => tags.get("kerb") != "raised",
        "no" | "entrance" | "gate" | "lift_gate" | "swing_gate" | "sliding_gate" | "toll_booth"
        | "border_control" | "cattle_grid" | "height_restrictor" | "sally_port" | "arch" | "checkpoint" => {
            true
        }
        _ => false,
    };
    let allowed = verdict(tags, &BUS_KEYS, "").or_else(|| {
        // `access=yes` on a bollard does not move it.
        let keys = if is_passable { &GENERAL_KEYS[..] } else { &GENERAL_KEYS[..1] };
        verdict(tags, keys, "").filter(|_| !is_too_low(tags))
    });
    !allowed.unwrap_or(is_passable && !is_too_low(tags))
}

/// What the first of `keys` with a known value says, for one direction or, given "", for both.
fn verdict(tags: Tags, keys: &[&str], direction: &str) -> Option<bool> {
    let allows = |value: &str| match value.trim() {
        "yes" | "designated" | "permissive" | "official" | "psv" | "bus" => Some(true),
        // A bus passes through, which `destination` forbids.
        "no" | "private" | "destination" | "customers" | "delivery" | "permit" | "agricultural"
        | "forestry" | "military" | "emergency" | "residents" | "residential" | "restricted" => Some(false),
        _ => None,
    };
    let mut values = keys.iter().flat_map(|key| [tags.get_joined(key, direction), tags.get(key)]);
    values.find_map(|value| value.split(';').filter_map(allows).max())
}

/// Whether the one-way tags let a bus go along a way, and against it.
fn directions(tags: Tags, is_implied_one_way: bool) -> [bool; 2] {
    let read = |key| match tags.get(key).to_ascii_lowercase().as_str() {
        "yes" | "true" | "1" => Some([true, false]),
        "-1" | "reverse" => Some([false, true]),
        "no" | "false" | "0" | "alternating" => Some([true, true]),
        // Its direction changes with the hour, so no timetable can rely on it.
        "reversible" => Some([false, false]),
        _ => None,
    };
    if let Some(own) = ["oneway:bus", "oneway:psv"].into_iter().find_map(read) {
        return own;
    }
    let general =
        ["oneway:motor_vehicle", "oneway"].into_iter().find_map(read).unwrap_or([true, !is_implied_one_way]);
    // A plain `lane` on both sides of a one-way street is mapped for two lanes with the flow as well.
    let has_contraflow =
        ["busway", "busway:left", "busway:right"].iter().any(|key| tags.get(key).starts_with("opposite"));
    let has_lane = |direction| {
        let counts = ["lanes:bus", "lanes:psv"].map(|key| tags.get_joined(key, direction));
        let lanes = ["bus:lanes", "psv:lanes", "bus", "psv"].map(|key| tags.get_joined(key, direction));
        has_contraflow
            || counts.iter().any(|count| count.parse::<u8>().is_ok_and(|count| count > 0))
            || lanes.iter().any(|lanes| lanes.split('|').any(|lane| matches!(lane, "designated" | "yes")))
    };
    [general[0] || has_lane(":forward"), general[1] || has_lane(":backward")]
}

/// `maxheight` is metres, or feet and inches as `9'6"`.
fn is_too_low(tags: Tags) -> bool {
    let height = tags.get("maxheight");
    let metres = match height.split_once('\'') {
        Some((feet, inches)) => {
            let inches = inches.trim_matches(['"', ' ']).parse().unwrap_or(0.0);
            feet.parse::<f32>().map(|feet| (12.0 * feet + inches) * 0.0254)
        }
        None => height.trim_end_matches([' ', 'm']).parse(),
    };
    metres.is_ok_and(|metres| metres > 0.0 && metres < LOWEST_BUS_M)
}
