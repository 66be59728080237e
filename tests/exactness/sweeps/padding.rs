//! Records that are padded to every width.

use super::{BOUNDED, Reader, assert_lists_in_bulk};
use crate::support::oracle::{Rule, SQUARES};
use crate::support::stretches::all_runs;
use crate::support::words::{padded, plain_loop, widened};

/// The roots lie on both sides of half of each band's shortest period.
#[test]
fn padding_has_every_width() {
    let rules = [BOUNDED, Rule { exponent: (5, 2), min_length: 40, ..BOUNDED }];
    for (root, scale) in [
        (1, 1),
        (2, 1 << 8),
        (8, 1),
        (9, 1 << 24),
        (16, 1),
        (17, 1),
        (32, 1 << 56),
        (33, 1),
        (64, 1),
        (65, 1),
    ] {
        for width in (root..root + 140).chain((root + 140..500).step_by(13)) {
            let text: Vec<u64> =
                padded(root, width, 4500).iter().map(|&letter| u64::from(letter) * scale).collect();
            assert_lists_in_bulk(rules[width % 2], &text, (root, width));
        }
    }
}

/// A run may begin to count at the last letter of one block, or at the first of the next.
#[test]
fn a_block_of_padding_ends_at_every_length() {
    let text = widened(&padded(1, 80, 6000));
    // This exponent puts that letter inside the padding.
    let rule = Rule { exponent: (9, 4), ..BOUNDED };
    let expected = all_runs(rule, &text);
    for piece in 1900..2400 {
        let mut reader = Reader::new(rule, true, 0);
        reader.push(&text, piece);
        let (closed, open, _) = reader.seen();
        assert!([closed, open].concat() == expected, "{piece}");
    }
}

/// Where a stretch starts again with no letter between, it has runs whose matches hold no break.
#[test]
fn padded_stretches_touch_at_every_width() {
    for root in [2, 3, 8, 20] {
        for width in root..300 {
            let joint = plain_loop(root, width).repeat(2);
            let text = [padded(root, 100, 1500), joint, vec![253], padded(root, 100, 1000)].concat();
            // With periods from 65, no lower band gives up first.
            for rule in [BOUNDED, Rule { periods: (65, 450), ..SQUARES }] {
                assert_lists_in_bulk(rule, &widened(&text), (root, width));
            }
        }
    }
}

/// The search at breaks may give up on the shorter root, and then pause before a band is long enough for the other.
#[test]
fn records_have_two_kinds_of_padding() {
    for (short, long) in [1, 2, 3].into_iter().flat_map(|short| (4..34).map(move |long| (short, long))) {
        for width in [40, 60, 90] {
            let records = [plain_loop(short, width).repeat(2), vec![253], padded(long, 150, 151)].concat();
            assert_lists_in_bulk(BOUNDED, &widened(&records.repeat(15)), (short, long));
        }
    }
}
