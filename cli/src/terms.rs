//! The few terms that reading, matching and printing share.

use std::io;

/// What a letter is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Chars,
    Bytes,
    Words,
    Lines,
    Bases,
    Residues,
}

impl Unit {
    pub fn name(self) -> &'static str {
        match self {
            Self::Chars => "chars",
            Self::Bytes => "bytes",
            Self::Words => "words",
            Self::Lines => "lines",
            Self::Bases => "bases",
            Self::Residues => "residues",
        }
    }

    pub fn is_sequence(self) -> bool {
        matches!(self, Self::Bases | Self::Residues)
    }
}

/// Where an editor finds a letter. Both numbers count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: u64,
    pub column: u64,
}

/// An error for input that cannot be read as asked.
pub fn refusal(cause: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, cause.into())
}

/// Adds `more` to a line, word or name that is being collected, unless that makes it absurdly long.
pub fn collect(token: &mut Vec<u8>, more: &[u8], what: &str, line: u64) -> io::Result<()> {
    const LIMIT_MIB: usize = 64;
    if token.len() + more.len() > LIMIT_MIB << 20 {
        return Err(refusal(format!("line {line}: the {what} is too long: the limit is {LIMIT_MIB} MiB")));
    }
    token.extend_from_slice(more);
    Ok(())
}
