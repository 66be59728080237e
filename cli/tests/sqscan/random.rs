//! Random inputs, rules and reads, beside the oracle.

use fastrand::Rng;
use serde_json::json;

use crate::oracle::{Rule, Run, pieces, repetitive, rotations};
use crate::program::{run_in_pieces, seeds};

/// A letter as it is compared, and the line and column where it was written.
struct Letter(Vec<u8>, usize, usize);

/// Characters in several cases and widths, bytes that are not UTF-8, and digits to ignore.
const SYMBOLS: [(&[u8], &[u8]); 12] = [
    (b"a", b"a"),
    (b"\n", b"\n"),
    (b" ", b" "),
    (b"A", b"a"),
    (b"7", b"7"),
    ("Σ".as_bytes(), "σ".as_bytes()),
    ("ς".as_bytes(), "σ".as_bytes()),
    ("\u{3000}".as_bytes(), "\u{3000}".as_bytes()),
    ("🦀".as_bytes(), "🦀".as_bytes()),
    (b"\xe9", b"\xe9"),
    (b"\xe8", b"\xe8"),
    ("é".as_bytes(), "é".as_bytes()),
];

fn letters_of(symbols: &[usize], unit: &str, fold_case: bool, ignore: bool, skip: bool) -> Vec<Letter> {
    let mut letters = Vec::new();
    let (mut line, mut column, mut is_open) = (1, 1, false);
    let lines = symbols.split_inclusive(|&symbol| SYMBOLS[symbol].0 == b"\n");
    let is_skipped: Vec<_> = lines.map(|line| skip && line.iter().any(|&at| SYMBOLS[at].0 == b"7")).collect();
    for (written, folded) in symbols.iter().map(|&symbol| SYMBOLS[symbol]) {
        let text = if fold_case { folded } else { written };
        let is_space = str::from_utf8(text).is_ok_and(|text| text.trim().is_empty());
        if unit == "lines" && column == 1 && !is_skipped[line - 1] {
            letters.push(Letter(Vec::new(), line, 1));
        }
        match unit {
            _ if is_skipped[line - 1] || ignore && text == b"7" => {}
            "lines" if text == b"\n" => {}
            "words" if is_space => is_open = false,
            _ if unit == "lines" || is_open => letters.last_mut().unwrap().0.extend(text),
            _ => {
                letters.push(Letter(text.to_vec(), line, column));
                is_open = unit == "words";
            }
        }
        (line, column) = if text == b"\n" { (line + 1, 1) } else { (line, column + 1) };
    }
    letters
}

#[test]
fn texts_have_the_runs_of_the_definition() {
    let mut total = 0;
    for seed in seeds() {
        let dice = &mut Rng::with_seed(seed);
        let (unit, separator) = [("chars", ""), ("words", " "), ("lines", "\n")][dice.usize(..3)];
        let (fold_case, ignore, rule) = (dice.bool(), dice.bool(), Rule::random(dice, seed % 5 == 0));
        let alphabet = dice.usize(3..=SYMBOLS.len());
        let symbols = [repetitive(dice, alphabet, 300), vec![0, 1]].concat();
        let line_end: &[u8] = if dice.bool() { b"\r\n" } else { b"\n" };
        let written = symbols[..symbols.len() - dice.usize(..2)].iter().map(|&symbol| SYMBOLS[symbol].0);
        let input =
            written.map(|text| if text == b"\n" { line_end } else { text }).collect::<Vec<_>>().concat();

        let skip = seed % 3 == 0;
        let letters = letters_of(&symbols, unit, fold_case, ignore, skip);
        let texts: Vec<&[u8]> = letters.iter().map(|letter| &letter.0[..]).collect();
        let runs = rule.runs(&texts.iter().map(Some).collect::<Vec<_>>());
        let mut flags = format!("--by {unit} {}", rule.flags());
        flags.extend(fold_case.then_some(" -i").into_iter().chain(ignore.then_some(" --ignore 7+")));
        flags.extend(skip.then_some(" --skip 7"));

        let object = |&Run { start, end, period }: &Run| {
            let motif = texts[start..start + period].join(separator.as_bytes());
            json!({"file": "(standard input)", "start": start, "end": end, "period": period,
                "copies": (end - start) / period, "motif": String::from_utf8_lossy(&motif),
                "line": letters[start].1, "column": letters[start].2})
        };
        let said = run_in_pieces(&format!("{flags} --format jsonl"), pieces(dice, &input));
        assert_eq!(said.objects(), runs.iter().map(object).collect::<Vec<_>>(), "seed {seed}: {flags}");
        assert_eq!(said.code, i32::from(runs.is_empty()), "seed {seed}: {said:?}");

        let said = run_in_pieces(&flags, pieces(dice, &input));
        let places = said.out.lines().map(|line| line.split_once(": ").unwrap().0);
        let starts = runs.iter().map(|run| &letters[run.start]);
        let expected = starts.map(|Letter(_, line, column)| format!("(standard input):{line}:{column}"));
        assert_eq!(places.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "seed {seed}: {flags}");
        total += runs.len();
    }
    assert!(total > 2 * seeds().count(), "only {total} runs were compared");
}

pub fn reverse_complement(motif: &str) -> String {
    let partner = |base| ['T', 'G', 'C', 'A']["ACGT".find(base).unwrap()];
    motif.chars().rev().map(partner).collect()
}

pub fn class(motif: &str) -> String {
    let strands = [motif.to_owned(), reverse_complement(motif)];
    String::from_utf8(strands.iter().flat_map(|strand| rotations(strand.as_bytes())).min().unwrap()).unwrap()
}

pub fn write_record(dice: &mut Rng, name: &str, sequence: &str, is_fastq: bool) -> String {
    let (width, line_end) = (dice.usize(1..150), ["\n", "\r\n", "  \n", "\n\n"][dice.usize(..4)]);
    let wrap = |text: &str| {
        let lines = text.as_bytes().chunks(width).map(|line| str::from_utf8(line).unwrap());
        lines.flat_map(|line| [line, line_end]).collect::<String>()
    };
    if !is_fastq {
        return format!(">{name} {name} {name}{line_end}{}", wrap(sequence));
    }
    let qualities: String = sequence.chars().map(|_| ['@', '+', '>', '#', 'A'][dice.usize(..5)]).collect();
    format!("@{name}{line_end}{}+{line_end}{}", wrap(sequence), wrap(&qualities))
}

#[test]
fn records_have_the_runs_of_the_definition() {
    let mut total = 0;
    for seed in seeds() {
        let dice = &mut Rng::with_seed(seed);
        let (is_fastq, rule) = (dice.bool(), Rule::random(dice, seed % 5 == 0));
        let (mut input, mut expected, mut sequence) = (String::new(), String::new(), String::new());
        for name in (0..dice.usize(1..8)).map(|number| format!("r{number}")) {
            // Equal records make the longest false runs.
            if dice.bool() {
                let (symbols, length) =
                    (["ACGT", "ACGTacgtACGTacgtNnR-"][dice.usize(..2)], dice.usize(..200));
                sequence =
                    repetitive(dice, symbols.len(), length).iter().map(|&at| &symbols[at..=at]).collect();
            }
            input += &write_record(dice, &name, &sequence, is_fastq);
            let capitals = sequence.to_uppercase();
            let mut runs = rule.runs(&capitals.chars().map(|base| "ACGT".find(base)).collect::<Vec<_>>());
            runs.sort_by_key(|run| run.start);
            for Run { start, end, period } in runs {
                let (motif, copies) = (&capitals[start..start + period], (end - start) / period);
                expected +=
                    &format!("{name}\t{start}\t{end}\t{motif}\t{period}\t{copies}\t{}\n", class(motif));
            }
        }
        let said = run_in_pieces(&format!("{} --format bed", rule.flags()), pieces(dice, input.as_bytes()));
        assert_eq!((said.code, &said.out), (expected.is_empty().into(), &expected), "seed {seed}: {said:?}");
        total += expected.lines().count();
    }
    assert!(total > 2 * seeds().count(), "only {total} runs were compared");
}
