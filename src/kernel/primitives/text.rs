//! Primitives on the text of atoms and numbers. Offsets and lengths count characters.

use std::borrow::Cow;

use num_bigint::BigInt;

use super::super::cell::Cell;
use super::super::fault::{Cause, Outcome};
use super::super::machine::Machine;
use super::super::number::Number;
use super::{Operands, count, give, integer, items, name, wrong};

pub fn text_of(machine: &Machine, term: Cell) -> Outcome<Cow<'_, str>> {
    if let Some(atom) = term.as_atom() {
        return Ok(machine.atoms.text(atom).into());
    }
    machine.heap.as_number(term).map_or_else(|| wrong("atomic", term), |number| Ok(number.to_string().into()))
}

pub fn character_of(code: Cell) -> Outcome<char> {
    u32::try_from(integer(code)?)
        .ok()
        .and_then(char::from_u32)
        .map_or_else(|| Cause::Representation("character_code").raise(), Ok)
}

pub fn code_of(character: char) -> Cell {
    Cell::small(u32::from(character).into())
}

pub fn string_of(machine: &Machine, codes: Cell) -> Outcome<String> {
    items(machine, codes)?.map(character_of).collect()
}

pub fn intern(machine: &mut Machine, text: &str) -> Outcome<Cell> {
    if let Some(atom) = machine.atoms.find(text) {
        return Ok(Cell::atom(atom));
    }
    machine.afford(2 * text.len())?;
    Ok(machine.atom(text))
}

pub fn codes(machine: &mut Machine, [term, codes, ..]: &mut Operands) -> Outcome<bool> {
    let list = match term.as_atom() {
        Some(atom) => machine.heap.list(machine.atoms.text(atom).chars().map(code_of), Cell::NIL),
        None => {
            let text = text_of(machine, *term)?.into_owned();
            machine.heap.list(text.chars().map(code_of), Cell::NIL)
        }
    };
    give(codes, list)
}

pub fn atom(machine: &mut Machine, [codes, atom, ..]: &mut Operands) -> Outcome<bool> {
    let mut text = std::mem::take(&mut machine.scratch);
    text.clear();
    for code in items(machine, *codes)? {
        text.push(character_of(code)?);
    }
    *atom = intern(machine, &text)?;
    machine.scratch = text;
    Ok(true)
}

pub fn concat(machine: &mut Machine, [parts, atom, ..]: &mut Operands) -> Outcome<bool> {
    let mut text = String::new();
    for part in items(machine, *parts)? {
        text.push_str(&text_of(machine, part)?);
        if text.len() > machine.memory_limit / 2 {
            return Cause::Memory.raise();
        }
    }
    give(atom, intern(machine, &text)?)
}

pub fn length(machine: &mut Machine, [term, length, ..]: &mut Operands) -> Outcome<bool> {
    give(length, Cell::count(text_of(machine, *term)?.chars().count()))
}

/// The text before and after a number of characters.
fn split(text: &str, characters: usize) -> Option<(&str, &str)> {
    if text.as_bytes().get(..characters)?.is_ascii() {
        return Some(text.split_at(characters));
    }
    let mut offsets = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
    Some(text.split_at(offsets.nth(characters)?))
}

pub fn sub_atom(machine: &mut Machine, [term, before, length, part, ..]: &mut Operands) -> Outcome<bool> {
    let (text, before, length) = (text_of(machine, *term)?, count(*before)?, count(*length)?);
    let Some((found, _)) = split(&text, before).and_then(|(_, rest)| split(rest, length)) else { return Ok(false) };
    let found = found.to_owned();
    give(part, intern(machine, &found)?)
}

pub fn find(machine: &mut Machine, [term, part, from, before, ..]: &mut Operands) -> Outcome<bool> {
    let (text, part, from) = (text_of(machine, *term)?, text_of(machine, *part)?, count(*from)?);
    match split(&text, from).and_then(|(_, rest)| Some(rest[..rest.find(&*part)?].chars().count())) {
        Some(offset) => give(before, Cell::count(from + offset)),
        None => Ok(false),
    }
}

/// The value of digits in a base from 2 to 36, or with the base `float`, of a float's text.
pub fn number(machine: &mut Machine, [codes, base, value, ..]: &mut Operands) -> Outcome<bool> {
    let text = string_of(machine, *codes)?;
    let number = match base.is_integer().then(|| base.value()) {
        Some(base @ 2..=36) => (i64::from_str_radix(&text, base as u32).ok().map(Number::Integer))
            .or_else(|| BigInt::parse_bytes(text.as_bytes(), base as u32).map(Number::from)),
        Some(_) => None,
        None => text.parse().ok().filter(|value: &f64| value.is_finite()).map(Number::Float),
    };
    number.map_or(Ok(false), |number| give(value, machine.heap.number(&number)))
}

/// A float with so many digits after the point, in the style `f` or `e`.
pub fn float_codes(machine: &mut Machine, [float, digits, style, codes, ..]: &mut Operands) -> Outcome<bool> {
    let Some(value) = machine.heap.as_float(*float) else { return wrong("float", *float) };
    let digits = count(*digits)?.min(2000);
    let text = if name(machine, *style)? == "e" { format!("{value:.digits$e}") } else { format!("{value:.digits$}") };
    give(codes, machine.heap.list(text.chars().map(code_of), Cell::NIL))
}

/// The Unicode class of a character, and its lower-case and upper-case forms.
pub fn character(machine: &mut Machine, [code, class, lower, upper, ..]: &mut Operands) -> Outcome<bool> {
    let character = character_of(*code)?;
    let single = |text: String| text.parse().unwrap_or(character);
    *lower = code_of(single(character.to_lowercase().to_string()));
    *upper = code_of(single(character.to_uppercase().to_string()));
    let text = match character {
        _ if character.is_uppercase() => "upper",
        _ if character.is_lowercase() => "lower",
        _ if character.is_alphabetic() => "letter",
        _ if character.is_numeric() => "digit",
        _ if character.is_whitespace() => "space",
        _ if character.is_control() => "control",
        _ => "other",
    };
    give(class, machine.atom(text))
}
