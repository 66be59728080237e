//! `--motif`.

use crate::program::{Said, feed, prints, run, sqscan};

#[test]
fn a_motif_is_read_as_the_text_is() {
    prints("--motif ctgctg masked.fa", "", "m:21-38: CAG x6 (period 3, 18 bases)\n");
    prints("--motif PGP peptide.fa", "", "p1:44-70: GPP x9 (period 3, 27 residues)\n");
    prints(
        "--motif AH -i",
        "hahahahahaha hohohohohoho",
        "(standard input):1:1: \"ha\" x6 (period 2, 12 chars)\n",
    );
    prints("--motif AH", "hahahahahaha", "");
    prints("--motif b --first", "aabbbcbb", "(standard input):1:3: \"b\" x2 (period 1, 2 chars)\n");
}

#[test]
fn t_and_u_are_one_base() {
    let input = ">dna\nATATATATATAT\n>rna\nAUAUAUAUAUAU\n";
    for motif in ["AT", "ua", "ATAU"] {
        let expected = "dna\t0\t12\tAT\t2\t6\tAT\nrna\t0\t12\tAU\t2\t6\tAU\n";
        prints(&format!("--format bed --motif {motif}"), input, expected);
    }
    prints("--motif T --by residues", "UUUUUUUUUUUU", "");
}

#[test]
fn a_motif_may_suit_only_some_entries() {
    let dna = "LOCUS a 12 bp\nORIGIN\n 1 cccccccccccc\n//\n";
    let protein = "LOCUS b 12 aa\nORIGIN\n 1 qqqqqqqqqqqq\n//\n";
    for input in [[dna, protein], [protein, dna]] {
        prints("--motif Q --motif N", input.concat(), "b:1-12: Q x12 (period 1, 12 residues)\n");
    }
    run("--motif Q", dna).complains_of("is not made of bases");
}

#[test]
fn a_list_or_an_ambiguity_code_is_spelt_out() {
    for (motif, flags) in [
        ("CAG,AT", ": --motif CAG --motif AT\n"),
        ("AARRG", ": --motif AAAAG --motif AAAGG --motif AAGAG --motif AAGGG\n"),
        (&"N".repeat(99), "AATT and so on\n"),
    ] {
        run(&format!("--motif {motif} masked.fa"), "").complains_of(flags);
    }
}

#[test]
fn a_motif_is_compared_as_it_is_printed() {
    let expected = "(standard input):1:1: \"a\" x2 (period 1, 2 lines)\n";
    prints(r"--by lines --ignore \d --motif a", "a1\na2\n", expected);
    prints(r"--by lines --ignore \d --motif a1", "a1\na2\n", "");
}

fn motif_copies(flags: &str, input: &str) -> Vec<u64> {
    let runs = run(&format!("--format jsonl {flags}"), input).objects();
    runs.iter().map(|run| run["motif_copies"].as_u64().unwrap()).collect()
}

#[test]
fn copies_are_counted_in_the_frame_that_was_given() {
    let runs = run("--format jsonl --motif CAG frames.fa", "").objects();
    assert_eq!(runs.iter().map(|run| &run["copies"]).collect::<Vec<_>>(), [8, 7, 5]);
    for motif in ["CAG", "CTG", "cug", "CAGCAG"] {
        assert_eq!(motif_copies(&format!("--motif {motif} frames.fa"), ""), [7, 6, 5], "{motif}");
    }
    assert_eq!(motif_copies("--motif CAG --motif GCA frames.fa", ""), [8, 7, 5]);
    assert_eq!(motif_copies("--motif CAG --early frames.fa", ""), [3, 3, 4]);
    assert!(run("--format jsonl frames.fa", "").objects()[0].get("motif_copies").is_none());
}

#[test]
fn every_frame_and_length_has_the_copies_that_a_search_finds() {
    // The reverse complement of the second is one of its own rotations.
    for (motif, other) in [("CAG", "CTG"), ("ATTA", "TAAT")] {
        let tracts = [motif, other].map(|strand| strand.repeat(9));
        let cuts = (0..4).flat_map(|start| (12..20).map(move |length| start..start + length));
        let tracts: Vec<&str> =
            cuts.flat_map(|cut| tracts.iter().map(move |tract| &tract[cut.clone()])).collect();
        let found = |tract: &&str| tract.matches(motif).count().max(tract.matches(other).count()) as u64;
        let flags = format!("--each-line --by bases --motif {motif}");
        assert_eq!(motif_copies(&flags, &tracts.join("\n")), tracts.iter().map(found).collect::<Vec<_>>());
    }
}

#[test]
fn copies_are_counted_in_the_letters_of_a_text() {
    assert_eq!(motif_copies("--motif aé🦀 --min-length 0", "é🦀aé🦀aé🦀aé🦀"), [3]);
    assert_eq!(motif_copies("--motif aé🦀 --min-length 0", "é🦀aé🦀aé🦀aé"), [2]);
    assert_eq!(motif_copies("--motif PGQ --by residues", "GQPGQPGQPGQP"), [3]);
    let words = |text: &str| {
        let mut command = sqscan("--by words -i --format jsonl");
        Said::from(feed(command.args(["--motif", "A aa"]), text.as_bytes())).objects()[0]["motif_copies"]
            .clone()
    };
    assert_eq!([words("aa a aa a aa a"), words("aa a aa a aa a aa")], [2, 3]);
}

#[test]
fn bases_that_are_read_as_text_get_a_warning() {
    let allele = format!("{{\"a\": \"{}\"}}", "GCT".repeat(5));
    for flags in
        ["alleles.tsv", "--each-line alleles.tsv", "--by chars alleles.tsv", "--by bytes", "--field a"]
    {
        let said = run(&format!("--motif CAG {flags}"), &allele);
        assert_eq!((said.code, said.errors.lines().count()), (1, 1));
        said.warns_of("one strand; add --motif CTG for the other, or --by bases");
    }
    run("--motif ttaggg --motif AT --motif CAU", "text").warns_of("add --motif ccctaa --motif AUG for");
    prints("--motif CAG --motif CTG alleles.tsv", "", "alleles.tsv:2:5: \"GCT\" x14 (period 3, 42 chars)\n");
    prints("--motif CAG --field a --by bases", &allele, "1:1-15: GCT x5 (period 3, 15 bases)\n");
    for flags in ["--motif AT", "--motif CAGE", "--motif cat --by words", "--motif GAG --by residues"] {
        prints(flags, "GAG", "");
    }
    prints("--motif CAG", "", "");
}
