//! Primitives on streams and files. A stream is named by a number.

use std::io::{self, SeekFrom};

use super::super::platform::Reply;
use super::super::streams::{Device, OUTPUT, Position, Stream, Streams};
use super::super::{Cause, Cell, Fault, Machine, Outcome, Tag};
use super::text::{add_piece, code_list, code_of, intern, string_of, text_of};
use super::{Operands, count, give, items, name, natural};

const END_OF_FILE: Cell = Cell::small(-1);

/// When the reader of the standard output has gone, the run ends quietly.
fn fault(error: io::Error, number: Cell) -> Box<Fault> {
    let is_gone = error.kind() == io::ErrorKind::BrokenPipe && number == Cell::count(OUTPUT);
    if is_gone { Cause::Halt(0).into() } else { error.into() }
}

fn stream(streams: &mut Streams, number: Cell) -> Outcome<&mut Stream> {
    let found = streams.get(count(number)?).map_err(|error| fault(error, number))?;
    found.map_or_else(|| Cause::Existence("stream", number).raise(), Ok)
}

/// The mode says what the source is: a path (`read`, `write`, `append`), an atom or codes (`text`,
/// `codes`), the name of a `resource`, or nothing (`memory`, for output).
pub fn open(machine: &mut Machine, [source, mode, is_octets, number, ..]: &mut Operands) -> Outcome<bool> {
    machine.afford(machine.streams.bytes)?;
    let memory = |bytes: Vec<u8>| Stream::new(Device::Memory, false, bytes);
    let mut stream = match name(machine, *mode)? {
        "memory" => Stream::new(Device::Memory, true, Vec::new()),
        "text" => memory(text_of(machine, *source)?.text.into_owned().into()),
        "codes" => memory(string_of(machine, *source)?.into()),
        "resource" => {
            let wanted = name(machine, *source)?;
            let Some((_, bytes)) = machine.resources.iter().find(|(name, _)| name == wanted) else { return Ok(false) };
            memory(bytes.to_vec())
        }
        mode => {
            let mut file = machine.platform.open(name(machine, *source)?, mode)?;
            // A pipe has no end to go to.
            let start = if mode == "append" { file.seek(SeekFrom::End(0)).unwrap_or(0) } else { 0 };
            let mut stream = Stream::new(Device::File(file), mode != "read", Vec::new());
            stream.position.bytes = start;
            stream
        }
    };
    stream.is_octets = *is_octets == Cell::TRUE;
    give(number, Cell::count(machine.streams.add(stream)))
}

/// Gives the codes that were written to a `memory` stream.
pub fn close(machine: &mut Machine, [number, codes, ..]: &mut Operands) -> Outcome<bool> {
    let Some(mut stream) = machine.streams.remove(count(*number)?) else {
        return Cause::Existence("stream", *number).raise();
    };
    stream.flush()?;
    let written = if stream.is_output { String::from_utf8_lossy(&stream.buffer) } else { "".into() };
    give(codes, code_list(machine, &written)?)
}

pub fn get(machine: &mut Machine, [number, code, ..]: &mut Operands) -> Outcome<bool> {
    give(code, stream(&mut machine.streams, *number)?.get()?.map_or(END_OF_FILE, code_of))
}

pub fn peek(machine: &mut Machine, [number, code, ..]: &mut Operands) -> Outcome<bool> {
    give(code, stream(&mut machine.streams, *number)?.peek()?.map_or(END_OF_FILE, |(character, _)| code_of(character)))
}

pub fn read_chunk(machine: &mut Machine, [number, codes, line, column, ..]: &mut Operands) -> Outcome<bool> {
    let (heap, limit) = (&mut machine.heap, machine.memory_limit / size_of::<Cell>());
    let stream = stream(&mut machine.streams, *number)?;
    (*line, *column) = (Cell::small(stream.position.line as i64 + 1), Cell::small(stream.position.column as i64));
    let first = heap.top();
    stream.read_chunk(|character| {
        heap.pair(code_of(character), Cell::new(Tag::List, heap.top() + 2));
        heap.top() - first < limit
    })?;
    if heap.top() == first {
        return give(codes, Cell::NIL);
    }
    heap.set(heap.top() - 1, Cell::NIL);
    give(codes, Cell::new(Tag::List, first))
}

pub fn unread(machine: &mut Machine, [number, characters, ..]: &mut Operands) -> Outcome<bool> {
    stream(&mut machine.streams, *number)?.unread(count(*characters)? as u64)?;
    Ok(true)
}

/// Writes a piece, or a list of pieces: an atom, a string, a number, `code(Code)` or `codes(Codes)`.
pub fn put(machine: &mut Machine, [number, what, ..]: &mut Operands) -> Outcome<bool> {
    let (heap, text, limit) = (&machine.heap, &mut machine.scratch, machine.memory_limit / 16);
    let stream = stream(&mut machine.streams, *number)?;
    let mut put = |piece: Cell| {
        let line = stream.position.line;
        text.clear();
        add_piece(heap, &machine.atoms, piece, text)?;
        stream.put(text).or_else(|_| Cause::Representation("encoding").raise())?;
        stream.is_due(line).then(|| stream.flush()).transpose().map_err(|error| fault(error, *number))?;
        if stream.buffer.len() > limit { Cause::Memory.raise() } else { Ok(()) }
    };
    if what.tag() == Tag::List { items(heap, *what)?.try_for_each(put) } else { put(*what) }.map(|()| true)
}

pub fn flush(machine: &mut Machine, [number, ..]: &mut Operands) -> Outcome<bool> {
    stream(&mut machine.streams, *number)?.flush().map(|()| true).map_err(|error| fault(error, *number))
}

pub fn position(machine: &mut Machine, [number, outputs @ ..]: &mut Operands) -> Outcome<bool> {
    let Position { bytes, characters, line, column } = stream(&mut machine.streams, *number)?.position;
    outputs[..4].copy_from_slice(&[bytes, characters, line + 1, column].map(|value| Cell::small(value as i64)));
    Ok(true)
}

pub fn seek(machine: &mut Machine, [number, inputs @ ..]: &mut Operands) -> Outcome<bool> {
    let part = |index: usize| natural(inputs[index]);
    let position =
        Position { bytes: part(0)?, characters: part(1)?, line: part(2)?.saturating_sub(1), column: part(3)? };
    stream(&mut machine.streams, *number)?.seek(position)?;
    Ok(true)
}

/// Asks the platform one thing about a subject, or a list of them. Fails if there is no answer.
pub fn os(machine: &mut Machine, [request, subject, answer, ..]: &mut Operands) -> Outcome<bool> {
    let subjects = if subject.tag() == Tag::List { items(&machine.heap, *subject)?.collect() } else { vec![*subject] };
    let subjects = subjects.into_iter().map(|subject| name(machine, subject)).collect::<Outcome<Vec<_>>>()?;
    let value = match machine.platform.ask(name(machine, *request)?, &subjects)? {
        None => return Ok(false),
        Some(Reply::Text(text)) => intern(machine, &text)?,
        Some(Reply::Size(bytes)) => machine.integer(bytes),
        Some(Reply::Time(seconds)) => machine.float(seconds),
        Some(Reply::Names(names)) => {
            let atoms = names.iter().map(|name| intern(machine, name)).collect::<Outcome<Vec<_>>>()?;
            machine.list(&atoms)
        }
    };
    give(answer, value)
}
