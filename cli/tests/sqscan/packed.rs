//! Compressed files, sound and damaged.

use std::io::Write;

use flate2::{Compression, GzBuilder};
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use crate::program::{case, run, run_in_pieces, seeds};

fn pack(builder: GzBuilder, content: &[u8]) -> Vec<u8> {
    let mut encoder = builder.write(Vec::new(), Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

pub fn gzip(content: &[u8]) -> Vec<u8> {
    pack(GzBuilder::new(), content)
}

/// The blocks of bgzip, the empty last one included.
pub fn bgzip(content: &[u8]) -> Vec<Vec<u8>> {
    let block = |part| {
        let mut block = pack(GzBuilder::new().extra(*b"BC\x02\0\0\0"), part);
        let size = block.len() as u16 - 1;
        block[16..18].copy_from_slice(&size.to_le_bytes());
        block
    };
    content.chunks(25).chain([&b""[..]]).map(block).collect()
}

fn bzip2(content: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

fn xz(content: &[u8]) -> Vec<u8> {
    let mut encoder = lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

fn zstd(content: &[u8]) -> Vec<u8> {
    compress_to_vec(content, CompressionLevel::Fastest)
}

type Packer = fn(&[u8]) -> Vec<u8>;
const PACKERS: [(&str, Packer); 4] = [("gzip", gzip), ("bzip2", bzip2), ("xz", xz), ("zstd", zstd)];

const LAUGHTER: &[u8] = b"hahahahahahaha!\n";

#[test]
fn the_members_of_a_file_are_one_stream() {
    let plain = case("wrapped.fa");
    for (name, pack) in PACKERS {
        let packed = [pack(&plain[..50]), pack(b""), vec![0; 4], pack(&plain[50..])].concat();
        assert_eq!(run("", &packed), run("", &plain), "{name}");
        assert_eq!(run_in_pieces("", packed.chunks(1)), run("", &plain), "{name}");
    }
    let skipped = b"\x5e*M\x18\x02\0\0\0no";
    assert_eq!(run("", [&skipped[..], &zstd(&plain), skipped].concat()), run("", &plain));
}

#[test]
fn a_file_cut_anywhere_is_said_to_be_truncated() {
    for (_, pack) in PACKERS {
        let packed = pack(b">a\nACGTACGTACGTACGT\n");
        for length in (10..packed.len()).step_by(60_u64.div_ceil(seeds().end) as usize) {
            run("", &packed[..length]).complains_of("truncated");
        }
    }
    run("", bgzip(&case("wrapped.fa"))[..3].concat()).complains_of("truncated");
}

#[test]
fn an_error_comes_after_the_runs_before_it() {
    let long =
        [LAUGHTER, &(0..30_000).flat_map(|number| format!("{number} ").into_bytes()).collect::<Vec<_>>()]
            .concat();
    for (name, pack) in PACKERS {
        let (whole, mut flawed) = (pack(&long), pack(LAUGHTER));
        let checksum = flawed.len() - 2;
        flawed[checksum] ^= 1;
        for (input, cause) in [
            (whole[..whole.len() - 20].to_vec(), "truncated"),
            ([&pack(LAUGHTER)[..], b"and more"].concat(), &format!("something other than {name}")),
            (flawed, &format!("the {name} data is damaged")),
        ] {
            let said = run("", input);
            said.complains_of(cause);
            assert!(said.out.contains("\"ha\" x7"), "{name}: {said:?}");
        }
    }
    run("", (0..5).fold(Vec::new(), |inner, _| gzip(&inner))).complains_of("layers");
}

#[test]
fn a_window_has_a_limit() {
    let zstd_with =
        |window_bits: u8| [&b"\x28\xb5\x2f\xfd\0"[..], &[(window_bits - 10) << 3], b"\x63\0\0a"].concat();
    assert_eq!(run("", zstd_with(27)).code, 0);
    run("", zstd_with(28)).complains_of("over the limit of 128 MiB: try `zstd -dc --long=31");

    // The first block's header has the size of the dictionary, and then a checksum.
    let mut packed = xz(LAUGHTER);
    packed[16] = 32;
    let mut checksum = flate2::Crc::new();
    checksum.update(&packed[12..20]);
    packed[20..24].copy_from_slice(&checksum.sum().to_le_bytes());
    run("", packed).complains_of("over the limit of 128 MiB: try `xz -dc");
}

#[test]
fn other_compressions_are_refused_by_name() {
    for (start, name) in [(&b"\x04\x22\x4d\x18"[..], "lz4"), (b"PK\x03\x04", "zip")] {
        run("", start).complains_of(name);
        run("", gzip(start)).complains_of(name);
    }
    assert_eq!(run("", "BZhBZhBZhBZh").code, 0);
}

/// The first bytes of what pyarrow writes, and of a stream from polars.
#[test]
fn tables_of_columns_are_refused_by_name() {
    for (start, name) in [
        (&b"PAR1\x15\x04\x15\x20\x15\x1a\x4c\x15"[..], "Parquet"),
        (b"ARROW1\0\0\xff\xff\xff\xff", "Arrow"),
        (b"\xff\xff\xff\xff\x70\0\0\0\x10\0\0\0", "Arrow"),
        (b"\xff\xff\xff\xff\x70\0\0\0\x04\0\0\0", "Arrow"),
        (b"FEA1\0\0\0\0", "Feather"),
    ] {
        let file = [start, LAUGHTER].concat();
        let cause = format!("it is {name} data, which is not read: give a column to libsq.summarize");
        for said in
            [run("", &file), run("--field a", gzip(&file)), run_in_pieces("--by words", file.chunks(1))]
        {
            said.complains_of(&cause);
        }
        assert!(run("--by bytes", &file).out.contains("\"ha\" x7"));
    }
    for start in [&b"PAR1 is a gene. "[..], b"PAR1\n", b"PAR1\t", b"ARROW1 ", b"\xff\xff\xff\xff\0\0\0\0"] {
        assert!(run("", [start, LAUGHTER].concat()).out.contains("\"ha\" x7"));
    }
}

#[test]
fn a_command_starts_with_the_steps_that_were_taken() {
    for (file, command) in [
        (xz(&gzip(b"##maf\n")), "`xz -dc < FILE | gzip -dc | awk '"),
        (gzip(b"PK\x03\x04"), "`gzip -dc < FILE > UNPACKED && unzip -p UNPACKED | sqscan`"),
        (gzip(b"BAM\x01"), "`samtools fasta FILE | sqscan`"),
    ] {
        run("", file).complains_of(command);
    }
}

#[test]
fn a_zstd_frame_must_hold_what_it_declares() {
    let frame = |declared: u8| [&b"\x28\xb5\x2f\xfd\x20"[..], &[declared], b"\x83\0\0A"].concat();
    assert_eq!(run("", frame(16)).code, 0);
    run("", frame(100)).complains_of("declares 100 bytes, and holds 16");
    run("", frame(15)).complains_of("zstd data is damaged");
}

#[test]
fn what_a_decoder_lacks_is_not_called_damage() {
    let said = run("", b"\x28\xb5\x2f\xfd\x21\x07\x10\x83\0\0A");
    said.complains_of("needs a dictionary, which is not supported: try `zstd -dc -D DICTIONARY < FILE");

    let mut options = lzma_rust2::XzOptions::with_preset(0);
    options.prepend_pre_filter(lzma_rust2::FilterType::Delta, 1);
    options.prepend_pre_filter(lzma_rust2::FilterType::BcjX86, 0);
    let mut encoder = lzma_rust2::XzWriter::new(Vec::new(), options).unwrap();
    encoder.write_all(LAUGHTER).unwrap();
    run("", encoder.finish().unwrap())
        .complains_of("a chain of filters, which is not supported: try `xz -dc");
}
