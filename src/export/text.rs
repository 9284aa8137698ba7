//! Users' text as the exported formats allow it.

/// Text on one line, without the characters that XML and GTFS forbid.
pub fn one_line(text: &str) -> String {
    let is_forbidden = |letter: char| letter.is_control() || matches!(letter, '\u{fffd}'..='\u{ffff}');
    text.replace(is_forbidden, " ").trim().to_owned()
}

/// A CSV file in the making.
pub struct Table(csv::Writer<Vec<u8>>);

impl Table {
    /// `header` names the columns, with commas between.
    pub fn new(header: &str) -> Self {
        let mut table = Self(csv::Writer::from_writer(Vec::new()));
        table.push(&header.split(',').collect::<Vec<_>>());
        table
    }

    pub fn push(&mut self, row: &[&str]) {
        self.0.write_record(row).expect("each row is as long as the header");
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.0.into_inner().unwrap_or_default()
    }
}
