//! What makes trips in a cell. None of these falls when residents or jobs are added anywhere.
//!
//! Each is scaled to be about 1 beside a bus route in a large city. What is unknown is guessed from
//! what is known: people from streets, and everything else from people.

use super::roads::Roads;
use super::{Raster, raster_of, sum_of};
use crate::city::{City, Layer, Mode, PoiCategory};

pub(in crate::demand) const ACTIVITIES: usize = 12;

/// Residents to 100 m of local street in a city with no population file.
const GUESSED_RESIDENTS: f32 = 20.0;
/// Streets beyond the population file are taken to be this dense, beside those inside it.
const OUTSKIRTS: f32 = 0.5;
/// Smooths away the accident of which cell a point fell in.
const NEARBY_CELLS: f32 = 1.5;

/// In order: people of working age, the young, the old, settlement, jobs, food, shops, schools,
/// other places, trip ends, main streets, and stations.
pub(super) fn of(city: &City, roads: &Roads) -> [Raster; ACTIVITIES] {
    let layers = &city.layers;
    let complete = |layer: &Option<Layer>| layer.as_ref().map(|layer| with_outskirts(city, roads, layer));
    let residents =
        complete(&layers.residents).unwrap_or_else(|| roads.local.map(|length| length * GUESSED_RESIDENTS));
    let young = complete(&layers.under_18).unwrap_or_else(|| residents.map(|people| people * 0.22));
    let old = complete(&layers.over_65).unwrap_or_else(|| residents.map(|people| people * 0.11));
    let working =
        residents.with(&young.with(&old, |young, old| young + old), |all, rest| (all - rest).max(0.0));
    let settlement = damped(&residents, NEARBY_CELLS, 45.0);
    let jobs =
        complete(&layers.jobs).map_or_else(|| settlement.clone(), |jobs| damped(&jobs, NEARBY_CELLS, 20.0));

    let people = residents.total();
    // Lists of places differ widely in how complete they are. A long one is scaled down to the usual
    // number for so many people; a short one is doubled at most, and settlement stands in for the rest.
    let places = |categories: &[PoiCategory], per_1000_people: f32, usual_a_cell: f32| {
        let listed = sum_of(city, categories.iter().filter_map(|&kind| layers.pois[kind as usize].as_ref()));
        let (found, usual) = (listed.total(), people * per_1000_people / 1000.0);
        let scale = (usual / found.max(1.0)).clamp(0.25, 2.0);
        let unlisted = (1.0 - scale * found / usual.max(1e-6)).max(0.0);
        damped(&listed, NEARBY_CELLS, usual_a_cell / scale)
            .with(&settlement, |listed, guess| listed + unlisted * guess)
    };
    use PoiCategory::{Childcare, Education, Food, Health, Leisure, Other, Shop};
    let food = places(&[Food], 3.0, 0.15);
    let shops = places(&[Shop], 0.7, 0.035);
    let schools = places(&[Education, Childcare], 0.4, 0.017);
    let others = places(&[Health, Leisure, Other], 0.06, 0.0015);

    let trips = layers.trip_ends.as_ref().filter(|ends| ends.total() > 0.0).map_or_else(
        || settlement.clone(),
        |ends| {
            let per_end = people / ends.total() as f32;
            damped(&raster_of(city, ends).map(|ends| ends * per_end), 5.0, 30.0)
        },
    );
    // A main street counts only as far as there is somebody about.
    let life = settlement.with(&jobs, |homes, jobs| (2.0 * (homes * homes + jobs * jobs)).min(1.0));
    let main =
        roads.primary.with(&roads.secondary, |a, b| a + b).with(&life, |main, life| main * life / 0.18);
    [
        working.map(|people| people / 35.0),
        young.map(|people| people / 11.0),
        old.map(|people| people / 5.5),
        settlement,
        jobs,
        food,
        shops,
        schools,
        others,
        trips,
        main,
        stations(city),
    ]
}

/// The mean nearby over `usual`: in proportion where that is small, so that a hamlet stays a hamlet,
/// and as its square root where it is large, since a tower of offices fills trains more than buses.
fn damped(amounts: &Raster, sigma: f32, usual: f32) -> Raster {
    const KNEE: f32 = 0.25;
    amounts.blurred(sigma).map(|amount| amount / usual * ((1.0 + KNEE) / (amount / usual + KNEE)).sqrt())
}

/// A population layer, with a guess along the local streets that it does not cover.
fn with_outskirts(city: &City, roads: &Roads, layer: &Layer) -> Raster {
    let amounts = raster_of(city, layer);
    let Some(surveyed) = &city.layers.surveyed else { return amounts };
    let beyond = Raster::new(city.frame().cols(), surveyed.iter().map(|&known| f32::from(u8::from(!known))));
    let beyond = beyond.with(&roads.local, |beyond, length| beyond * length);
    // A few surveyed towers on hardly any street must not be copied over the whole map.
    let inside = (roads.local.total() - beyond.total()).max(beyond.total() / 4.0).max(1.0);
    let per_length = OUTSKIRTS * amounts.total() / inside;
    amounts.with(&beyond, |amount, length| amount + per_length * length)
}

fn stations(city: &City) -> Raster {
    let frame = city.frame();
    let mut stations = Raster::new(frame.cols(), frame.cells().map(|_| 0.0));
    let trains = city.network.routes.iter().filter(|route| route.mode != Mode::Bus);
    let stops = trains.flat_map(|route| &route.patterns).flat_map(|pattern| &pattern.stops);
    for cell in stops.filter_map(|stop| frame.cell_at(city.network.stops[stop.index()].point)) {
        stations.values[cell.index()] = 150.0;
    }
    stations
}
