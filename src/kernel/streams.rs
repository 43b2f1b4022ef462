//! Streams as devices: buffered bytes, their decoding, and the position reached. Aliases, modes
//! and end-of-file actions are Prolog's.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use rustc_hash::FxHashMap;

const BUFFER: usize = 1 << 14;
/// The standard streams have the numbers 0 to 2.
pub const INPUT: usize = 0;
pub const OUTPUT: usize = 1;
pub const ERROR: usize = 2;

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

pub enum Device {
    /// The buffer is all that there is.
    Memory,
    File(File),
    Reader(Box<dyn Read>),
    Writer(Box<dyn Write>),
}

pub struct Stream {
    device: Device,
    pub is_output: bool,
    /// A character is one byte, and not UTF-8.
    pub is_octets: bool,
    /// Output is sent at the end of each line.
    pub is_interactive: bool,
    pub buffer: Vec<u8>,
    /// How much of the buffer has been read.
    consumed: usize,
    pub position: Position,
    /// Where the last `read_chunk` began, in the buffer and in the stream.
    chunk: Option<(usize, Position)>,
}

impl Stream {
    pub fn new(device: Device, is_output: bool, buffer: Vec<u8>) -> Self {
        let position = Position::default();
        Self { device, is_output, is_octets: false, is_interactive: false, buffer, consumed: 0, position, chunk: None }
    }

    /// Whether `count` more bytes can be had.
    fn has(&mut self, count: usize) -> io::Result<bool> {
        while self.buffer.len() < self.consumed + count {
            let source: &mut dyn Read = match &mut self.device {
                Device::File(file) if !self.is_output => file,
                Device::Reader(reader) => reader,
                _ => return Ok(false),
            };
            let spent = self.chunk.map_or(self.consumed, |(start, _)| start);
            self.buffer.drain(..spent);
            self.consumed -= spent;
            self.chunk = self.chunk.map(|(_, position)| (0, position));
            let mut block = [0; BUFFER];
            match source.read(&mut block) {
                Ok(0) => return Ok(false),
                Ok(length) => self.buffer.extend_from_slice(&block[..length]),
                Err(error) => return Err(error),
            }
        }
        Ok(true)
    }

    /// The next character and its length. A byte that begins no UTF-8 sequence stands for itself.
    #[inline]
    pub fn peek(&mut self) -> io::Result<Option<(char, usize)>> {
        if self.consumed >= self.buffer.len() && !self.has(1)? {
            return Ok(None);
        }
        let first = self.buffer[self.consumed];
        let length = first.leading_ones() as usize;
        if length >= 2 && !self.is_octets && self.has(length)? {
            let text = std::str::from_utf8(&self.buffer[self.consumed..][..length]).unwrap_or_default();
            if let Some(character) = text.chars().next() {
                return Ok(Some((character, length)));
            }
        }
        Ok(Some((first.into(), 1)))
    }

    #[inline]
    fn advance(&mut self) -> io::Result<Option<char>> {
        let Some((character, length)) = self.peek()? else { return Ok(None) };
        self.consumed += length;
        self.position.pass(character, length);
        Ok(Some(character))
    }

    pub fn get(&mut self) -> io::Result<Option<char>> {
        self.chunk = None;
        self.advance()
    }

    /// Reads to the end of the line, or to the first space after a few hundred characters.
    pub fn read_chunk(&mut self, mut take: impl FnMut(char) -> bool) -> io::Result<()> {
        let start = self.position;
        self.chunk = Some((self.consumed, start));
        while let Some(character) = self.advance()? {
            if !take(character)
                || character == '\n'
                || character == ' ' && self.position.characters > start.characters + 400
            {
                break;
            }
        }
        Ok(())
    }

    /// Gives back the last `count` characters of the last chunk.
    pub fn unread(&mut self, count: u64) -> io::Result<()> {
        let target = self.position.characters.saturating_sub(count);
        if let Some(start) = self.chunk {
            (self.consumed, self.position) = start;
            while self.position.characters < target && self.advance()?.is_some() {}
        }
        Ok(())
    }

    pub fn put(&mut self, character: char) -> io::Result<()> {
        let before = self.buffer.len();
        match u8::try_from(character) {
            Ok(byte) if self.is_octets || byte.is_ascii() => self.buffer.push(byte),
            _ if self.is_octets => return Err(io::Error::other("the character does not fit the stream's encoding")),
            _ => self.buffer.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
        self.position.pass(character, self.buffer.len() - before);
        if self.buffer.len() >= BUFFER || self.is_interactive && character == '\n' { self.flush() } else { Ok(()) }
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
        (self.position, self.chunk) = (position, None);
        Ok(())
    }
}

pub struct Streams {
    open: FxHashMap<usize, Stream>,
    opened: usize,
}

impl Default for Streams {
    fn default() -> Self {
        let mut streams = Self { open: FxHashMap::default(), opened: ERROR + 1 };
        streams.set_input(Box::new(io::stdin()));
        streams.set_output(Box::new(io::stdout()), io::IsTerminal::is_terminal(&io::stdout()));
        streams.set_error(Box::new(io::stderr()));
        streams
    }
}

impl Streams {
    pub fn set_input(&mut self, reader: Box<dyn Read>) {
        self.open.insert(INPUT, Stream::new(Device::Reader(reader), false, Vec::new()));
    }

    pub fn set_output(&mut self, writer: Box<dyn Write>, is_interactive: bool) {
        self.open.insert(OUTPUT, Stream { is_interactive, ..Stream::new(Device::Writer(writer), true, Vec::new()) });
    }

    pub fn set_error(&mut self, writer: Box<dyn Write>) {
        self.open
            .insert(ERROR, Stream { is_interactive: true, ..Stream::new(Device::Writer(writer), true, Vec::new()) });
    }

    pub(super) fn add(&mut self, stream: Stream) -> usize {
        self.open.insert(self.opened, stream);
        self.opened += 1;
        self.opened - 1
    }

    pub(super) fn remove(&mut self, number: usize) -> Option<Stream> {
        self.open.remove(&number)
    }

    /// A prompt is seen before input is awaited, and output before a message that follows it.
    pub(super) fn get(&mut self, number: usize) -> io::Result<Option<&mut Stream>> {
        let must_wait = || self.open.get(&INPUT).is_some_and(|input| input.consumed >= input.buffer.len());
        if (number == ERROR || number == INPUT && must_wait())
            && let Some(output) = self.open.get_mut(&OUTPUT).filter(|output| !output.buffer.is_empty())
        {
            output.flush()?;
        }
        Ok(self.open.get_mut(&number))
    }

    /// Flushes every stream, and gives the first error.
    pub fn flush(&mut self) -> io::Result<()> {
        let results: Vec<_> = self.open.values_mut().map(Stream::flush).collect();
        results.into_iter().collect()
    }
}
