//! The files in `tests/cases`, whole and split at every byte.

use serde_json::{Value, json};

use crate::program::{Said, case, run, run_in_pieces, seeds, sqscan};

#[test]
fn each_case_has_its_known_runs() {
    let table = String::from_utf8(case("expected.jsonl")).unwrap();
    assert_eq!(table.lines().count(), 23);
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
    let inputs: [(&str, &[u8]); _] = [
        ("", &case("windows.fa")[..150]),
        ("--format bed", &case("several.fa.gz")),
        ("", &case("notepad.txt")),
        ("", fastq),
        ("", b"@a\nACACAC ACACAC\n+\nIIIIII IIIIII\n"),
        ("--format bed", b">p\nAAAAAAAAAAAAAAAAGAGAGS\nEEE\n"),
        ("--by lines --skip ^progress", &case("progress.log")[..80]),
        ("", b"no line feed\rhaha\rhaha\rhaha\r"),
        ("--by lines", b"10%\r10%\r10%\na\na\n"),
        ("--by lines", &case("events.log.zst")),
        ("", b"A title\n! a comment\n> a\n 1 CAGCAGCAGC AGCAG 15\n"),
        ("", b"LOCUS x 14 bp\r\nORIGIN\r\n 1 acacacacac acac\r\n//"),
        ("--encoding shift_jis --min-length 0", b"\x93\xfa\x96\x7b\x93\xfa\x96\x7b"),
        ("--each-line --by words", text),
        ("--field a --min-length 0", br#"{"a": "\ud83e\udd80\ud83e\udd80"}"#),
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
        // With few walks, as under an emulator, some of the splits are left out.
        for at in (1..input.len()).step_by(60_u64.div_ceil(seeds().end) as usize) {
            assert_eq!(run_in_pieces(flags, [&input[..at], &input[at..]]), whole, "{flags}: split at {at}");
        }
    }
}
