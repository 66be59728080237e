//! FASTA and FASTQ: what they may hold.

use crate::program::{prints, run};

const CAG: &str = "CAGCAGCAGCAG";

#[test]
fn unknown_bases_end_runs_and_keep_their_positions() {
    for unknown in "NnRYSWKMBDHVX-.*".chars() {
        let input = format!(">a\n{CAG}{unknown}{unknown}{CAG}{}\n", format!("ACGTAC{unknown}").repeat(3));
        prints("--format bed", input, "a\t0\t12\tCAG\t3\t4\tAGC\na\t14\t26\tCAG\t3\t4\tAGC\n");
    }
}

#[test]
fn rna_keeps_its_u() {
    prints(
        "--format bed",
        ">a\nuuguuguuguug\n>b\nUAUAUAUAUAUA",
        "a\t0\t12\tUUG\t3\t4\tAAC\nb\t0\t12\tUA\t2\t6\tAU\n",
    );
}

#[test]
fn a_protein_is_read_as_residues() {
    let protein = ">p\nMAAAAAAAAAAAAKLtntntntntntnXXXXXXXXXXXX*\n";
    for flags in ["--format bed", "--format bed --by residues"] {
        prints(flags, protein, "p\t1\t13\tA\t1\t12\tA\np\t15\t27\tTN\t2\t6\tNT\n");
    }
    prints("", ">short\nMEEPQ\n", "");
    prints("", format!(">late\nM{}L\n", "A".repeat(99)), "late:2-100: A x99 (period 1, 99 residues)\n");
    prints("", ">p\n  1 mkvlwqqqqq qqqqqqqlpf e\n", "p:6-17: Q x12 (period 1, 12 residues)\n");
    run("--by bases", protein).complains_of("line 2: 'L' is not a base: a protein needs --by residues");
    let (vague, warning) = (">p\nMKKKKKKKKKKKKRS\n", "--by residues");
    let said = run("", vague);
    assert!(
        said.out == "p:2-13: K x12 (period 1, 12 residues)\n" && said.errors.contains(warning),
        "{said:?}"
    );
    assert!(run("--by bases", vague).errors.contains(warning));
}

#[test]
fn the_runs_that_closed_before_a_stray_letter_are_printed() {
    for flags in ["", "--format bed", "--format gff", "--format jsonl", "--max-period 2"] {
        let said = run(flags, ">r\nGATATATATATATATATATCCGA\nACG=T\n");
        said.complains_of("line 3: '=' has no place");
        assert_eq!(said.out, run(flags, ">r\nGATATATATATATATATATCCGA\n").out);
    }
    assert_eq!(run("", ">r\nGATATATATATATATATAT=").out, "");
}

#[test]
fn a_bare_sequence_is_named_after_its_file() {
    prints("--by bases --format bed", "TTCAGCAG\nCAGCAG\n", "(standard input)\t2\t14\tCAG\t3\t4\tAGC\n");
}

#[test]
fn a_malformed_record_is_an_error_after_the_good_ones() {
    let (fasta, fastq) = (format!(">a\n{CAG}\n"), format!("@a\n{CAG}\n+\nIIIIIIIIIIII\n"));
    for (good, bad, cause) in [
        (&fasta, ">b\nACGTACGA>c\n", "line 4: '>' has no place"),
        (&fasta, ">b\nAC1GT\n", "line 4: '1' has no place"),
        (&fasta, ">b\n1ACGT\n", "a position number stands apart"),
        (&fastq, "@b\n1 ACGT\n", "line 6: '1' has no place"),
        (&fastq, "# a comment\n", "line 5: a FASTQ record must start with @"),
        (&fastq, "@b\nACGT\n+\nIIIII\n", "line 8: the qualities and bases differ"),
        (&fastq, "@b\nACGT\n+\nIII\n@c\nA\n+\nI\n", "line 9: the qualities and bases differ"),
        (&fastq, "@b\nACGT\n@c\n", "needs a + line"),
        (&fastq, "ACGT\n", "line 5: a FASTQ record must start with @"),
        (&fastq, "@b", "truncated"),
        (&fastq, "@b\nACGT\n", "truncated"),
        (&fastq, "@b\nACGT\n+\nII", "truncated"),
    ] {
        let said = run("--format bed", format!("{good}{bad}"));
        said.complains_of(cause);
        assert_eq!(said.out, "a\t0\t12\tCAG\t3\t4\tAGC\n");
    }
}

#[test]
fn a_run_may_be_longer_than_any_buffer() {
    let input = format!(">a {}\n{}{}\n", "note ".repeat(9000), "N".repeat(600_000), "CAG".repeat(400_000));
    prints("--max-period 6 --format bed", input, "a\t600000\t1800000\tCAG\t3\t400000\tAGC\n");
}
