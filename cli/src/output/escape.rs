//! Writes users' bytes so that they cannot steer a terminal or break a format.

use std::io::Write;

/// Control characters, and the invisible ones that break a line or reorder it.
fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// A name: only what is unsafe is escaped.
    Bare,
    /// A line of a file: tabs stay too.
    Line,
    /// Between double quotes.
    Quoted,
    /// The same, in JSON, which has no way to write a byte that is not UTF-8.
    Json,
}

pub fn write(out: &mut Vec<u8>, text: &[u8], style: Style) {
    if text.iter().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')) {
        return out.extend_from_slice(text);
    }
    for chunk in text.utf8_chunks() {
        chunk.valid().chars().for_each(|character| write_character(out, character, style));
        for byte in chunk.invalid() {
            match style {
                Style::Json => write_character(out, char::REPLACEMENT_CHARACTER, style),
                _ => _ = write!(out, "\\x{byte:02x}"),
            }
        }
    }
}

pub fn to_string(name: &[u8]) -> String {
    let mut out = Vec::new();
    write(&mut out, name, Style::Bare);
    String::from_utf8_lossy(&out).into_owned()
}

fn write_character(out: &mut Vec<u8>, character: char, style: Style) {
    let code = u32::from(character);
    match character {
        '"' | '\\' if matches!(style, Style::Quoted | Style::Json) => out.extend([b'\\', code as u8]),
        '\t' if style == Style::Line => out.push(b'\t'),
        '\t' => out.extend(b"\\t"),
        '\n' => out.extend(b"\\n"),
        '\r' => out.extend(b"\\r"),
        _ if !is_unsafe(character) => out.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        _ if character.is_ascii() && style != Style::Json => _ = write!(out, "\\x{code:02x}"),
        _ => _ = write!(out, "\\u{code:04x}"),
    }
}
