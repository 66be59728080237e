//! The table of `--summary`, and the picture beside an output.

use std::fs;

use crate::program::{Said, feed, prints, run, sqscan};

#[test]
fn a_table_says_how_much_repeats() {
    let long = "ACGGTCATTGC";
    let input = format!(
        ">a\n{}N{}\n>b\nACGT\n>c\n{}N{}\n",
        "CAG".repeat(4),
        "CTG".repeat(5),
        "T".repeat(12),
        long.repeat(2)
    );
    let expected = "\
(standard input)
  records     3  2 with a run
  letters    67  bases
  runs        4
  covered    61  91.04%

  period  runs
       1     1  ####################
       3     2  ########################################
   11-20     1  ####################

  runs  class
     2  AGC
     1  A
     1  AATGACCGTGC
";
    prints("--summary", input, expected);
}

#[test]
fn a_share_is_never_rounded_to_none_or_all() {
    assert!(run("--summary --by bases", "A".repeat(12) + &"N".repeat(500_000)).out.contains(" <0.01%"));
    assert!(run("--summary --by bases", "A".repeat(500_000) + "N").out.contains(" >99.99%"));
}

#[test]
fn the_class_of_a_text_is_a_rotation_by_whole_letters() {
    assert!(run("--summary --by words", "b ab b ab x ab b ab b").out.ends_with("     2  \"ab b\"\n"));
    assert!(run("--summary --min-length 0", "üéüé éüéü").out.ends_with("     2  \"éü\"\n"));
}

#[test]
fn a_full_table_of_classes_says_what_it_may_have_missed() {
    let rare = (0..60_000).map(|number| format!("{number} {number} "));
    let input: String =
        ["early early x ".repeat(7)].into_iter().chain(rare).chain(["late late y ".repeat(5)]).collect();
    let table = run("--summary --by words --max-period 1", input).out;
    assert!(table.contains(" 7  \"early\"\n") && table.contains(" 5+ \"late\"\n"), "{table}");
    assert!(table.contains("up to 1 runs uncounted"), "{table}");
}

#[test]
fn a_record_that_an_error_cuts_short_has_no_totals() {
    let said = run("--summary --format jsonl", ">a\nACGT\n>b\nACGTACGTAC=");
    said.complains_of("line 4");
    assert_eq!(
        said.out,
        "{\"file\":\"(standard input)\",\"record\":\"a\",\"letters\":4,\"runs\":0,\"covered\":0}\n"
    );
    assert_eq!(run("--summary", ">a\nACGT\n>b\nACGTACGTAC=").out, "");
    assert_eq!(run("--summary --format jsonl --by bases", "").objects()[0]["letters"], 0);
}

#[test]
fn a_picture_changes_no_output_and_no_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picture.svg");
    let plot = |flags| Said::from(feed(sqscan(flags).arg("--plot").arg(&path), b""));
    for flags in ["masked.fa", "--quiet masked.fa", "--summary wrapped.fa", "--fold events.log"] {
        assert_eq!(plot(flags), run(flags, ""));
        assert!(fs::read_to_string(&path).unwrap().contains("</svg>"));
        fs::write(&path, "an input").unwrap();
    }
    Said::from(sqscan("--plot").arg(&path).arg(&path).output().unwrap()).complains_of("would overwrite");
    assert_eq!(fs::read(&path).unwrap(), b"an input");
}
