//! A term is a 64-bit cell whose low three bits are its tag.
//!
//! | Tag | The other 61 bits |
//! | --- | --- |
//! | `Variable`, `Attributed` | a heap address; the cell there refers to itself while unbound, and an attributed one is followed by its attributes |
//! | `Structure` | the address of a functor, which the arguments follow |
//! | `List` | the address of a head, which the tail follows |
//! | `Atom`, `Integer` | the value |
//! | `Boxed` | the address of the header of a number or a string, which raw words follow |
//! | `Header` | a functor, or a box's kind and length; never a term |

use serde::{Deserialize, Serialize};

use super::{Atom, atoms};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[repr(transparent)]
pub struct Cell(pub(super) u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Variable,
    Attributed,
    Structure,
    List,
    Atom,
    Integer,
    Boxed,
    Header,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxKind {
    Positive,
    Negative,
    Float,
    String,
}

/// The low four bits of a box's header. In a functor, the fourth is clear.
const BOX: u64 = 0b1111;

/// A name and an arity, packed as the header of a structure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Functor(Cell);

pub const MAX_ARITY: usize = (1 << 27) - 1;

impl Functor {
    pub const LIST: Self = Self::new(atoms::DOT, 2);

    pub const fn new(name: Atom, arity: usize) -> Self {
        Self(Cell((name.0 as u64) << 32 | (arity as u64) << 5 | 7))
    }

    pub const fn name(self) -> Atom {
        Atom((self.0.0 >> 32) as u32)
    }

    pub const fn arity(self) -> usize {
        (self.0.0 as u32 >> 5) as usize
    }

    pub const fn header(self) -> Cell {
        self.0
    }
}

impl Cell {
    /// Stands for "any term" as an index key.
    pub const ANY: Self = Self(0);
    pub const NIL: Self = Self::atom(atoms::NIL);
    pub const TRUE: Self = Self::atom(atoms::TRUE);

    pub const fn new(tag: Tag, address: usize) -> Self {
        Self((address as u64) << 3 | tag as u64)
    }

    pub const fn atom(atom: Atom) -> Self {
        Self::new(Tag::Atom, atom.0 as usize)
    }

    pub const fn boolean(value: bool) -> Self {
        Self::atom(if value { atoms::TRUE } else { atoms::FALSE })
    }

    /// An integer that is known to fit in 61 bits.
    pub const fn small(value: i64) -> Self {
        Self((value << 3) as u64 | Tag::Integer as u64)
    }

    pub const fn count(value: usize) -> Self {
        Self::small(value as i64)
    }

    pub fn try_small(value: i64) -> Option<Self> {
        ((value << 3) >> 3 == value).then_some(Self::small(value))
    }

    /// The sum of two small integers, if it is one.
    pub fn plus(self, other: Self) -> Option<Self> {
        (self.0 as i64).checked_add((other.0 ^ Tag::Integer as u64) as i64).map(|sum| Self(sum as u64))
    }

    pub fn minus(self, other: Self) -> Option<Self> {
        (self.0 as i64).checked_sub((other.0 ^ Tag::Integer as u64) as i64).map(|difference| Self(difference as u64))
    }

    pub const fn box_header(kind: BoxKind, words: usize) -> Self {
        Self((words as u64) << 6 | (kind as u64) << 4 | BOX)
    }

    pub const fn tag(self) -> Tag {
        match self.0 & 7 {
            0 => Tag::Variable,
            1 => Tag::Attributed,
            2 => Tag::Structure,
            3 => Tag::List,
            4 => Tag::Atom,
            5 => Tag::Integer,
            6 => Tag::Boxed,
            _ => Tag::Header,
        }
    }

    pub const fn is_variable(self) -> bool {
        self.0 & 6 == 0
    }

    pub const fn is_compound(self) -> bool {
        self.0 & 6 == 2
    }

    pub const fn is_integer(self) -> bool {
        self.0 & 7 == Tag::Integer as u64
    }

    pub const fn is_pointer(self) -> bool {
        0b0100_1111 >> (self.0 & 7) & 1 == 1
    }

    pub const fn address(self) -> usize {
        (self.0 >> 3) as usize
    }

    pub const fn value(self) -> i64 {
        self.0 as i64 >> 3
    }

    pub const fn with_address(self, address: usize) -> Self {
        Self((address as u64) << 3 | self.0 & 7)
    }

    pub fn as_atom(self) -> Option<Atom> {
        (self.tag() == Tag::Atom).then_some(Atom(self.address() as u32))
    }

    pub const fn as_functor(self) -> Functor {
        Functor(self)
    }

    /// The kind of box that this header begins.
    pub const fn box_kind(self) -> BoxKind {
        [BoxKind::Positive, BoxKind::Negative, BoxKind::Float, BoxKind::String][self.0 as usize >> 4 & 3]
    }

    /// How many raw words follow this cell: none, unless it is a box's header.
    pub const fn raw_words(self) -> usize {
        if self.0 & BOX == BOX { (self.0 >> 6) as usize } else { 0 }
    }
}

/// What indexing knows about a dereferenced term in `cells`. Terms that unify have equal keys,
/// unless one key is `Cell::ANY`.
#[inline(always)]
pub fn key(cells: &[Cell], term: Cell) -> Cell {
    if !term.is_pointer() {
        term
    } else if term.is_compound() {
        if term.tag() == Tag::List { Functor::LIST.header() } else { cells[term.address()] }
    } else if term.is_variable() {
        Cell::ANY
    } else {
        box_key(&cells[term.address()..])
    }
}

#[cold]
fn box_key(from_header: &[Cell]) -> Cell {
    let word = from_header[0].0 ^ from_header[1].0 ^ from_header[from_header[0].raw_words()].0.rotate_left(17);
    Cell((word ^ word >> 32) << 3 | Tag::Boxed as u64)
}
