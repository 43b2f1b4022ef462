//! Streams as devices: buffered bytes, their decoding, and the position reached. Aliases, modes
//! and end-of-file actions are Prolog's.

use std::fmt;
use std::io::{self, Read, Seek, SeekFrom, Write};

use super::platform::{File, Platform};

const BUFFER: usize = 1 << 14;
/// The standard streams have the numbers 0 to 2.
pub const INPUT: usize = 0;
pub const OUTPUT: usize = 1;
pub const ERROR: usize = 2;

/// An encoding other than UTF-8 and plain bytes.
pub trait Codec {
    /// The first character and its length, or `None` if that takes more bytes than there are.
    fn decode(&self, bytes: &[u8], is_all: bool) -> Option<(char, usize)>;
    fn encode(&self, character: char, bytes: &mut Vec<u8>) -> fmt::Result;
}

#[derive(Clone, Copy, Default)]
pub struct Position {
    pub bytes: u64,
    pub characters: u64,
    /// Lines and columns count from 0.
    pub line: u64,
    pub column: u64,
}

impl Position {
    fn pass(&mut self, character: char, bytes: usize) {
        self.bytes += bytes as u64;
        self.characters += 1;
        (self.line, self.column) = if character == '\n' { (self.line + 1, 0) } else { (self.line, self.column + 1) };
    }
}

#[derive(Default)]
pub enum Device {
    /// The buffer is all that there is.
    #[default]
    Memory,
    File(Box<dyn File>),
    Reader(Box<dyn Read>),
    Writer(Box<dyn Write>),
}

#[derive(Default)]
pub struct Stream {
    device: Device,
    pub is_output: bool,
    /// A character is one byte, and not UTF-8.
    pub is_octets: bool,
    pub codec: Option<Box<dyn Codec>>,
    /// The device has reported an end that is yet to be read. A terminal reports it only once.
    is_at_end: bool,
    /// Output is sent at the end of each line.
    pub is_interactive: bool,
    pub buffer: Vec<u8>,
    /// How much of the buffer has been read.
    consumed: usize,
    pub position: Position,
    /// Its share of `Streams::bytes`.
    charge: usize,
    /// Where the last `read_chunk` began, in the buffer and in the stream.
    chunk: Option<(usize, Position)>,
}

impl Stream {
    pub fn new(device: Device, is_output: bool, buffer: Vec<u8>) -> Self {
        Self { device, is_output, buffer, ..Self::default() }
    }

    /// Whether `count` more bytes can be had.
    fn has(&mut self, count: usize) -> io::Result<bool> {
        while self.buffer.len() < self.consumed + count {
            let source: &mut dyn Read = match &mut self.device {
                Device::File(file) if !self.is_output && !self.is_at_end => file,
                Device::Reader(reader) if !self.is_at_end => reader,
                _ => return Ok(false),
            };
            let spent = self.chunk.map_or(self.consumed, |(start, _)| start);
            self.buffer.drain(..spent);
            self.consumed -= spent;
            self.chunk = self.chunk.map(|(_, position)| (0, position));
            let mut block = [0; BUFFER];
            let length = match source.read(&mut block) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                length => length?,
            };
            self.buffer.extend_from_slice(&block[..length]);
            self.is_at_end = length == 0;
        }
        Ok(true)
    }

    /// The next character and its length.
    #[inline(always)]
    pub fn peek(&mut self) -> io::Result<Option<(char, usize)>> {
        match self.buffer.get(self.consumed) {
            Some(&byte) if byte.is_ascii() && self.codec.is_none() => Ok(Some((byte.into(), 1))),
            _ => self.decode(),
        }
    }

    /// A byte that begins no UTF-8 sequence stands for itself.
    fn decode(&mut self) -> io::Result<Option<(char, usize)>> {
        let mut is_all = !self.has(1)?;
        while let Some(codec) = &self.codec {
            match codec.decode(&self.buffer[self.consumed..], is_all) {
                None if !is_all => is_all = !self.has(self.buffer.len() - self.consumed + 1)?,
                found => return Ok(found),
            }
        }
        let Some(&first) = self.buffer.get(self.consumed) else { return Ok(None) };
        let length = first.leading_ones() as usize;
        let is_whole = length >= 2 && !self.is_octets && self.has(length)?;
        let text = std::str::from_utf8(if is_whole { &self.buffer[self.consumed..][..length] } else { &[] });
        Ok(Some(text.ok().and_then(|text| text.chars().next()).map_or((first.into(), 1), |wide| (wide, length))))
    }

    #[inline(always)]
    fn advance(&mut self) -> io::Result<Option<char>> {
        let Some((character, length)) = self.peek()? else { return Ok(None) };
        self.consumed += length;
        self.position.pass(character, length);
        Ok(Some(character))
    }

    pub fn get(&mut self) -> io::Result<Option<char>> {
        self.chunk = None;
        let character = self.advance()?;
        self.is_at_end &= character.is_some();
        Ok(character)
    }

    /// Reads to the end of the line, or to the first white space after a few hundred characters.
    pub fn read_chunk(&mut self, mut take: impl FnMut(char) -> bool) -> io::Result<()> {
        let start = self.position;
        self.chunk = Some((self.consumed, start));
        while let Some(character) = self.advance()? {
            if !take(character)
                || character == '\n'
                || character.is_ascii_whitespace() && self.position.characters > start.characters + 400
            {
                break;
            }
        }
        self.is_at_end &= self.position.bytes > start.bytes;
        Ok(())
    }

    /// Gives back the last `count` characters of the last chunk.
    pub fn unread(&mut self, count: u64) -> io::Result<()> {
        let target = self.position.characters.saturating_sub(count);
        let Some((offset, start)) = self.chunk.filter(|_| count > 0) else { return Ok(()) };
        // Only the last character of a chunk can end a line, so one of single bytes is not read again.
        let is_plain = self.position.bytes - start.bytes == self.position.characters - start.characters;
        let kept = if is_plain { target.saturating_sub(start.characters) } else { 0 };
        let [bytes, characters, column] = [start.bytes, start.characters, start.column].map(|value| value + kept);
        (self.consumed, self.position) = (offset + kept as usize, Position { bytes, characters, column, ..start });
        while self.position.characters < target && self.advance()?.is_some() {}
        Ok(())
    }

    /// Adds to the buffer. Fails at a character that the encoding does not have.
    pub fn put(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let before = self.buffer.len();
            match &self.codec {
                Some(codec) => codec.encode(character, &mut self.buffer)?,
                None if self.is_octets || character.is_ascii() => {
                    self.buffer.push(character.try_into().or(Err(fmt::Error))?)
                }
                None => self.buffer.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            }
            self.position.pass(character, self.buffer.len() - before);
        }
        Ok(())
    }

    /// Whether the buffer is full, or an interactive stream has left `line`.
    pub fn is_due(&self, line: u64) -> bool {
        self.buffer.len() >= BUFFER || self.is_interactive && self.position.line > line
    }

    pub fn flush(&mut self) -> io::Result<()> {
        let sink: &mut dyn Write = match &mut self.device {
            Device::File(file) if self.is_output => file,
            Device::Writer(writer) => writer,
            _ => return Ok(()),
        };
        let result = sink.write_all(&self.buffer).and_then(|()| sink.flush());
        self.buffer.clear();
        result
    }

    pub fn seek(&mut self, position: Position) -> io::Result<()> {
        self.flush()?;
        match &mut self.device {
            Device::File(file) => {
                file.seek(SeekFrom::Start(position.bytes))?;
                self.buffer.clear();
                self.consumed = 0;
            }
            Device::Memory if !self.is_output => self.consumed = self.buffer.len().min(position.bytes as usize),
            _ => return Err(io::ErrorKind::Unsupported.into()),
        }
        (self.position, self.chunk, self.is_at_end) = (position, None, false);
        Ok(())
    }
}

/// The open streams in order of number, the standard ones first. A number is never used again.
pub struct Streams {
    open: Vec<(usize, Stream)>,
    opened: usize,
    /// The memory that the open streams hold.
    pub(super) bytes: usize,
}

impl Streams {
    pub(super) fn new(platform: &dyn Platform) -> Self {
        let open = [INPUT, OUTPUT, ERROR].map(|number| (number, Stream::default())).into();
        let mut streams = Self { open, opened: ERROR, bytes: 0 };
        streams.set_input(platform.input());
        streams.set_output(platform.output(), platform.is_watched());
        streams.set_error(platform.messages());
        streams
    }

    pub fn set_input(&mut self, reader: Box<dyn Read>) {
        self.open[INPUT].1 = Stream::new(Device::Reader(reader), false, Vec::new());
    }

    pub fn set_output(&mut self, writer: Box<dyn Write>, is_interactive: bool) {
        self.open[OUTPUT].1 = Stream { is_interactive, ..Stream::new(Device::Writer(writer), true, Vec::new()) };
    }

    pub fn set_error(&mut self, writer: Box<dyn Write>) {
        self.open[ERROR].1 = Stream { is_interactive: true, ..Stream::new(Device::Writer(writer), true, Vec::new()) };
    }

    pub fn add(&mut self, stream: Stream) -> usize {
        self.opened += 1;
        self.open.push((self.opened, stream));
        // The stream before may be collecting output, and have grown.
        for (_, stream) in self.open.iter_mut().skip(ERROR + 1).rev().take(2) {
            let charge = BUFFER + stream.buffer.capacity();
            self.bytes = self.bytes + charge - std::mem::replace(&mut stream.charge, charge);
        }
        self.opened
    }

    fn index(&self, number: usize) -> Option<usize> {
        if number <= ERROR { Some(number) } else { self.open.binary_search_by_key(&number, |entry| entry.0).ok() }
    }

    /// The standard streams stay.
    pub(super) fn remove(&mut self, number: usize) -> Option<Stream> {
        let index = self.index(number).filter(|&index| index > ERROR)?;
        self.bytes -= self.open[index].1.charge;
        Some(self.open.remove(index).1)
    }

    /// A prompt is seen before input is awaited, and output before a message that follows it.
    pub fn get(&mut self, number: usize) -> io::Result<Option<&mut Stream>> {
        let (input, output) = (&self.open[INPUT].1, &self.open[OUTPUT].1);
        if (number == ERROR || number == INPUT && input.consumed + 2 >= input.buffer.len()) && !output.buffer.is_empty()
        {
            self.open[OUTPUT].1.flush()?;
        }
        Ok(self.index(number).map(|index| &mut self.open[index].1))
    }

    /// Flushes every stream, and gives the first error.
    pub fn flush(&mut self) -> io::Result<()> {
        self.open.iter_mut().rev().map(|entry| entry.1.flush()).fold(Ok(()), Result::and)
    }
}
