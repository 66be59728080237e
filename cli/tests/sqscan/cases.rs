//! The files in `tests/cases`, whole and split at every byte.

use serde_json::{Value, json};

use crate::program::{Said, case, run, run_in_pieces, sqscan};

#[test]
fn each_case_has_its_known_runs() {
    let table = String::from_utf8(case("expected.jsonl")).unwrap();
    assert_eq!(table.lines().count(), 9);
    for row in table.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let flags = row["flags"].as_array().unwrap().iter().map(|flag| flag.as_str().unwrap());
        let output = sqscan("--format jsonl").args(flags).arg(row["file"].as_str().unwrap()).output();
        let objects = Said::from(output.unwrap()).objects();
        let mut found: Vec<_> = objects
            .iter()
            .map(|run| json!([run["record"], run["start"], run["end"], run["period"]]))
            .collect();
        let mut expected = row["runs"].as_array().unwrap().clone();
        found.sort_by_key(Value::to_string);
        expected.sort_by_key(Value::to_string);
        assert_eq!(found, expected, "{}", row["file"]);
        assert!(objects.iter().all(|run| run["file"] == row["file"]));
    }
}

#[test]
fn no_split_between_reads_changes_the_output() {
    let fastq = b"@r1 x\r\nACACACAC\r\nACACAC\r\n+r1 x\r\n@IIIIIII\r\n+IIIII\r\n@r2\r\nTTTTTTTTTTTTT\r\n+\r\nIIIIIIIIIIIII";
    let text = "\u{feff}é🦀 é🦀\r\n1 é🦀\r\n22 é🦀\r\né🦀".as_bytes();
    let inputs: [(&str, &[u8]); 9] = [
        ("", &case("windows.fa")[..150]),
        ("--format bed", &case("several.fa.gz")),
        ("", &case("notepad.txt")),
        ("", fastq),
        ("", b"> well well well well\n>> so\n\nYes.\n"),
        ("--min-length 0", text),
        ("--by words", text),
        (r"--by lines --ignore ^\d+\s", text),
        (r"--fold --max-period 1 --ignore ^\d+\s", text),
    ];
    for (flags, input) in inputs {
        let whole = run(flags, input);
        assert_eq!(whole.code, 0, "{flags}: {whole:?}");
        assert_eq!(run_in_pieces(flags, input.chunks(1)), whole, "{flags}");
        for at in 1..input.len() {
            assert_eq!(run_in_pieces(flags, [&input[..at], &input[at..]]), whole, "{flags}: split at {at}");
        }
    }
}
