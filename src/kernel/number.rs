//! Numbers, and their boxes on the heap. An integer always has its smallest form, so that equal
//! integers have equal cells or equal boxes. A float is never NaN.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;

use dashu_int::{DoubleWord, IBig, Sign, Word};

use super::cell::BoxKind;
use super::{Cell, Heap, Tag};

#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Big(IBig),
    Float(f64),
}

pub const FLOAT_HEADER: Cell = Cell::box_header(BoxKind::Float, 1);

impl From<IBig> for Number {
    fn from(value: IBig) -> Self {
        i64::try_from(&value).map_or(Self::Big(value), Self::Integer)
    }
}

impl Number {
    /// The exact value of an integer, or the integer part of a float.
    pub fn big(&self) -> Cow<'_, IBig> {
        match self {
            Self::Integer(value) => Cow::Owned(IBig::from(*value)),
            Self::Big(value) => Cow::Borrowed(value),
            Self::Float(value) => Cow::Owned(IBig::try_from(value.trunc()).unwrap_or_default()),
        }
    }

    /// The nearest float, which is infinite for an integer that is too large.
    pub fn float(&self) -> f64 {
        match self {
            Self::Integer(value) => *value as f64,
            Self::Big(value) => value.to_f64().value(),
            Self::Float(value) => *value,
        }
    }

    pub fn is_float(&self) -> bool {
        matches!(self, Self::Float(_))
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Integer(left), Self::Integer(right)) => left.cmp(right),
            _ if self.is_float() || other.is_float() => {
                self.float().partial_cmp(&other.float()).unwrap_or(Ordering::Equal)
            }
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl fmt::Display for Number {
    /// A float has the fewest digits that read back as itself, and always a fraction.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(out),
            Self::Big(value) => value.fmt(out),
            Self::Float(value) if *value == 0.0 || (1e-4..1e15).contains(&value.abs()) => write!(out, "{value:?}"),
            Self::Float(value) => {
                let text = format!("{value:e}");
                let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
                let fraction = if digits.contains(['.', 'i']) { "" } else { ".0" };
                write!(out, "{digits}{fraction}{exponent}")
            }
        }
    }
}

impl Heap {
    pub fn float(&mut self, value: f64) -> Cell {
        let boxed = Cell::new(Tag::Boxed, self.top());
        self.cells.extend_from_slice(&[FLOAT_HEADER, Cell(value.to_bits())]);
        boxed
    }

    pub fn as_float(&self, term: Cell) -> Option<f64> {
        (term.tag() == Tag::Boxed && self.get(term.address()) == FLOAT_HEADER)
            .then(|| f64::from_bits(self.get(term.address() + 1).0))
    }

    pub fn number(&mut self, number: &Number) -> Cell {
        match number {
            Number::Float(value) => self.float(*value),
            Number::Integer(value) => Cell::try_small(*value).unwrap_or_else(|| self.big(&IBig::from(*value))),
            Number::Big(value) => self.big(value),
        }
    }

    fn big(&mut self, value: &IBig) -> Cell {
        let (sign, words) = value.as_sign_words();
        let kind = if sign == Sign::Negative { BoxKind::Negative } else { BoxKind::Positive };
        let boxed = self.new_box(kind, std::iter::repeat_n(Cell(0), size_of_val(words).div_ceil(size_of::<Cell>())));
        // SAFETY: a cell is a whole number of words, and any bits are valid in both.
        unsafe { self.cells[boxed.address() + 1..].align_to_mut::<Word>() }.1[..words.len()].copy_from_slice(words);
        boxed
    }

    pub fn new_box(&mut self, kind: BoxKind, words: impl Iterator<Item = Cell>) -> Cell {
        let address = self.top();
        self.cells.push(Cell::NIL);
        self.cells.extend(words);
        self.set(address, Cell::box_header(kind, self.top() - address - 1));
        Cell::new(Tag::Boxed, address)
    }

    /// The kind and the raw words of a box.
    pub fn as_box(&self, term: Cell) -> Option<(BoxKind, &[Cell])> {
        (term.tag() == Tag::Boxed).then(|| (self.get(term.address()).box_kind(), &self.boxed(term)[1..]))
    }

    /// The header and raw words of a box.
    pub fn boxed(&self, term: Cell) -> &[Cell] {
        let address = term.address();
        &self.cells[address..=address + self.get(address).raw_words()]
    }

    pub fn as_number(&self, term: Cell) -> Option<Number> {
        let Some((kind, words)) = self.as_box(term) else {
            return term.is_integer().then(|| Number::Integer(term.value()));
        };
        let sign = match kind {
            BoxKind::String => return None,
            BoxKind::Float => return Some(Number::Float(f64::from_bits(words[0].0))),
            BoxKind::Positive => Sign::Positive,
            BoxKind::Negative => Sign::Negative,
        };
        // SAFETY: as in `big`.
        let words = unsafe { words.align_to() }.1;
        // Up to two words need no allocation.
        let joined = |high: DoubleWord, &word: &Word| high << Word::BITS | DoubleWord::from(word);
        let short = (words.len() <= 2).then(|| IBig::from_parts_const(sign, words.iter().rfold(0, joined)));
        Some(short.unwrap_or_else(|| IBig::from_sign_words(sign, words)).into())
    }
}
