//! `--ignore`.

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

#[test]
fn a_pattern_for_line_ends_gets_a_warning() {
    let warns = |pattern: &str| run(&format!("--ignore {pattern}"), "").errors.contains("warning: --ignore");
    for pattern in [r"\n", r"\r?\n", r"[\r\n]+", r"\n*", r"-\n", r"\r$", r"\r?$", r"(\r\n|\n)", "$"] {
        assert!(warns(pattern), "{pattern}");
    }
    for pattern in [r"\s+", r"\r", r"x\n?", r"\n|x", r"\d+$", r"[^\n]"] {
        assert!(!warns(pattern), "{pattern}");
    }
}
