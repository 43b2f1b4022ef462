//! Primitives on the text of atoms, strings and numbers. Offsets and lengths count characters.

use std::fmt::Write;

use dashu_int::IBig;

use super::super::text::Text;
use super::super::{Atoms, Cause, Cell, Heap, Machine, Number, Outcome};
use super::{Operands, count, give, integer, items, name, wrong};

/// How many bytes the machine keeps for the texts that it makes.
const SCRATCH: usize = 4096;

pub fn text_of(machine: &Machine, term: Cell) -> Outcome<Text<'_>> {
    let number = || machine.heap.as_number(term).map(|number| Text { text: number.to_string().into(), ruler: &[] });
    let atom = term.as_atom().map(|atom| machine.atoms.measured_text(atom));
    atom.or_else(|| machine.heap.as_string(term)).or_else(number).map_or_else(|| wrong("atomic", term), Ok)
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
    let mut text = String::new();
    add_codes(&machine.heap, codes, &mut text).map(|()| text)
}

pub fn intern(machine: &mut Machine, text: &str) -> Outcome<Cell> {
    if let Some(atom) = machine.atoms.find(text) {
        return Ok(Cell::atom(atom));
    }
    machine.afford(2 * text.len())?;
    let atom = machine.atoms.add(text);
    if machine.atoms.bytes > machine.atom_limit {
        machine.heap.trip();
    }
    Ok(Cell::atom(atom))
}

pub fn code_list(machine: &mut Machine, text: &str) -> Outcome<Cell> {
    // A short list is left for the next look at the heap.
    if text.len() > 1024 {
        machine.afford(text.chars().count().saturating_mul(2 * size_of::<Cell>()))?;
    }
    Ok(machine.heap.list(text.chars().map(code_of), Cell::NIL))
}

/// Has `write` make a text, and `make` make a term of that.
fn through_text(
    machine: &mut Machine,
    write: impl FnOnce(&Machine, &mut String) -> Outcome<()>,
    make: impl FnOnce(&mut Machine, &str) -> Outcome<Cell>,
) -> Outcome<Cell> {
    let mut text = std::mem::take(&mut machine.scratch);
    text.clear();
    write(machine, &mut text)?;
    let term = make(machine, &text);
    text.clear();
    text.shrink_to(SCRATCH);
    machine.scratch = text;
    term
}

#[inline(always)]
fn add_codes(heap: &Heap, codes: Cell, text: &mut String) -> Outcome<()> {
    for code in items(heap, codes)? {
        text.push(character_of(code)?);
    }
    Ok(())
}

/// Adds a piece: an atom, a string, a number, `code(Code)` or `codes(Codes)`.
#[inline(always)]
pub fn add_piece(heap: &Heap, atoms: &Atoms, piece: Cell, text: &mut String) -> Outcome<()> {
    match (piece.as_atom().map(|atom| atoms.text(atom)), piece.is_compound().then(|| heap.argument(piece, 0))) {
        (Some(name), _) if name.len() == 1 => text.push(name.as_bytes()[0].into()),
        (Some(name), _) => text.push_str(name),
        (_, Some(code)) if code.is_integer() => text.push(character_of(code)?),
        (_, Some(codes)) => add_codes(heap, codes, text)?,
        _ => match heap.as_string(piece) {
            Some(string) => text.push_str(&string.text),
            None => _ = write!(text, "{}", heap.as_number(piece).map_or_else(|| wrong("atomic", piece), Ok)?),
        },
    }
    Ok(())
}

fn add_pieces(machine: &Machine, pieces: Cell, text: &mut String) -> Outcome<()> {
    items(&machine.heap, pieces)?.try_for_each(|piece| {
        add_piece(&machine.heap, &machine.atoms, piece, text)?;
        if text.len() > machine.memory_limit / 2 { Cause::Memory.raise() } else { Ok(()) }
    })
}

fn new_string(machine: &mut Machine, text: &str) -> Outcome<Cell> {
    Ok(machine.heap.string(text))
}

pub fn codes(machine: &mut Machine, [term, codes, ..]: &mut Operands) -> Outcome<bool> {
    let write = |machine: &Machine, text: &mut String| text_of(machine, *term).map(|found| text.push_str(&found.text));
    give(codes, through_text(machine, write, code_list)?)
}

pub fn atom(machine: &mut Machine, [codes, atom, ..]: &mut Operands) -> Outcome<bool> {
    give(atom, through_text(machine, |machine, text| add_codes(&machine.heap, *codes, text), intern)?)
}

pub fn concat(machine: &mut Machine, [pieces, atom, ..]: &mut Operands) -> Outcome<bool> {
    give(atom, through_text(machine, |machine, text| add_pieces(machine, *pieces, text), intern)?)
}

pub fn string(machine: &mut Machine, [pieces, string, ..]: &mut Operands) -> Outcome<bool> {
    give(string, through_text(machine, |machine, text| add_pieces(machine, *pieces, text), new_string)?)
}

pub fn length(machine: &mut Machine, [term, length, ..]: &mut Operands) -> Outcome<bool> {
    give(length, Cell::count(text_of(machine, *term)?.characters()))
}

/// A part of a string is a string, and a part of any other text is an atom.
pub fn sub_atom(machine: &mut Machine, [term, before, length, part, ..]: &mut Operands) -> Outcome<bool> {
    let (whole, before, length) = (text_of(machine, *term)?, count(*before)?, count(*length)?);
    let (Some(start), Some(end)) = (whole.offset(before), whole.offset(before.saturating_add(length))) else {
        return Ok(false);
    };
    let found = whole.text[start..end].to_owned();
    let make = if machine.heap.as_string(*term).is_some() { new_string } else { intern };
    give(part, make(machine, &found)?)
}

pub fn find(machine: &mut Machine, [term, part, from, before, ..]: &mut Operands) -> Outcome<bool> {
    let (whole, part, from) = (text_of(machine, *term)?, text_of(machine, *part)?, count(*from)?);
    let Some(rest) = whole.offset(from).map(|start| &whole.text[start..]) else { return Ok(false) };
    let Some(offset) = rest.find(&*part.text) else { return Ok(false) };
    give(before, Cell::count(from + rest[..offset].chars().count()))
}

/// The value of digits in a base from 2 to 36, or with the base `float`, of a float's text.
pub fn number(machine: &mut Machine, [codes, base, value, ..]: &mut Operands) -> Outcome<bool> {
    let text = string_of(machine, *codes)?;
    let number = match base.is_integer().then(|| base.value()) {
        Some(base @ 2..=36) => (i64::from_str_radix(&text, base as u32).ok().map(Number::Integer))
            .or_else(|| IBig::from_str_radix(&text, base as u32).ok().map(Number::from)),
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
    give(codes, code_list(machine, &text)?)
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
