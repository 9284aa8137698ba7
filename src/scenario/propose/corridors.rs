//! Finds lines that would add much access.
//!
//! Sketches, which run straight between places on main streets, are tried by the thousand. The best are driven
//! on the streets, and the best few of those are then varied there.

use super::budget::Budget;
use super::gauge::{Calls, Gauge};
use super::yardstick::{AccessYardstick, Candidate};
use crate::city::Point;
use crate::ordering::Order;
use crate::plan::{DrawnLine, Planner};
use crate::route::{Area, RealShape};
use crate::travel::{Access, Zone};

/// The work of a round, in steps for each unit of effort: those that draw sketches at random, those that each improve one of the best
/// and drive it, and those that each drive a variation of one of the leading lines.
const DRAWING_STEPS: usize = 8;
const DRIVING_STEPS: usize = 8;
const VARYING_STEPS: usize = 16;
const LEADING_LINES: usize = 4;
const SKETCHES_A_STEP: usize = 50;
/// A bus drives about this much farther than a sketch is long.
const WINDING: f32 = 1.25;
const SHORTEST_SKETCH_M: f32 = 2400.0;
/// A sketch's stops are this far apart.
const STOP_GAP_M: f32 = 400.0;
/// A variation moves a point up to this far east and north. Sketches whose ends are this near are alike.
const MOVE_M: f32 = 1500.0;

/// A line's ends, and perhaps a point between them.
type Sketch = Vec<Point>;

pub struct Corridors {
    yardstick: AccessYardstick,
    /// By zone: the place in it where a line may end or bend.
    sites: Vec<Option<Point>>,
    /// As much as the city's own routes wind.
    most_detour: f64,
    random: fastrand::Rng,
    effort: usize,
    steps_done: usize,
    /// Each with its gain for each bus: as sketched, and as driven.
    sketches: Vec<(f64, Sketch)>,
    driven: Vec<(f64, Sketch)>,
}

impl Corridors {
    pub fn new(access: &Access, yardstick: AccessYardstick, area: &Area, effort: usize, seed: u64) -> Self {
        let (city, zones) = (access.travel().city(), access.zones());
        let streets = &city.streets;
        let site = |zone: &Zone| {
            let nodes = streets
                .nodes_near(zone.point, zones.side_m() * 0.7)
                .filter(|&node| area.has_cell(streets.cell_of(node)));
            let on_main_street =
                nodes.filter(|&node| streets.stopping_class(node).is_some_and(|class| class.is_main()));
            on_main_street
                .map(|node| streets.point(node))
                .min_by_key(|point| point.distance(zone.point) as u32)
        };
        Self {
            yardstick,
            sites: zones.all().iter().map(site).collect(),
            most_detour: RealShape::of(city).limits.detour.into(),
            random: fastrand::Rng::with_seed(seed),
            effort,
            steps_done: 0,
            sketches: Vec::new(),
            driven: Vec::new(),
        }
    }

    /// One step, which may add to `candidates`. Gives whether there are more.
    pub fn advance(
        &mut self,
        planner: &mut Planner,
        area: &Area,
        budget: &Budget,
        candidates: &mut Vec<Candidate>,
    ) -> bool {
        let step = self.steps_done;
        self.steps_done += 1;
        let mut drive = |corridors: &Self, sketch: Sketch| {
            let (worth, candidate) = corridors.drive(&sketch, planner, area, budget)?;
            candidates.push(candidate);
            Some((worth, sketch))
        };
        if step < self.effort * DRAWING_STEPS {
            self.draw(budget);
        } else if step < self.effort * (DRAWING_STEPS + DRIVING_STEPS) {
            let sketch = self.next_sketch().map(|sketch| self.improved(sketch, budget));
            self.driven.extend(sketch.and_then(|sketch| drive(self, sketch)));
        } else if !self.driven.is_empty() {
            let turn = step % LEADING_LINES.min(self.driven.len());
            if turn == 0 {
                self.driven.order_by(|a, b| b.0.total_cmp(&a.0));
            }
            let (best, line) = self.driven[turn].clone();
            let varied = (0..SKETCHES_A_STEP).find_map(|_| self.varied(&line, true));
            if let Some(better) =
                varied.and_then(|sketch| drive(self, sketch)).filter(|varied| varied.0 > best)
            {
                self.driven[turn] = better;
            }
        }
        self.steps_done < self.effort * (DRAWING_STEPS + DRIVING_STEPS + VARYING_STEPS)
    }

    fn gauge(&self) -> &Gauge {
        &self.yardstick.gauge
    }

    /// Short sketches are drawn as often as long ones.
    fn draw(&mut self, budget: &Budget) {
        let sites: Vec<Point> = self.sites.iter().flatten().copied().collect();
        let longest_m = (budget.longest_m() as f32 / WINDING).max(SHORTEST_SKETCH_M);
        let (wanted, mut tries) = (self.sketches.len() + SKETCHES_A_STEP, 0..50 * SKETCHES_A_STEP);
        while self.sketches.len() < wanted && tries.next().is_some() && !sites.is_empty() {
            let from = sites[self.random.u32(..sites.len() as u32) as usize];
            let reach_m = SHORTEST_SKETCH_M + self.random.f32() * (longest_m - SHORTEST_SKETCH_M);
            let sketch = self.site_around(from, reach_m).map(|to| vec![from, to]);
            self.sketches.extend(sketch.and_then(|sketch| Some((self.worth(&sketch, budget)?, sketch))));
        }
    }

    /// The best sketch not yet taken. Those like it go with it.
    fn next_sketch(&mut self) -> Option<(f64, Sketch)> {
        let best = self.sketches.iter().max_by(|a, b| a.0.total_cmp(&b.0))?.clone();
        let is_near = |end: &Point| best.1.iter().any(|other| other.distance(*end) <= MOVE_M);
        self.sketches.retain(|(_, sketch)| !sketch.iter().all(is_near));
        Some(best)
    }

    fn improved(&mut self, (mut best, mut sketch): (f64, Sketch), budget: &Budget) -> Sketch {
        for _ in 0..SKETCHES_A_STEP {
            let varied =
                self.varied(&sketch, false).and_then(|other| Some((self.worth(&other, budget)?, other)));
            if let Some(better) = varied.filter(|varied| varied.0 > best) {
                (best, sketch) = better;
            }
        }
        sketch
    }

    /// With one point moved. If it `may_bend`, that may be a new one in the middle.
    fn varied(&mut self, sketch: &[Point], may_bend: bool) -> Option<Sketch> {
        let mut sketch = sketch.to_vec();
        let mut moved = self.random.u32(..if may_bend { 3 } else { 2 }) as usize;
        if sketch.len() == 2 && moved == 2 {
            sketch.insert(1, sketch[0].towards(sketch[1], 0.5));
            moved = 1;
        }
        sketch[moved] = self.site_around(sketch[moved], MOVE_M).filter(|site| !sketch.contains(site))?;
        Some(sketch).filter(|sketch| sketch[0].distance(sketch[sketch.len() - 1]) >= SHORTEST_SKETCH_M)
    }

    fn site_around(&mut self, point: Point, reach_m: f32) -> Option<Point> {
        let [east, north] = [(); 2].map(|()| reach_m * (2.0 * self.random.f32() - 1.0));
        self.sites[self.gauge().zone_at(Point::new(point.x + east, point.y + north))?]
    }

    /// Of a sketch with two points.
    fn worth(&self, sketch: &[Point], budget: &Budget) -> Option<f64> {
        let metres = Some(sketch[0].distance(sketch[1])).filter(|&metres| metres >= SHORTEST_SKETCH_M)?;
        let (minutes, gaps) = (budget.minutes((WINDING * metres).into()), (metres / STOP_GAP_M) as u32);
        let way = |from: Point, to: Point| -> Calls {
            let shares = (0..=gaps).map(|stop| stop as f32 / gaps as f32);
            self.gauge().calls(shares.map(|share| (from.towards(to, share), share * minutes as f32)))
        };
        let ways = [way(sketch[0], sketch[1]), way(sketch[1], sketch[0])];
        let gain = |headway_min| self.yardstick.gain(&ways, headway_min);
        Some(budget.least_use(2.0 * minutes, gain)?.worth)
    }

    /// With its gain for each bus. `None` where the streets do not join its points within the area, or only by a
    /// long way round.
    fn drive(
        &self,
        sketch: &[Point],
        planner: &mut Planner,
        area: &Area,
        budget: &Budget,
    ) -> Option<(f64, Candidate)> {
        let waypoints = sketch.iter().map(|&point| planner.city().projection.to_lon_lat(point)).collect();
        let plan = planner.estimate(&DrawnLine { waypoints, ..DrawnLine::default() }).ok()?;
        if plan.summary.shape.detour > self.most_detour || !plan.keeps_to(planner.city(), area) {
            return None;
        }
        let candidate = Candidate::of(plan, planner)?;
        let calls = candidate.calls(self.gauge());
        let best = budget.best_use(candidate.plan.round_trip_min(), |headway_min| {
            self.yardstick.gain(&calls, headway_min)
        })?;
        Some((best.worth, candidate))
    }
}
