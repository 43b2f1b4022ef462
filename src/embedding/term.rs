//! Terms as owned Rust values. They are finite, and nothing here recurses over one.

use std::fmt::{self, Write};
use std::sync::Arc;

use num_bigint::BigInt;
use rustc_hash::FxHashSet;

use crate::kernel::Number;

/// A Prolog term that belongs to no machine. A clone shares its parts, and is cheap.
///
/// A list is the atom `[]` or a compound `'.'(Head, Tail)`: see [`Term::list`] and [`Term::as_list`].
/// `Display` and `Debug` write standard syntax, without operators.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Term {
    /// An unbound variable. Equal numbers are one variable within one answer, one call of a Rust
    /// predicate, or the values given to one query.
    Variable(usize),
    /// An integer that fits in 64 bits.
    Integer(i64),
    /// Any other integer.
    BigInteger(Arc<BigInt>),
    /// A float. Prolog has no NaN, so passing one in is an error.
    Float(f64),
    /// An atom.
    Atom(Arc<str>),
    /// A name with one or more arguments.
    Compound(Compound),
    /// A string, which `"text"` is read as while the flag `double_quotes` is `string`.
    String(Arc<str>),
}

/// A name with one or more arguments. [`Term::compound`] makes one.
#[derive(Clone)]
pub struct Compound(Arc<Node>);

struct Node {
    name: Arc<str>,
    arguments: Vec<Term>,
}

impl Term {
    /// The atom with this text, which is never parsed.
    pub fn atom(name: impl Into<Arc<str>>) -> Self {
        Self::Atom(name.into())
    }

    /// The string with this text.
    pub fn string(text: impl Into<Arc<str>>) -> Self {
        Self::String(text.into())
    }

    /// A compound term, or an atom if there are no arguments.
    pub fn compound(name: impl Into<Arc<str>>, arguments: impl IntoIterator<Item = Self>) -> Self {
        let (name, arguments) = (name.into(), Vec::from_iter(arguments));
        if arguments.is_empty() { Self::Atom(name) } else { Self::Compound(Compound(Node { name, arguments }.into())) }
    }

    /// A proper list.
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        let dot = Arc::<str>::from(".");
        let items = Vec::from_iter(items).into_iter();
        items.rfold(Self::atom("[]"), |tail, item| Self::compound(dot.clone(), [item.into(), tail]))
    }

    /// The text of an atom.
    pub fn as_atom(&self) -> Option<&str> {
        if let Self::Atom(name) = self { Some(name) } else { None }
    }

    /// The text of a string.
    pub fn as_string(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// The value of an integer that fits in 64 bits.
    pub fn as_integer(&self) -> Option<i64> {
        if let Self::Integer(value) = self { Some(*value) } else { None }
    }

    /// The name and the arguments of a compound term.
    pub fn as_compound(&self) -> Option<(&str, &[Self])> {
        if let Self::Compound(compound) = self { Some((compound.name(), compound.arguments())) } else { None }
    }

    /// The items of a proper list.
    pub fn as_list(&self) -> Option<Vec<&Self>> {
        let (items, end) = self.items_and_end();
        (end.as_atom() == Some("[]")).then_some(items)
    }

    fn items_and_end(&self) -> (Vec<&Self>, &Self) {
        let (mut items, mut rest) = (Vec::new(), self);
        while let Some((".", [head, tail])) = rest.as_compound() {
            items.push(head);
            rest = tail;
        }
        (items, rest)
    }
}

impl Compound {
    /// The name.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The arguments, of which there is at least one.
    pub fn arguments(&self) -> &[Term] {
        &self.0.arguments
    }

    /// Identifies a term that has several owners, so that a walk need visit it only once.
    pub(super) fn shared_address(&self) -> Option<usize> {
        (Arc::strong_count(&self.0) > 1).then(|| self.address())
    }

    fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        while let Some(term) = self.arguments.pop() {
            if let Term::Compound(Compound(node)) = term
                && let Some(mut node) = Arc::into_inner(node)
            {
                self.arguments.append(&mut node.arguments);
            }
        }
    }
}

impl PartialEq for Compound {
    fn eq(&self, other: &Self) -> bool {
        let (mut pending, mut seen) = (vec![(self, other)], FxHashSet::default());
        while let Some((left, right)) = pending.pop() {
            let is_shared = left.shared_address().or(right.shared_address()).is_some();
            if is_shared && !seen.insert((left.address(), right.address())) {
                continue;
            }
            if left.name() != right.name() || left.arguments().len() != right.arguments().len() {
                return false;
            }
            for pair in left.arguments().iter().zip(right.arguments()) {
                match pair {
                    (Term::Compound(left), Term::Compound(right)) => pending.push((left, right)),
                    (left, right) if left == right => {}
                    _ => return false,
                }
            }
        }
        true
    }
}

impl From<i64> for Term {
    fn from(value: i64) -> Self {
        Self::Integer(value)
    }
}

impl From<BigInt> for Term {
    fn from(value: BigInt) -> Self {
        i64::try_from(&value).map_or_else(|_| Self::BigInteger(value.into()), Self::Integer)
    }
}

impl From<f64> for Term {
    fn from(value: f64) -> Self {
        Self::Float(value)
    }
}

impl From<&str> for Term {
    fn from(name: &str) -> Self {
        Self::atom(name)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        // Each entry is some punctuation, and the term that follows it.
        let mut pending = vec![("", Some(self))];
        while let Some((punctuation, term)) = pending.pop() {
            out.write_str(punctuation)?;
            let Some(term) = term else { continue };
            match term {
                Self::Variable(number) => write!(out, "_{number}")?,
                Self::Integer(value) => write!(out, "{value}")?,
                Self::BigInteger(value) => write!(out, "{value}")?,
                Self::Float(value) if value.is_infinite() => write!(out, "{}.0Inf", value.signum())?,
                Self::Float(value) => write!(out, "{}", Number::Float(*value))?,
                Self::Atom(name) if &**name == "[]" => out.write_str(name)?,
                Self::Atom(name) => write_name(out, name)?,
                Self::String(text) => write_quoted(out, text, '"')?,
                Self::Compound(compound) => {
                    let (mut parts, end) = term.items_and_end();
                    let [open, close] = if parts.is_empty() { ["(", ")"] } else { ["[", "]"] };
                    pending.push((close, None));
                    if parts.is_empty() {
                        write_name(out, compound.name())?;
                        parts.extend(compound.arguments());
                    } else if end.as_atom() != Some("[]") {
                        pending.push(("|", Some(end)));
                    }
                    let separated = |(index, part)| (if index == 0 { open } else { "," }, Some(part));
                    pending.extend(parts.into_iter().enumerate().rev().map(separated));
                }
            }
        }
        Ok(())
    }
}

fn write_name(out: &mut fmt::Formatter, name: &str) -> fmt::Result {
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_word && name.starts_with(char::is_lowercase) { out.write_str(name) } else { write_quoted(out, name, '\'') }
}

fn write_quoted(out: &mut fmt::Formatter, text: &str, quote: char) -> fmt::Result {
    out.write_char(quote)?;
    for character in text.chars() {
        match character {
            _ if character == quote || character == '\\' => write!(out, "\\{character}")?,
            ' ' => out.write_char(' ')?,
            _ if character.is_control() || character.is_whitespace() => write!(out, "\\x{:x}\\", u32::from(character))?,
            _ => out.write_char(character)?,
        }
    }
    out.write_char(quote)
}

impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl fmt::Debug for Compound {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(&Term::Compound(self.clone()), out)
    }
}
