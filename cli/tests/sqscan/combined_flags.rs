//! `--each-line`, `--field`, `--motif`, `--early` and `--summary`, combined at random, beside the oracle.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::oracle::{Rule, Run, covered, pieces, repetitive, rotations};
use crate::program::{run_in_pieces, seeds};
use crate::random::{class, reverse_complement, write_record};

/// How a file holds its records.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    Plain,
    EachLine,
    Field,
    Fastx,
}

/// A unit, its letters, and what stands between two.
const UNITS: [(&str, [&str; 5], &str); 4] = [
    ("chars", ["a", "é", "\"", "🦀", " "], ""),
    ("words", ["a", "ab", "b", "é", "ba"], " "),
    ("lines", ["a", "a b", "b", "é", " "], "\n"),
    ("bases", ["A", "C", "G", "T", "N"], ""),
];

/// The most copies in a row that a run has of one of `motifs`, on either strand of bases.
fn motif_copies(run: &[&str], period: usize, motifs: &[&[&str]], unit: &str) -> usize {
    let is_copy = |letters: &[&str], motif: &[&str]| {
        letters == motif || unit == "bases" && letters.concat() == reverse_complement(&motif.concat())
    };
    let copies_from = |start: usize| {
        let copies = run[start..].chunks_exact(period);
        copies.filter(|letters| motifs.iter().any(|motif| is_copy(letters, motif))).count()
    };
    (0..period).map(copies_from).max().unwrap()
}

#[test]
fn the_flags_combine_as_their_definitions_say() {
    let mut total = 0;
    for seed in seeds().flat_map(|seed| [2 * seed, 2 * seed + 1]) {
        let dice = &mut Rng::with_seed(seed);
        let (unit, alphabet, separator) = UNITS[dice.usize(..4)];
        let layout = match (dice.usize(..3), unit) {
            (0, "bases") => Layout::Fastx,
            (0, "words" | "lines") => Layout::Plain,
            (1, "lines") | (2, _) => Layout::Field,
            _ => Layout::EachLine,
        };
        let (mut rule, is_summary) = (Rule::random(dice, seed % 7 == 0), seed % 7 > 4);
        rule.early = !rule.first && !is_summary && dice.bool();
        let letters = |dice: &mut Rng| -> Vec<&str> {
            let (size, length) = (dice.usize(2..=5), dice.usize(..120));
            repetitive(dice, size, length).iter().map(|&at| alphabet[at]).collect()
        };
        let count = if layout == Layout::Plain { 1 } else { dice.usize(1..6) };
        let records: Vec<_> = (0..count).map(|_| letters(dice)).collect();
        let all_runs = |record: &[&str]| {
            rule.runs(&record.iter().map(|&letter| (letter != "N").then_some(letter)).collect::<Vec<_>>())
        };

        // Words and lines have white space in their motifs, which the flags of a test cannot hold.
        let wanted = all_runs(&records[0])
            .into_iter()
            .filter(|run| !rule.first && dice.usize(..4) == 0 && (separator.is_empty() || run.period == 1));
        let mut motifs: Vec<&[&str]> =
            wanted.map(|run| &records[0][run.end - run.period..run.end]).take(2).collect();
        motifs.retain(|motif| !motif.concat().contains(' '));
        let is_wanted = |motif: &[&str]| {
            motifs.is_empty()
                || motifs.iter().any(|wanted| match unit {
                    "bases" => class(&wanted.concat()) == class(&motif.concat()),
                    _ => rotations(wanted).any(|rotation| rotation == motif),
                })
        };

        let (mut input, mut expected, is_fastq) = (String::new(), Vec::new(), dice.bool());
        for (record, number) in records.iter().zip(1_usize..) {
            let text = record.join(separator);
            input += &match layout {
                Layout::Plain if record.is_empty() => text,
                Layout::Plain | Layout::EachLine => text + ["\n", "\r\n"][dice.usize(..2)],
                Layout::Field => format!("{}\n", json!({"a": [1, 1], "text": text})),
                Layout::Fastx => write_record(dice, &number.to_string(), &text, is_fastq),
            };
            let object = |mut object: Value| {
                object["file"] = "(standard input)".into();
                if layout != Layout::Plain {
                    object["record"] = number.to_string().into();
                }
                object
            };
            let mut runs = all_runs(record);
            runs.retain(|run| is_wanted(&record[run.start..][..run.period]));
            total += runs.len();
            if is_summary {
                expected.push(object(
                    json!({"letters": record.len(), "runs": runs.len(), "covered": covered(&runs)}),
                ));
                continue;
            }
            for Run { start, end, period } in runs {
                let motif = record[start..][..period].join(separator);
                let mut run = json!({"start": start, "end": end, "period": period, "copies": (end - start) / period, "motif": motif});
                if !motifs.is_empty() {
                    run["motif_copies"] = motif_copies(&record[start..end], period, &motifs, unit).into();
                }
                let before: usize =
                    record[..start].iter().map(|letter| letter.chars().count() + separator.len()).sum();
                match (unit, layout) {
                    ("bases", _) => run["class"] = class(&motif).into(),
                    ("lines", Layout::Plain) => (run["line"], run["column"]) = (json!(start + 1), json!(1)),
                    _ => (run["line"], run["column"]) = (json!(number), json!(before + 1)),
                }
                expected.push(object(run));
            }
        }

        let mut flags = format!("--format jsonl --by {unit} {}", rule.flags());
        flags.extend(motifs.iter().map(|motif| format!(" --motif {}", motif.concat())));
        flags.extend(is_summary.then_some(" --summary"));
        flags.extend((layout == Layout::EachLine).then_some(" --each-line"));
        flags.extend((layout == Layout::Field).then_some(" --field text"));
        let said = run_in_pieces(&flags, pieces(dice, input.as_bytes()));
        let is_expected = |line: &str| {
            ["finds period 1 alone", "one line each", "one strand"].iter().any(|cause| line.contains(cause))
        };
        assert!(said.errors.lines().all(is_expected), "seed {seed}: {said:?}");
        assert_eq!(said.objects(), expected, "seed {seed}: {flags}");
    }
    assert!(total > 4 * seeds().count(), "only {total} runs were compared");
}
