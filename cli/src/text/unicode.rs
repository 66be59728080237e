//! Characters as letters, with room for bytes that are not UTF-8.

use std::iter;

/// Such a byte becomes this plus its value: a surrogate, which no character is.
const STRAY_BYTES: u32 = 0xdc00;

/// The first letter of `text` and its length in bytes.
#[inline]
pub fn first_letter(text: &[u8]) -> Option<(u32, usize)> {
    let &byte = text.first()?;
    if byte.is_ascii() {
        return Some((byte.into(), 1));
    }
    Some(match bstr::decode_utf8(text) {
        (Some(character), length) => (character.into(), length),
        (None, _) => (STRAY_BYTES + u32::from(byte), 1),
    })
}

pub fn letters(mut text: &[u8]) -> impl Iterator<Item = u32> {
    iter::from_fn(move || {
        let (letter, length) = first_letter(text)?;
        text = &text[length..];
        Some(letter)
    })
}

pub fn spell(letter: u32, out: &mut Vec<u8>) {
    match char::from_u32(letter) {
        Some(character) => out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        None => out.push((letter - STRAY_BYTES) as u8),
    }
}

/// One letter for all cases of a character. Going through the capital joins `σ` and `ς`.
#[inline]
pub fn fold(letter: u32) -> u32 {
    fn single(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
        characters.next().filter(|_| characters.len() == 0)
    }
    match char::from_u32(letter) {
        Some(character) if character.is_ascii() => character.to_ascii_lowercase().into(),
        // Turkish has two letters i, and the capital of this one is that of the other in English.
        None | Some('ı') => letter,
        Some(character) => {
            let capital = single(character.to_uppercase()).unwrap_or(character);
            single(capital.to_lowercase()).unwrap_or(character).into()
        }
    }
}

/// Replaces `out` with `text`, its case folded.
pub fn fold_all(text: &[u8], out: &mut Vec<u8>) {
    out.clear();
    match text.is_ascii() {
        true => out.extend(text.iter().map(u8::to_ascii_lowercase)),
        false => letters(text).for_each(|letter| spell(fold(letter), out)),
    }
}
