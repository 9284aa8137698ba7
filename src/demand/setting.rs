//! A city as the model sees it.

use super::features::Features;
use super::footprint::Blocks;
use super::level::{Judged, Supply};
use super::lines::Line;
use super::neural_net::NeuralNet;
use super::operation::Operation;
use super::parts::{Figures, Scale, Weights};
use super::pool::Scene;
use super::potential::Potential;
use super::service::{self, ServiceWeights};
use super::sums::service_factor;
use crate::city::{City, Day};

/// All that is worked out once for a city, whatever the weights.
pub(super) struct Setting<'a> {
    pub city: &'a City,
    pub blocks: Blocks,
    pub features: Features,
    pub operation: Operation,
    pub supply: Supply,
}

impl<'a> Setting<'a> {
    pub fn of(city: &'a City) -> Self {
        let (blocks, features) = (Blocks::of(city.frame()), Features::of(city));
        let operation = Operation::of(blocks, Line::all(city));
        Self { city, blocks, supply: Supply::of(city, &features, &operation), features, operation }
    }

    pub fn line(&self, route: u32) -> &Line {
        &self.operation.lines[route as usize]
    }

    pub fn potential(&self, network: &NeuralNet) -> Potential {
        Potential::of(self.blocks, &self.features, network)
    }

    /// By route: see [`Scene::draws`].
    pub fn draws(&self, network: &NeuralNet, potential: &Potential) -> Vec<f32> {
        Scene { blocks: self.blocks, network, potential, operation: &self.operation }.draws()
    }

    /// The level that the timetable suggests.
    pub fn judge(&self, weights: &Weights, draws: &[f32]) -> Judged {
        let riders =
            self.operation.buses().map(|(route, line)| draws[route as usize] * service_factor(line.runs[0]));
        weights.levels.judge(&self.supply, riders.sum())
    }

    /// The scale of a city with no figures of its own.
    pub fn uncalibrated(&self, weights: &Weights, draws: &[f32]) -> Scale {
        let judged = self.judge(weights, draws);
        let scale =
            Scale { level: judged.level, days: weights.days, range: judged.range(), service: [0.0; _] };
        self.with_service(scale, weights.service, draws)
    }

    /// `scale` with a service layer that shares the same total among the routes by `slopes`.
    pub fn with_service(&self, mut scale: Scale, slopes: ServiceWeights, draws: &[f32]) -> Scale {
        scale.service = slopes;
        let figures = || self.operation.buses().map(|(route, _)| self.figures(&scale, route, draws));
        let ratio = figures().map(|it| it.planned).sum::<f32>() / figures().map(|it| it.service).sum::<f32>();
        scale.service[0] += if ratio.is_normal() { libm::logf(ratio) } else { 0.0 };
        scale
    }

    /// For the whole of a bus route, on the map or not.
    pub fn figures(&self, scale: &Scale, route: u32, draws: &[f32]) -> Figures {
        let (line, draw) = (self.line(route), draws[route as usize]);
        let described =
            service::riders(&scale.service, &self.city.network.routes[route as usize], line, draw);
        let at = |runs: f32| line.whole() * scale.riders(draw, Day::Weekday, runs);
        Figures {
            place: at(self.supply.usual_runs),
            planned: at(line.runs[0]),
            service: line.whole() * described,
        }
    }
}
