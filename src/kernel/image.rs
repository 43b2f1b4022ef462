//! The image: core text in which each predicate follows a line `'$procedure'(Name,Arity,Kind).`
//! with its name quoted. Only those lines are looked at when the machine starts; a predicate is
//! read when it is first needed.

use std::ops::Range;

use rustc_hash::FxHashMap;

const MARKER: &str = "\n'$procedure'(";

#[derive(Default)]
pub struct Image {
    text: &'static str,
    /// From the text of `Name,Arity` to the predicate's clauses and whether it is dynamic.
    procedures: FxHashMap<&'static str, (Range<usize>, bool)>,
}

impl Image {
    pub fn new(text: &'static str) -> Self {
        let mut procedures = FxHashMap::with_capacity_and_hasher(text.len() / 256, Default::default());
        let mut end = text.len();
        let starts: Vec<usize> = memchr::memmem::find_iter(text.as_bytes(), MARKER).collect();
        for &start in starts.iter().rev() {
            let (line, clauses) = text[start + MARKER.len()..end].split_once('\n').unwrap_or_default();
            if let Some((key, kind)) = line.rsplit_once(',') {
                procedures.insert(key, (end - clauses.len()..end, kind == "dynamic)."));
            }
            end = start + 1;
        }
        Self { text, procedures }
    }

    /// The clauses of a predicate, and whether it is dynamic.
    pub fn procedure(&self, name: &str, arity: usize) -> Option<(&'static str, bool)> {
        let key = format!("'{}',{arity}", name.replace('\\', "\\\\").replace('\'', "\\'"));
        let (range, is_dynamic) = self.procedures.get(key.as_str())?;
        Some((&self.text[range.clone()], *is_dynamic))
    }
}
