//! `--ignore` and `--skip`.

use crate::program::{prints, run};

#[test]
fn whatever_any_pattern_covers_is_left_out() {
    let expected = "(standard input):1:1: \"ok\" x2 (period 1, 2 lines)\n";
    prints(r"--by lines -i --ignore -ID\d --ignore ^\d+", "1ok-id7\n22OK-Id8\n", expected);
    for patterns in [["ab", "bc"], ["bc", "ab"], ["b", "abc"], ["(?<x>ab)", "(?<x>c)"], ["(?x)ab#", "c"]] {
        prints(&format!("--by lines --ignore {}", patterns.join(" --ignore ")), "oabck\nok\n", expected);
    }
}

#[test]
fn overlapping_matches_take_their_columns_once() {
    let expected = "(standard input):1:4: \"x\" x2 (period 1, 2 chars)\n";
    prints("--min-length 0 --ignore éb --ignore bc", "ébcxx", expected);
}

/// Rust 1.95 gets this wrong if `Reach`, in `text/pattern.rs`, is an ordered enum, and the build is
/// incremental and optimised, as that of the tests is.
#[test]
fn a_pattern_for_line_ends_gets_a_warning() {
    let never_match = [r"\n", r"\r?\n", r"[\r\n]+", r"-\n", r"\nx", r"\r$", r"(\r\n|\n)"];
    let match_no_letters = [r"\n*", r"\r?$", "$", r"(x\n)?", r"\n|^"];
    let match_letters = [r"\s+", r"\r", r"x\n?", r"\n|x", r"\d+$", r"[^\n]", "(x)*"];
    for (patterns, expected) in [
        (&never_match[..], [true, true]),
        (&match_no_letters, [false, true]),
        (&match_letters, [false, false]),
    ] {
        for pattern in patterns {
            let errors = run(&format!("--skip {pattern} --ignore {pattern}"), "").errors;
            let warnings = ["warning: --skip", "warning: --ignore"].map(|warning| errors.contains(warning));
            assert_eq!(warnings, expected, "{pattern}");
        }
    }
}

#[test]
fn a_skipped_line_has_no_letters_and_keeps_its_number() {
    let input = "-->\nab 1\n10%\n\nab 2\nX\nab 3\n";
    let flags = r"--skip --> --skip %$ --skip ^$ -i --skip x --ignore \d --min-length 0";
    for (unit, run) in [
        ("lines", r#""ab " x3 (period 1, 3 lines)"#),
        ("words", r#""ab" x3 (period 1, 3 words)"#),
        ("chars", r#""ab \n" x3 (period 4, 12 chars)"#),
    ] {
        prints(&format!("{flags} --by {unit}"), input, &format!("(standard input):2:1: {run}\n"));
    }
    prints(&format!("{flags} --fold"), input, "      3 ab 1\n");
    prints(
        "--each-line --skip x --min-length 0",
        "aax\nbb\n",
        "(standard input):2:1: \"b\" x2 (period 1, 2 chars)\n",
    );
    prints("--field a --by lines --skip x", r#"{"a": "\nx"}"#, "");
}

#[test]
fn skip_sees_what_ignore_would_hide() {
    prints(r"--by lines --ignore \d --skip 2", "a1\na2\n", "");
    run(r"--skip a\n", "").warns_of("--skip 'a\\n' leaves nothing out");
}
