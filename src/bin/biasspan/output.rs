//! Writes results: to standard output, or to a file that is replaced whole or not at all.

use crate::input::{io_error, is_standard};
use crate::terminal;
use biasspan::{Error, ErrorCode, Result};
use serde::Serialize;
use std::fs::{self, File};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Writes to `path`, or to standard output for `-`.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    if is_standard(path) {
        return print(bytes);
    }
    let written = match replaceable(path) {
        Some(file) => replace(&file, bytes),
        None => File::create(path).and_then(|mut device| device.write_all(bytes)),
    };
    unless_closed(written).map_err(|error| io_error("write", path, &error))
}

pub fn print(bytes: &[u8]) -> Result<()> {
    terminal::clear();
    let mut stdout = io::stdout().lock();
    if stdout.is_terminal() && str::from_utf8(bytes).is_err() {
        return Err(Error::new(ErrorCode::Io, "The result is not text. Name a file for it with `-o FILE`."));
    }
    let written = stdout.write_all(bytes).and_then(|()| stdout.flush());
    unless_closed(written).map_err(|error| io_error("write", Path::new("standard output"), &error))
}

/// Indented JSON, for people as well as programs.
pub fn pretty_json(value: &impl Serialize) -> Vec<u8> {
    (serde_json::to_string_pretty(value).expect("every key is a string") + "\n").into_bytes()
}

/// Refuses, before any long work, a path that cannot be written or that is one of the `inputs`.
pub fn check(path: &Path, inputs: &[&Path]) -> Result<()> {
    if is_standard(path) {
        return Ok(());
    }
    if path.is_dir() {
        return Err(io_error("write", path, &ErrorKind::IsADirectory.into()));
    }
    let Some(file) = replaceable(path) else { return Ok(()) };
    if inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == file)) {
        let message =
            format!("The result would overwrite {}, which is an input. Choose another name.", path.display());
        return Err(Error::new(ErrorCode::Io, message));
    }
    draft_beside(&file).map(drop).map_err(|error| io_error("write", path, &error))
}

/// The regular file that a path leads to, or would make. `None` for a device or a pipe.
fn replaceable(path: &Path) -> Option<PathBuf> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_file() => fs::canonicalize(path).ok(),
        Ok(_) => None,
        Err(_) => Some(path.to_owned()),
    }
}

fn replace(file: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut draft = draft_beside(file)?;
    draft.write_all(bytes)?;
    if let Ok(old) = fs::metadata(file) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(file).map(drop).map_err(|refused| refused.error)
}

fn draft_beside(file: &Path) -> io::Result<NamedTempFile> {
    // Opened as any new file is: a temporary file's own mode would hide a pack from the web server.
    tempfile::Builder::new().prefix(".biasspan-").make_in(folder_of(file), |draft| File::create_new(draft))
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A reader that stops early, as `head` does, has all that it wanted.
fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
