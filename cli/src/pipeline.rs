//! The shell commands that messages suggest.
//!
//! Other programs do not unpack or decode a file as `sqscan` does, and some then find nothing in
//! silence. So a suggested command starts with the steps that `sqscan` has taken itself.

use std::fmt;

/// Commands joined by pipes. It is empty while the file itself is what is read.
#[derive(Clone, Default)]
pub struct Pipeline(String);

impl Pipeline {
    /// Adds a command whose input is its last `FILE`, and which takes `-` for standard input.
    pub fn then(&self, command: &str) -> Self {
        if self.0.is_empty() {
            return Self(command.into());
        }
        let (before, after) = command.rsplit_once(" FILE").expect("a command names its input");
        Self(match before.strip_suffix(" <") {
            Some(before) => format!("{self} | {before}{after}"),
            None => format!("{self} | {before} -{after}"),
        })
    }

    /// Adds a command that cannot read a pipe.
    pub fn then_seeking(&self, command: &str) -> Self {
        if self.0.is_empty() {
            return Self(command.into());
        }
        Self(format!("{self} > UNPACKED && {}", command.replace("FILE", "UNPACKED")))
    }
}

impl fmt::Display for Pipeline {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// `text` as one word for a shell.
pub fn quoted(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "_-.:/@".contains(letter);
    match !text.is_empty() && text.chars().all(is_plain) {
        true => text.into(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
