//! What the layers miss. Income and car ownership vary over kilometres, and counts show it.

use super::counts::Counts;
use crate::demand::features::Raster;
use crate::demand::footprint::BLOCK_KM;
use crate::demand::potential::Potential;
use crate::demand::setting::Setting;
use crate::demand::sums::service_factor;

/// Far wider than a route's region, so that no single street's counts show through.
const DISTRICT_KM: f32 = 3.5;
/// A district's counts are mixed with this many stops that ride as expected.
const DOUBT_STOPS: f32 = 30.0;
/// A route's count says as much of the districts along it as this many stops' counts.
const STOPS_A_ROUTE: f32 = 10.0;
/// Factors are rounded to a whole number of these, which halves what they take in a pack.
const STEP: f32 = 1.0 / 256.0;

/// By block: counted boardings over expected ones in the district around it. Only how the counts differ
/// from each other matters, and not their level. Empty where there is nothing to compare.
pub(super) fn factors(setting: &Setting, counts: &Counts, potential: &Potential, draws: &[f32]) -> Vec<f32> {
    if counts.routes.len() < 2 && counts.stops.len() < 2 {
        return Vec::new();
    }
    let (blocks, sigma) = (setting.blocks, DISTRICT_KM / BLOCK_KM);
    // Counted and expected, each as a number of mean stops.
    let mut sums = [(); 2].map(|()| Raster::new(blocks.cols, vec![0.0; blocks.count()]));
    let mut add = |block: usize, pair: [f32; 2], weight: f32| {
        sums.iter_mut().zip(pair).for_each(|(sum, amount)| sum.values[block] += weight * amount);
    };
    let stops = counts.stops.iter().map(|stop| {
        let around: f32 = blocks.walk_from(stop.cell).map(|patch| potential.steps_in(patch) as f32).sum();
        [stop.riders, around * service_factor(stop.calls)]
    });
    for (stop, pair) in counts.stops.iter().zip(over_their_means(stops.collect())) {
        add(blocks.place_of(stop.cell).0, pair, 1.0);
    }
    let routes = counts.routes.iter().filter(|route| !route.is_from_stops);
    let pairs = routes.clone().map(|it| {
        let line = setting.line(it.route);
        [it.riders / line.whole(), draws[it.route as usize] * service_factor(line.runs[0])]
    });
    for (route, pair) in routes.zip(over_their_means(pairs.collect())) {
        let region = &setting.line(route.route).region;
        let whole = region.iter().map(|&patch| potential.steps_in(patch) as f32).sum::<f32>().max(1.0);
        for &patch in region {
            add(patch.block as usize, pair, STOPS_A_ROUTE * potential.steps_in(patch) as f32 / whole);
        }
    }
    let [counted, expected] = sums
        .map(|sum| sum.blurred(sigma).map(|mean| mean * std::f32::consts::TAU * sigma * sigma + DOUBT_STOPS));
    counted.with(&expected, |counted, expected| (counted / expected / STEP + 0.5) as u32 as f32 * STEP).values
}

/// Empty where either mean is 0.
fn over_their_means(pairs: Vec<[f32; 2]>) -> Vec<[f32; 2]> {
    let means = [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).sum::<f32>() / pairs.len() as f32);
    let is_known = means.iter().all(|&mean| mean > 1e-6);
    pairs.into_iter().filter(|_| is_known).map(|pair| [pair[0] / means[0], pair[1] / means[1]]).collect()
}
