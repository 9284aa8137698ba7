//! Small SVG plots with a series for each method.

use super::table::{escape, number};
use crate::evaluate::trial::Contender;

const WIDTH: f64 = 360.0;
const HEIGHT: f64 = 270.0;
/// The plot's box inside the picture.
const ACROSS: [f64; 2] = [52.0, WIDTH - 14.0];
const UP: [f64; 2] = [HEIGHT - 42.0, 26.0];

/// A colour and a mark for each of [`Contender::METHODS`]: colour alone would not tell nine apart.
const STYLES: [(&str, &str); 9] = [
    ("#d55e00", "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"),
    ("#0072b2", "M-3.5-3.5h7v7h-7z"),
    ("#56b4e9", "M0-4l4 7h-8z"),
    ("#777777", "M0 4l4-7h-8z"),
    ("#cc79a7", "M-3-3l6 6m0-6l-6 6"),
    ("#332288", "M-4 0h8M0-4v8"),
    ("#b8860b", "M-3-4l7 4l-7 4z"),
    ("#000000", "M0-4l4 4l-4 4l-4-4z"),
    ("#009e73", "M0-5l1.5 3.5l3.5 1.5l-3.5 1.5l-1.5 3.5l-1.5-3.5l-3.5-1.5l3.5-1.5z"),
];

#[derive(Clone, Copy)]
pub struct Axis<'a> {
    pub name: &'a str,
    pub is_logarithmic: bool,
}

impl Axis<'_> {
    fn stretch(self, value: f64) -> f64 {
        if self.is_logarithmic { libm::log10(value) } else { value }
    }
}

/// An axis fitted to its data.
struct Scale<'a> {
    axis: Axis<'a>,
    low: f64,
    high: f64,
    pixels: [f64; 2],
}

impl<'a> Scale<'a> {
    fn fit(axis: Axis<'a>, values: impl Iterator<Item = f64>, pixels: [f64; 2]) -> Self {
        let stretched = values.map(|value| axis.stretch(value));
        let ends = stretched.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = ends.unwrap_or((0.0, 1.0));
        let margin = ((high - low) * 0.05).max(0.01);
        Self { axis, low: low - margin, high: high + margin, pixels }
    }

    fn place(&self, value: f64) -> f64 {
        let share = (self.axis.stretch(value) - self.low) / (self.high - self.low);
        self.pixels[0] + (self.pixels[1] - self.pixels[0]) * share
    }

    /// Round values inside the axis: about five.
    fn ticks(&self) -> Vec<f64> {
        let round = |power: i32| [1.0, 2.0, 5.0].map(|digit| digit * libm::exp10(power.into()));
        let rounds = (-6..16).flat_map(round);
        let span = self.high - self.low;
        let ticks: Vec<f64> = if self.axis.is_logarithmic {
            rounds.step_by(if span > 2.6 { 3 } else { 1 }).collect()
        } else {
            let step = rounds.into_iter().find(|step| span / step <= 7.0).unwrap_or(span);
            (0..9).map(|count| ((self.low / step).floor() + f64::from(count)) * step).collect()
        };
        ticks.into_iter().filter(|&tick| (self.low..=self.high).contains(&self.axis.stretch(tick))).collect()
    }
}

pub struct Chart<'a> {
    pub title: &'a str,
    pub axes: [Axis<'a>; 2],
    /// The points of each of [`Contender::METHODS`], joined in order.
    pub series: Vec<Vec<[f64; 2]>>,
    /// A dashed line behind them; may be empty.
    pub guide: Vec<[f64; 2]>,
}

impl Chart<'_> {
    pub fn svg(mut self) -> String {
        let axes = self.axes;
        for points in &mut self.series {
            points.retain(|point| (0..2).all(|axis| axes[axis].stretch(point[axis]).is_finite()));
        }
        let fit = |axis: usize, pixels| {
            Scale::fit(axes[axis], self.series.iter().flatten().map(|point| point[axis]), pixels)
        };
        let (x, y) = (fit(0, ACROSS), fit(1, UP));
        let place = |point: &[f64; 2]| format!("{:.1},{:.1} ", x.place(point[0]), y.place(point[1]));
        let line = |points: &[[f64; 2]]| points.iter().map(place).collect::<String>();
        let mut body =
            frame(self.title, &x, &y) + &format!("<polyline class=guide points='{}'/>", line(&self.guide));
        // In reverse, so that BiasSpan lies on top.
        for (at, points) in self.series.iter().enumerate().rev() {
            body += &format!("<polyline stroke='{}' points='{}'/>", STYLES[at].0, line(points));
            for point in points {
                let tip =
                    format!("{}: {}, {}", Contender::METHODS[at].name(), number(point[0]), number(point[1]));
                body += &mark(at, &place(point), &tip);
            }
        }
        let title = escape(self.title);
        format!(
            "<svg class=chart role=img viewBox='0 0 {WIDTH} {HEIGHT}'><title>{title}</title>{body}</svg>\n"
        )
    }
}

/// The title, the grid lines and the labels.
fn frame(title: &str, x: &Scale, y: &Scale) -> String {
    let ([left, right], [bottom, top]) = (ACROSS, UP);
    let label = |tick: f64| {
        if tick >= 1e5 { format!("{tick:e}") } else { ((tick * 1e6).round() / 1e6 + 0.0).to_string() }
    };
    let text = |class: &str, x: f64, y: f64, text: &str| {
        format!("<text class='{class}' x={x:.1} y={y:.1}>{}</text>", escape(text))
    };
    let mut parts =
        text("title", left, 14.0, title) + &text("middle", (left + right) / 2.0, HEIGHT - 8.0, x.axis.name);
    parts += &format!(
        "<g transform='rotate(-90)'>{}</g>",
        text("middle", -(top + bottom) / 2.0, 11.0, y.axis.name)
    );
    for tick in x.ticks() {
        parts += &format!("<path class=grid d='M{:.1} {top}V{bottom}'/>", x.place(tick));
        parts += &text("middle", x.place(tick), bottom + 15.0, &label(tick));
    }
    for tick in y.ticks() {
        parts += &format!("<path class=grid d='M{left} {:.1}H{right}'/>", y.place(tick));
        parts += &text("end", left - 4.0, y.place(tick) + 4.0, &label(tick));
    }
    parts
}

fn mark(method: usize, place: &str, tip: &str) -> String {
    let (colour, path) = STYLES[method];
    format!(
        "<path class=mark stroke='{colour}' d='{path}' transform='translate({place})'><title>{tip}</title></path>"
    )
}

/// Charts side by side, under their legend.
pub fn panel(charts: impl IntoIterator<Item = String>) -> String {
    let entry = |(at, method): (usize, &Contender)| {
        format!("<li><svg width=14 height=14>{}</svg> {}</li>", mark(at, "7,7", method.name()), method.name())
    };
    let legend: String = Contender::METHODS.iter().enumerate().map(entry).collect();
    format!(
        "<ul class=legend>{legend}</ul>\n<div class=panel>{}</div>\n",
        charts.into_iter().collect::<String>()
    )
}
