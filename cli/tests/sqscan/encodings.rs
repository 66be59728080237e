//! Files as people save them: compressed, in other encodings, and with other line ends.

use crate::packed::{bgzip, gzip};
use crate::program::{case, prints, run};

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
fn an_encoding_can_be_named() {
    let expected = |motif| format!("(standard input):1:1: \"{motif}\" x2 (period 2, 4 chars)\n");
    for (label, input, motif) in [
        ("latin1", &b"\xe9\x80\xe9\x80"[..], "é€"),
        ("latin-1", b"\xe9a\xe9a", "éa"),
        ("iso8859_15", b"\xa4a\xa4a", "€a"),
        ("iso8859-16", b"\xbaa\xbaa", "șa"),
        ("1251", b"\xe4\xe0\xe4\xe0", "да"),
        ("utf16", &utf16("中文中文", u16::to_le_bytes), "中文"),
        ("utf_16_be", &utf16("中文中文", u16::to_be_bytes), "中文"),
        ("cp932", b"\x93\xfa\x96\x7b\x93\xfa\x96\x7b", "日本"),
        ("euc_kr", b"\xc7\xd1a\xc7\xd1a", "한a"),
        ("utf-8-sig", "\u{feff}дада".as_bytes(), "да"),
        ("KOI8-R", b"\xc4\xc1\xc4\xc1", "да"),
        ("gbk", b"\xd6\xd0\xce\xc4\xd6\xd0\xce\xc4", "中文"),
        ("utf-16be", &utf16("中文中文", u16::to_be_bytes), "中文"),
        ("latin1", "\u{feff}дада".as_bytes(), "да"),
    ] {
        prints(&format!("--min-length 0 --encoding {label}"), gzip(input), &expected(motif));
    }
}

#[test]
fn malformed_text_is_an_error_after_the_runs_before_it() {
    let laughter = utf16("\u{feff}hahahahahaha!", u16::to_le_bytes);
    for (flags, input, cause) in [
        ("", [&laughter[..], b"\0\xd8a\0"].concat(), "surrogate"),
        ("", [&laughter[..], b"b"].concat(), "truncated"),
        ("--encoding shift_jis", b"hahahahahaha!\x81 ".into(), "not Shift_JIS"),
        ("--encoding utf-8", b"\xef\xbb\xbfhahahahahaha!\xff ".into(), "not UTF-8"),
    ] {
        let said = run(flags, input);
        said.complains_of(cause);
        assert!(said.out.contains("\"ha\" x6"), "{said:?}");
    }
    run("", b"\xff\xfe\0\0a\0\0\0").complains_of("UTF-32");
}

#[test]
fn utf16_without_a_mark_is_read_or_warned_of() {
    let quotation = "“hahahahahaha”, she said, and left";
    for text in [quotation, &format!("{}\nA title\n", "=".repeat(80))] {
        assert_eq!(run("", utf16(text, u16::to_le_bytes)), run("", text));
        assert_eq!(run("", utf16(text, u16::to_be_bytes)), run("", text));
    }
    assert!(run("", utf16("中文 中文\n", u16::to_le_bytes)).errors.contains("--encoding"));
}

#[test]
fn each_stray_byte_is_a_letter_of_its_own() {
    assert_eq!(run("--min-length 0", b"\xe9\xe8 \xe9\xc3\xa9 \xff\xef\xbf\xbd \xe2\x82").out, "");
    let said = run("--min-length 0", b"\xe2\x82".repeat(100_000));
    assert_eq!(said.out, "(standard input):1:1: \"\\xe2\\x82\" x100000 (period 2, 200000 chars)\n");
    assert_eq!((said.code, said.errors.matches("--encoding").count()), (0, 1));
}

#[test]
fn bytes_are_taken_as_they_are() {
    let expected = "(standard input):1:4: \"a\\r\\n\" x2 (period 3, 7 bytes)\n";
    prints("--by bytes -i --min-length 0", "\u{feff}a\r\nA\r\na", expected);
    let said = run("--by bytes --min-length 4 --first", gzip(b""));
    assert!(said.out.contains(r#":1:4: "\x00" x4"#) && said.errors.contains("warning"), "{said:?}");
}
