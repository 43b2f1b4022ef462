//! The image: core text in which each predicate follows a line `'$procedure'('Name',Arity,Kind).`
//! The predicates are in the order of their names and arities, so one is found by binary search,
//! and the machine starts without reading any.

use std::cmp::Ordering;

use memchr::memmem::Finder;

const MARKER: &str = "\n'$procedure'('";

pub struct Image {
    text: &'static str,
    marker: Finder<'static>,
}

impl Image {
    pub fn new(text: &'static str) -> Self {
        Self { text, marker: Finder::new(MARKER) }
    }

    fn next_marker(&self, from: usize, to: usize) -> Option<usize> {
        self.marker.find(self.text.as_bytes().get(from..to)?).map(|offset| from + offset)
    }

    /// The clauses of a predicate, and whether it is dynamic.
    pub fn procedure(&self, name: &str, arity: usize) -> Option<(&'static str, bool)> {
        // The marker, if there is one, begins in this range.
        let (mut low, mut high) = (0, self.text.len());
        while low < high {
            let middle = low.midpoint(high);
            let Some(start) = self.next_marker(middle, self.text.len().min(high + MARKER.len() - 1)) else {
                high = middle;
                continue;
            };
            let rest = &self.text[start + MARKER.len()..];
            let count = || rest.lines().next()?.rsplit(',').nth(1)?.parse().ok();
            match unquoted(rest).cmp(name.bytes()).then_with(|| count().cmp(&Some(arity))) {
                Ordering::Less => low = start + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => {
                    let (line, clauses) = rest.split_once('\n')?;
                    let first = self.text.len() - clauses.len();
                    let end = self.next_marker(first - 1, self.text.len()).map_or(self.text.len(), |next| next + 1);
                    return Some((&self.text[first..end], line.ends_with("dynamic).")));
                }
            }
        }
        None
    }
}

/// The bytes of a name, up to its closing quote.
fn unquoted(text: &str) -> impl Iterator<Item = u8> {
    let mut bytes = text.bytes();
    std::iter::from_fn(move || match bytes.next()? {
        b'\'' => None,
        b'\\' => bytes.next(),
        byte => Some(byte),
    })
}
