//! Knows the files that are mistaken for JSON Lines: tables, and indented JSON.

use bstr::ByteSlice;

use crate::pipeline::{Pipeline, quoted};

/// What stands between columns, what such a table is called, and how Miller reads it.
const TABLES: [(&str, &str, &str); 3] =
    [("\t", "TSV", "--itsv"), (",", "CSV", "--icsv"), (";", "CSV", "--icsv --ifs semicolon")];

/// What the file seems to be and how to scan its `name`, if `line` is the start of another format.
pub fn explain(name: &str, line: &[u8], pipeline: &Pipeline) -> Option<String> {
    let scan = |command: &str| format!("try `{} | sqscan --field {}`", pipeline.then(command), quoted(name));
    match line.trim_ascii() {
        b"{" => return Some(format!("it is indented JSON, not JSON Lines: {}", scan("jq -c '.' FILE"))),
        b"[" | b"[{" => {
            return Some(format!("it is a JSON array, not JSON Lines: {}", scan("jq -c '.[]' FILE")));
        }
        // The second is what is left of a line of JSON that has lost its start.
        [b'{' | b'[', ..] | [.., b'}'] => return None,
        _ => {}
    }
    let mut tables = TABLES.iter().filter(|table| line.contains_str(table.0));
    let is_name = |column: &[u8]| column.trim_ascii().trim_with(|letter| letter == '"') == name.as_bytes();
    let named = tables.clone().find(|table| line.split_str(table.0).any(is_name));
    if let Some((_, kind, flags)) = named.or(is_name(line).then_some(&TABLES[1])) {
        let advice = scan(&format!("mlr -S {flags} --ojsonl cat < FILE"));
        return Some(format!("it seems to be {kind}, not JSON Lines: {advice}"));
    }
    // Prose has a space after its commas, and a comment may hold anything.
    let (_, kind, _) = tables.find(|table| !line.contains_str(format!("{} ", table.0)))?;
    (!line.starts_with(b"#"))
        .then(|| format!("it seems to be {kind}, not JSON Lines, and this line names no column {name:?}"))
}
