//! Runs the program, and reads what it says.

use std::io::Write;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixDatagram;
use std::process::{Command, Output, Stdio};
use std::thread;

use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_sqscan");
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

    /// Checks that it ended with an error that mentions `cause`.
    #[track_caller]
    pub fn complains_of(&self, cause: &str) {
        assert!(self.code == 2 && self.errors.contains(cause), "expected {cause:?} in {self:?}");
    }
}

/// The program in the folder of the cases, with pipes all round. `flags` are split at spaces.
pub fn sqscan(flags: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command.args(flags.split_whitespace()).current_dir(CASES).env("TERM", "xterm");
    for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(name);
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn feed(command: &mut Command, input: &[u8]) -> Output {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    thread::scope(|scope| {
        // The program may stop reading early.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

pub fn run(flags: &str, input: impl AsRef<[u8]>) -> Said {
    feed(&mut sqscan(flags), input.as_ref()).into()
}

/// Each piece is exactly one read of the program's, since datagrams are never joined.
pub fn run_in_pieces<'a>(flags: &str, pieces: impl IntoIterator<Item = &'a [u8], IntoIter: Send>) -> Said {
    let (ours, theirs) = UnixDatagram::pair().unwrap();
    let child = sqscan(flags).stdin(OwnedFd::from(theirs)).spawn().unwrap();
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
