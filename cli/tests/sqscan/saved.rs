//! Files as people save them: compressed, in other encodings, and with other line ends.

use std::io::Write;

use flate2::{Compression, GzBuilder};

use crate::program::{case, prints, run};

fn pack(builder: GzBuilder, content: &[u8]) -> Vec<u8> {
    let mut encoder = builder.write(Vec::new(), Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

fn gzip(content: &[u8]) -> Vec<u8> {
    pack(GzBuilder::new(), content)
}

/// The blocks of bgzip, the empty last one included.
fn bgzip(content: &[u8]) -> Vec<Vec<u8>> {
    let block = |part| {
        let mut block = pack(GzBuilder::new().extra(*b"BC\x02\0\0\0"), part);
        let size = block.len() as u16 - 1;
        block[16..18].copy_from_slice(&size.to_le_bytes());
        block
    };
    content.chunks(25).chain([&b""[..]]).map(block).collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn the_way_a_file_is_saved_changes_no_result() {
    let prose = "He said so, and then:\nça va 🦀\nça va 🦀\nça va 🦀\n";
    let fasta = String::from_utf8(case("wrapped.fa")).unwrap();
    let fastq = "@read\nACACACACACACAC\n+\nIIIIIIIIIIIIII\n";
    for (flags, text) in [("", prose), ("--by words", prose), ("--fold", prose), ("", &fasta), ("", fastq)] {
        let expected = run(flags, text);
        assert_eq!(expected.code, 0);
        let (marked, plain) = (format!("\u{feff}{}", text.replace('\n', "\r\n")), text.as_bytes());
        let forms = [
            marked.clone().into_bytes(),
            text.trim_end().into(),
            text.replace('\n', "\r").into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            gzip(plain),
            gzip(&gzip(plain)),
            gzip(&utf16(&marked, u16::to_le_bytes)),
            [gzip(&plain[..23]), gzip(b""), gzip(&plain[23..]), vec![0; 512]].concat(),
            bgzip(plain).concat(),
        ];
        for (number, form) in forms.iter().enumerate() {
            assert_eq!(run(flags, form), expected, "form {number} of {text:?}");
        }
    }
}

#[test]
fn a_large_file_in_utf16_loses_nothing_between_buffers() {
    let text = format!("\u{feff}{}", "日本🦀".repeat(100_000));
    let expected = "(standard input):1:1: \"日本🦀\" x100000 (period 3, 300000 chars)\n";
    prints("--max-period 3", gzip(&utf16(&text, u16::to_le_bytes)), expected);
}

#[test]
fn an_empty_file_has_no_runs() {
    for flags in ["", "--by lines", "--by bases", "--fold", "--first", "--format bed"] {
        for input in [&b""[..], b"\xef\xbb\xbf", b"\xff\xfe", &gzip(b"")] {
            prints(flags, input, "");
        }
    }
}

#[test]
fn a_file_cut_anywhere_is_said_to_be_truncated() {
    let packed = gzip(b">a\nACGTACGTACGTACGT\n");
    for length in 2..packed.len() {
        run("", &packed[..length]).complains_of("truncated");
    }
    run("", bgzip(&case("wrapped.fa"))[..3].concat()).complains_of("truncated");
    run("", b"\xff\xfea\0b").complains_of("truncated");
}

#[test]
fn damage_is_an_error_after_the_runs_before_it() {
    let mut packed = gzip(b"hahahahahahaha!\n");
    let said = run("", [&packed[..], b"and more"].concat());
    said.complains_of("something other than gzip");
    assert!(said.out.contains("\"ha\" x7"));
    *packed.last_mut().unwrap() ^= 1;
    run("", packed).complains_of("damaged");
    run("", b"\xff\xfe\0\xd8a\0").complains_of("surrogate");
    run("", (0..5).fold(Vec::new(), |inner, _| gzip(&inner))).complains_of("layers");
}

#[test]
fn other_compressions_and_utf32_are_refused_by_name() {
    for (start, name) in [
        (&b"BZh91AY&SY"[..], "bzip2"),
        (b"\xfd7zXZ\0", "xz"),
        (b"\x28\xb5\x2f\xfd", "zstd"),
        (b"\x04\x22\x4d\x18", "lz4"),
        (b"PK\x03\x04", "zip"),
        (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
    ] {
        run("", start).complains_of(name);
        run("", gzip(start)).complains_of(name);
    }
    assert_eq!(run("", "BZhBZhBZhBZh").code, 0);
}

#[test]
fn each_stray_byte_is_a_letter_of_its_own() {
    prints("--min-length 0", b"\xe9\xe8 \xe9\xc3\xa9 \xff\xef\xbf\xbd \xe2\x82", "");
    prints(
        "--min-length 0",
        b"\xe2\x82\xe2\x82",
        "(standard input):1:1: \"\\xe2\\x82\" x2 (period 2, 4 chars)\n",
    );
}

#[test]
fn bytes_are_taken_as_they_are() {
    let expected = "(standard input):1:4: \"a\\r\\n\" x2 (period 3, 7 bytes)\n";
    prints("--by bytes -i --min-length 0", "\u{feff}a\r\nA\r\na", expected);
    let said = run("--by bytes --min-length 4 --first", gzip(b""));
    assert!(said.out.contains(r#":1:4: "\x00" x4"#) && said.errors.contains("warning"), "{said:?}");
}
