//! A city's files on disk.

use biasspan::import::{Files, Source};
use std::io;
use std::path::PathBuf;

/// The folder that holds a `city.toml`.
pub struct Folder(pub PathBuf);

impl Files for Folder {
    fn open(&self, path: &str) -> io::Result<Box<dyn Source + '_>> {
        let path = self.0.join(path);
        // Opening a pipe would wait for ever, and a device never ends.
        if !path.metadata()?.is_file() {
            return Err(io::Error::other("it is not a plain file"));
        }
        Ok(Box::new(std::fs::File::open(path)?))
    }

    fn list(&self, folder: &str) -> io::Result<Vec<String>> {
        let entries = self.0.join(folder).read_dir()?;
        entries.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect()
    }
}
