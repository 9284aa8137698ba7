//! Tables and numbers, for the page and for the terminal.

use crate::evaluate::trial::Contender;

pub struct Table {
    title: String,
    note: String,
    /// The leading columns that hold words; the rest hold figures.
    labels: usize,
    /// The header first.
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(title: &str, note: &str, labels: &[&str], columns: &[&str]) -> Self {
        let header = labels.iter().chain(columns).map(|&name| name.to_owned()).collect();
        Self { title: title.to_owned(), note: note.to_owned(), labels: labels.len(), rows: vec![header] }
    }

    /// A table with a column for each contender.
    pub fn across(title: &str, note: &str, labels: &[&str], contenders: &[Contender]) -> Self {
        Self::new(
            title,
            note,
            labels,
            &contenders.iter().map(|contender| contender.name()).collect::<Vec<_>>(),
        )
    }

    pub fn row(&mut self, labels: &[&str], figures: impl IntoIterator<Item = String>) {
        self.rows.push(labels.iter().map(|&label| label.to_owned()).chain(figures).collect());
    }

    pub fn html(&self) -> String {
        let row = |(at, cells): (usize, &Vec<String>)| {
            let cell = |(column, text): (usize, &String)| match (at, column < self.labels) {
                (0, true) => format!("<th scope=col>{}</th>", escape(text)),
                (0, false) => format!("<th scope=col class=figure>{}</th>", escape(text)),
                (_, true) => format!("<th scope=row>{}</th>", escape(text)),
                (_, false) => format!("<td>{}</td>", escape(text)),
            };
            format!("<tr>{}</tr>\n", cells.iter().enumerate().map(cell).collect::<String>())
        };
        let rows: String = self.rows.iter().enumerate().map(row).collect();
        let heading = heading(&self.title, &self.note);
        format!("{heading}<div class=table tabindex=0><table>\n{rows}</table></div>\n")
    }

    pub fn markdown(&self) -> String {
        let width =
            |column: usize| self.rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<_> = (0..self.rows[0].len()).map(width).collect();
        let line = |cells: &Vec<String>| {
            let padded = cells.iter().zip(&widths).map(|(text, &width)| format!("| {text:width$} "));
            padded.collect::<String>() + "|\n"
        };
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
        let lines: String = [&self.rows[0], &rule].into_iter().chain(&self.rows[1..]).map(line).collect();
        format!("{}\n\n{lines}", self.title)
    }
}

pub fn heading(title: &str, note: &str) -> String {
    format!("<h3>{}</h3>\n<p>{}</p>\n", escape(title), escape(note))
}

/// For text between tags.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Three significant digits, or all the whole ones; a dash for what is no number.
pub fn number(value: f64) -> String {
    match value.abs() {
        size if !size.is_finite() => "–".to_owned(),
        0.0 => "0".to_owned(),
        0.001..1e7 => format!("{value:.*}", (2.0 - libm::log10(value.abs()).floor()) as usize),
        _ => format!("{value:.2e}"),
    }
}

pub fn percent(share: f64) -> String {
    if share.is_finite() { format!("{:.1}%", share * 100.0) } else { number(share) }
}

pub fn p_value(value: f64) -> String {
    if value < 1e-300 { "<1e-300".to_owned() } else { number(value) }
}
