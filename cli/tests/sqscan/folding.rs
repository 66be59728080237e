//! `--fold`.

use crate::oracle::{Rule, pieces, repetitive};
use crate::program::{case, feed, prints, run, run_in_pieces, seeds, sqscan};

fn folds(flags: &str, input: &str, expected: &[&str]) {
    let expected: String = expected.iter().map(|line| format!("    {line}\n")).collect();
    prints(&format!("--fold {flags}"), input.replace(' ', "\n"), &expected);
}

#[test]
fn a_recursive_trace_has_two_runs_and_becomes_short() {
    let trace = format!("main {}parse fail {}", "parse visit expand ".repeat(330), "retry ".repeat(6));
    let runs = run("--by lines --format jsonl", trace.replace(' ', "\n")).objects();
    let places = runs.iter().map(|run| ["start", "end", "period"].map(|key| run[key].as_u64().unwrap()));
    assert_eq!(places.collect::<Vec<_>>(), [[1, 992, 3], [993, 999, 1]]);
    let expected = ["  1 main", "330 parse", "    visit", "    expand", "  1 parse", "  1 fail", "  6 retry"];
    folds("", &trace, &expected);
}

#[test]
fn the_leftmost_run_wins_and_then_the_greatest_saving() {
    folds("", "a b a b b b b b", &["  2 a", "    b", "  4 b"]);
    folds("", "a a b a a b", &["  2 a", "    a", "    b"]);
}

#[test]
fn the_first_copy_is_printed_as_it_was_written() {
    folds(r"-i --ignore \d", "1Poll 2poll 3POLL 4Stop", &["  3 1Poll", "  1 4Stop"]);
    let output = feed(&mut sqscan("--fold"), b"\x1b[1m\xe9\n\x1b[1m\xe9\n");
    assert_eq!(output.stdout, b"      2 \x1b[1m\xe9\n");
}

#[test]
fn files_get_headings_and_the_exit_code_says_whether_anything_folded() {
    let said = run("--fold nested.txt -", "x");
    let expected = "==> nested.txt <==\n      1 baabaabaabaabb\n==> (standard input) <==\n      1 x\n";
    assert_eq!((said.code, said.out.as_str()), (1, expected));
}

#[test]
fn the_lines_before_an_error_are_printed() {
    let packed = case("several.fa.gz");
    let said = run("--fold", &packed[..packed.len() - 4]);
    said.complains_of("truncated");
    assert!(said.out.starts_with("      1 >one\n"));
}

#[test]
fn random_lines_fold_as_the_definition_says() {
    let mut total = 0;
    for seed in seeds() {
        let dice = &mut fastrand::Rng::with_seed(seed);
        let (rule, lines) = (Rule::random(dice, false), repetitive(dice, 3, 200));
        let runs = rule.runs(&lines.iter().map(Some).collect::<Vec<_>>());
        let (mut expected, mut at) = (String::new(), 0);
        while at < lines.len() {
            let here = runs.iter().filter(|run| (run.start..run.end).contains(&at));
            let usable = here.filter(|run| rule.admits(run.period, run.end - at));
            let blocks = usable.map(|run| (run.period, (run.end - at) / run.period));
            let best = blocks.max_by_key(|&(period, copies)| (period * (copies - 1), usize::MAX - period));
            let (period, copies) = best.unwrap_or((1, 1));
            expected += &format!("{copies:7} {}\n", lines[at]);
            expected.extend(lines[at + 1..at + period].iter().map(|line| format!("{line:9}\n")));
            at += period * copies;
            total += usize::from(copies > 1);
        }
        let input: String = lines.iter().map(|line| format!("{line}\n")).collect();
        let said = run_in_pieces(&format!("--fold {}", rule.flags()), pieces(dice, input.as_bytes()));
        assert_eq!(said.out, expected, "seed {seed}: {rule:?}");
    }
    assert!(total > 2 * seeds().count(), "only {total} folds were compared");
}

#[test]
fn a_motif_limits_what_is_folded() {
    folds("--motif b", "a a b b", &["  1 a", "  1 a", "  2 b"]);
}
