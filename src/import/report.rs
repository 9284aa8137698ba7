//! What an import used, what it skipped and why, and what the city lacks.

use std::fmt::{self, Display};

const EXAMPLES_SHOWN: usize = 10;

/// The account of an import, for the person who ran it. Print it.
#[derive(Clone, Debug, Default)]
pub struct Report {
    used: Vec<String>,
    skipped: Vec<Finding>,
    assumed: Vec<Finding>,
    missing: Vec<&'static str>,
}

/// All the faults of one kind in one file.
#[derive(Clone, Debug)]
struct Finding {
    file: String,
    kind: &'static str,
    count: usize,
    examples: Vec<String>,
}

impl Report {
    pub(super) fn used(&mut self, file: &str, what: impl Display) {
        self.used.push(format!("{file}: {what}"));
    }

    /// Records something left out. An empty `example` only counts it.
    pub(super) fn skipped(&mut self, file: &str, kind: &'static str, example: impl Display) {
        record(&mut self.skipped, file, kind, &example);
    }

    /// Records something that was mended, or read in one of several possible ways.
    pub(super) fn assumed(&mut self, file: &str, kind: &'static str, example: impl Display) {
        record(&mut self.assumed, file, kind, &example);
    }

    pub(super) fn missing(&mut self, what: &'static str) {
        self.missing.push(what);
    }

    /// What was skipped in the files whose names start with `file`, to explain why nothing is left.
    pub(super) fn skipped_in(&self, file: &str) -> String {
        let findings = self.skipped.iter().filter(|finding| finding.file.starts_with(file));
        findings.map(|finding| format!("\n  Skipped in {finding}")).collect()
    }
}

fn record(findings: &mut Vec<Finding>, file: &str, kind: &'static str, example: &dyn Display) {
    let known = findings.iter().rposition(|finding| finding.kind == kind && finding.file == file);
    let index = known.unwrap_or_else(|| {
        findings.push(Finding { file: file.to_owned(), kind, count: 0, examples: Vec::new() });
        findings.len() - 1
    });
    let finding = &mut findings[index];
    finding.count += 1;
    // Past the first few, faults are only counted: there may be millions.
    if finding.count <= 100 * EXAMPLES_SHOWN && finding.examples.len() < EXAMPLES_SHOWN {
        let example = excerpt(&example.to_string());
        if !example.is_empty() && !finding.examples.contains(&example) {
            finding.examples.push(example);
        }
    }
}

/// Text from a file, made short and safe to print in a terminal.
pub(super) fn excerpt(text: &str) -> String {
    const CHARS: usize = 80;
    let shown = text.chars().take(CHARS).map(|letter| if letter.is_control() { ' ' } else { letter });
    shown.chain(text.chars().nth(CHARS).map(|_| '…')).collect()
}

impl Display for Finding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}: {}", self.file, self.kind, self.count)?;
        if self.examples.is_empty() {
            return Ok(());
        }
        let more =
            if self.count > EXAMPLES_SHOWN && self.examples.len() == EXAMPLES_SHOWN { ", …" } else { "" };
        write!(formatter, " ({}{more})", self.examples.join(", "))
    }
}

impl Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn section(formatter: &mut fmt::Formatter<'_>, title: &str, lines: &[impl Display]) -> fmt::Result {
            if !lines.is_empty() {
                writeln!(formatter, "{title}")?;
            }
            lines.iter().try_for_each(|line| writeln!(formatter, "  {line}"))
        }
        section(formatter, "Used", &self.used)?;
        section(formatter, "Skipped", &self.skipped)?;
        section(formatter, "Assumed", &self.assumed)?;
        section(formatter, "Missing, and worth adding", &self.missing)
    }
}
