//! Runs the programs in `c_examples`, but for `scan`, which has a file of its own.

#[path = "../support/programs.rs"]
mod programs;
mod scan;
#[path = "../support/mod.rs"]
mod support;

use programs::{Link, Program};
use support::oracle::{Oracle, Rule, SQUARES};
use support::stretches::all_runs;
use support::words::{fibonacci, thue, widened};

fn example(name: &str) -> Program {
    Program::build(&format!("c_examples/{name}.c"), Link::Shared)
}

#[test]
fn first_square() {
    for link in [Link::Shared, Link::Static] {
        let outcome = Program::build("c_examples/first_square.c", link).run(&[], b"");
        assert_eq!(outcome, (0, "start 1, period 2\n".into(), String::new()));
    }
}

#[test]
fn push_letters() {
    let program = example("push_letters");
    let stopped = "push a: no square\npush a: \"aa\" is a square of period 1\n";
    assert_eq!(program.run(&["aab"], b""), (0, stopped.into(), String::new()));
    assert_eq!(program.run(&[], b"").0, 2);
}

#[test]
fn count_words() {
    let program = example("count_words");
    assert_eq!(program.run(&["3", "2", "4"], b""), (0, "0 1\n1 3\n2 6\n3 12\n4 18\n".into(), String::new()));
    let (code, output, _) = program.run(&["3", "7/4", "50"], b"");
    assert_eq!((code, output.lines().last()), (0, Some("the longest has 38 letters")));
    assert_eq!(program.run(&["3"], b"").0, 2);
}

#[test]
fn random_word() {
    let program = example("random_word");
    let words = ["1", "2"].map(|seed| program.run(&["20000", seed], b""));
    assert_ne!(words[0], words[1]);
    for (code, word, _) in &words {
        assert_eq!((*code, word.len(), word.trim_matches(['a', 'b', 'c'])), (0, 20_001, "\n"));
        assert_eq!(Oracle::first_of(SQUARES, &widened(word.as_bytes())), None);
    }
}

#[test]
fn guard_tokens() {
    let program = example("guard_tokens");
    let healthy: String = (0..100_000).map(|at| format!("{}\n", 70_000 + u32::from(thue(at)))).collect();
    assert_eq!(program.run(&["3", "500"], healthy.as_bytes()), (0, healthy.clone(), String::new()));
    let looping = healthy.clone() + &"5\n6\n".repeat(10);
    let expected = (1, healthy + "5\n6\n5\n6\n5\n", "loop of period 2 from token 100000\n".into());
    assert_eq!(program.run(&["3", "500"], looping.as_bytes()), expected);
    let codes =
        ["20", "21"].map(|least_length| program.run(&["3", "500", least_length], looping.as_bytes()).0);
    assert_eq!(codes, [1, 0]);
}

#[test]
fn mask_rows() {
    let changes = [(0, 1, 1), (159, 0, 1), (160, 1, 1), (319, 0, 1), (320, 1, 2)];
    let log = changes.map(|(step, row, token)| format!("step {step}: row {row} says {token}\n")).concat();
    assert_eq!(example("mask_rows").run(&[], b""), (0, log, String::new()));
}

#[test]
fn serve_requests() {
    let log = "hello: done\nha: 160 tokens of period 2\n-: done\nz: 160 tokens of period 1\n";
    assert_eq!(example("serve_requests").run(&[], b""), (0, log.into(), String::new()));
}

#[test]
fn list_runs() {
    let program = example("list_runs");
    assert_eq!(program.run(&["0"], b"baabaab"), (0, "1 1 2\n4 1 2\n0 3 7\n".into(), String::new()));
    assert_eq!(program.run(&["0"], b""), (0, String::new(), String::new()));
    // Longer than the pieces that it reads.
    let text = fibonacci(150_000);
    let runs = all_runs(Rule { periods: (1, 100), min_length: 40, ..SQUARES }, &widened(&text));
    let lines: String =
        runs.iter().map(|run| format!("{} {} {}\n", run.start, run.period, run.length)).collect();
    assert!(runs.len() > 1000);
    assert_eq!(program.run(&["40", "100"], &text), (0, lines, String::new()));
    assert!(program.run(&["0"], b">name\nACAC").2.contains("sqscan"));
    for arguments in [&[][..], &["many"], &["0", "0"]] {
        assert_eq!(program.run(arguments, b"").0, 2);
    }
}
