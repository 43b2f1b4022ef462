//! A file system in memory. An open file outlives its name, as on Unix.

use std::collections::BTreeMap;
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hornstrap::cli::Reply;

/// All the files of all machines may hold this much, so that a loop that writes gets an error of Prolog.
const CAPACITY: usize = 256 << 20;
/// What a file costs beside its bytes.
const OVERHEAD: usize = 256;

static USED: AtomicUsize = AtomicUsize::new(0);

fn charge(bytes: usize) -> io::Result<()> {
    let within = |used: usize| used.checked_add(bytes).filter(|&total| total <= CAPACITY);
    USED.fetch_update(Relaxed, Relaxed, within).map(drop).or(Err(ErrorKind::StorageFull.into()))
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn now() -> f64 {
    js_sys::Date::now() / 1000.0
}

struct Node {
    is_folder: bool,
    bytes: Vec<u8>,
    modified: f64,
}

impl Node {
    fn new(is_folder: bool) -> io::Result<Arc<Mutex<Self>>> {
        charge(OVERHEAD)?;
        Ok(Arc::new(Mutex::new(Self { is_folder, bytes: Vec::new(), modified: now() })))
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        USED.fetch_sub(OVERHEAD + self.bytes.len(), Relaxed);
    }
}

pub struct OpenFile {
    node: Arc<Mutex<Node>>,
    position: u64,
    appends: bool,
}

impl OpenFile {
    fn with_cursor<T>(&mut self, action: impl FnOnce(&mut Cursor<&mut Vec<u8>>) -> T) -> T {
        let mut node = locked(&self.node);
        let mut cursor = Cursor::new(&mut node.bytes);
        cursor.set_position(self.position);
        let result = action(&mut cursor);
        self.position = cursor.position();
        result
    }
}

impl Read for OpenFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.with_cursor(|cursor| cursor.read(buffer))
    }
}

impl Write for OpenFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let length = locked(&self.node).bytes.len() as u64;
        if self.appends {
            self.position = length;
        }
        charge((self.position + bytes.len() as u64).saturating_sub(length).try_into().unwrap_or(usize::MAX))?;
        locked(&self.node).modified = now();
        self.with_cursor(|cursor| cursor.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for OpenFile {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        self.with_cursor(|cursor| cursor.seek(target))
    }
}

/// The names from the root to a file.
type Path = Vec<String>;

struct Tree {
    nodes: BTreeMap<Path, Arc<Mutex<Node>>>,
    here: Path,
}

impl Tree {
    fn path(&self, text: &str) -> Path {
        let mut path = if text.starts_with('/') { Path::new() } else { self.here.clone() };
        for name in text.split('/') {
            match name {
                // The empty name is that of no file.
                "" | "." if !text.is_empty() => {}
                ".." => drop(path.pop()),
                _ => path.push(name.into()),
            }
        }
        path
    }

    fn node(&self, path: &[String]) -> io::Result<MutexGuard<'_, Node>> {
        Ok(locked(self.nodes.get(path).ok_or(ErrorKind::NotFound)?))
    }

    fn need(&self, path: &[String], is_folder: bool) -> io::Result<()> {
        let wrong = if is_folder { ErrorKind::NotADirectory } else { ErrorKind::IsADirectory };
        if self.node(path)?.is_folder == is_folder { Ok(()) } else { Err(wrong.into()) }
    }

    fn need_room(&self, path: &[String]) -> io::Result<()> {
        let (_, folder) = path.split_last().filter(|(name, _)| !name.is_empty()).ok_or(ErrorKind::NotFound)?;
        self.need(folder, true)
    }

    fn add(&mut self, path: &[String], is_folder: bool) -> io::Result<()> {
        if self.nodes.contains_key(path) {
            return Err(ErrorKind::AlreadyExists.into());
        }
        self.need_room(path)?;
        self.nodes.insert(path.into(), Node::new(is_folder)?);
        Ok(())
    }

    /// The path itself, and all that are below it.
    fn below<'a>(&'a self, path: &'a Path) -> impl Iterator<Item = &'a Path> {
        self.nodes.range(path.clone()..).map(|(found, _)| found).take_while(|found| found.starts_with(path))
    }

    fn remove(&mut self, path: &Path, is_folder: bool) -> io::Result<()> {
        self.need(path, is_folder)?;
        if path.is_empty() || self.below(path).nth(1).is_some() {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        self.nodes.remove(path);
        Ok(())
    }

    fn rename(&mut self, old: &Path, new: &Path) -> io::Result<()> {
        let is_folder = self.node(old)?.is_folder;
        self.need_room(new)?;
        if new.starts_with(old) {
            return if new == old { Ok(()) } else { Err(ErrorKind::InvalidInput.into()) };
        }
        if self.nodes.contains_key(new) {
            self.remove(new, is_folder)?;
        }
        for path in self.below(old).cloned().collect::<Vec<_>>() {
            let node = self.nodes.remove(&path);
            self.nodes.extend(node.map(|node| ([new, &path[old.len()..]].concat(), node)));
        }
        Ok(())
    }
}

pub struct Files(Mutex<Tree>);

impl Files {
    /// The root, which is the current folder, and `/tmp`.
    pub fn new() -> Self {
        let folders = [vec![], vec!["tmp".into()]].into_iter().filter_map(|path| Some((path, Node::new(true).ok()?)));
        Self(Mutex::new(Tree { nodes: folders.collect(), here: Path::new() }))
    }

    pub fn open(&self, text: &str, mode: &str) -> io::Result<OpenFile> {
        let mut tree = locked(&self.0);
        let path = tree.path(text);
        if mode != "read" && !tree.nodes.contains_key(&path) {
            tree.add(&path, false)?;
        }
        tree.need(&path, false)?;
        if mode == "write" {
            let mut node = tree.node(&path)?;
            node.modified = now();
            USED.fetch_sub(std::mem::take(&mut node.bytes).len(), Relaxed);
        }
        Ok(OpenFile { node: tree.nodes[&path].clone(), position: 0, appends: mode == "append" })
    }

    pub fn make_folders_above(&self, text: &str) {
        let mut tree = locked(&self.0);
        let path = tree.path(text);
        for length in 1..path.len() {
            // It may be there already. Any other fault shows when the file is opened.
            let _ = tree.add(&path[..length], true);
        }
    }

    /// The requests of `'$os'/3`. There is no environment and no terminal.
    pub fn ask(&self, request: &str, subjects: &[&str]) -> io::Result<Option<Reply>> {
        let mut tree = locked(&self.0);
        let paths: Vec<Path> = subjects.iter().map(|text| tree.path(text)).collect();
        match (request, &paths[..]) {
            ("kind", [path]) => {
                let kind = tree.node(path).map(|node| if node.is_folder { "directory" } else { "file" });
                return Ok(kind.ok().map(|kind| Reply::Text(kind.into())));
            }
            ("absolute", [path]) => return Ok(Some(Reply::Text(format!("/{}", path.join("/"))))),
            ("size", [path]) => return Ok(tree.node(path).ok().map(|node| Reply::Size(node.bytes.len() as u64))),
            ("modified", [path]) => return Ok(Some(Reply::Time(tree.node(path)?.modified))),
            ("entries", [path]) => {
                tree.need(path, true)?;
                let entries = tree.below(path).filter(|found| found.len() == path.len() + 1);
                return Ok(Some(Reply::Names(entries.map(|found| found[path.len()].clone()).collect())));
            }
            ("delete", [path]) => tree.remove(path, false)?,
            ("rename", [old, new]) => tree.rename(old, new)?,
            ("make_folder", [path]) => tree.add(path, true)?,
            ("delete_folder", [path]) => tree.remove(path, true)?,
            ("enter", [path]) => tree.here = tree.need(path, true).map(|()| path.clone())?,
            ("allows", [path, _]) => drop(tree.node(path)?),
            _ => return Ok(None),
        }
        Ok(Some(Reply::Text("true".into())))
    }
}
