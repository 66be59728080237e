//! Writes a `jq` command that brings a text from deep in a line of JSON to its top level.

use std::fmt::Write;

use serde_json::Value;

use crate::pipeline::Pipeline;

/// In a chat, these keys hold what was said: a string, a list of parts, or null.
const CONTENT_KEYS: [&str; 3] = ["content", "text", "value"];

/// These say who said it, or what kind of thing it is.
const LABEL_KEYS: [&str; 3] = ["from", "role", "type"];

/// Something to scan. Of two, the greater is the likelier to be meant.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    is_content: bool,
    length: usize,
    path: String,
    is_numbers: bool,
}

/// Suggests a command that scans what `name` seems to mean: a key at any depth, or a path such as `a.b[0].c`.
///
/// It makes one record of each line, whatever the line holds, so that the records keep their numbers.
pub fn advice(name: &str, line: &Value, pipeline: &Pipeline) -> Option<String> {
    let is_key = |step: &&str| !step.is_empty() && step.parse::<usize>().is_err();
    let key = if line.get(name).is_some() { name } else { name.rsplit(['.', '[', ']', '/']).find(is_key)? };
    let Candidate { path, is_numbers, .. } = likeliest(line, Some(key))?;
    // A list at the top is a list of records.
    let (each, path) = match path.strip_prefix("[]?") {
        Some(rest) if rest.starts_with('.') => (".[] | ", rest.into()),
        Some(rest) => (".[] | ", format!(".{rest}")),
        None => ("", path),
    };
    let (text, pipeline) = match is_numbers {
        true => (
            format!(r#"[{path} | .. | numbers | tostring] | join(" ")"#),
            pipeline.clone().with_flag("by", Some("words")),
        ),
        false => (format!(r#"[{path} | .. | strings] | join("\n")"#), pipeline.clone()),
    };
    let pipeline = pipeline.then(&format!("jq -c '{each}{{text: ({text})}}' FILE"));
    Some(pipeline.with_flag("field", Some("text")).advice())
}

/// The likeliest string or list of numbers in `value`, on a path that holds `key` if that is given.
fn likeliest(value: &Value, key: Option<&str>) -> Option<Candidate> {
    let here = |length, is_numbers| Candidate { is_content: false, length, path: String::new(), is_numbers };
    match value {
        Value::String(text) if key.is_none() => Some(here(text.len(), false)),
        Value::Array(items) if key.is_none() && items.first().is_some_and(Value::is_number) => {
            Some(here(items.len(), true))
        }
        Value::Array(items) => {
            let inner = items.iter().filter_map(|item| likeliest(item, key)).max()?;
            Some(Candidate { path: format!("[]?{}", inner.path), ..inner })
        }
        Value::Object(members) => members.iter().filter_map(|(name, value)| member(name, value, key)).max(),
        _ => None,
    }
}

fn member(name: &str, value: &Value, key: Option<&str>) -> Option<Candidate> {
    if key.is_none() && LABEL_KEYS.contains(&name) {
        return None;
    }
    let (key, step) = (key.filter(|&key| key != name), jq_key(name));
    if key.is_some() || !CONTENT_KEYS.contains(&name) {
        return likeliest(value, key).map(|inner| Candidate { path: step + &inner.path, ..inner });
    }
    // The path ends here, since the content may have another shape in the next line.
    let empty = Candidate { is_content: true, length: 0, path: step, is_numbers: false };
    match likeliest(value, None) {
        Some(Candidate { length, is_numbers, .. }) => Some(Candidate { length, is_numbers, ..empty }),
        None => value.is_null().then_some(empty),
    }
}

/// The step to a key in jq's syntax, in a form that is safe between a shell's single quotes.
pub fn jq_key(key: &str) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    if key.chars().all(is_plain) && key.starts_with(|first: char| !first.is_ascii_digit()) {
        return format!(".{key}");
    }
    let mut quoted = String::new();
    for letter in key.chars() {
        match letter.is_alphanumeric() || " _-.@:/".contains(letter) {
            true => quoted.push(letter),
            false => {
                letter.encode_utf16(&mut [0; 2]).iter().for_each(|unit| _ = write!(quoted, r"\u{unit:04x}"))
            }
        }
    }
    format!(r#"."{quoted}""#)
}
