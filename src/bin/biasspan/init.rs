//! `biasspan init`: writes a `city.toml` for the files in a folder.

use crate::folder::Folder;
use crate::input::io_error;
use crate::{output, terminal};
use biasspan::import::suggest_config;
use biasspan::{Error, ErrorCode, Result};
use std::path::Path;

pub fn run(dir: &Path) -> Result<()> {
    let folder =
        dir.read_dir().and_then(|_| dir.canonicalize()).map_err(|error| io_error("read", dir, &error))?;
    let path = dir.join("city.toml");
    if path.symlink_metadata().is_ok() {
        let message = format!("{} already exists. Edit it, or remove it to start again.", path.display());
        return Err(Error::new(ErrorCode::Io, message));
    }
    let slug = folder.file_name().map_or("city".into(), |name| name.to_string_lossy());
    let text = suggest_config(&title_of(&slug), &Folder(dir.to_owned()))?;
    output::write(&path, text.as_bytes())?;
    let path = path.display();
    terminal::note(&format!("{text}\nWrote {path}. Check it, then run: biasspan pack {path} -o {slug}.pack"));
    Ok(())
}

/// `porto-alegre` becomes `Porto Alegre`.
fn title_of(slug: &str) -> String {
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        Some(letters.next()?.to_uppercase().chain(letters).collect::<String>())
    };
    let words: Vec<String> = slug.split(['-', '_', ' ']).filter_map(capitalised).collect();
    if words.is_empty() { "City".to_owned() } else { words.join(" ") }
}
