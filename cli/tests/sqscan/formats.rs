//! What is printed, and the exit codes.

use serde_json::json;

use crate::program::{Said, prints, run, sqscan};

#[test]
fn text_says_where_and_what() {
    let expected = "notepad.txt:1:2: \"a va, ç\" x3 (period 7, 27 chars)\n\
                    notepad.txt:2:2: \"ui o\" x4 (period 4, 18 chars)\n";
    prints("notepad.txt", "", expected);
    prints("masked.fa", "", "m:21-38: CAG x6 (period 3, 18 bases)\nm:116-140: TTG x8 (period 3, 25 bases)\n");
    prints(
        "--by words -i",
        "It was\nso. The\n the end",
        "(standard input):2:5: \"the\" x2 (period 1, 2 words)\n",
    );
    prints("--by lines", "x\na\nb\na\nb\n", "(standard input):2:1: \"a\\nb\" x2 (period 2, 4 lines)\n");
    assert!(run("masked.fa wrapped.fa", "").out.starts_with("masked.fa:m:21-38: CAG"));
}

#[test]
fn a_long_motif_is_shortened_for_people_alone() {
    let motif: String = ('あ'..).take(70).collect();
    let shown: String = motif.chars().take(60).collect();
    prints("", motif.repeat(2), &format!("(standard input):1:1: \"{shown}\"... x2 (period 70, 140 chars)\n"));
    assert_eq!(run("--format jsonl", motif.repeat(2)).objects()[0]["motif"], motif);
    assert!(run("--by bytes", motif.repeat(2)).out.contains(&format!("\"{}\"... x2", &shown[..60])));
}

#[test]
fn gff_has_labelled_attributes_and_escapes_any_name() {
    let long = format!("{}C", "AG".repeat(35));
    let input = format!(">#a;b%é\nTTCTGCTGCTGCTG\n>.\n{long}{long}\n");
    let cut = |motif: &str| format!("{}...", &motif[..60]);
    let expected = format!(
        "##gff-version 3\n\
         %23a%3Bb%25%C3%A9\tsqscan\ttandem_repeat\t3\t14\t.\t.\t.\tmotif=CTG;period=3;copies=4;class=AGC\n\
         %2E\tsqscan\ttandem_repeat\t1\t142\t.\t.\t.\tmotif={};period=71;copies=2;class={}\n",
        cut(&long),
        cut(&long)
    );
    prints("--format gff --min-period 3 --by bases", input, &expected);
    let said = run("--format gff peptide.fa masked.fa", "");
    assert_eq!(said.out.matches("##gff").count(), 1);
    assert!(said.out.contains("p1\tsqscan\tpolypeptide_repeat\t15\t35\t"));
}

#[test]
fn gff_has_the_runs_of_bed_however_deep_they_nest() {
    let half = "AC".repeat(700);
    let input = format!(">a\n{}", format!("{half}A{half}GT{}", "G".repeat(70_000)).repeat(2));
    let cut = |motif: &str| if motif.len() > 60 { format!("{}...", &motif[..60]) } else { motif.into() };
    for flags in ["--max-period 1400", ""] {
        let (mut expected, mut starts) = (String::from("##gff-version 3\n"), Vec::new());
        for line in run(&format!("--format bed {flags}"), &input).out.lines() {
            let [_, start, end, motif, period, copies, class] = line.split('\t').collect::<Vec<_>>()[..]
            else {
                panic!("{line}")
            };
            let (start, class) =
                (start.parse::<u64>().unwrap(), if class.len() > 1000 { "...".into() } else { cut(class) });
            starts.push((start, end.parse::<u64>().unwrap()));
            expected += &format!(
                "a\tsqscan\ttandem_repeat\t{}\t{end}\t.\t.\t.\tmotif={};period={period};copies={copies};class={class}\n",
                start + 1,
                cut(motif)
            );
        }
        assert!(starts.is_sorted() && starts.len() > 1300);
        prints(&format!("--format gff {flags}"), &input, &expected);
    }
}

#[test]
fn jsonl_has_a_record_for_sequences() {
    let expected = json!({"file": "masked.fa", "record": "m", "start": 20, "end": 38, "period": 3,
        "copies": 6, "motif": "CAG", "class": "AGC"});
    assert_eq!(run("--format jsonl masked.fa", "").objects()[0], expected);
}

#[test]
fn control_characters_are_escaped_everywhere() {
    let motif = "\x1b[2J\x07\x7f\u{9b}\u{202e}\t\"\\\0";
    let shown = r#""\x1b[2J\x07\x7f\u009b\u202e\t\"\\\x00\xff" x2"#;
    let input = [motif.as_bytes(), b"\xff"].concat().repeat(2);
    assert!(run("", &input).out.contains(shown));
    let said = run("--format jsonl", &input);
    assert_eq!(said.objects()[0]["motif"], format!("{motif}\u{fffd}"));
    assert!(said.out.trim_end().chars().all(|character| !character.is_control()));
    let record = ">a\x1b]0;b\x07\nAAAAAAAAAAAA\n";
    prints("--format bed", record, "a\\x1b]0;b\\x07\t0\t12\tA\t1\t12\tA\n");
    prints("", record, "a\\x1b]0;b\\x07:1-12: A x12 (period 1, 12 bases)\n");
    run("", ">a\nACGTACGTACGTACGT\x1b\n").complains_of("'\\x1b'");
}

#[test]
fn counts_and_exit_codes_are_those_of_grep() {
    prints("--count several.fa.gz", "", "3\n");
    prints("-c masked.fa - several.fa.gz", "abc", "masked.fa:2\n(standard input):0\nseveral.fa.gz:3\n");
    let outcome = |flags, input| {
        let said = run(flags, input);
        (said.code, said.out)
    };
    assert_eq!(outcome("--count", "abc"), (1, "0\n".into()));
    assert_eq!(outcome("--quiet", "abc"), (1, String::new()));
    assert_eq!(outcome("-q missing masked.fa", ""), (0, String::new()));
    assert_eq!(outcome("-q --fold", "a\na\na\n"), (0, String::new()));
    assert_eq!(outcome("-q missing -", "abc"), (2, String::new()));
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let said = run("-c masked.fa missing . wrapped.fa", "");
    assert_eq!(said.out, "masked.fa:2\nwrapped.fa:2\n");
    said.complains_of("sqscan: missing: ");
    said.complains_of("sqscan: .: Is a directory");
}

#[test]
fn the_output_file_is_not_read() {
    let report = tempfile::NamedTempFile::new().unwrap();
    let output = sqscan("masked.fa").arg(report.path()).stdout(report.reopen().unwrap()).output();
    Said::from(output.unwrap()).complains_of("the output goes to this file");
}
