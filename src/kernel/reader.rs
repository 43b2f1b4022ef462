//! The reader of core syntax: atoms, numbers, strings, variables, compound terms, lists, `%` comments and
//! `Head :- Goal, Goal.` It knows no operators, and keeps its own stack of open brackets.

use std::borrow::Cow;
use std::fmt;

use dashu_int::IBig;

use super::cell::MAX_ARITY;
use super::{Atom, Atoms, Cell, Heap, Number, atoms};

#[derive(Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub line: usize,
    pub column: usize,
    pub expected: &'static str,
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}: syntax error: expected {}", self.line, self.column, self.expected)
    }
}

type Reading<T> = Result<T, SyntaxError>;

enum Bracket {
    Arguments(Atom),
    Items,
    Tail,
}

pub struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    variables: Vec<(&'a str, Cell)>,
    /// The open brackets, each with the place in `parts` at which its terms begin.
    open: Vec<(Bracket, usize)>,
    parts: Vec<Cell>,
}

fn is_symbol(character: char) -> bool {
    "+-*/\\^<>=~:.?@#&$".contains(character)
}

fn is_alphanumeric(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text, variables: Vec::with_capacity(16), open: Vec::new(), parts: Vec::with_capacity(32) }
    }

    /// The next clause as a head and a body, or nothing at the end of the text.
    pub fn clause(&mut self, heap: &mut Heap, atoms: &mut Atoms) -> Reading<Option<[Cell; 2]>> {
        self.skip_layout();
        if self.rest.is_empty() {
            return Ok(None);
        }
        self.variables.clear();
        let head = self.term(heap, atoms)?;
        if heap.functor(head).is_none() {
            return self.expected("an atom or a compound term as the head");
        }
        let body = if self.accept(":-") { self.goals(heap, atoms)? } else { Cell::TRUE };
        if !self.accept(".") {
            return self.expected("a full stop");
        }
        Ok(Some([head, body]))
    }

    /// The whole text as a body, with or without a full stop.
    pub fn query(&mut self, heap: &mut Heap, atoms: &mut Atoms) -> Reading<Cell> {
        let body = self.goals(heap, atoms)?;
        self.accept(".");
        self.skip_layout();
        if self.rest.is_empty() { Ok(body) } else { self.expected("the end of the goal") }
    }

    fn goals(&mut self, heap: &mut Heap, atoms: &mut Atoms) -> Reading<Cell> {
        let mut earlier = Vec::new();
        let mut last = self.term(heap, atoms)?;
        while self.accept(",") {
            earlier.push(last);
            last = self.term(heap, atoms)?;
        }
        Ok(earlier.iter().rfold(last, |rest, &goal| heap.structure(atoms::COMMA, &[goal, rest])))
    }

    fn term(&mut self, heap: &mut Heap, atoms: &mut Atoms) -> Reading<Cell> {
        let (mut open, mut parts) = (std::mem::take(&mut self.open), std::mem::take(&mut self.parts));
        loop {
            let mut term = if self.accept("[") {
                if !self.accept("]") {
                    open.push((Bracket::Items, parts.len()));
                    continue;
                }
                Cell::NIL
            } else {
                self.leaf(heap, atoms)?
            };
            if let (Some(name), Some(rest)) = (term.as_atom(), self.rest.strip_prefix('(')) {
                self.rest = rest;
                open.push((Bracket::Arguments(name), parts.len()));
                continue;
            }
            loop {
                let Some((bracket, start)) = open.last_mut() else {
                    (self.open, self.parts) = (open, parts);
                    return Ok(term);
                };
                let start = *start;
                parts.push(term);
                term = match bracket {
                    Bracket::Arguments(_) | Bracket::Items if self.accept(",") => break,
                    Bracket::Items if self.accept("|") => {
                        *bracket = Bracket::Tail;
                        break;
                    }
                    Bracket::Arguments(name) if parts.len() - start <= MAX_ARITY && self.accept(")") => {
                        heap.structure(*name, &parts[start..])
                    }
                    Bracket::Items if self.accept("]") => heap.list(parts.drain(start..), Cell::NIL),
                    Bracket::Tail if self.accept("]") => {
                        parts.pop();
                        heap.list(parts.drain(start..), term)
                    }
                    Bracket::Arguments(_) => return self.expected("`,` or `)`"),
                    Bracket::Items => return self.expected("`,`, `|` or `]`"),
                    Bracket::Tail => return self.expected("`]`"),
                };
                parts.truncate(start);
                open.pop();
            }
        }
    }

    fn leaf(&mut self, heap: &mut Heap, atoms: &mut Atoms) -> Reading<Cell> {
        let name = match self.rest.as_bytes() {
            [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => return Ok(heap.number(&self.number()?)),
            [b'A'..=b'Z' | b'_', ..] => return Ok(self.variable(heap)),
            [b'\'', ..] => return Ok(Cell::atom(atoms.intern(&self.quoted(b'\'')?))),
            [b'"', ..] => return Ok(heap.string(&self.quoted(b'"')?)),
            [b'a'..=b'z', ..] => self.take_while(is_alphanumeric),
            [b'!' | b';', ..] => self.take(1),
            _ => self.take_while(is_symbol),
        };
        if name.is_empty() { self.expected("a term") } else { Ok(Cell::atom(atoms.intern(name))) }
    }

    fn variable(&mut self, heap: &mut Heap) -> Cell {
        let name = self.take_while(is_alphanumeric);
        if let Some(&(_, variable)) = self.variables.iter().find(|(known, _)| *known == name) {
            return variable;
        }
        let variable = heap.variable();
        if name != "_" {
            self.variables.push((name, variable));
        }
        variable
    }

    fn number(&mut self) -> Reading<Number> {
        let start = self.rest;
        self.take(1);
        self.take_while(|digit| digit.is_ascii_digit());
        let is_float = matches!(self.rest.as_bytes(), [b'.', b'0'..=b'9', ..]);
        if is_float {
            self.take(1);
            self.take_while(|part| part.is_ascii_digit() || "e+-".contains(part));
        }
        let text = &start[..start.len() - self.rest.len()];
        let number = if is_float {
            text.parse().ok().filter(|value: &f64| value.is_finite()).map(Number::Float)
        } else {
            text.parse().map(Number::Integer).or_else(|_| text.parse::<IBig>().map(Number::Big)).ok()
        };
        number.map_or_else(|| self.expected("a number"), Ok)
    }

    /// A quoted text, in which `\\`, `\'`, `\"` and `\xHEX\` are the escapes.
    fn quoted(&mut self, quote: u8) -> Reading<Cow<'a, str>> {
        let mut text = Cow::Borrowed("");
        self.take(1);
        loop {
            text += self.take_while(|character| ![quote.into(), '\\', '\n'].contains(&character));
            match self.rest.as_bytes() {
                [first, ..] if *first == quote => break,
                [b'\\', b'\\' | b'\'' | b'"', ..] => text += &self.take(2)[1..],
                [b'\\', b'x', ..] => {
                    self.take(2);
                    let code = u32::from_str_radix(self.take_while(|digit| digit.is_ascii_hexdigit()), 16);
                    match code.ok().and_then(char::from_u32) {
                        Some(character) if self.accept("\\") => text.to_mut().push(character),
                        _ => return self.expected("a character code and `\\`"),
                    }
                }
                _ => return self.expected("a closing quote"),
            }
        }
        self.take(1);
        Ok(text)
    }

    #[inline(always)]
    fn accept(&mut self, token: &str) -> bool {
        if self.rest.as_bytes().first().is_some_and(|&byte| byte <= b' ' || byte == b'%') {
            self.skip_layout();
        }
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn skip_layout(&mut self) {
        self.rest = self.rest.trim_ascii_start();
        while self.rest.starts_with('%') {
            self.take_while(|character| character != '\n');
            self.rest = self.rest.trim_ascii_start();
        }
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    /// `wanted` sees each byte of a wide character as a character that is not ASCII.
    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.bytes().position(|byte| !wanted(byte.into())).unwrap_or(self.rest.len()))
    }

    pub fn expected<T>(&self, expected: &'static str) -> Reading<T> {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        Err(SyntaxError { line, column, expected })
    }
}
