//! Interned atoms. An atom is never freed, so its number stays valid for the machine's life.

use lasso::{Key, Rodeo, Spur};
use rustc_hash::FxBuildHasher;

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
    SLASH = "/",
    ERROR = "error",
    CONTEXT = "context",
    EXCEPTION = "exception",
    CUT_REASON = "cut",
    DONE = "done",
    SHIFTED = "shifted",
    BALL = "ball",
    WAKE = "$wake",
    UNKNOWN = "$unknown",
    BOUND = "bound",
    CLEANUP = "cleanup",
    BODY = "$body",
    UNDEFINED = "undefined",
    STATIC = "static",
    DYNAMIC = "dynamic",
    PRIMITIVE = "primitive",
    PROCEDURE = "$procedure",
}

/// What the interner spends on an atom beside its text.
const OVERHEAD: usize = 32;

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
        self.text.get(start as usize..end as usize)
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
    pub bytes: usize,
}

impl Atoms {
    pub fn new(fixed: Names) -> Self {
        let mut atoms = Self { fixed, interner: Rodeo::with_hasher(FxBuildHasher), bytes: 0 };
        KNOWN.iter().for_each(|text| _ = atoms.intern(text));
        atoms
    }

    pub fn find(&self, text: &str) -> Option<Atom> {
        self.fixed.find(text).or_else(|| self.interner.get(text).map(|key| self.atom(key)))
    }

    pub fn intern(&mut self, text: &str) -> Atom {
        self.fixed.find(text).unwrap_or_else(|| {
            let count = self.interner.len();
            let key = self.interner.get_or_intern(text);
            self.bytes += (self.interner.len() - count) * (text.len() + OVERHEAD);
            self.atom(key)
        })
    }

    fn atom(&self, key: Spur) -> Atom {
        Atom((self.fixed.starts.len() + key.into_usize()) as u32)
    }

    pub fn text(&self, atom: Atom) -> &str {
        match (atom.0 as usize).checked_sub(self.fixed.starts.len()) {
            Some(number) => Spur::try_from_usize(number).and_then(|key| self.interner.try_resolve(&key)),
            None => self.fixed.text(atom.0),
        }
        .unwrap_or_default()
    }

    /// The atoms of a machine that began with no image, as a table that is never freed.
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
