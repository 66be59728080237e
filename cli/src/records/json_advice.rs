//! Says why a line of JSON has no string under the key that `--field` names, and what to type instead.

use serde_json::error::Category;

use super::jq;
use super::json::{Object, with_finite_numbers};
use crate::pipeline::Pipeline;

/// A message lists no more keys than this, and no more characters of each.
const MOST_KEYS: usize = 20;
const KEY_WIDTH: usize = 40;

pub fn explain(name: &str, line: &[u8], pipeline: &Pipeline) -> String {
    let line = with_finite_numbers(line);
    let cause = match serde_json::from_slice::<Object>(&line) {
        Ok(object) if object.contains_key(name) => format!("its {name:?} is not a string"),
        Ok(object) => format!("it has no key {name:?}{}", keys(&object)),
        Err(error) if error.classify() == Category::Data => {
            format!("it is not a JSON object, so it has no {name:?}")
        }
        Err(error) => {
            // The parser's own count of lines would always say 1.
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            format!("it is not JSON: {cause}, at byte {}", error.column())
        }
    };
    let advice = serde_json::from_slice(&line).ok().and_then(|value| jq::advice(name, &value, pipeline));
    advice.map_or(cause.clone(), |advice| format!("{cause}: {advice}"))
}

fn keys(object: &Object) -> String {
    let shown = |key: &String| format!("{:?}", key.chars().take(KEY_WIDTH).collect::<String>());
    let mut keys: Vec<String> = object.keys().take(MOST_KEYS).map(shown).collect();
    keys.extend((object.len() > MOST_KEYS).then(|| format!("and {} more", object.len() - MOST_KEYS)));
    if keys.is_empty() { String::new() } else { format!(", only {}", keys.join(", ")) }
}
