//! Runs the program, and reads what it says.

use std::io::Write;
use std::process::{Command, Output, Stdio};
use std::{env, thread};

use serde_json::Value;

pub const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");

#[derive(Debug, PartialEq)]
pub struct Said {
    pub code: i32,
    pub out: String,
    pub errors: String,
}

impl From<Output> for Said {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
        Self {
            code: output.status.code().unwrap_or(-1),
            out: text(output.stdout),
            errors: text(output.stderr),
        }
    }
}

impl Said {
    pub fn objects(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Checks that it ended with no error, and gave a warning that mentions `cause`.
    #[track_caller]
    pub fn warns_of(&self, cause: &str) {
        let is_told = self.errors.contains("warning: ") && self.errors.contains(cause);
        assert!(self.code < 2 && is_told, "expected {cause:?} in {self:?}");
    }

    /// Checks that it ended with an error that mentions `cause`.
    #[track_caller]
    pub fn complains_of(&self, cause: &str) {
        assert!(self.code == 2 && self.errors.contains(cause), "expected {cause:?} in {self:?}");
    }
}

/// The one in `SQ_LIBDIR`, or else the one that `cargo test` built.
pub fn program() -> String {
    env::var("SQ_LIBDIR").map_or(env!("CARGO_BIN_EXE_sqscan").into(), |folder| folder + "/sqscan")
}

/// An emulator, and its arguments, for a program that this machine cannot run.
pub fn runner() -> Vec<String> {
    env::var("SQ_RUNNER").unwrap_or_default().split_whitespace().map(Into::into).collect()
}

/// The seeds of a random test. `SQ_WALKS` says how many.
pub fn seeds() -> std::ops::Range<u64> {
    0..env::var("SQ_WALKS").map_or(150, |walks| walks.parse().unwrap())
}

/// The program in the folder of the cases, with pipes all round. `flags` are split at spaces.
pub fn sqscan(flags: &str) -> Command {
    sqscan_under(&runner(), flags)
}

pub fn sqscan_under(runner: &[impl AsRef<str>], flags: &str) -> Command {
    let program = program();
    let mut words = runner.iter().map(AsRef::as_ref).chain([&program[..]]);
    let mut command = Command::new(words.next().unwrap());
    command.args(words).args(flags.split_whitespace()).current_dir(CASES).env("TERM", "xterm");
    for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(name);
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn feed(command: &mut Command, input: &[u8]) -> Output {
    feed_pieces(command, [input].into_iter())
}

fn feed_pieces<'a>(command: &mut Command, mut pieces: impl Iterator<Item = &'a [u8]> + Send) -> Output {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    thread::scope(|scope| {
        // The program may stop reading early.
        scope.spawn(move || pieces.try_for_each(|piece| stdin.write_all(piece)));
        child.wait_with_output().unwrap()
    })
}

/// Scans a file with this content. Unlike a pipe, it is all there from the start.
pub fn run_on_file(flags: &str, content: impl AsRef<[u8]>) -> Said {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    sqscan(flags).stdin(file.reopen().unwrap()).output().unwrap().into()
}

pub fn run(flags: &str, input: impl AsRef<[u8]>) -> Said {
    feed(&mut sqscan(flags), input.as_ref()).into()
}

#[cfg(not(target_os = "linux"))]
pub fn run_in_pieces<'a>(flags: &str, pieces: impl IntoIterator<Item = &'a [u8], IntoIter: Send>) -> Said {
    feed_pieces(&mut sqscan(flags), pieces.into_iter()).into()
}

/// Each piece is exactly one read of the program's, since datagrams are never joined.
#[cfg(target_os = "linux")]
pub fn run_in_pieces<'a>(flags: &str, pieces: impl IntoIterator<Item = &'a [u8], IntoIter: Send>) -> Said {
    let (ours, theirs) = std::os::unix::net::UnixDatagram::pair().unwrap();
    let child = sqscan(flags).stdin(std::os::fd::OwnedFd::from(theirs)).spawn().unwrap();
    let mut pieces = pieces.into_iter().filter(|piece| !piece.is_empty()).chain([&b""[..]]);
    thread::scope(|scope| {
        scope.spawn(|| pieces.try_for_each(|piece| ours.send(piece).map(drop)));
        child.wait_with_output().unwrap().into()
    })
}

/// Checks the whole output of a scan that goes well.
#[track_caller]
pub fn prints(flags: &str, input: impl AsRef<[u8]>, expected: &str) {
    let code = expected.is_empty().into();
    assert_eq!(run(flags, input), Said { code, out: expected.into(), errors: String::new() });
}

pub fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("{CASES}/{name}")).unwrap()
}
