//! What makes trips in a cell. None of these falls when residents or jobs are added anywhere.
//!
//! Each is scaled to be about 1 beside a bus route in a large city. What is unknown is guessed from
//! what is known: people from streets, and everything else from people.

use super::{Raster, homes, raster_of};
use crate::city::{City, Layer, Mode, PoiCategory};
use std::cell::LazyCell;

pub(in crate::demand) const ACTIVITIES: usize = 11;
pub(super) const JOBS: usize = 4;
pub(super) const FOOD: usize = 5;
pub(super) const USUAL_RESIDENTS: f32 = 45.0;

/// Residents to 100 m of street in a city with no population file.
const GUESSED_RESIDENTS: f32 = 20.0;
/// Streets beyond the population file are taken to be this dense, beside those inside it.
const OUTSKIRTS: f32 = 0.5;
/// Smooths away the accident of which cell a point fell in, or which street people were drawn onto.
const NEARBY_CELLS: f32 = 1.5;

/// The residents, and then in order: people of working age, the young, the old, settlement, jobs, food,
/// shops, schools, other places, trip ends, and stations.
pub(super) fn of(city: &City) -> (Raster, [Raster; ACTIVITIES]) {
    let (layers, homes) = (&city.layers, LazyCell::new(|| homes::streets(city)));
    let is_partial = layers.surveyed.as_ref().filter(|surveyed| surveyed.contains(&false));
    let complete = |layer: &Option<Layer>| {
        let amounts = raster_of(city, layer.as_ref()?);
        let amounts = match is_partial {
            Some(surveyed) => with_outskirts(city, &amounts, surveyed, &homes),
            None => amounts,
        };
        Some(amounts.blurred(NEARBY_CELLS))
    };
    let residents = complete(&layers.residents)
        .unwrap_or_else(|| homes.map(|length| length * GUESSED_RESIDENTS).blurred(NEARBY_CELLS));
    let young = complete(&layers.under_18).unwrap_or_else(|| residents.map(|people| people * 0.22));
    let old = complete(&layers.over_65).unwrap_or_else(|| residents.map(|people| people * 0.11));
    let working =
        residents.with(&young.with(&old, |young, old| young + old), |all, rest| (all - rest).max(0.0));
    let settlement = damped(&residents, USUAL_RESIDENTS);
    let jobs = complete(&layers.jobs).map_or_else(|| settlement.clone(), |jobs| damped(&jobs, 20.0));

    let people = residents.total();
    // Lists of places differ widely in how complete they are. A long one is scaled down to the usual
    // number for so many people; a short one is doubled at most, and residents stand in for the rest.
    let places = |categories: &[PoiCategory], per_1000_people: f32, usual_a_cell: f32| {
        let kinds = categories.iter().filter_map(|&kind| layers.pois[kind as usize].as_ref());
        let listed = kinds.map(|kind| raster_of(city, kind)).reduce(|a, b| a.with(&b, |a, b| a + b));
        let Some(listed) = listed else { return settlement.clone() };
        let (found, usual) = (listed.total(), people * per_1000_people / 1000.0);
        let scale = (usual / found.max(1.0)).clamp(0.25, 2.0);
        let unlisted = (1.0 - scale * found / usual.max(1e-6)).max(0.0);
        damped(&listed.blurred(NEARBY_CELLS), usual_a_cell / scale)
            .with(&settlement, |listed, guess| listed + unlisted * guess)
    };
    use PoiCategory::{Childcare, Education, Food, Health, Leisure, Other, Shop};
    let food = places(&[Food], 3.0, 0.15);
    let shops = places(&[Shop], 0.7, 0.035);
    let schools = places(&[Education, Childcare], 0.4, 0.017);
    let others = places(&[Health, Leisure, Other], 0.06, 0.0015);

    let trips = layers.trip_ends.as_ref().filter(|ends| ends.total() > 0.0).map_or_else(
        || settlement.clone(),
        |ends| damped(&raster_of(city, ends).blurred(5.0), 30.0 * ends.total() as f32 / people.max(1.0)),
    );
    let activities = [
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
        stations(city),
    ];
    (residents, activities)
}

/// Amounts over `usual`: in proportion where that is small, so that a hamlet stays a hamlet, and as its
/// square root where it is large, since a tower of offices fills trains more than buses.
fn damped(amounts: &Raster, usual: f32) -> Raster {
    const KNEE: f32 = 0.25;
    amounts.map(|amount| amount / usual * ((1.0 + KNEE) / (amount / usual + KNEE)).sqrt())
}

/// A population layer, with a guess along the streets that it does not cover.
fn with_outskirts(city: &City, amounts: &Raster, surveyed: &[bool], homes: &Raster) -> Raster {
    let beyond = surveyed.iter().zip(&homes.values).map(|(&known, &length)| if known { 0.0 } else { length });
    let beyond = Raster::new(city.frame().cols(), beyond);
    // A few surveyed towers on hardly any street must not be copied over the whole map.
    let outside = beyond.total();
    let per_length = OUTSKIRTS * amounts.total() / (homes.total() - outside).max(outside / 4.0).max(1.0);
    amounts.with(&beyond, |amount, length| amount + per_length * length)
}

fn stations(city: &City) -> Raster {
    let frame = city.frame();
    let mut stations = Raster::new(frame.cols(), vec![0.0; frame.cell_count()]);
    let trains = city.network.routes.iter().filter(|route| route.mode != Mode::Bus);
    let stops = trains.flat_map(|route| &route.patterns).flat_map(|pattern| &pattern.stops);
    for cell in stops.filter_map(|stop| frame.cell_at(city.network.stops[stop.index()].point)) {
        stations.values[cell.index()] = 150.0;
    }
    stations
}
