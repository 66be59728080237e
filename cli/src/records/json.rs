//! Takes one string out of a line of JSON, and reads the start of a document.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use bstr::{BString, ByteSlice};
use regex::bytes::{Captures, Regex};
use serde_json::value::RawValue;
use serde_json::{Deserializer, Value};

pub type Object<'a> = BTreeMap<String, &'a RawValue>;

/// A string, a bracket, or a number that is not finite.
static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"(?s-u)"(?:[^"\\]|\\.)*"?|[\[\]{}]|NaN|-?Infinity"#).expect("the pattern is valid")
});

/// A null is an empty string.
pub fn string_under(name: &str, line: &[u8]) -> Option<String> {
    let look_up = |object: Object| {
        let value = object.get(name)?.get();
        if value == "null" {
            return Some(String::new());
        }
        let text = serde_json::from_str::<BString>(value).ok().filter(|_| value.starts_with('"'))?;
        Some(without_surrogates(text.into()))
    };
    match serde_json::from_slice(line) {
        Ok(object) => look_up(object),
        Err(_) => look_up(serde_json::from_slice(&with_finite_numbers(line)).ok()?),
    }
}

/// The first value of indented JSON, as far as the whole lines of `sample` go.
pub fn first_value(sample: &[u8]) -> Option<Value> {
    let lines = &sample[..sample.rfind_byte(b'\n')?];
    let lines = with_finite_numbers(lines.trim_end_with(|last| last == ',' || last.is_whitespace()));
    let mut closers = Vec::new();
    for token in TOKEN.find_iter(&lines) {
        match token.as_bytes() {
            b"{" => closers.push(b'}'),
            b"[" => closers.push(b']'),
            b"}" | b"]" => _ = closers.pop(),
            _ => {}
        }
    }
    closers.reverse();
    Deserializer::from_slice(&[&lines[..], &closers].concat()).into_iter().next()?.ok()
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. Each becomes a zero that is padded to its length.
pub fn with_finite_numbers(line: &[u8]) -> Cow<'_, [u8]> {
    TOKEN.replace_all(line, |found: &Captures| match &found[0] {
        kept @ [b'"' | b'[' | b']' | b'{' | b'}', ..] => kept.to_vec(),
        constant => format!("{:^1$}", 0, constant.len()).into(),
    })
}

/// JSON may escape half of a surrogate pair, as where an emoji was cut. It becomes U+FFFD, as in jq.
fn without_surrogates(text: Vec<u8>) -> String {
    String::from_utf8(text).unwrap_or_else(|error| {
        // Each is three stray bytes, and only its first is this one.
        let replace = |stray: &[u8]| if stray.starts_with(b"\xed") { "\u{fffd}" } else { "" };
        error.as_bytes().utf8_chunks().flat_map(|chunk| [chunk.valid(), replace(chunk.invalid())]).collect()
    })
}
