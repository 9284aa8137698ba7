//! The other names by which a file of counts may know the network's stops and routes.

use crate::city::StopId;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Aliases {
    /// The platforms of each station, by the station's `stop_id`.
    pub platforms: BTreeMap<String, Vec<StopId>>,
    /// The `stop_code` of each stop, or nothing.
    pub stop_codes: Vec<String>,
    /// The index of the route that each further `route_id` was merged into.
    pub merged_routes: BTreeMap<String, usize>,
}
