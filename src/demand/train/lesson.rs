//! A counted city as the network learns from it: each bus route as if it were new, with the rest running.

use crate::city::{ByDay, City, Day};
use crate::demand::calibrate::counts::Counts;
use crate::demand::features::{ACTIVITIES, INPUTS};
use crate::demand::footprint::{BLOCK_KM, Patch};
use crate::demand::level::Supply;
use crate::demand::neural_net::NeuralNet;
use crate::demand::relation::{Competition, Connections, Relation};
use crate::demand::service::{self, ServiceWeights};
use crate::demand::setting::Setting;
use crate::demand::sums::{dot, service_factor};
use crate::demand::totals::{BLOCK_SPREAD, Totals};
use crate::{Error, ErrorCode, Result};

pub(super) struct Lesson {
    pub name: String,
    pub supply: Supply,
    /// In the order of [`Counts::routes`].
    pub counted: Vec<Example>,
    /// The other bus routes that run on a weekday.
    pub uncounted: Vec<Example>,
    pub stops: Vec<Example>,
    /// False where most routes' counts are added up from stops. Those are shared out by departures, so they
    /// say little of routes.
    pub is_by_route: bool,
    pub days: ByDay<Option<f32>>,
}

/// A route or a stop.
#[derive(Default)]
pub(super) struct Example {
    /// Counted on a weekday, on the map.
    pub riders: f32,
    /// Departures a day in each direction, or a stop's calls.
    pub runs: f32,
    pub pieces: Vec<Piece>,
    pub cells: u32,
    pub residents: f32,
    pub connections: Connections,
    /// Those of the service layer, for a draw of 1.
    pub service_inputs: ServiceWeights,
}

/// The part of a region in one block.
pub(super) struct Piece {
    /// East and north, in km.
    pub place: [f32; 2],
    pub activities: [f32; ACTIVITIES],
    pub surroundings: [f32; INPUTS],
    pub competition: Competition,
}

/// A city's counts, if they are for `least` bus routes or more.
pub(super) fn enough_counts(setting: &Setting, least: usize) -> Result<Counts> {
    // Any network tells a route that passes somebody from one that does not.
    let plain = NeuralNet { rates: [1.0; _], ..NeuralNet::default() };
    let counts = Counts { total: None, ..Counts::of(setting, &setting.potential(&plain)) };
    if counts.routes.len() < least {
        let message = format!(
            "Training needs weekday counts for {least} bus routes, and {} has {}. Add counts under [ridership] in city.toml and build the pack again.",
            setting.city.name,
            counts.routes.len()
        );
        return Err(Error::new(ErrorCode::BadData, message));
    }
    Ok(counts)
}

impl Lesson {
    pub fn of_city(city: &City, least_routes: usize) -> Result<Self> {
        let setting = Setting::of(city);
        Ok(Self::of(&setting, &enough_counts(&setting, least_routes)?))
    }

    pub fn of(setting: &Setting, counts: &Counts) -> Self {
        let is_uncounted = |route: u32| counts.routes.iter().all(|counted| counted.route != route);
        let running =
            setting.operation.buses().filter(|&(route, line)| line.runs[0] > 0.0 && is_uncounted(route));
        let stops = counts.stops.iter().map(|stop| Example {
            riders: stop.riders,
            runs: stop.calls,
            pieces: setting.blocks.walk_from(stop.cell).map(|patch| Piece::of(setting, patch)).collect(),
            ..Example::default()
        });
        Self {
            name: setting.city.name.clone(),
            supply: setting.supply,
            counted: counts.routes.iter().map(|it| Example::of_route(setting, it.route, it.riders)).collect(),
            uncounted: running.map(|(route, _)| Example::of_route(setting, route, 0.0)).collect(),
            stops: stops.collect(),
            is_by_route: 2 * counts.evidence().routes_from_stops as usize <= counts.routes.len(),
            days: counts.days(setting),
        }
    }

    pub fn riders(&self) -> f32 {
        self.counted.iter().map(|route| route.riders).sum()
    }

    /// Each counted route's count beside its prediction, once those add up to the same total.
    pub fn given_the_total(&self, predicted: &[f32]) -> Vec<(f32, f32)> {
        let level = self.riders() / predicted.iter().sum::<f32>().max(1e-20);
        self.counted
            .iter()
            .zip(predicted)
            .map(|(route, predicted)| (route.riders, level * predicted))
            .collect()
    }
}

/// Each route's riders at its own departures, in a city whose level is 1.
pub(super) fn at_level_1(network: &NeuralNet, routes: &[Example]) -> Vec<f32> {
    routes
        .iter()
        .map(|route| network.draw(&route.pool(network).totals) * service_factor(route.runs))
        .collect()
}

impl Example {
    fn of_route(setting: &Setting, route: u32, riders: f32) -> Self {
        let (line, mut relation) = (setting.line(route), Relation::default());
        let connections = relation.survey(&setting.operation, &line.region, Day::Weekday, Some(route));
        let piece = |&patch: &Patch| Piece {
            competition: relation.competition(&setting.operation, patch.block),
            ..Piece::of(setting, patch)
        };
        Self {
            riders: riders / line.whole(),
            runs: line.runs[0],
            pieces: line.region.iter().map(piece).collect(),
            cells: line.cells(),
            residents: setting.features.residents_in(setting.blocks, &line.region),
            connections,
            service_inputs: service::inputs(&setting.city.network.routes[route as usize], line, 1.0),
        }
    }

    pub fn pool(&self, network: &NeuralNet) -> Pooled {
        let won: Vec<f32> = self.pieces.iter().map(|piece| piece.won(network)).collect();
        let potential: f32 = won.iter().sum();
        let weighted = || self.pieces.iter().zip(&won).map(|(piece, won)| (piece, won / potential.max(1e-9)));
        let centre = [0, 1].map(|axis| weighted().map(|(piece, share)| piece.place[axis] * share).sum());
        let spread: f32 = weighted().map(|(piece, share)| piece.distance_squared(centre) * share).sum();
        let totals = Totals {
            potential,
            spread: spread + BLOCK_SPREAD,
            cells: self.cells,
            connections: self.connections,
        };
        Pooled { won, centre, totals }
    }
}

/// A region, pooled.
pub(super) struct Pooled {
    /// What the route wins in each piece.
    pub won: Vec<f32>,
    /// The centre of that, in km.
    pub centre: [f32; 2],
    pub totals: Totals,
}

impl Piece {
    fn of(setting: &Setting, patch: Patch) -> Self {
        let cells = || setting.blocks.cells_of(patch);
        Self {
            place: <[i32; 2]>::from(setting.blocks.col_row(patch.block)).map(|line| line as f32 * BLOCK_KM),
            activities: (setting.features.activities.each_ref())
                .map(|activity| cells().map(|cell| activity.values[cell.index()]).sum()),
            surroundings: setting.features.surroundings[patch.block as usize],
            competition: Competition::default(),
        }
    }

    fn won(&self, network: &NeuralNet) -> f32 {
        let mix = dot(&network.rates, &self.activities) / ACTIVITIES as f32;
        network.gate(&self.surroundings) * mix * network.share(self.competition)
    }

    pub fn distance_squared(&self, [east, north]: [f32; 2]) -> f32 {
        let offset = [self.place[0] - east, self.place[1] - north];
        dot(&offset, &offset)
    }
}
