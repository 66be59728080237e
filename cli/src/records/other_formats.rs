//! Knows the files that are mistaken for JSON Lines: tables, and indented JSON.

use bstr::ByteSlice;
use regex::bytes::Regex;
use serde_json::Value;

use super::{jq, json};
use crate::pipeline::Pipeline;

/// What stands between columns, what such a table is called, and how Miller reads it. pandas and spreadsheets
/// quote the cells of TSV as they do those of CSV.
const TABLES: [(&str, &str, &str); 3] =
    [("\t", "TSV", "--icsv --ifs tab"), (",", "CSV", "--icsv"), (";", "CSV", "--icsv --ifs semicolon")];

/// What the file seems to be and how to scan its `name`, if `line` is the start of another format. `sample` is
/// as much of the file as has come with that line.
pub fn explain(name: &str, line: &[u8], sample: &[u8], pipeline: &Pipeline) -> Option<String> {
    let (kind, filter) = match line.trim_ascii() {
        b"{" => ("indented JSON", "."),
        b"[" | b"[{" => ("a JSON array", ".[]"),
        // The second is what is left of a line of JSON that has lost its start.
        [b'{' | b'[', ..] | [.., b'}'] => return None,
        _ => return explain_table(name, line, sample, pipeline),
    };
    let has_text = |record: &Value| record.get(name).is_some_and(|text| text.is_string() || text.is_null());
    let is_deep =
        |value: &Value| !has_text(value) && !value.as_array().is_some_and(|all| all.iter().any(has_text));
    let deep = json::first_value(sample).filter(is_deep).and_then(|value| jq::advice(name, &value, pipeline));
    let advice = deep.unwrap_or_else(|| pipeline.then(&format!("jq -c '{filter}' FILE")).advice());
    Some(format!("it is {kind}, not JSON Lines: {advice}"))
}

fn explain_table(name: &str, line: &[u8], sample: &[u8], pipeline: &Pipeline) -> Option<String> {
    let mut tables = TABLES.iter().filter(|table| line.contains_str(table.0));
    let is_name = |column: &[u8]| column.trim_ascii().trim_with(|letter| letter == '"') == name.as_bytes();
    let named = tables.clone().find(|table| line.split_str(table.0).any(is_name));
    if let Some(&(_, kind, flags)) = named.or(is_name(line).then_some(&TABLES[1])) {
        let flags = if kind == "TSV" && has_plain_quotes(sample) { "--itsv" } else { flags };
        let command = format!("mlr -S {flags} --ojsonl --no-auto-unflatten cat < FILE");
        return Some(format!("it seems to be {kind}, not JSON Lines: {}", pipeline.then(&command).advice()));
    }
    // Prose has a space after its commas, and a comment may hold anything.
    let (_, kind, _) = tables.find(|table| !line.contains_str(format!("{} ", table.0)))?;
    (!line.starts_with(b"#"))
        .then(|| format!("it seems to be {kind}, not JSON Lines, and this line names no column {name:?}"))
}

/// Whether TSV has a quote outside a well-quoted cell, so that its quotes are only text. Its end may cut a cell short.
fn has_plain_quotes(table: &[u8]) -> bool {
    let quotes =
        Regex::new(r#"(?m-u)(?:^|\t)"(?:[^"]|"")*(?:\z|"([^"\t\r\n])?)|(")"#).expect("the pattern is valid");
    quotes.captures_iter(table).any(|found| found.get(1).or(found.get(2)).is_some())
}
