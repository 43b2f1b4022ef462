//! Interned atoms. An atom keeps its number for as long as anything refers to it. The interner cannot
//! free one text, so `retain` builds a new one from the atoms that are left.

use lasso::{Key, Rodeo, Spur};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Cell;
use super::text::{self, Text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Atom(pub(super) u32);

/// Declares the atoms that the kernel names. They are interned first and in this order.
macro_rules! known_atoms {
    ($($name:ident = $text:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Known { $($name),* }
        $(pub const $name: Atom = Atom(Known::$name as u32);)*
        const KNOWN: &[&str] = &[$($text),*];
    };
}

known_atoms! {
    NIL = "[]",
    DOT = ".",
    TRUE = "true",
    FALSE = "false",
    FAIL = "fail",
    COMMA = ",",
    SEMICOLON = ";",
    ARROW = "->",
    SOFT_ARROW = "*->",
    NOT = "\\+",
    NECK = ":-",
    CALL = "call",
    UNIFY = "=",
    IS = "is",
    LESS = "<",
    GREATER = ">",
    DONE = "done",
    SHIFTED = "shifted",
    BALL = "ball",
    THROWN = "$thrown",
    FRAME = "frame",
    ABORTED = "$aborted",
    WAKE = "$wake",
    UNKNOWN = "$unknown",
    BOUND = "bound",
    BODY = "$body",
    UNDEFINED = "undefined",
    STATIC = "static",
    DYNAMIC = "dynamic",
    PRIMITIVE = "primitive",
    PROCEDURE = "$procedure",
}

/// What the tables spend on an atom beside its text.
const OVERHEAD: usize = 40;

/// The atoms of an image, as a table that needs no setting up.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Names {
    /// Atom `n` is the part of `text` from `starts[n]` to `starts[n + 1]`.
    pub text: &'static str,
    pub starts: &'static [u32],
    /// An open-addressed table of atoms' numbers, whose length is a power of two. A free place has `u32::MAX`.
    pub table: &'static [u32],
}

/// The places at which a table of `length` may have a name. They are the same on any processor.
fn places(text: &str, length: usize) -> impl Iterator<Item = usize> {
    let hash = text.bytes().rev().take(12).fold(text.len() as u32, |hash, byte| hash.rotate_left(7) ^ u32::from(byte));
    ((hash.wrapping_mul(0x9E37_79B9) >> 12) as usize..).map(move |place| place & length.wrapping_sub(1))
}

impl Names {
    fn text(&self, number: u32) -> Option<&'static str> {
        let &[start, end] = self.starts.get(number as usize..)?.first_chunk()?;
        // SAFETY: `frozen` has made these the ends of one atom's text.
        Some(unsafe { self.text.get_unchecked(start as usize..end as usize) })
    }

    fn find(&self, text: &str) -> Option<Atom> {
        let numbers = places(text, self.table.len()).map_while(|place| self.table.get(place).copied());
        numbers.take_while(|&number| number != u32::MAX).find(|&number| self.text(number) == Some(text)).map(Atom)
    }
}

pub struct Atoms {
    fixed: Names,
    /// The other atoms, whose numbers follow those of the fixed ones.
    interner: Rodeo<Spur, FxBuildHasher>,
    /// The atom of each key of the interner, and the reverse.
    by_key: Vec<Atom>,
    keys: Vec<Option<Spur>>,
    /// The numbers that have no key.
    free: Vec<Atom>,
    rulers: FxHashMap<Atom, Vec<Cell>>,
    pub bytes: usize,
}

impl Atoms {
    pub fn new(fixed: Names) -> Self {
        let (interner, rulers) = (Rodeo::with_hasher(FxBuildHasher), FxHashMap::default());
        let mut atoms = Self { fixed, interner, by_key: vec![], keys: vec![], free: vec![], rulers, bytes: 0 };
        KNOWN.iter().for_each(|text| _ = atoms.intern(text));
        atoms
    }

    /// Every atom's number is below this.
    pub fn limit(&self) -> usize {
        self.fixed.starts.len() + self.keys.len()
    }

    pub fn find(&self, text: &str) -> Option<Atom> {
        self.fixed.find(text).or_else(|| self.interner.get(text).map(|key| self.by_key[key.into_usize()]))
    }

    pub fn intern(&mut self, text: &str) -> Atom {
        self.find(text).unwrap_or_else(|| self.add(text))
    }

    /// Interns a text that `find` does not find.
    pub fn add(&mut self, text: &str) -> Atom {
        let atom = self.free.pop().unwrap_or_else(|| {
            self.keys.push(None);
            Atom(self.limit() as u32 - 1)
        });
        self.enter(atom, text);
        let ruler = text::ruler(text);
        if !ruler.is_empty() {
            self.rulers.insert(atom, ruler);
        }
        atom
    }

    fn enter(&mut self, atom: Atom, text: &str) {
        self.keys[atom.0 as usize - self.fixed.starts.len()] = Some(self.interner.get_or_intern(text));
        self.by_key.push(atom);
        self.bytes += text.len() + OVERHEAD;
    }

    /// Frees the atoms that are not in use. Those of the image stay.
    pub fn retain(&mut self, is_used: impl Fn(Atom) -> bool) {
        if self.by_key.iter().all(|&atom| is_used(atom)) {
            return;
        }
        let old = std::mem::replace(&mut self.interner, Rodeo::with_hasher(FxBuildHasher));
        self.bytes = 0;
        for (atom, text) in std::mem::take(&mut self.by_key).into_iter().zip(old.strings()) {
            if is_used(atom) {
                self.enter(atom, text);
            } else {
                self.keys[atom.0 as usize - self.fixed.starts.len()] = None;
                self.free.push(atom);
            }
        }
        self.rulers.retain(|&atom, _| is_used(atom));
    }

    #[inline(always)]
    pub fn text(&self, atom: Atom) -> &str {
        match (atom.0 as usize).checked_sub(self.fixed.starts.len()) {
            Some(number) => self.keys[number].map(|key| self.interner.resolve(&key)),
            None => self.fixed.text(atom.0),
        }
        .unwrap_or_default()
    }

    /// The alphabetical order. Most atoms differ in their first bytes.
    #[inline(always)]
    pub fn compare(&self, left: Atom, right: Atom) -> std::cmp::Ordering {
        let (left, right) = (self.text(left).as_bytes(), self.text(right).as_bytes());
        left.first().cmp(&right.first()).then_with(|| left.cmp(right))
    }

    pub fn measured_text(&self, atom: Atom) -> Text<'_> {
        let text = self.text(atom);
        let ruler = if text.len() > text::STRIDE { self.rulers.get(&atom) } else { None };
        Text { text: text.into(), ruler: ruler.map_or(&[], Vec::as_slice) }
    }

    /// The atoms of a machine that began with no image and has not run, as a table that is never freed.
    pub fn frozen(&self) -> Names {
        let (mut text, mut starts) = (String::new(), vec![0]);
        let mut table = vec![u32::MAX; (2 * self.interner.len()).next_power_of_two()];
        for (number, name) in (0..).zip(self.interner.strings()) {
            text += name;
            starts.push(text.len() as u32);
            places(name, table.len()).find(|&place| table[place] == u32::MAX).inspect(|&free| table[free] = number);
        }
        Names { text: text.leak(), starts: starts.leak(), table: table.leak() }
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;

    #[test]
    fn an_atom_in_use_keeps_its_number_and_a_freed_number_is_used_again() {
        let mut atoms = Atoms::new(Names::default());
        let long = "é".repeat(100);
        let (dropped, kept) = (atoms.intern(&"x".repeat(200)), atoms.intern(&long));
        let before = atoms.bytes;
        atoms.retain(|atom| atom != dropped);
        assert_eq!(atoms.bytes, before - 200 - OVERHEAD);
        assert_eq!((atoms.find(&long), atoms.find(&"x".repeat(200))), (Some(kept), None));
        assert_eq!(atoms.measured_text(kept).offset(70), Some(140));
        assert_eq!(atoms.intern("new"), dropped);
        assert_eq!((atoms.text(dropped), atoms.measured_text(dropped).characters()), ("new", 3));
    }

    #[test]
    fn a_frozen_table_gives_the_same_atoms() {
        let mut first = Atoms::new(Names::default());
        let atom = first.intern("frozen");
        let mut second = Atoms::new(first.frozen());
        second.retain(|_| false);
        assert_eq!((second.find("frozen"), second.text(DOT)), (Some(atom), "."));
    }
}
