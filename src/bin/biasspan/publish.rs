//! `biasspan publish`: adds packs to a built site and to its list of cities.

use crate::input::{self, io_error};
use crate::{output, terminal};
use biasspan::{Error, ErrorCode, Result};
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

const INDEX_VERSION: u32 = 1;
const INDEX_BYTES: usize = 16 << 20;

#[derive(clap::Args)]
pub struct Args {
    /// Packs from `biasspan pack`. NAME.pack opens at `?city=NAME`, and replaces any city of that name
    #[arg(required = true, value_name = "PACK")]
    packs: Vec<PathBuf>,
    /// The built site: the folder with index.html
    #[arg(long, value_name = "DIR")]
    site: PathBuf,
}

/// `cities/index.json`. The first city is the one that the page opens by default.
#[derive(Serialize, Deserialize)]
struct Index {
    version: u32,
    cities: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    slug: String,
    name: String,
    file: String,
    bytes: u64,
    id: String,
    bbox: [f64; 4],
}

pub fn run(args: Args) -> Result<()> {
    let page = args.site.join("index.html");
    if !page.is_file() {
        let site = args.site.display();
        let message =
            format!("{site} is not a built site: it has no index.html. Build dist/ with `./build.sh`.");
        return Err(Error::new(ErrorCode::Io, message));
    }
    // Every pack is checked before the site is touched.
    let cities = read_cities(&args.packs)?;
    // Two runs at once would lose one's cities. Where the file system has no locks, go on without.
    let _lock = File::open(&args.site).and_then(|site| site.lock().map(|()| site));
    let folder = args.site.join("cities");
    let index_file = folder.join("index.json");
    let mut index = read_index(&index_file)?;
    fs::create_dir_all(&folder).map_err(|error| io_error("write", &folder, &error))?;
    for (entry, bytes) in cities {
        output::write(&folder.join(&entry.file), &bytes)?;
        let done = format!("Published {} as ?city={}", entry.name, entry.slug);
        match index.cities.iter_mut().find(|listed| listed.slug == entry.slug) {
            Some(listed) => *listed = entry,
            None => index.cities.push(entry),
        }
        output::write(&index_file, &output::pretty_json(&index))?;
        terminal::note(&done);
    }
    Ok(())
}

fn read_cities(packs: &[PathBuf]) -> Result<Vec<(Entry, Vec<u8>)>> {
    let mut cities: Vec<(Entry, Vec<u8>)> = Vec::new();
    for path in packs {
        let (pack, bytes) = input::read_pack_and_bytes(path)?;
        let (slug, info) = (slug_of(path)?, pack.info());
        if cities.iter().any(|(other, _)| other.slug == slug) {
            return Err(Error::new(
                ErrorCode::BadData,
                format!("Two of the packs are named {slug}. Rename one."),
            ));
        }
        let (file, size) = (format!("{slug}.pack"), bytes.len() as u64);
        cities
            .push((Entry { slug, name: info.name, file, bytes: size, id: info.id, bbox: info.bbox }, bytes));
    }
    Ok(cities)
}

/// The pack's file name without its extension, which becomes part of an address.
fn slug_of(pack: &Path) -> Result<String> {
    let is_plain = |letter: char| !letter.is_control() && !"#?%&+\\:".contains(letter);
    let is_usable = |stem: &&str| !stem.starts_with(['.', '-']) && stem.chars().all(is_plain);
    pack.file_stem().and_then(|stem| stem.to_str()).filter(is_usable).map(str::to_owned).ok_or_else(|| {
        let remedy = "Rename it with letters, digits and hyphens, as in porto-alegre.pack.";
        Error::new(
            ErrorCode::BadData,
            format!("The name of {} cannot be part of an address. {remedy}", pack.display()),
        )
    })
}

fn read_index(file: &Path) -> Result<Index> {
    if !file.exists() {
        return Ok(Index { version: INDEX_VERSION, cities: Vec::new() });
    }
    let refusal = |fault: String| {
        let remedy = "Mend it, or delete it and publish every city again.";
        Error::new(
            ErrorCode::BadData,
            format!("{} is not a list of cities that this release reads: {fault}. {remedy}", file.display()),
        )
    };
    let bytes = input::read(file, INDEX_BYTES, "a list of cities")?;
    let json = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
    let index: Index = serde_json::from_slice(json).map_err(|error| refusal(error.to_string()))?;
    if index.version == INDEX_VERSION {
        Ok(index)
    } else {
        Err(refusal(format!("it has version {}", index.version)))
    }
}
