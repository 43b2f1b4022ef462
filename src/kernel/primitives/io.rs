//! Primitives on streams and files. A stream is named by a number.

use std::fmt::Write;
use std::fs::{self, OpenOptions};
use std::io::{self, IsTerminal};
use std::path::Path;

use super::super::cell::{Cell, Tag};
use super::super::fault::{Cause, Fault, Outcome};
use super::super::machine::Machine;
use super::super::number::Number;
use super::super::streams::{Device, ERROR, Position, Stream, Streams};
use super::text::{character_of, code_list, code_of, intern, string_of, text_of};
use super::{Operands, count, give, name, wrong};

const END_OF_FILE: Cell = Cell::small(-1);

/// When the reader of a standard stream has gone, the run ends quietly.
fn fault(error: io::Error, number: Cell) -> Box<Fault> {
    let is_gone = error.kind() == io::ErrorKind::BrokenPipe && number.value() <= ERROR as i64;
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
            let (path, is_output) = (name(machine, *source)?, mode != "read");
            let mut options = OpenOptions::new();
            options.read(!is_output).write(is_output).create(is_output);
            let file = options.truncate(mode == "write").append(mode == "append").open(path)?;
            let metadata = file.metadata()?;
            if metadata.is_dir() {
                return Err(io::Error::from(io::ErrorKind::IsADirectory).into());
            }
            let mut stream = Stream::new(Device::File(file), is_output, Vec::new());
            stream.position.bytes = if mode == "append" { metadata.len() } else { 0 };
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
    let (heap, atoms, limit) = (&machine.heap, &machine.atoms, machine.memory_limit / 16);
    let stream = stream(&mut machine.streams, *number)?;
    let items = |list| heap.items(list).map_or_else(|| wrong("list", list), Ok);
    let mut put = |piece: Cell| {
        let line = stream.position.line;
        let fitted = |result: std::fmt::Result| result.or_else(|_| Cause::Representation("encoding").raise());
        match (piece.as_atom(), piece.is_compound().then(|| heap.argument(piece, 0))) {
            (Some(atom), _) => fitted(stream.write_str(atoms.text(atom)))?,
            (_, Some(code)) if code.is_integer() => fitted(stream.put(character_of(code)?))?,
            (_, Some(codes)) => items(codes)?.try_for_each(|code| fitted(stream.put(character_of(code)?)))?,
            _ if let Some(string) = heap.as_string(piece) => fitted(stream.write_str(&string.text))?,
            _ => fitted(write!(stream, "{}", heap.as_number(piece).map_or_else(|| wrong("atomic", piece), Ok)?))?,
        }
        stream.is_due(line).then(|| stream.flush()).transpose().map_err(|error| fault(error, *number))?;
        if stream.buffer.len() > limit { Cause::Memory.raise() } else { Ok(()) }
    };
    if what.tag() == Tag::List { items(*what)?.try_for_each(put) } else { put(*what) }.map(|()| true)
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
    let part = |index: usize| count(inputs[index]).map(|value| value as u64);
    let position =
        Position { bytes: part(0)?, characters: part(1)?, line: part(2)?.saturating_sub(1), column: part(3)? };
    stream(&mut machine.streams, *number)?.seek(position)?;
    Ok(true)
}

/// Asks the operating system one thing about a path or a name. Fails if there is no answer.
pub fn os(machine: &mut Machine, [request, subject, answer, ..]: &mut Operands) -> Outcome<bool> {
    let subject = name(machine, *subject)?;
    let path = Path::new(subject);
    let text = match name(machine, *request)? {
        "kind" => fs::metadata(path).ok().map(|metadata| if metadata.is_dir() { "directory" } else { "file" }.into()),
        "absolute" => {
            fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok().map(|path| path.display().to_string())
        }
        "delete" => fs::remove_file(path).map(|()| Some("true".into()))?,
        "size" => return fs::metadata(path).map_or(Ok(false), |data| give(answer, Cell::small(data.len() as i64))),
        "getenv" => std::env::var(subject).ok(),
        "terminal" => match subject {
            "input" => io::stdin().is_terminal(),
            "output" => io::stdout().is_terminal(),
            _ => io::stderr().is_terminal(),
        }
        .then(|| "true".into()),
        "modified" => {
            let age = fs::metadata(path)?.modified()?.duration_since(std::time::UNIX_EPOCH).unwrap_or_default();
            return give(answer, machine.heap.number(&Number::Float(age.as_secs_f64())));
        }
        _ => return Cause::Domain("os_request", *request).raise(),
    };
    text.map_or(Ok(false), |text: String| give(answer, intern(machine, &text)?))
}
