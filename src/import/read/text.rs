//! Bytes to text: byte-order marks, UTF-16 and code pages.

use crate::Result;
use crate::import::files::{bad_data, unreadable};
use crate::import::job::Job;
use crate::import::limits;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;
use std::io::{BufRead, BufReader, Cursor, Read};

const GUESSED: &str =
    "text that is not UTF-8, read as Windows-1252 (set `encoding` in city.toml if names look wrong)";

/// The text of a small file in UTF-8, UTF-16 or Windows-1252. `name` is for the error.
pub fn decode_text(name: &str, bytes: &[u8]) -> Result<String> {
    let mut narrow = Vec::new();
    narrowed(name, bytes)?.read_to_end(&mut narrow).map_err(|error| unreadable(name, &error))?;
    Ok(String::from_utf8(narrow).unwrap_or_else(|error| in_code_page(error.as_bytes(), None).into_owned()))
}

/// Text that ASCII is a part of: UTF-16 becomes UTF-8, and a byte-order mark goes.
pub fn narrowed<'a>(name: &str, mut reader: impl BufRead + 'a) -> Result<Box<dyn BufRead + 'a>> {
    let mut start = Vec::new();
    reader.by_ref().take(64).read_to_end(&mut start).map_err(|error| unreadable(name, &error))?;
    let foreign = match start.as_slice() {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Some("UTF-32 text"),
        [b'P', b'K', 3, 4, ..] => Some("a zip file or a workbook"),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Some("an Excel workbook"),
        [0, 0, 0x27, 0x0a, ..] => Some("a shapefile"),
        [b'B', b'Z', b'h', b'1'..=b'9', ..] | [0xfd, b'7', b'z', ..] => Some("packed with bzip2 or xz"),
        _ if start.starts_with(b"SQLite format") => Some("a GeoPackage or another database"),
        _ if start.starts_with(b"PAR1") => Some("a Parquet file"),
        _ => None,
    };
    if let Some(kind) = foreign {
        return Err(bad_data(name, format!("it is {kind}. Unpack or export it as plain text in UTF-8.")));
    }
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let wide = match start.as_slice() {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if zeros(1) > start.len() / 4 => Some(UTF_16LE),
        _ if zeros(0) > start.len() / 4 => Some(UTF_16BE),
        _ => None,
    };
    while start.starts_with("\u{feff}".as_bytes()) {
        start.drain(..3);
    }
    let whole = Cursor::new(start).chain(reader);
    Ok(match wide {
        None => Box::new(whole),
        Some(_) => {
            let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
            Box::new(BufReader::new(decoder.encoding(wide).strip_bom(true).build(whole)))
        }
    })
}

/// UTF-8 where the bytes are valid as that, else the city's code page. A guess is reported.
pub fn decode<'a>(job: &Job, file: &str, bytes: &'a [u8], place: impl std::fmt::Display) -> Cow<'a, str> {
    std::str::from_utf8(bytes).map(Cow::Borrowed).unwrap_or_else(|_| {
        if job.config.encoding.is_none() {
            job.report().assumed(file, GUESSED, place);
        }
        in_code_page(bytes, job.config.encoding)
    })
}

fn in_code_page<'a>(bytes: &'a [u8], encoding: Option<&'static Encoding>) -> Cow<'a, str> {
    encoding.unwrap_or(WINDOWS_1252).decode_without_bom_handling(bytes).0
}

/// A name from the data, on one line and of a length that a map can show.
pub fn tidy_name(name: &str) -> String {
    let words = name.split(|letter: char| letter.is_whitespace() || letter.is_control());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    words.join(" ").chars().take(limits::NAME_CHARS).collect()
}
