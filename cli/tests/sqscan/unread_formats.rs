//! Formats that are refused by name, and text that only starts as they do.

use crate::packed::gzip;
use crate::program::{prints, run, run_in_pieces};

const CAG: &str = "CAGCAGCAGCAG";

#[test]
fn other_formats_are_refused_with_a_command_that_converts_them() {
    let alignment = format!("r1\t0\tchr1\t5\t60\t12M\t*\t0\t0\t{CAG}\tIIIIIIIIIIII\n");
    for (input, name, command) in [
        (format!("@HD\tVN:1.6\n{alignment}").as_bytes(), "SAM", "samtools fasta"),
        (alignment.as_bytes(), "SAM", "samtools fasta"),
        (b"BAM\x01\0\0\0\0", "BAM", "samtools fasta"),
        (b"CRAM\x03\0", "CRAM", "samtools fasta"),
        (b"\x43\x27\x41\x1a\0\0\0\0", "2bit", "twoBitToFa"),
        (b"\x1a\x41\x27\x43\0\0\0\0", "2bit", "twoBitToFa"),
        (b">P1;a\nsome protein\nMKV*\n", "PIR", "degapseq"),
        (b">a\rCAGCAGCAGCAGCAGCAGCAG\r\n", "mixes CR and LF", "tr "),
    ] {
        for flags in ["", "--by bases", "--format bed"] {
            let said = run(flags, input);
            said.complains_of(name);
            said.complains_of(command);
        }
    }
    assert_eq!(run("--by lines", alignment.repeat(2)).code, 0);
    assert_eq!(run("", "CRAMCRAMCRAM").code, 0);
}

#[test]
fn alignments_and_graphs_are_refused() {
    for (name, input) in [
        ("Clustal", "CLUSTAL W (1.83) multiple sequence alignment\n\n\na  mkv-l\nb  mkvil\n"),
        ("Clustal", "MUSCLE (3.8) multiple sequence alignment\n\na  ------\nb  ACGTAC\n"),
        ("Clustal", "CLUSTAL\n\na  ACGT 4\n"),
        ("Stockholm", "# STOCKHOLM 1.0\n#=GF ID x\na ACGU\n//\n"),
        ("PHYLIP", " 2 13\nMesohippusCGATGCTTAC CGC\nSalmo gairCGATGCTTAC CGC\n"),
        ("PHYLIP", "2 20 I\na_long_name_here  MKVLA-GIVG\nb  MKVLQ-GIVG\n"),
        ("PHYLIP", "1 4\na acgt\n"),
        ("NEXUS", "#nexus\nbegin data;\n"),
        ("MEGA", "#MEGA\n!Title x;\n"),
        ("MAF", "##maf version=1\n"),
        ("MAF", "track name=x\n##maf version=1\n"),
        ("MAF", "# LAST version 1\n#\na score=4\ns a 0 4 + 9 ACGT\n"),
        ("MSF", "PileUp\n\n  MSF: 4  Type: N  Check: 77 ..\n"),
        ("MSF", "!!AA_MULTIPLE_ALIGNMENT 1.0\n\n  x.msf MSF: 4  Type: P  Check: 77 ..\n"),
        ("MSF", "!!NA_MULTIPLE_ALIGNMENT 1.0\n\n  x.msf MSF: 4 Type: N 01/01/20 CompCheck: 77 ..\n"),
        ("PIR", ">XX;a\nsome protein\nMKV*\n"),
        ("PIR", ">D1;a\na gene, 12 bases\n CAGCAGCAGC AG*\n"),
        ("PIR", ">DL;a\n\nCAGCAGCAGCAG\n*\n"),
        ("GCG", "A note\n x.seq  Length: 4  Type: N  Check: 77 ..\n\n 1 ACGT\n"),
        ("GFA", "H\tVN:Z:1.0\n"),
        ("GFA", "H\nS\t1\tACGT\n"),
        ("GFA", "S\t1\t*\tLN:i:9\n"),
        ("GFA", "S\t1\t4\tACGT\n"),
        ("GFA", "L\t1\t+\t2\t-\t0M\n"),
    ] {
        let cause = format!("it is {name}, which is not read: try `");
        run("", input).complains_of(&cause);
        run("--by bases", format!("\u{feff}{}", input.replace('\n', "\r\n"))).complains_of(&cause);
        run_in_pieces("--format bed --min-length 99", input.as_bytes().chunks(1)).complains_of(&cause);
    }
    run("", format!("S\t1\t{}\n", CAG.repeat(50_000))).complains_of("GFA");
}

#[test]
fn pamls_variant_of_phylip_is_refused_with_no_command() {
    for input in [
        "2 20 I\na_long_name_here  MKVLA-GIVG\nb  ....Q.....\n",
        "2 6 G\nG2\n112211\na  ATG CCA\nb  ATG CCA\n",
        "2 6 P\na  ATGCCA\nb  ATGCCC\n",
        "2 12\n\nhuman\nATG CCA GTA ATC\nchimp\nATG CCA GTA ATC\n",
        "2 12 GC\n1.human\nATGCCAGTAA TC   12\n2.chimp\nATGCCAGTAA TC   12\n",
        "2 12 I\nhuman\nchimp\n1\nATG CCA GTA ATC\n... ... ..C ...\n",
        "2 10\n>\nhorse\nMKVLAQGIVG*\n>\nrhino\nMKVLAQGIVG*\n",
    ] {
        let cause = "it is PAML's variant of PHYLIP, which is not read: try it as FASTA";
        run("", input).complains_of(cause);
        run_in_pieces("--format bed --min-length 99", input.as_bytes().chunks(1)).complains_of(cause);
    }
}

#[test]
fn bases_that_an_unknown_format_wraps_get_a_warning() {
    let (first, second) = ("GATTACAGGCTTAACGTGCATGCCATTTCAGCAG", "CAGCAGCAGCAGTTGACGTAGCATCGGATACC");
    let spaced = |line: &str| line.chars().map(|base| format!(" {base}")).collect::<String>();
    for input in [
        format!("#=SQ one 1.00 - - 0..0:0 -\n\none {first}\n\none {second}\n"),
        format!(";a gene\none\n{first}\n{second}1\n"),
        format!("<one---->\r\n{first}\r\n{second}\r\n").to_lowercase(),
        format!("ENTRY one\nSEQUENCE\n 1{}\n 35{}\n///\n", spaced(first), spaced(second)),
    ] {
        run("", &input).warns_of("mostly DNA or RNA");
        run_in_pieces("", input.as_bytes().chunks(1)).warns_of("mostly DNA or RNA");
        assert_eq!(run("--by chars", &input).errors, "");
    }
    for text in [
        format!("id\tallele\n1\t{first}\n2\t{second}\n"),
        format!("We ordered this primer, but it never came.\nHere it is: {first}\n"),
        format!("She screamed:\n{}\n", "a".repeat(80)),
    ] {
        assert_eq!(run("", &text).errors, "", "{text}");
    }
}

#[test]
fn fasta_with_a_header_like_that_of_pir_is_fasta() {
    for name in ["D1;size=12", "P1;size=12", "A1;a"] {
        let (input, expected) =
            (format!(">{name}\n{CAG}\n"), format!("{name}:1-12: CAG x4 (period 3, 12 bases)\n"));
        prints("", &input, &expected);
        assert_eq!(run_in_pieces("", input.as_bytes().chunks(1)).out, expected);
    }
}

#[test]
fn text_that_starts_like_an_alignment_is_text() {
    for start in [
        "2 12\nThe weather was fine\nand so we went out\n",
        "2 5\nhello world\nother thing\n",
        "3 4\n1 2 3 4\n",
        "2 12\n............\n....#.......\n",
        "2 3\n7\n9\nYES\n",
        "3 5\nS.#..\n#.#.E\n.....\n",
        "10 20\nWE SAW THE SEA AT LAST\n",
        "CLUSTAL is a program.\nIt aligns\n",
        "MUSCLE groups\nArms Legs\n",
        "# STOCKHOLM\n",
        "#nexus is my phone\n",
        "a\ns is a letter\n",
        "S\tM\tL\n",
        "H\tW\n",
    ] {
        let said = run("", format!("{start}hahahahahaha!\n"));
        assert!(said.out.contains("\"ha\" x6") && said.errors.is_empty(), "{start:?}: {said:?}");
    }
    assert_eq!(run("--by bases", format!("1   24\n{CAG}{CAG}\n")).code, 0);
}

#[test]
fn tar_is_refused_by_its_checksum() {
    let mut archive = vec![0; 1024];
    archive[..4].copy_from_slice(b"a.fa");
    archive[148..156].fill(b' ');
    let sum: u32 = archive.iter().map(|&byte| u32::from(byte)).sum();
    archive[148..155].copy_from_slice(format!("{sum:06o}\0").as_bytes());
    for said in [run("", &archive), run("--by lines", gzip(&archive)), run_in_pieces("", archive.chunks(9))] {
        said.complains_of("it is tar data, which is not read: try `");
        said.complains_of("tar -xOf ");
    }
    archive[0] = b'b';
    run("", archive).warns_of("NUL bytes");
}
