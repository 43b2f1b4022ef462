//! The images that `--system` has bootstrapped, kept in the user's cache folder.
//!
//! An entry is named by a hash of the sources and of this binary's kernel and `boot/`. It begins with a
//! checksum, so one that is damaged, or half written by another process, is only a miss.

use std::fs::{self, File};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::bootstrap;
use crate::kernel::{Image, Names, Resources};

/// An entry takes a few megabytes. Beyond this many, those that have been unused for longest go.
const MOST_ENTRIES: usize = 24;

/// The image of these sources and the warnings about them, or else the errors. The image is never freed.
pub fn bootstrapped(sources: &Resources) -> Result<(Image, String), String> {
    let key = hash((env!("HORNSTRAP_FINGERPRINT"), sources));
    let path = folder().map(|folder| folder.join(format!("{key:016x}")));
    if let Some(found) = path.as_ref().and_then(|path| read(path, key)) {
        return Ok(found);
    }
    let translation = bootstrap::from_boot(sources)?;
    let image = bootstrap::pack(&translation.image)?;
    // Without a cache, the next start only takes as long as this one.
    let _ = path.map(|path| write(&path, key, image, &translation.warnings));
    Ok((image, translation.warnings))
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

fn folder() -> Option<PathBuf> {
    let named = |variable| std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let caches =
        named("XDG_CACHE_HOME").or_else(|| named("LOCALAPPDATA")).or_else(|| Some(named("HOME")?.join(".cache")));
    Some(caches?.join("hornstrap").join("images"))
}

fn read(path: &Path, key: u64) -> Option<(Image, String)> {
    let (checksum, body) = fs::read(path).ok()?.leak().split_first_chunk()?;
    if u64::from_le_bytes(*checksum) != hash((key, body)) {
        return None;
    }
    let (warnings, text, starts, table, procedures, clauses) = postcard::from_bytes(body).ok()?;
    let _ = File::options().write(true).open(path).and_then(|file| file.set_modified(SystemTime::now()));
    let names = Names { text, starts: Vec::leak(starts), table: Vec::leak(table) };
    Some((Image { names, procedures: Vec::leak(procedures), clauses, is_text: false }, warnings))
}

fn write(path: &Path, key: u64, image: Image, warnings: &str) -> io::Result<()> {
    let Image { names: Names { text, starts, table }, procedures, clauses, .. } = image;
    let body =
        postcard::to_allocvec(&(warnings, text, starts, table, procedures, clauses)).map_err(io::Error::other)?;
    let folder = path.parent().ok_or(io::ErrorKind::NotFound)?;
    fs::create_dir_all(folder)?;
    let entries = fs::read_dir(folder)?.flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort_by_cached_key(|path| fs::metadata(path).and_then(|metadata| metadata.modified()).ok());
    for stale in paths.iter().rev().skip(MOST_ENTRIES - 1) {
        // Another process may have removed it already.
        let _ = fs::remove_file(stale);
    }
    fs::write(path, [&hash((key, &body[..])).to_le_bytes(), &body[..]].concat())
}
