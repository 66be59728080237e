//! The shell commands that messages suggest.
//!
//! Other programs do not unpack or decode a file as `sqscan` does, and some then find nothing in
//! silence. So a suggested command starts with the steps that `sqscan` has taken itself. It ends
//! with the flags that the user gave.

use std::sync::Arc;

/// The long name of a flag, and its value if it takes one.
pub type Flag = (String, Option<String>);

#[derive(Clone)]
pub struct Pipeline {
    /// Commands joined by pipes. It is empty while the file itself is what is read.
    steps: String,
    /// The flags of the `sqscan` that ends it.
    flags: Arc<[Flag]>,
}

impl Pipeline {
    pub fn new(flags: &[Flag]) -> Self {
        Self { steps: String::new(), flags: flags.into() }
    }

    /// Adds a command whose input is its last `FILE`. Unless that follows a `<`, it takes `-` for standard input.
    pub fn then(&self, command: &str) -> Self {
        let (before, after) = command.rsplit_once(" FILE").expect("a command names its input");
        let steps = match (&self.steps[..], before.strip_suffix(" <")) {
            ("", _) => command.into(),
            (steps, Some(before)) => format!("{steps} | {before}{after}"),
            (steps, None) => format!("{steps} | {before} -{after}"),
        };
        Self { steps, ..self.clone() }
    }

    /// Adds a command that cannot read a pipe.
    pub fn then_seeking(&self, command: &str) -> Self {
        let steps = match &self.steps[..] {
            "" => command.into(),
            steps => format!("{steps} > UNPACKED && {}", command.replace("FILE", "UNPACKED")),
        };
        Self { steps, ..self.clone() }
    }

    /// Drops a flag whose work the steps now do, or gives it another value.
    pub fn with_flag(self, name: &str, value: Option<&str>) -> Self {
        let new = value.map(|value| (name.into(), Some(value.into())));
        let others = self.flags.iter().filter(|flag| flag.0 != name).cloned();
        Self { flags: new.into_iter().chain(others).collect(), ..self }
    }

    /// The end of a message.
    pub fn advice(&self) -> String {
        let spell = |(name, value): &Flag| match value {
            None => format!(" --{name}"),
            Some(value) if value.starts_with('-') => format!(" --{name}={}", quoted(value)),
            Some(value) => format!(" --{name} {}", quoted(value)),
        };
        format!("try `{} | sqscan{}`", self.steps, self.flags.iter().map(spell).collect::<String>())
    }
}

/// `text` as one word for a shell.
fn quoted(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "_-.:/@,+".contains(letter);
    match !text.is_empty() && text.chars().all(is_plain) {
        true => text.into(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
