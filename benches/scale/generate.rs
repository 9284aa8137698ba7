//! Writes the files of a made-up city, some multiple of Chicago's size. The same every time.

#[path = "pbf.rs"]
mod pbf;

use fastrand::Rng;
use std::fs::{self, File};
use std::io::{BufWriter, Result, Write};
use std::path::Path;
use zip::write::{SimpleFileOptions, ZipWriter};

/// Junctions along a side at Chicago's size: 11,700 km of streets, 150 m apart.
const CHICAGO_SIDE: f64 = 198.0;
const CHICAGO_ROUTES: u32 = 123;
const BLOCK_M: f64 = 150.0;
/// Every so many streets, one is a main street that buses use.
const MAIN_EVERY: u32 = 4;
/// Stops of a route, two blocks apart.
const ROUTE_STOPS: u32 = 50;

const CITY_TOML: &str = r#"name = "Generated"
attribution = "Made-up data"
streets = "streets.osm.pbf"
gtfs = ["gtfs.zip"]
population = "population.csv"
pois = "pois.csv"
trips = "trips.csv"

[ridership]
routes = "ridership.csv"
"#;

/// A column and a row of the lattice.
type Junction = (u32, u32);

/// Leaves `city.toml` and its files in `folder`. `stop_times` is about how many rows that table gets.
pub fn write_city(folder: &Path, times_chicago: u32, stop_times: u32) -> Result<()> {
    let side = (CHICAGO_SIDE * f64::from(times_chicago).sqrt()) as u32;
    let mut random = Rng::with_seed(1);
    fs::create_dir_all(folder)?;
    let create = |name| File::create(folder.join(name)).map(BufWriter::new);
    write_streets(&mut create("streets.osm.pbf")?, side, &mut random)?;
    write_people([create("population.csv")?, create("pois.csv")?, create("trips.csv")?], side, &mut random)?;
    let routes: Vec<_> = (0..CHICAGO_ROUTES * times_chicago).map(|_| route(side, &mut random)).collect();
    write_feed(create("gtfs.zip")?, &routes, stop_times)?;
    let mut counts = String::from("route_id,weekday\n");
    for (id, stops) in routes.iter().enumerate().filter(|(id, _)| id % 5 > 0) {
        let riders =
            stops.iter().map(|&stop| 100.0 * density(stop)).sum::<f64>() * (0.7 + 0.6 * random.f64());
        counts += &format!("{id},{riders:.0}\n");
    }
    fs::write(folder.join("ridership.csv"), counts)?;
    fs::write(folder.join("city.toml"), CITY_TOML)
}

/// Up to `jitter_m` north-east of a junction.
fn position((col, row): Junction, jitter_m: f64, random: &mut Rng) -> [f64; 2] {
    let [east, north] = [col, row].map(|line| f64::from(line) * BLOCK_M + jitter_m * random.f64());
    [10.0 + east / 78_800.0, 45.0 + north / 111_100.0]
}

/// About 1 on average, in hills some 8 km across.
fn density((col, row): Junction) -> f64 {
    let wave = |line: u32, length: f64| libm::sin(f64::from(line) / length);
    libm::exp(1.2 * wave(col, 9.0) * wave(row, 7.0) + 0.5 * wave(col + row, 31.0)) / 1.25
}

fn junctions(side: u32) -> impl Iterator<Item = Junction> {
    (0..side).flat_map(move |row| (0..side).map(move |col| (col, row)))
}

fn write_streets(out: &mut impl Write, side: u32, random: &mut Rng) -> Result<()> {
    const WAY_BLOCKS: u32 = 4;
    let nodes: Vec<_> = junctions(side).map(|junction| position(junction, 15.0, random)).collect();
    let mut ways = Vec::new();
    for (name, along, across) in [("Row", 1, side), ("Column", side, 1)] {
        for (start, line) in junctions(side).filter(|(start, _)| start % WAY_BLOCKS == 0 && start + 1 < side)
        {
            let class = if line % MAIN_EVERY == 0 { "secondary" } else { "residential" };
            let mut tags = vec![("highway", class.to_owned()), ("name", format!("{name} {line}"))];
            if line % 2 == 1 && line + 1 < side {
                tags.push(("oneway", if line % 4 == 1 { "yes" } else { "-1" }.to_owned()));
            }
            let steps = start..=(start + WAY_BLOCKS).min(side - 1);
            ways.push(pbf::Way {
                nodes: steps.map(|step| i64::from(1 + step * along + line * across)).collect(),
                tags,
            });
        }
    }
    pbf::write(out, &nodes, &ways)
}

fn write_people(
    [mut population, mut pois, mut trips]: [BufWriter<File>; 3],
    side: u32,
    random: &mut Rng,
) -> Result<()> {
    writeln!(population, "lon,lat,population,jobs,under_18,over_65")?;
    writeln!(pois, "lon,lat,category")?;
    writeln!(trips, "from_lon,from_lat,to_lon,to_lat")?;
    for junction in junctions(side) {
        let ([lon, lat], density) = (position(junction, 100.0, random), density(junction));
        let (people, jobs) = (140.0 * density * random.f64(), 45.0 * density * density * random.f64());
        writeln!(
            population,
            "{lon:.6},{lat:.6},{people:.0},{jobs:.0},{:.1},{:.1}",
            0.2 * people,
            0.1 * people
        )?;
        if random.f64() < 0.3 * density {
            let category = ["food", "food", "food", "shop", "education", "health"][random.u32(0..6) as usize];
            writeln!(pois, "{lon:.6},{lat:.6},{category}")?;
        }
        if random.f64() < 0.4 * density {
            let [to_lon, to_lat] = position((random.u32(0..side), junction.1), 100.0, random);
            writeln!(trips, "{lon:.6},{lat:.6},{to_lon:.6},{to_lat:.6}")?;
        }
    }
    [population, pois, trips].iter_mut().try_for_each(Write::flush)
}

/// Straight along a main street.
fn route(side: u32, random: &mut Rng) -> Vec<Junction> {
    let line = random.u32(0..side / MAIN_EVERY) * MAIN_EVERY;
    let (start, is_row) = (2 * random.u32(0..side / 2 - ROUTE_STOPS), random.bool());
    (0..ROUTE_STOPS)
        .map(|stop| if is_row { (start + 2 * stop, line) } else { (line, start + 2 * stop) })
        .collect()
}

fn write_feed(out: BufWriter<File>, routes: &[Vec<Junction>], stop_times: u32) -> Result<()> {
    let mut zip = ZipWriter::new(out);
    let mut table = |name: &str, header: &str, rows: &mut dyn Iterator<Item = String>| {
        zip.start_file(name, SimpleFileOptions::default().compression_level(Some(1)))?;
        let mut out = BufWriter::new(&mut zip);
        writeln!(out, "{header}")?;
        for row in rows {
            writeln!(out, "{row}")?;
        }
        out.flush()
    };
    let header = "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date";
    table("calendar.txt", header, &mut ["daily,1,1,1,1,1,1,1,20250101,20251231".to_owned()].into_iter())?;
    table(
        "routes.txt",
        "route_id,route_short_name,route_type",
        &mut (0..routes.len()).map(|id| format!("{id},{id},3")),
    )?;
    let stops: std::collections::BTreeSet<_> = routes.iter().flatten().collect();
    let stop = |&&(col, row): &&Junction| {
        let [lon, lat] = position((col, row), 0.0, &mut Rng::with_seed(0));
        format!("{col}-{row},Column {col} & Row {row},{lon:.6},{lat:.6}")
    };
    table("stops.txt", "stop_id,stop_name,stop_lon,stop_lat", &mut stops.iter().map(stop))?;
    let runs = stop_times.div_ceil(ROUTE_STOPS * routes.len() as u32);
    let trips = || (0..routes.len()).flat_map(|route| (0..runs).map(move |run| (route, run)));
    table(
        "trips.txt",
        "route_id,service_id,trip_id",
        &mut trips().map(|(route, run)| format!("{route},daily,{route}-{run}")),
    )?;
    let call = |(route, run): (usize, u32), order: u32| {
        let (col, row) = routes[route][if run % 2 == 0 { order } else { ROUTE_STOPS - 1 - order } as usize];
        let seconds = 5 * 3600 + 19 * 3600 * run / runs + 60 * order;
        let time = format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
        format!("{route}-{run},{time},{time},{col}-{row},{order}")
    };
    let mut calls = trips().flat_map(|trip| (0..ROUTE_STOPS).map(move |order| call(trip, order)));
    table("stop_times.txt", "trip_id,arrival_time,departure_time,stop_id,stop_sequence", &mut calls)?;
    zip.finish()?.flush()
}
