//! The encodings of text other than plain UTF-8, offered to Prolog as the service `encodings`:
//!
//! - `recode(Stream, Encoding, IsSource)` changes the encoding of a stream from here on.
//! - `content(Path)` says what a file holds: `plain` UTF-8, `utf8` with unusual line ends, `other`
//!   text or `binary` data. It fails if the file cannot be read.

use std::fmt;
use std::io::Read;

use crate::kernel::{Cell, Codec, Machine, Number, View};

const CONTROL_Z: char = '\x1A';
/// What Windows-1252 has at 0x80 to 0x9F, where it differs from Latin-1.
const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Ascii,
    Latin1,
    Windows,
    Utf16 { is_big_endian: bool },
}

impl Encoding {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "utf8" => Self::Utf8,
            "ascii" => Self::Ascii,
            "octet" | "iso_latin_1" => Self::Latin1,
            "cp1252" => Self::Windows,
            "utf16be" | "utf16le" => Self::Utf16 { is_big_endian: name == "utf16be" },
            _ => return None,
        })
    }
}

fn windows_character(byte: u8) -> char {
    WINDOWS.chars().nth(byte.wrapping_sub(0x80).into()).unwrap_or(byte.into())
}

impl Codec for Encoding {
    fn decode(&self, bytes: &[u8], is_all: bool) -> Option<(char, usize)> {
        let first = *bytes.first()?;
        match *self {
            Self::Ascii | Self::Latin1 => Some((first.into(), 1)),
            Self::Utf8 if !first.is_ascii() => {
                let length = first.leading_ones() as usize;
                let whole = bytes.get(..length);
                let character = whole.and_then(|whole| std::str::from_utf8(whole).ok()?.chars().next());
                (whole.is_some() || is_all).then(|| character.map_or((windows_character(first), 1), |c| (c, length)))
            }
            Self::Utf8 | Self::Windows => Some((windows_character(first), 1)),
            Self::Utf16 { is_big_endian } => {
                let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
                match char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit)).next() {
                    Some(Ok(character)) => Some((character, 2 * character.len_utf16())),
                    _ => (bytes.len() >= 4 || is_all).then(|| (char::REPLACEMENT_CHARACTER, bytes.len().min(2))),
                }
            }
        }
    }

    fn encode(&self, character: char, bytes: &mut Vec<u8>) -> fmt::Result {
        match *self {
            Self::Utf8 => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            _ if character.is_ascii() && !matches!(self, Self::Utf16 { .. }) => bytes.push(character as u8),
            Self::Ascii => return Err(fmt::Error),
            Self::Latin1 => bytes.push(character.try_into().or(Err(fmt::Error))?),
            Self::Windows => bytes.push((0x80..=0xFF).find(|&b| windows_character(b) == character).ok_or(fmt::Error)?),
            Self::Utf16 { is_big_endian } => {
                let pair = if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                bytes.extend(character.encode_utf16(&mut [0; 2]).iter().copied().flat_map(pair));
            }
        }
        Ok(())
    }
}

/// Program text: CR and CRLF are read as a new line, and a last Ctrl-Z is not read.
struct Source(Encoding);

impl Codec for Source {
    fn decode(&self, bytes: &[u8], is_all: bool) -> Option<(char, usize)> {
        let (character, length) = self.0.decode(bytes, is_all)?;
        if character != '\r' && character != CONTROL_Z {
            return Some((character, length));
        }
        match (character, self.0.decode(&bytes[length..], is_all)) {
            ('\r', Some(('\n', more))) => Some(('\n', length + more)),
            ('\r', next) => (next.is_some() || is_all).then_some(('\n', length)),
            (_, Some(('\r' | '\n' | CONTROL_Z, _))) => Some((' ', length)),
            (_, next) => next.map(|_| (character, length)),
        }
    }

    fn encode(&self, character: char, bytes: &mut Vec<u8>) -> fmt::Result {
        self.0.encode(character, bytes)
    }
}

/// Text has no NUL near its start, and unless it is UTF-8, none of the first few control characters.
fn content(bytes: &[u8]) -> &'static str {
    let is_utf8 = std::str::from_utf8(bytes).is_ok();
    match bytes.iter().take(4096).min() {
        Some(0) => "binary",
        Some(1..7) if !is_utf8 => "binary",
        _ if !is_utf8 => "other",
        _ if bytes.contains(&b'\r') || bytes.contains(&(CONTROL_Z as u8)) => "utf8",
        _ => "plain",
    }
}

fn answer(machine: &mut Machine, request: Cell) -> Option<&'static str> {
    let View::Named(name, arguments) = machine.view(request) else { return None };
    let arguments: Vec<View> = arguments.iter().map(|&argument| machine.view(argument)).collect();
    match (name, &arguments[..]) {
        ("content", &[View::Named(path, [])]) => {
            let mut bytes = Vec::new();
            let mut file = machine.platform.open(path, "read").ok()?.take(machine.memory_limit as u64);
            file.read_to_end(&mut bytes).ok().map(|_| content(&bytes))
        }
        ("recode", &[View::Number(Number::Integer(number)), View::Named(name, []), View::Named(is_source, [])]) => {
            let codec: Option<Box<dyn Codec>> = match Encoding::named(name)? {
                encoding if is_source == "true" => Some(Box::new(Source(encoding))),
                Encoding::Utf8 => None,
                encoding => Some(Box::new(encoding)),
            };
            let stream = machine.streams.get(number.try_into().ok()?).ok()??;
            (stream.codec, stream.is_octets) = (codec, false);
            Some("true")
        }
        _ => None,
    }
}

pub fn serve(machine: &mut Machine, request: Cell) -> Result<Option<Cell>, Cell> {
    Ok(answer(machine, request).map(|name| machine.atom(name)))
}
