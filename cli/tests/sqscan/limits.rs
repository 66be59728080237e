//! Endless input, overlong lines and exhausted memory.

use std::process::{Command, Stdio};

use crate::program::{PROGRAM, Said, feed, run};

/// Runs the program with 16 MiB for its data.
fn run_in_little_memory(flags: &str, input: &str) -> Said {
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -d 16384 && exec \"$@\"", "sh", PROGRAM]).args(flags.split_whitespace());
    feed(shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), input.as_bytes()).into()
}

#[test]
fn distinct_lines_fill_memory_only_without_a_longest_period() {
    let mut input: String = (0..400_000).map(|number| format!("{number:040}\n")).collect();
    input += "end\nend\n";
    for unit in ["lines", "words"] {
        let said = run_in_little_memory(&format!("--by {unit} --max-period 50"), &input);
        assert_eq!(
            said.out,
            format!("(standard input):400001:1: \"end\" x2 (period 1, 2 {unit})\n"),
            "{said:?}"
        );
    }
    assert!(run_in_little_memory("--fold --max-period 50", &input).out.ends_with("\n      2 end\n"));
    run_in_little_memory("--by lines", &input).complains_of("out of memory");
}

#[test]
fn lines_are_still_compared_exactly_as_old_ones_are_forgotten() {
    // Each block of 300 new lines comes twice, and its first line once more.
    let line = |block, index| format!("line {} of block {block}\n", index % 300);
    let input: String = (0..60).flat_map(|block| (0..601).map(move |index| line(block, index))).collect();
    let runs = run("--by lines --max-period 300 --format jsonl", &input).objects();
    assert_eq!(runs.len(), 60);
    for (block, found) in runs.iter().enumerate() {
        assert!(found["start"] == 601 * block && found["end"] == 601 * (block + 1));
        assert_eq!(found["motif"], (0..300).map(|index| line(block, index)).collect::<String>().trim_end());
    }
    assert_eq!(run("--by lines --max-period 299", &input).code, 1);
}

#[test]
fn an_endless_line_or_word_is_refused() {
    for (flags, what) in
        [("--by lines", "line"), ("--by words", "word"), ("--ignore x", "line"), ("--fold", "line")]
    {
        let cause = format!("line 1: the {what} is too long: the limit is 64 MiB");
        run(&format!("{flags} /dev/zero"), "").complains_of(&cause);
    }
}
