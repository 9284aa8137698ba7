//! Everything that goes to standard error: progress, notes, warnings and refusals.

use biasspan::Error;
use biasspan::progress::Progress;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::io::{IsTerminal, Write, stderr};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// The bar on show. There is one terminal, and any note must clear it first.
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn bar() -> MutexGuard<'static, Option<ProgressBar>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends the step on show, if any, so that what follows has the terminal to itself.
pub fn clear() {
    bar().take();
}

/// Prints a line, or several. A closed standard error is no reason to stop.
pub fn note(text: &str) {
    clear();
    let _ = writeln!(stderr(), "{}", printable(text.trim_end()));
}

pub fn warn(text: &str) {
    note(&format!("warning: {text}"));
}

pub fn refuse(error: &Error) {
    note(&format!("error[{}]: {error}", serde_json::json!(error.code).as_str().unwrap_or_default()));
}

/// Messages quote the user's files, whose control characters must not drive the terminal.
fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && !matches!(letter, '\n' | '\t'), "\u{fffd}")
}

/// Shows each step as a bar on a terminal, and as one line elsewhere.
pub struct Bars;

impl Progress for Bars {
    fn begin(&self, step: &str, total: Option<u64>) {
        if !stderr().is_terminal() {
            return note(&format!("{step}..."));
        }
        clear();
        let template =
            if total.is_some() { "{msg} {wide_bar} {percent}% {elapsed}" } else { "{msg} {spinner}" };
        let shown = total
            .map_or_else(ProgressBar::new_spinner, ProgressBar::new)
            .with_style(ProgressStyle::with_template(template).expect("both templates are valid"))
            .with_message(printable(step))
            .with_finish(ProgressFinish::AndClear);
        shown.enable_steady_tick(Duration::from_millis(100));
        *bar() = Some(shown);
    }

    fn advance(&self, units: u64) {
        if let Some(shown) = bar().as_ref() {
            shown.inc(units);
        }
    }
}
