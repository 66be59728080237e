//! The class of a motif: its least rotation or, for bases, that of its reverse complement if less.

use bstr::ByteSlice;

use crate::types::Unit;

/// Where output is to stay linear, a longer motif is not classed: all the motifs of a text can add up
/// to the square of its length.
pub const LONGEST_CLASSED: u64 = 1000;

/// Appends the class of a motif, both being spelt out.
pub fn write(out: &mut Vec<u8>, motif: &[u8], unit: Unit) {
    if let Some(separator) = unit.separator() {
        out.extend(least_rotation(motif.split(|&byte| byte == separator).collect()).join(&separator));
    } else if unit == Unit::Chars && !motif.is_ascii() {
        let characters = motif.char_indices().map(|(start, end, _)| &motif[start..end]);
        out.extend(least_rotation(characters.collect()).concat());
    } else {
        write_bytes(out, motif, unit);
    }
}

/// The other strand of these bases, which are capitals.
pub fn reverse_complement(bases: &[u8]) -> impl ExactSizeIterator<Item = u8> {
    let is_rna = bases.iter().fold(false, |is_rna, &base| is_rna | (base == b'U'));
    // Bit 1 is set in C and G alone. Without a table, the loop over a long motif is vectorised.
    let partner = move |base| match base {
        _ if base & 2 != 0 => base ^ b'C' ^ b'G',
        b'A' => b'T' + u8::from(is_rna),
        _ => b'A',
    };
    bases.iter().copied().rev().map(partner)
}

/// How many letters of `motif` come before `rotation` starts in it, if that is one of its rotations.
pub fn offset(motif: &[u8], rotation: &[u8], unit: Unit) -> Option<u64> {
    // With a separator on each side, no word is found inside a longer one.
    let separator = unit.separator();
    let edge = separator.as_slice();
    let twice = [edge, motif, edge, motif, edge].concat();
    let at = twice.find([edge, rotation, edge].concat()).filter(|_| motif.len() == rotation.len())?;
    let before = &twice[..at];
    let letters = match unit {
        Unit::Words | Unit::Lines => before.find_iter(edge).count(),
        Unit::Chars => {
            before.utf8_chunks().map(|part| part.valid().chars().count() + part.invalid().len()).sum()
        }
        Unit::Bytes | Unit::Bases | Unit::Residues => at,
    };
    Some(letters as u64)
}

fn write_bytes(out: &mut Vec<u8>, motif: &[u8], unit: Unit) {
    let forward = motif.iter().copied();
    let reverse = (unit == Unit::Bases).then(|| reverse_complement(motif));
    if motif.len() <= size_of::<u64>() {
        let least = least_in_word(forward).min(reverse.map_or(u64::MAX, least_in_word));
        out.extend_from_slice(&least.to_be_bytes()[..motif.len()]);
    } else {
        let least = least_rotation(forward.collect());
        out.extend(
            reverse.map(|reverse| least_rotation(reverse.collect())).into_iter().fold(least, Ord::min),
        );
    }
}

/// Most motifs fit in a word, where rotations compare without a branch. The answer is in the high bytes.
fn least_in_word(motif: impl ExactSizeIterator<Item = u8>) -> u64 {
    let length = motif.len();
    let spare_bits = 64 - 8 * length;
    let mut word = motif.fold(0, |word, letter| word << 8 | u64::from(letter)) << spare_bits;
    (1..length).fold(word, |least, _| {
        word = word << 8 | word >> 56 << spare_bits;
        least.min(word)
    })
}

/// Takes linear time.
fn least_rotation<T: Copy + Ord>(mut motif: Vec<T>) -> Vec<T> {
    let length = motif.len();
    motif.extend_from_within(..);
    // Every start before `rival`, but for `best`, is beaten.
    let (mut best, mut rival) = (0, 1);
    while rival < length {
        let (ours, theirs) = (&motif[best..][..length], &motif[rival..][..length]);
        let Some(equal) = first_difference(ours, theirs) else { break };
        if ours[equal] < theirs[equal] {
            rival += equal + 1;
        } else {
            best = rival.max(best + equal + 1);
            rival = best + 1;
        }
    }
    motif.copy_within(best..best + length, 0);
    motif.truncate(length);
    motif
}

/// Motifs are often repetitive themselves, so long equal stretches are passed a block at a time.
fn first_difference<T: Eq>(ours: &[T], theirs: &[T]) -> Option<usize> {
    const BLOCK: usize = 16;
    let blocks = ours.as_chunks::<BLOCK>().0.iter().zip(theirs.as_chunks().0);
    let from = BLOCK * blocks.take_while(|(ours, theirs)| ours == theirs).count();
    (from..ours.len()).find(|&at| ours[at] != theirs[at])
}
