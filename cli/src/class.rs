//! The class of a motif: its least rotation or, for bases, that of its reverse complement if less.

use bstr::ByteSlice;

use crate::terms::Unit;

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

fn write_bytes(out: &mut Vec<u8>, motif: &[u8], unit: Unit) {
    let is_rna = motif.iter().fold(false, |is_rna, &base| is_rna | (base == b'U'));
    // Bits 1 and 2 tell A, C, T or U, and G apart.
    let partners = if is_rna { b"UGAC" } else { b"TGAC" };
    let forward = motif.iter().copied();
    let reverse = forward.clone().rev().map(|base| partners[usize::from(base >> 1 & 3)]);
    let reverse = (unit == Unit::Bases).then_some(reverse);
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
    let letter = |at: usize| motif[if at < length { at } else { at - length }];
    // Every start before `rival`, but for `best`, is beaten.
    let (mut best, mut rival, mut equal) = (0, 1, 0);
    while rival < length && equal < length {
        let (ours, theirs) = (letter(best + equal), letter(rival + equal));
        if ours == theirs {
            equal += 1;
            continue;
        }
        if ours < theirs {
            rival += equal + 1;
        } else {
            best = rival.max(best + equal + 1);
            rival = best + 1;
        }
        equal = 0;
    }
    motif.rotate_left(best);
    motif
}
