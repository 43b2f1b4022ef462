//! Text whose characters are found without a walk from its start, and strings on the heap.
//!
//! A long text has a *ruler*: its number of characters, and then, unless it is ASCII, the byte offset of
//! every `STRIDE`th character. The raw words of a string's box are a hash, the length in bytes, the
//! UTF-8 text padded with zeros, and the ruler. Equal strings have equal boxes.

use std::borrow::Cow;

use super::cell::BoxKind;
use super::{Cell, Heap};

/// The most characters that are ever walked to find one.
pub const STRIDE: usize = 64;
const WORD: usize = size_of::<Cell>();

pub struct Text<'a> {
    pub text: Cow<'a, str>,
    pub ruler: &'a [Cell],
}

/// The ruler of a text. A short text has an empty one.
pub fn ruler(text: &str) -> Vec<Cell> {
    if text.len() <= STRIDE {
        return Vec::new();
    }
    let mut ruler = vec![Cell::count(text.chars().count())];
    if !text.is_ascii() {
        ruler.extend(text.char_indices().step_by(STRIDE).map(|(offset, _)| Cell::count(offset)));
    }
    ruler
}

impl Text<'_> {
    pub fn characters(&self) -> usize {
        self.ruler.first().map_or_else(|| self.text.chars().count(), |count| count.address())
    }

    /// The byte offset that follows so many characters, if the text has them.
    pub fn offset(&self, characters: usize) -> Option<usize> {
        let (start, rest) = match self.ruler {
            [_, marks @ ..] if !marks.is_empty() => {
                let mark = (characters / STRIDE).min(marks.len() - 1);
                (marks[mark].address(), characters - mark * STRIDE)
            }
            [] if !self.text.is_ascii() => (0, characters),
            _ => return Some(characters).filter(|&offset| offset <= self.text.len()),
        };
        let offsets = self.text[start..].char_indices().map(|(offset, _)| start + offset);
        offsets.chain([self.text.len()]).nth(rest)
    }
}

impl Heap {
    pub fn string(&mut self, text: &str) -> Cell {
        let words = text.as_bytes().chunks(WORD).map(|chunk| {
            let mut bytes = [0; WORD];
            bytes[..chunk.len()].copy_from_slice(chunk);
            Cell(u64::from_ne_bytes(bytes))
        });
        let mix = |hash: u64, word: Cell| (hash.rotate_left(23) ^ word.0).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let front = [Cell(words.clone().fold(0, mix)), Cell::count(text.len())];
        self.new_box(BoxKind::String, front.into_iter().chain(words).chain(ruler(text)))
    }

    pub fn as_string(&self, term: Cell) -> Option<Text<'_>> {
        let (BoxKind::String, [_, length, rest @ ..]) = self.as_box(term)? else { return None };
        let (words, ruler) = rest.split_at(length.address().div_ceil(WORD));
        // SAFETY: the words hold that many bytes.
        let bytes = unsafe { std::slice::from_raw_parts(words.as_ptr().cast::<u8>(), length.address()) };
        // SAFETY: `string` took the bytes from a `str`, and raw words are moved whole and never changed.
        Some(Text { text: unsafe { std::str::from_utf8_unchecked(bytes) }.into(), ruler })
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;

    #[test]
    fn every_character_of_a_string_is_found_at_its_offset() {
        for piece in ["a", "é", "a€𝄞"] {
            for repeats in [0, 1, 8, 32, 64, 65, 128, 200] {
                let (text, mut heap) = (piece.repeat(repeats), Heap::default());
                let string = heap.string(&text);
                let found = heap.as_string(string).unwrap();
                let offsets: Vec<usize> = text.char_indices().map(|(offset, _)| offset).chain([text.len()]).collect();
                assert_eq!((&*found.text, found.characters()), (&*text, offsets.len() - 1));
                assert_eq!((0..).map_while(|index| found.offset(index)).collect::<Vec<_>>(), offsets);
            }
        }
    }

    #[test]
    fn strings_unify_by_their_text_and_are_no_numbers() {
        let mut heap = Heap::default();
        let [first, same, longer] = ["ab", "ab", "ab\0"].map(|text| heap.string(text));
        assert!(heap.unify(first, same));
        assert!(!heap.unify(first, longer));
        assert_eq!(heap.as_number(first), None);
    }
}
