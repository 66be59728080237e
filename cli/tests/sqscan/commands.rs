//! The commands that messages suggest, run with the real programs. `make test-commands` installs those.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::program::{Said, case, program};

/// Filters that save a file in some way that `sqscan` undoes.
const PACKINGS: [&str; 6] = ["cat", "gzip", "bzip2", "xz", "zstd", "gzip | xz"];
const TEXT_FORMS: [&str; 4] = [
    "iconv -f UTF-8 -t UTF-16 | gzip",
    "iconv -f UTF-8 -t UTF-16BE",
    r"{ printf '\357\273\277'; sed 's/$/\r/'; }",
    r"tr '\n' '\r'",
];

const FASTA: &str = ">one\nTTCAGCAGCAGCAGCAGTTGA\n>two\nTTGATCGGATTACGCTAGCTA\n";
const RUN: &str = "one:3-17: CAG x5 (period 3, 15 bases)\n";

/// The same run, if its gaps are left out and its lines are joined.
const ALIGNED: &str = "\
>one
NNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNTTCAGCAG---CAGCAGCAGTTGA
>two
NNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNTTGATCGGATTACGCTAGCTAGGA
";
const ALIGNED_RUN: &str = "one:45-59: CAG x5 (period 3, 15 bases)\n";

fn shell(folder: &Path, script: &str) -> Said {
    let path = format!("{}:{}", Path::new(&program()).parent().unwrap().display(), env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-ec", script]).current_dir(folder).env("PATH", path).stdin(Stdio::null());
    shell.output().unwrap().into()
}

/// Checks that the command in the message prints `expected`, in each of the `forms`. The file is
/// what the script `make` prints, given `content` in a file named `in`.
#[track_caller]
fn advice_works(flags: &str, content: impl AsRef<[u8]>, make: &str, forms: &[&str], expected: &str) {
    let folder = tempfile::tempdir().unwrap();
    let run = |script: &str| shell(folder.path(), script);
    fs::write(folder.path().join("in"), content).unwrap();
    let made = run(&format!("({make}) > made"));
    assert_eq!(made.code, 0, "{make}: {made:?}");
    for form in forms {
        let said = run(&format!("cat made | {form} > FILE; sqscan {flags} FILE"));
        let command = said.errors.split('`').nth(1).unwrap_or_else(|| panic!("{make} | {form}: {said:?}"));
        let said = run(command);
        assert_eq!((said.code, said.out.as_str()), (0, expected), "{make} | {form}: {command}: {said:?}");
    }
}

#[track_caller]
fn advice_works_on_text(flags: &str, content: impl AsRef<[u8]>, make: &str, expected: &str) {
    advice_works(flags, content, make, &[&PACKINGS[..], &TEXT_FORMS].concat(), expected);
}

mod common {
    use super::*;

    #[test]
    #[ignore = "make test-commands"]
    fn awk_converts_alignments_and_graphs() {
        for content in [
            "##maf version=1\na score=1\ns one 0 21 + 21 TTCAGCAG--CAGCAGCAGTTGA\n",
            "S\tone\tTTCAGCAGCAGCAGCAGTTGA\nS\ttwo\t*\tLN:i:9\n",
            "H\tVN:Z:2.0\nS\tone\t21\tTTCAGCAGCAGCAGCAGTTGA\n",
        ] {
            advice_works_on_text("", content, "cat in", RUN);
        }
    }

    #[test]
    #[ignore = "make test-commands"]
    fn files_are_unpacked_and_decoded() {
        for make in [
            "tar -c in",
            "zip -q in.zip in; cat in.zip",
            "xz --format=lzma < in",
            "xz --x86 --delta --lzma2 < in",
            "cat in | zstd --long=28",
            "iconv -f UTF-8 -t UTF-32 in",
            r"sed '1{N;s/\n/\r/}' in",
        ] {
            advice_works("", FASTA, make, &PACKINGS, RUN);
        }
    }

    #[test]
    #[ignore = "make test-commands"]
    fn jq_finds_a_loop_in_any_shape_of_chat() {
        let run = |record, column| {
            format!("(standard input):{record}:{column}: \"and so \" x6 (period 7, 42 chars)\n")
        };
        let looping = "and so ".repeat(6);
        let later = [
            r#"{"messages": [{"role": "assistant", "content": null, "tool_calls": [{"id": "call-1"}]}]}"#,
            r#"{"reward": NaN}"#,
            r#"{"messages": [{"role": "user", "content": [{"text": "LOOP"}]}]}"#,
            r#"{"messages": [{"role": "user", "content": "LOOP"}]}"#,
        ];
        let later = later.join("\n").replace("LOOP", &looping);
        for flags in ["--field messages", "--field content"] {
            advice_works_on_text(flags, case("chat.jsonl"), "cat in", &run(1, 8));
            advice_works(flags, &later, "cat in", &["cat"], &(run(3, 1) + &run(4, 1)));
        }
    }

    #[test]
    #[ignore = "make test-commands"]
    fn jq_reads_lists_documents_and_journals() {
        let laughter = "(standard input):2:1: \"ha\" x6 (period 2, 12 chars)\n";
        let list = r#"[{"it's": "no"}, {"it's": "hahahahahaha"}]"#;
        for make in ["cat in; echo", "jq . in", "jq '.[]' in"] {
            advice_works_on_text(r#"--field "it's""#, list, make, laughter);
        }
        let ids = "{\"ids\": [1, 7, 7]}\n{\"ids\": null}\n";
        let expected = "(standard input):1:3: \"7\" x2 (period 1, 2 words)\n";
        advice_works_on_text("--field ids", ids, "cat in", expected);
        let journal = "{\"CODE_FILE\": \"a.c\"}\n".repeat(3) + &"{\"CODE_FILE\": null}\n".repeat(2);
        let expected = "(standard input):1:1: \"a.c\" x3 (period 1, 3 lines)\n";
        advice_works_on_text("--field CODE_FILE --by lines", journal, "cat in", expected);
    }

    #[test]
    #[ignore = "make test-commands"]
    fn the_first_hint_for_a_document_works_and_keeps_the_flags() {
        let flags = r"--field text --by words -i --ignore '\d+' --skip '-->' --exponent 2+";
        let expected = "(standard input):1:1: \"no\" x3 (period 1, 3 words)\n";
        let segments = r#"{"segments": [{"text": "No 1 no"}, {"text": "-->"}, {"text": "NO a a"}]}"#;
        for make in [
            "jq . in",
            "jq '[.]' in",
            r#"jq '.text = "no no no"' in"#,
            r#"jq '.segments += [range(30000) | {text: "[{\(.)"}]' in | sed 's/\[{[0-9]*/[{ -->/'"#,
        ] {
            advice_works(flags, segments, make, &["cat", "gzip"], expected);
        }
        advice_works("--count", FASTA, "tar -c in", &["cat"], "1\n");
    }

    #[test]
    #[ignore = "make test-commands"]
    fn jq_is_given_utf8() {
        for (label, iconv_name, motif) in [
            ("latin1", "CP1252", "é€"),
            ("shift_jis", "CP932", "①表"),
            ("euc-kr", "CP949", "똠a"),
            ("gbk", "GBK", "中文"),
            ("big5", "BIG5", "中文"),
            ("mac_cyrillic", "MACCYRILLIC", "да"),
        ] {
            let line = format!("{{\"a\": {{\"b\": \"\\t{}\"}}}}\n", motif.repeat(6));
            let (flags, make) =
                (format!("--field b --encoding {label}"), format!("iconv -f UTF-8 -t {iconv_name} in"));
            let expected = format!("(standard input):1:2: \"{motif}\" x6 (period 2, 12 chars)\n");
            advice_works(&flags, line, &make, &["cat", "gzip"], &expected);
        }
    }

    #[test]
    #[ignore = "make test-commands"]
    fn miller_converts_tables() {
        let expected = "(standard input):2:1: \"12\" x6 (period 2, 12 chars)\n";
        for table in [
            "id,reply\n1,\"one,\ntwo\"\n2,121212121212\n",
            "\"id\";\"reply\"\n1;one, two\n2;121212121212\n",
            "id\treply\n1\tone \"two\n2\t121212121212\n",
            "id\treply\n1\t\"one\n\"\"two\"\"\n\"\n2\t121212121212\n",
            "id\treply\n1\t\"One,\" he said\n2\t121212121212\n",
            "reply\none\n121212121212\n",
            "id,reply\n1,{}\n2,121212121212\n",
        ] {
            advice_works_on_text("--field reply", table, "cat in", expected);
        }
        advice_works("--field a.b", "id,a.b\n1,one\n2,121212121212\n", "cat in", &["cat"], expected);
    }
}

mod rare {
    use super::*;

    #[test]
    #[ignore = "make test-rare-commands"]
    fn what_emboss_writes_is_converted() {
        for format in ["msf", "pir", "gcg", "mega", "meganon", "clustal", "nexus", "phylip"] {
            let make = format!("seqret -filter -osformat2 {format} < in");
            advice_works_on_text("", ALIGNED, &make, ALIGNED_RUN);
        }
    }

    /// Hennig86 is left out, since it writes bases as digits.
    #[test]
    #[ignore = "make test-rare-commands"]
    fn the_other_formats_of_emboss_get_a_warning() {
        let folder = tempfile::tempdir().unwrap();
        let genome = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/data/lambda-phage.txt");
        let formats =
            "acedb asn1 codata das dasdna fitch gff2 ig jackknifer mase selex staden strider treecon";
        for format in formats.split(' ') {
            let script = format!("seqret -filter -sid one -osformat2 {format} < '{genome}' | sqscan -c");
            shell(folder.path(), &script).warns_of("DNA or RNA");
        }
    }

    #[test]
    #[ignore = "make test-rare-commands"]
    fn what_other_programs_write_is_converted() {
        for format in ["GCG", "PIR", "CLUSTAL"] {
            let make = format!("clustalw -convert -infile=in -output={format} -outfile=out >&2; cat out");
            advice_works("", ALIGNED, &make, &["cat", "gzip"], ALIGNED_RUN);
        }
        for format in ["stockholm", "pir"] {
            let make = format!("seqmagick convert --input-format fasta --output-format {format} in -");
            advice_works("", ALIGNED, &make, &["cat", "gzip"], ALIGNED_RUN);
        }
    }

    #[test]
    #[ignore = "make test-rare-commands"]
    fn the_other_layouts_of_phylip_are_named() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("in"), ALIGNED).unwrap();
        for (written, name, layout) in
            [("phylip", "ten_letter", "phylip"), ("phylipnon", "one", "phylip-sequential")]
        {
            let make = format!("sed s/one/{name}/ in | seqret -filter -osformat2 {written} > FILE");
            let said = shell(folder.path(), &format!("{make}; sqscan FILE"));
            said.complains_of(&format!(" {layout} if "));
            let command = said.errors.split('`').nth(1).unwrap().replace("phylip-relaxed", layout);
            assert_eq!(shell(folder.path(), &command).out, ALIGNED_RUN.replace("one", name));
        }
    }

    #[test]
    #[ignore = "make test-rare-commands"]
    fn samtools_converts_reads() {
        let read = "one\t4\t*\t0\t0\t*\t*\t0\t0\tTTCAGCAGCAGCAGCAGTTGA\t*\n";
        advice_works_on_text("", read, r"printf '@HD\tVN:1.6\n'; cat in", RUN);
        for make in ["cat in", "samtools view -b in", "samtools view -C in"] {
            advice_works("", read, make, &PACKINGS, RUN);
        }
    }

    #[test]
    #[ignore = "make test-rare-commands"]
    fn files_are_unpacked() {
        for make in [
            "lz4 < in",
            "lz4 -l < in",
            "lzip < in",
            "lzop < in",
            "compress -f < in",
            "7z a in.7z in >&2; cat in.7z",
        ] {
            advice_works("", FASTA, make, &PACKINGS, RUN);
        }
    }

    /// No free program writes rar, so this stores one file by hand.
    #[test]
    #[ignore = "make test-rare-commands"]
    fn rar_is_unpacked() {
        let checksum = |bytes: &[u8]| {
            let mut checksum = flate2::Crc::new();
            checksum.update(bytes);
            checksum.sum().to_le_bytes()
        };
        let block = |header: &[u8]| [&checksum(header)[..2], header].concat();
        let size = (FASTA.len() as u32).to_le_bytes();
        let (start, end) = (b"\x74\0\x80\x21\0", b"\x21\0\0\0\x14\x30\x01\0\xa4\x81\0\0a");
        let file = block(&[&start[..], &size, &size, b"\x03", &checksum(FASTA.as_bytes()), end].concat());
        let archive =
            [&b"Rar!\x1a\x07\0"[..], &block(b"\x73\0\0\x0d\0\0\0\0\0\0\0"), &file, FASTA.as_bytes()];
        advice_works("", archive.concat(), "cat in", &PACKINGS, RUN);
    }
}
