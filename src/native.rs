//! The platform of the operating system: its files, its environment and the standard streams of this process.

use std::fs::{self, OpenOptions};
use std::io::{self, IsTerminal, Read};
use std::time::UNIX_EPOCH;

use crate::kernel::{File, Platform, Reply};

pub struct Native;

impl Platform for Native {
    fn open(&self, path: &str, mode: &str) -> io::Result<Box<dyn File>> {
        if fs::metadata(path).is_ok_and(|metadata| metadata.is_dir()) {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let mut options = OpenOptions::new();
        options.read(mode == "read").write(mode != "read").create(mode != "read");
        Ok(Box::new(options.truncate(mode == "write").append(mode == "append").open(path)?))
    }

    fn ask(&self, request: &str, subjects: &[&str]) -> io::Result<Option<Reply>> {
        match (request, subjects) {
            ("kind", [path]) => {
                let kind = fs::metadata(path).map(|metadata| if metadata.is_dir() { "directory" } else { "file" });
                return Ok(kind.ok().map(|kind| Reply::Text(kind.into())));
            }
            ("absolute", [path]) => return Ok(absolute(path).map(Reply::Text)),
            ("size", [path]) => return Ok(fs::metadata(path).ok().map(|metadata| Reply::Size(metadata.len()))),
            ("modified", [path]) => {
                let age = fs::metadata(path)?.modified()?.duration_since(UNIX_EPOCH).unwrap_or_default();
                return Ok(Some(Reply::Time(age.as_secs_f64())));
            }
            ("entries", [path]) => {
                let names = fs::read_dir(path)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()));
                return Ok(Some(Reply::Names(names.collect::<io::Result<_>>()?)));
            }
            ("getenv", [name]) => return Ok(std::env::var(name).ok().map(Reply::Text)),
            ("delete", [path]) => fs::remove_file(path)?,
            ("rename", [old, new]) => fs::rename(old, new)?,
            ("make_folder", [path]) => fs::create_dir(path)?,
            ("delete_folder", [path]) => fs::remove_dir(path)?,
            ("enter", [path]) => std::env::set_current_dir(path)?,
            ("allows", [path, mode]) if allows(path, *mode == "read")? => {}
            ("terminal", ["input"]) if io::stdin().is_terminal() => {}
            ("terminal", ["output"]) if io::stdout().is_terminal() => {}
            ("terminal", ["error"]) if io::stderr().is_terminal() => {}
            ("windows", _) if cfg!(windows) => {}
            _ => return Ok(None),
        }
        Ok(Some(Reply::Text("true".into())))
    }

    fn input(&self) -> Box<dyn Read> {
        Box::new(io::stdin())
    }
}

/// Prolog sees a path of Windows with forward slashes, and without the prefix that turns them off.
fn absolute(path: &str) -> Option<String> {
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok()?.display().to_string();
    Some(if cfg!(windows) { path.replace(r"\\?\UNC\", "//").replace(r"\\?\", "").replace('\\', "/") } else { path })
}

/// Only a plain file is tried, since opening a pipe would wait.
fn allows(path: &str, is_read: bool) -> io::Result<bool> {
    let metadata = fs::metadata(path)?;
    if metadata.is_file() {
        return Ok(OpenOptions::new().read(is_read).append(!is_read).open(path).is_ok());
    }
    Ok(is_read || !metadata.permissions().readonly())
}
