//! The `scan` example, as its users run it.

use std::io::Write;

use crate::programs::{Link, Program};

fn scan() -> Program {
    Program::build("c_examples/scan.c", Link::Shared)
}

fn finds(scan: &Program, arguments: &[&str], input: &[u8], expected: &str) {
    assert_eq!(scan.run(arguments, input), (0, format!("(standard input): {expected}\n"), String::new()));
}

fn refuses(scan: &Program, arguments: &[&str], input: &[u8], cause: &str) {
    let (code, output, message) = scan.run(arguments, input);
    assert!(
        code == 2 && output.is_empty() && message.contains(cause),
        "{arguments:?}: {code} {output} {message}"
    );
}

#[test]
fn bytes_are_read_as_they_are() {
    let scan = scan();
    finds(&scan, &[], b"banana", r#"square at byte 1, period 2, length 4: "anan""#);
    finds(
        &scan,
        &["-"],
        b"\xff\xfe\0\r\n\"\0\r\n\"",
        r#"square at byte 2, period 4, length 8: "\x00\r\n\"\x00\r\n\"""#,
    );
    for input in [&b""[..], b"abcacb"] {
        assert_eq!(scan.run(&[], input), (1, String::new(), String::new()));
    }
    let long: Vec<u8> = (b'#'..=b'Z').collect();
    let excerpt = String::from_utf8(long.repeat(2)[..72].to_vec()).unwrap();
    finds(&scan, &[], &long.repeat(2), &format!("square at byte 0, period 56, length 112: \"{excerpt}\"..."));
}

#[test]
fn words_are_split_at_any_white_space() {
    let scan = scan();
    for space in [" ", "\n", "\r\n", "\r", " \t\x0b\x0c ", "\u{85}", "\u{a0}", "\u{2028}", "\u{3000}"] {
        let text = ["\u{feff}voilà", "tout", "voilà", "tout"].join(space);
        finds(
            &scan,
            &["--words"],
            text.as_bytes(),
            r#"square at word 0, period 2, length 4: "voilà tout voilà tout""#,
        );
    }
    assert_eq!(scan.run(&["--words"], b"the then The\n").0, 1);
    let many: String = (0..30_000).map(|number| format!("w{number} ")).collect();
    finds(
        &scan,
        &["--words"],
        (many + "w29999").as_bytes(),
        r#"square at word 29999, period 1, length 2: "w29999 w29999""#,
    );
}

#[test]
fn utf16_is_refused_by_name() {
    let scan = scan();
    for input in [&b"\xff\xfea\0 \0a\0"[..], b"\xfe\xff\x4e\x2d", b"a\0 \0a\0", b"\0a\0 \0a"] {
        refuses(&scan, &["--words"], input, "UTF-16");
    }
}

#[test]
fn sequences_and_gzip_get_a_warning_that_names_sqscan() {
    let scan = scan();
    for (input, format) in [
        (&b">chr00\nACGT\n"[..], "FASTA"),
        (b"\xef\xbb\xbf\r\n>empty\r\n>chr00 a note\r\n\r\nacgtn \r\n", "FASTA"),
        (b">protein\nMEEPQ*", "FASTA"),
        (b"@read00\nACGT\n+\nIIII\n", "FASTQ"),
        (b"\x1f\x8b\x08\0\0", "gzip"),
    ] {
        let (code, output, message) = scan.run(&[], input);
        assert!(code == 0 && output.contains("square at byte"), "{output}");
        assert!(message.contains(format) && message.contains("sqscan"), "{message}");
    }
    for input in [&b"> hello\n"[..], b"> hello\nThanks\n", b">hello\nI AGREE\n", b"AACGT\n", b"\n\n"] {
        assert_eq!(scan.run(&[], input).2, "");
    }
}

#[test]
fn flags_set_the_rule() {
    let scan = scan();
    let text = b"aabcabcabcab";
    finds(&scan, &["--exponent", "7/3"], text, r#"repetition at byte 1, period 3, length 7: "abcabca""#);
    finds(&scan, &["--exponent=7/3+"], text, r#"repetition at byte 1, period 3, length 8: "abcabcab""#);
    finds(&scan, &["--exponent", "2.5"], text, r#"repetition at byte 1, period 3, length 8: "abcabcab""#);
    finds(&scan, &["--min-period", "2"], text, r#"square at byte 1, period 3, length 6: "abcabc""#);
    finds(&scan, &["--min-length", "9"], text, r#"repetition at byte 1, period 3, length 9: "abcabcabc""#);
    assert_eq!(scan.run(&["--min-period", "2", "--max-period", "2"], text).0, 1);
    let (code, help, _) = scan.run(&["--help"], b"");
    assert!(code == 0 && help.starts_with("Usage: scan"));
}

#[test]
fn bad_flags_name_the_cause() {
    let scan = scan();
    for exponent in ["", "two", "7/", "2++", "-2", "4294967296", "1.0000000001"] {
        refuses(&scan, &["--exponent", exponent], b"", "--exponent: expected an exponent");
    }
    refuses(&scan, &["--exponent", "1"], b"", "1001/1000");
    refuses(&scan, &["--min-period", "5", "--max-period", "4"], b"", "at most the maximum");
    refuses(&scan, &["--min-length", "18446744073709551616"], b"", "--min-length: expected a whole number");
    refuses(&scan, &["--colour"], b"", "--help");
}

#[test]
fn files_give_the_exit_codes_of_grep() {
    let scan = scan();
    std::fs::write(scan.folder.path().join("free"), "abc").unwrap();
    std::fs::write(scan.folder.path().join("square"), "cdd").unwrap();
    let line = "square: square at byte 1, period 1, length 2: \"dd\"\n";
    assert_eq!(scan.run(&["free", "square", "free"], b""), (0, line.into(), String::new()));
    let missing = "scan: missing: No such file or directory\n";
    assert_eq!(scan.run(&["missing", "square"], b""), (2, line.into(), missing.into()));
    refuses(&scan, &["."], b"", "Is a directory");
}

#[test]
fn it_answers_while_the_input_is_still_open() {
    let scan = scan();
    let mut child = scan.command(&[]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"abab").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
}
