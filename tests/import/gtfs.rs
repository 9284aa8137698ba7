//! Feeds as agencies publish them.

use crate::town::{Town, town};
use biasspan::ErrorCode::BadData;
use biasspan::city::{Day, Mode, polyline_length};

const STOP_TIMES: &str = "gtfs/stop_times.txt";
const STOPS: &str = "gtfs/stops.txt";

#[test]
fn the_clean_feed_gives_the_right_network() {
    let built = town().build();
    let (cross, north) = (built.route("007"), built.route("7"));
    assert_eq!(built.patterns("007"), ["CBA", "ABC"]);
    assert_eq!((cross.short_name.as_str(), cross.colour, north.colour), ("X", Some(0x00a0e0), None));
    assert_eq!(
        (Day::ALL.map(|day| cross.trips(day)), cross.service_hours),
        ([2.0, 1.0, 1.0], [2.0, 1.0, 1.0])
    );
    assert_eq!((north.trips(Day::Sunday), north.service_hours), (13.0, [5.0; 3]));
    assert_eq!(
        cross.patterns.iter().map(|pattern| pattern.run_minutes).collect::<Vec<_>>(),
        [Some(5.0), Some(6.0)]
    );
    assert_eq!(built.city.settings.timezone.as_deref(), Some("Europe/Rome"));
    assert!(built.city.network.stops.iter().any(|stop| stop.name == "Market, East Side"));
}

#[test]
fn a_feed_may_be_zipped_or_lie_in_a_subfolder() {
    for folders in [&[""][..], &["__MACOSX/feed/._", "__MACOSX/feed/", "feed/"], &["Feed\\"], &["old/", ""]] {
        town().zipped(folders).equals(&town());
    }
    Town(town().0.into_iter().map(|(path, bytes)| (path.replace("gtfs/", "gtfs/inner/"), bytes)).collect())
        .equals(&town());
    town().zipped(&["bus/", "rail/"]).is_refused(BadData, &["gtfs.zip", "several feeds"]);
    town().zipped(&[""]).with("gtfs.zip", "<html>").is_refused(BadData, &["gtfs.zip", "not a zip"]);
}

#[test]
fn missing_tables_and_columns_are_named() {
    town().without("gtfs/trips.txt").is_refused(BadData, &["trips.txt is missing"]);
    town().without(STOP_TIMES).is_refused(BadData, &["no stop_times.txt"]);
    town().replacing(STOPS, "stop_lat", "north").is_refused(BadData, &["gtfs/stops.txt", "`stop_lat`"]);
    town().with("gtfs/frequencies.txt", "").equals(&town().without("gtfs/frequencies.txt"));
}

#[test]
fn short_rows_long_rows_and_stray_quotes_lose_nothing() {
    town().replacing(STOPS, ",,\n", "\n").equals(&town()).reports("short rows");
    town().replacing(STOP_TIMES, "B,2\n", "B,2,extra\n").equals(&town()).reports("long rows");
    town()
        .replacing(STOPS, "A,Hôtel", "A,\"Hôtel")
        .equals(&town())
        .reports("quotes that never close, ignored: 1 (line 2)");
    for (written, name) in [
        ("5\" Gate", "5\" Gate"),
        ("\"Old\" Gate", "\"Old\" Gate"),
        ("\"The \"Old\" Gate\"", "The \"Old\" Gate"),
        ("\"A \"\"B\"\",\nC\"", "A \"B\", C"),
    ] {
        assert_eq!(town().replacing(STOPS, "North Gate", written).build().city.network.stops[3].name, name);
    }
}

#[test]
fn times_and_order_may_be_loose() {
    town().replacing(STOP_TIMES, "09:", "9:").equals(&town());
    town().replacing(STOP_TIMES, "09:", "33:").equals(&town());
    town().replacing(STOP_TIMES, "C,10", "C,1.00E+01").equals(&town());
    town().replacing(STOP_TIMES, "09:47:00", "").equals(&town());
    let reversed = |text: &str| text.lines().take(1).chain(text.lines().rev()).collect::<Vec<_>>().join("\n");
    town().edited(STOP_TIMES, reversed).equals(&town());
    town()
        .replacing(STOP_TIMES, "C,10", "C,2")
        .edited(STOP_TIMES, reversed)
        .equals(&town())
        .reports("repeated stop_sequence");
    town().adding(STOP_TIMES, "east,09:47:00,09:47:00,B,2").equals(&town());
    town()
        .replacing(STOP_TIMES, "09:47:00", "noon")
        .equals(&town())
        .reports("not H:MM:SS: 1 (line 3 `noon`)");
}

#[test]
fn running_time_survives_midnight_and_an_untimed_end() {
    let minutes = |town: Town| town.build().route("007").patterns[1].run_minutes.unwrap().round();
    let overnight = [("09:45", "23:58"), ("09:47", "00:00"), ("09:51", "00:04")];
    assert_eq!(
        minutes(overnight.iter().fold(town(), |town, (old, new)| town.replacing(STOP_TIMES, old, new))),
        6.0
    );
    // Two minutes for the first third of the way.
    assert_eq!(minutes(town().replacing(STOP_TIMES, "09:51:00", "")), 6.0);
}

#[test]
fn frequencies_skip_a_headway_of_zero_and_count_exact_times_whole() {
    town()
        .adding("gtfs/frequencies.txt", "north,10:00:00,11:00:00,0")
        .equals(&town())
        .reports("positive number of seconds: 1 (line 4");
    let trips = |exact| {
        let table = format!(
            "trip_id,start_time,end_time,headway_secs,exact_times\nnorth,23:30:00,24:45:00,1800,{exact}"
        );
        let built = town().with("gtfs/frequencies.txt", table).build();
        (built.route("7").trips(Day::Weekday), built.route("7").service_hours[0])
    };
    assert_eq!([trips(0), trips(1)], [(2.5, 2.0), (3.0, 2.0)]);
}

#[test]
fn a_pattern_follows_its_part_of_a_shape_or_else_goes_straight() {
    let tens_of_metres =
        |town: Town| (polyline_length(&town.build().route("007").patterns[1].shape) / 10.0).round();
    assert_eq!(tens_of_metres(town()), 206.0);
    assert_eq!(
        tens_of_metres(town().adding("gtfs/shapes.txt", "high,45.0,10.03,6\nhigh,0,0,7\nhigh,45.0,9.99,0")),
        206.0
    );
    assert_eq!(tens_of_metres(town().without("gtfs/shapes.txt")), 117.0);
    assert_eq!(tens_of_metres(town().replacing("gtfs/shapes.txt", "45.0", "45.1")), 117.0);
}

#[test]
fn dangling_ids_and_on_demand_rows_are_reported() {
    let rows = "ghost,,,A,1\neast,,,Z,3\neast,,,,4";
    let built = town()
        .adding(STOP_TIMES, rows)
        .adding("gtfs/trips.txt", "9,week,lost,\n7,never,idle,\n7,week,empty,")
        .equals(&town());
    built
        .reports("not in trips.txt: 1 (line 10 `ghost`)")
        .reports("not in stops.txt: 1 (line 11 `Z`)")
        .reports("without a stop");
    built
        .reports("not in routes.txt: 1 (line 5 `9`)")
        .reports("no calendar: 1 (line 6 `never`)")
        .reports("fewer than two usable stops: 1");
}

#[test]
fn misplaced_stops_are_left_out_of_their_trips() {
    for (place, reason) in
        [("0,0", "at 0,0"), (",", "without usable coordinates"), ("-33.9,151.2", "30 km outside")]
    {
        let built = town().replacing(STOPS, "45.004,10.015", place).build();
        assert_eq!(built.reports(reason).patterns("007"), ["BA", "AB"]);
    }
    assert_eq!(
        town().replacing(STOPS, "45.004,10.015", "45.004,10.1").build().patterns("007"),
        ["CBA", "ABC"]
    );
    town()
        .replacing(STOPS, "stop_lat,stop_lon", "stop_lon,stop_lat")
        .is_refused(BadData, &["stops.txt line 2", "swapped"]);
    town()
        .replacing(STOPS, ",10.0", ",-10.0")
        .is_refused(BadData, &["stops.txt line 2", "outside the streets"]);
}

#[test]
fn a_platform_takes_what_it_lacks_from_its_station() {
    let rows = "D,,,,0,S\nS,North Gate,45.012,10.005,1,\nE,Way in,,,2,S";
    town().replacing(STOPS, "D,North Gate,45.012,10.005,,", rows).equals(&town());
}

#[test]
fn route_types_and_colours() {
    let route = |fields: &str| {
        town().replacing("gtfs/routes.txt", "Northern,3,", &format!("Northern,{fields}")).build()
    };
    let types = [
        (Mode::Bus, "3 11 200 700 715 800 3.0"),
        (Mode::Rail, "0 1 2 12 109 401 900"),
        (Mode::Other, "4 6 1000 1300"),
    ];
    for (mode, code) in
        types.into_iter().flat_map(|(mode, codes)| codes.split(' ').map(move |code| (mode, code)))
    {
        assert_eq!(route(&format!("{code},")).route("7").mode, mode, "{code}");
    }
    route("bus,").reports("unknown route types");
    assert_eq!(route("3,#ff0000").route("7").colour, Some(0xff0000));
    for colour in ["red", "0", "+12345", "FF00000"] {
        assert_eq!(route(&format!("3,{colour}")).reports("colours").route("7").colour, None);
    }
}

#[test]
fn feeds_with_clashing_ids_stay_apart() {
    let mut two = town().replacing("city.toml", "[\"gtfs\"]", "[\"gtfs\", \"rail\"]");
    two.0.extend(
        town()
            .0
            .into_iter()
            .filter_map(|(path, bytes)| Some((format!("rail/{}", path.strip_prefix("gtfs/")?), bytes))),
    );
    let built = two.replacing("rail/stop_times.txt", ",D,", ",A,").build();
    assert_eq!([built.patterns("7"), built.patterns("rail:7")], [["BD"], ["rail:Brail:A"]]);
    assert_eq!([built.route("7").observed[0], built.route("rail:7").observed[0]], [Some(2300.0), None]);
}

#[test]
fn minor_patterns_fold_into_main_ones_and_keep_their_trips() {
    let mut busy = town();
    for stops in ["AB", "BA", "BC", "CB", "AC", "CA", "ABD"] {
        busy = busy.adding("gtfs/trips.txt", &format!("007,week,{stops},"));
        busy = stops
            .chars()
            .enumerate()
            .fold(busy, |town, (order, stop)| town.adding(STOP_TIMES, &format!("{stops},,,{stop},{order}")));
    }
    let built = busy.build();
    let patterns = built.patterns("007");
    assert!(patterns.len() <= 5 && patterns.contains(&"ABD".to_owned()), "{patterns:?}");
    assert_eq!(built.route("007").trips(Day::Weekday), 9.0);
}
