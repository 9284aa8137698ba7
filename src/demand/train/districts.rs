//! What the layers miss. Income and car ownership vary over kilometres, and stop counts show it.

use super::counts::CountedStop;
use super::loss::STOP_FLOOR;
use crate::demand::example::Setting;
use crate::demand::features::Raster;
use crate::demand::footprint::Blocks;
use crate::demand::head::BLOCK_KM;
use crate::demand::network::Network;
use crate::demand::{dot, service_factor};

/// Far wider than a route's region, so that no single street's counts show through.
const DISTRICT_KM: f32 = 3.5;
/// A district's counts are mixed with this many stops that ride as expected.
const DOUBT_STOPS: f32 = 30.0;

/// By block: counted boardings over expected ones in the district around it. Empty without counts.
pub(super) fn factors(setting: &Setting, stops: &[CountedStop], network: &Network) -> Vec<f32> {
    let (blocks, sigma) = (Blocks::of(setting.city.frame()), DISTRICT_KM / BLOCK_KM);
    // Each as a number of mean stops.
    let smoothed = |of: &dyn Fn(&CountedStop) -> f32| {
        let mean = stops.iter().map(of).sum::<f32>() / stops.len() as f32;
        let mut raster = Raster::new(blocks.cols, vec![0.0; blocks.count()]);
        stops.iter().for_each(|stop| raster.values[stop.block] += of(stop) / mean);
        raster.blurred(sigma).map(|mean| mean * std::f32::consts::TAU * sigma * sigma + DOUBT_STOPS)
    };
    if stops.iter().all(|stop| stop.riders < 1e-3) {
        return Vec::new();
    }
    let expected = |stop: &CountedStop| {
        service_factor(stop.calls, 1.0) * (STOP_FLOOR + dot(&network.rates, &stop.activities))
    };
    smoothed(&|stop| stop.riders).with(&smoothed(&expected), |counted, expected| counted / expected).values
}
