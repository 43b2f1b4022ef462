//! Folders and the names of files, offered to Prolog as the service `folders`. A request is one of
//! `entries(Path)`, `make(Path)`, `delete(Path)`, `enter(Path)`, `rename(Old, New)` and
//! `allows(Path, Mode)`. A refusal is thrown as the kernel throws one.

use std::fs::{self, OpenOptions};
use std::io;

use crate::kernel::{Cell, Machine, View};

/// The names that a request yields, or `None` if it fails.
fn names(request: &str, paths: &[&str]) -> io::Result<Option<Vec<String>>> {
    match (request, paths) {
        ("entries", [path]) => {
            let names = fs::read_dir(path)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()));
            return names.collect::<io::Result<_>>().map(Some);
        }
        ("make", [path]) => fs::create_dir(path)?,
        ("delete", [path]) => fs::remove_dir(path)?,
        ("enter", [path]) => std::env::set_current_dir(path)?,
        ("rename", [old, new]) => fs::rename(old, new)?,
        ("allows", [path, mode]) if allows(path, *mode == "read")? => {}
        _ => return Ok(None),
    }
    Ok(Some(Vec::new()))
}

/// Only a plain file is tried, since opening a pipe would wait.
fn allows(path: &str, is_read: bool) -> io::Result<bool> {
    let metadata = fs::metadata(path)?;
    if metadata.is_file() {
        return Ok(OpenOptions::new().read(is_read).append(!is_read).open(path).is_ok());
    }
    Ok(is_read || !metadata.permissions().readonly())
}

pub fn serve(machine: &mut Machine, request: Cell) -> Result<Option<Cell>, Cell> {
    let View::Named(name, arguments) = machine.view(request) else { return Ok(None) };
    let atom = |&argument: &Cell| if let View::Named(text, []) = machine.view(argument) { Some(text) } else { None };
    let Some(paths) = arguments.iter().map(atom).collect::<Option<Vec<_>>>() else { return Ok(None) };
    match names(name, &paths) {
        Ok(names) => Ok(names.map(|names| {
            let atoms: Vec<Cell> = names.iter().map(|name| machine.atom(name)).collect();
            machine.list(&atoms)
        })),
        Err(error) => {
            let details = [machine.atom(&format!("{:?}", error.kind())), machine.atom(&error.to_string())];
            let parts = [machine.term("system_error", &details), machine.variable()];
            Err(machine.term("error", &parts))
        }
    }
}
