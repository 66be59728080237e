//! FASTA and FASTQ: what is taken for them, and what they may hold.

use crate::program::{case, prints, run};

const CAG: &str = "CAGCAGCAGCAG";

#[test]
fn sequences_are_known_by_their_content() {
    let gaps = "-".repeat(200);
    for input in [
        format!("\n\n  \n>a\n{CAG}"),
        format!("; a comment\n# another\n>a\n;and one more\n{CAG}\n"),
        format!("> a is its name\n{}\n", CAG.to_lowercase()),
        format!(">empty\n>empty too\n>a\tnote\n{CAG}\n"),
        format!(">thin and vague\n{}>a\n{CAG}\n", "ar\nCy\nGt\n".repeat(4)),
        format!(">gaps\n{gaps}\n>a\nCAGCAG CAGCAG\n"),
        format!(">first\nACGT\n\u{feff}>a from another file\r\n{CAG}\r\n"),
        format!("@empty\n\n+\n\n@a\n{CAG}\n+a\n############\n\n"),
    ] {
        prints("", &input, "a:1-12: CAG x4 (period 3, 12 bases)\n");
    }
    prints("", ">contig_0000000000000001 a note\n>empty\n", "");
}

#[test]
fn text_that_starts_like_a_sequence_is_text() {
    for input in [
        "> hahahahahaha you said\n> and so on\n\nI did not say that.\n",
        "> hahahahahaha\n",
        "> hahahahahaha\nThanks\n",
        "> hahahahahaha\nAnna\n",
        "> sing\nnananananananana batman\n",
        ">hahahahahaha you said\n>and so on\nAgreed\nAnna\n",
        ">> hahahahahaha\n> a\n> b\n> c\nACT\n",
        "> so\nhahahahahahahahahahahahahaha\n",
        ">>> print('hahahahahaha')\nhahahahahaha\n",
        "@@ -0,0 +1 @@\n+hahahahahaha\n",
        "@echo off\nrem hahahahahaha\n",
        "@anna hahahahahaha\n",
    ] {
        assert!(run("", input).out.contains(" chars)"), "{input:?}");
    }
    assert!(run("--by chars", case("wrapped.fa")).out.contains("\"0\" x15"));
}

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
fn a_protein_needs_by_residues() {
    let protein = ">p\nMAAAAAAAAAAAAKLtntntntntntnXXXXXXXXXXXX*\n";
    let said = run("", protein);
    said.complains_of("line 2: 'L' is not a base: a protein needs --by residues");
    assert_eq!(said.out, "");
    prints("--by residues --format bed", protein, "p\t1\t13\tA\t1\t12\tA\np\t15\t27\tTN\t2\t6\tNT\n");
    run("", ">short\nMEEPQ\n").complains_of("--by residues");
    assert!(run("", ">also a valid but vague DNA\nMKKKKKKKKKKKKRS\n").errors.contains("--by residues"));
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
        (&fasta, ">b\n1 ACGT\n", "line 4: '1' has no place"),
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
