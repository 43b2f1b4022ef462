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
}

/// What the interner spends on an atom beside its text.
const OVERHEAD: usize = 32;

pub struct Atoms {
    interner: Rodeo<Spur, FxBuildHasher>,
    pub bytes: usize,
}

impl Default for Atoms {
    fn default() -> Self {
        let mut interner = Rodeo::with_capacity_and_hasher(lasso::Capacity::for_strings(1500), FxBuildHasher);
        for text in KNOWN {
            interner.get_or_intern_static(text);
        }
        Self { interner, bytes: 0 }
    }
}

impl Atoms {
    pub fn intern(&mut self, text: &str) -> Atom {
        let count = self.interner.len();
        let atom = Atom(self.interner.get_or_intern(text).into_usize() as u32);
        self.bytes += (self.interner.len() - count) * (text.len() + OVERHEAD);
        atom
    }

    pub fn find(&self, text: &str) -> Option<Atom> {
        self.interner.get(text).map(|key| Atom(key.into_usize() as u32))
    }

    pub fn text(&self, atom: Atom) -> &str {
        Spur::try_from_usize(atom.0 as usize).and_then(|key| self.interner.try_resolve(&key)).unwrap_or_default()
    }
}
