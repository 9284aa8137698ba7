//! Predicted against counted boardings, as SVG.

use super::folds::{HeldOut, wape};
use libm::log10f;

/// In pixels: a panel's side, and the space to its left and above it.
const SIDE: f32 = 340.0;
const LEFT: f32 = 80.0;
const TOP: f32 = 40.0;

pub(super) fn draw(held_out: &HeldOut) -> String {
    let all = || [&held_out.counted, &held_out.by_place, &held_out.with_service].into_iter().flatten();
    let powers = || all().map(|&riders| log10f(riders.max(1.0)));
    let (low, high) = (powers().fold(f32::MAX, f32::min).floor(), powers().fold(0.0, f32::max) + 0.15);
    let axis = Axis { low, high };
    let (width, height) = (2.0 * (LEFT + SIDE) + 20.0, TOP + SIDE + 55.0);
    [
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13" text-anchor="middle">"#),
        "<title>Predicted against counted weekday boardings of held-out routes</title>".to_owned(),
        format!(r#"<rect width="{width}" height="{height}" fill="white"/>"#),
        panel(axis, LEFT, "By place, with the 80% range", held_out, &held_out.by_place, Some(held_out.range())),
        panel(axis, 2.0 * LEFT + SIDE, "With service", held_out, &held_out.with_service, None),
        "</svg>\n".to_owned(),
    ]
    .join("\n")
}

/// A logarithmic scale between two powers of ten.
#[derive(Clone, Copy)]
struct Axis {
    low: f32,
    high: f32,
}

impl Axis {
    fn pixels(self, power: f32) -> f32 {
        (power - self.low) / (self.high - self.low) * SIDE
    }
}

fn panel(
    axis: Axis,
    left: f32,
    title: &str,
    held_out: &HeldOut,
    predicted: &[f32],
    range: Option<[f32; 2]>,
) -> String {
    let (middle, error) = (SIDE / 2.0, 100.0 * wape(&held_out.counted, predicted));
    let mut lines = vec![
        format!(r#"<g transform="translate({left} {TOP})">"#),
        format!(r#"<text x="{middle}" y="-14" font-weight="bold">{title}: WAPE {error:.1}%</text>"#),
        format!(r#"<text x="{middle}" y="{}">Predicted boardings a weekday</text>"#, SIDE + 42.0),
        format!(r#"<text transform="translate(-58 {middle}) rotate(-90)">Counted</text>"#),
    ];
    if let Some(range) = range {
        let [below, above] = range.map(|ratio| axis.pixels(axis.low + log10f(ratio).abs()).min(SIDE));
        lines.push(format!(
            r##"<path d="M0 {SIDE}H{below:.1}L{SIDE} {below:.1}V0H{0:.1}L0 {0:.1}Z" fill="#e3eef8"/>"##,
            SIDE - above
        ));
    }
    for power in axis.low as u32..=axis.high as u32 {
        let (x, label) = (axis.pixels(power as f32), format!("1{}", "0".repeat(power as usize)));
        let y = SIDE - x;
        lines.push(format!(r##"<path d="M{x:.1} 0V{SIDE}M0 {y:.1}H{SIDE}" stroke="#ccc"/>"##));
        lines.push(format!(r#"<text x="{x:.1}" y="{}">{label}</text>"#, SIDE + 18.0));
        lines.push(format!(r#"<text x="-6" y="{:.1}" text-anchor="end">{label}</text>"#, y + 4.0));
    }
    lines.push(format!(r##"<path d="M0 0H{SIDE}V{SIDE}H0ZM0 {SIDE}L{SIDE} 0" fill="none" stroke="#555"/>"##));
    for (&counted, &predicted) in held_out.counted.iter().zip(predicted) {
        let [x, y] = [predicted, counted].map(|riders| axis.pixels(log10f(riders.max(1.0))));
        lines.push(format!(
            r##"<circle cx="{x:.1}" cy="{:.1}" r="3.5" fill="#0b5cad" opacity="0.7"/>"##,
            SIDE - y
        ));
    }
    lines.push("</g>".to_owned());
    lines.join("\n")
}
