//! The values of options that are more than a number or a word.

use std::num::NonZeroU32;

pub fn answers(text: &str) -> Result<NonZeroU32, &'static str> {
    if text == "all" { Ok(NonZeroU32::MAX) } else { text.parse().or(Err("expected a positive number or `all`")) }
}

pub fn size(text: &str) -> Result<usize, String> {
    let (digits, unit) = text.split_at(text.find(|digit: char| !digit.is_ascii_digit()).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let power = ["", "k", "m", "g", "t"].iter().position(|known| *known == unit.trim_end_matches(['i', 'b']));
    let bytes = digits.parse::<usize>().ok().zip(power).and_then(|(count, power)| count.checked_mul(1 << (10 * power)));
    bytes.filter(|&bytes| bytes >= 8 << 20).ok_or("expected a size of 8M or more, such as 500M or 2G".into())
}
