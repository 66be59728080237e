//! Moves a loop's break, and the width of padding, over every length across the engine's thresholds. Faults
//! live where two thresholds meet, and random walks seldom land there.

mod support;

use sq::Match;
use support::abi::SQ_OK;
use support::handle::Handle;
use support::lockstep::Lockstep;
use support::oracle::{Oracle, Rule, SQUARES};
use support::stretches::all_runs;
use support::words::{padded, plain_loop, widened};

const BREAK: u64 = 254;

/// The letters that follow a break, enough to complete the longest minimum length here.
const TAIL: usize = 330;

const BOUNDED: Rule = Rule { periods: (1, 450), ..SQUARES };

/// What a caller has seen: the closed runs so far, the open runs, and the first repetition.
type Seen = (Vec<Match>, Vec<Match>, Option<Match>);

struct Reader {
    handle: Handle,
    closed: Vec<Match>,
}

impl Reader {
    fn new(rule: Rule, lists: bool, history: u64) -> Self {
        let mut handle = if lists { Handle::lister(rule) } else { Handle::with_rule(rule) };
        assert_eq!(handle.set_history(history), SQ_OK);
        Self { handle, closed: Vec::new() }
    }

    fn push(&mut self, letters: &[u64], piece: usize) {
        for piece in letters.chunks(piece) {
            assert!(self.handle.push_u64(piece) >= SQ_OK);
            self.closed.extend(self.handle.closed_runs().unwrap_or_default());
        }
        self.handle.check_invariants();
    }

    fn truncate(&mut self, length: usize) {
        assert!(self.handle.truncate(length as u64) >= SQ_OK);
        self.closed.retain(|run| run.end() < length as u64);
        self.handle.check_invariants();
    }

    fn seen(self) -> Seen {
        (self.closed, self.handle.open_runs().unwrap_or_default().to_vec(), self.handle.first())
    }
}

/// Breaks the last loop of `text` at each of `lengths`, and goes on with the period that the break leaves.
/// Each reader starts afresh, since a clone would have no forecast.
fn sweep_breaks(rule: Rule, lists: bool, text: &[u64], root: usize, lengths: std::ops::Range<usize>) {
    let mut oracle = Oracle::new(rule);
    oracle.lists = lists;
    oracle.extend(&text[..lengths.start]);
    let mut closed = oracle.closed.clone();
    for length in lengths {
        let (head, rest) = text.split_at(length);
        let new_root = [&[BREAK], &head[length + 1 - root..]].concat();
        let tail: Vec<u64> = new_root.into_iter().cycle().take(TAIL).collect();
        let mut broken = oracle.clone();
        broken.extend(&tail);
        let expected: Seen = ([&closed[..], &broken.closed].concat(), broken.open_runs(), broken.first);

        let mut singly = Reader::new(rule, lists, 0);
        singly.push(head, 1);
        singly.push(&tail[..1], 1);
        singly.push(&tail[1..], 1);
        assert_eq!(singly.seen(), expected, "singly, root {root}, length {length}");

        let mut in_bulk = Reader::new(rule, lists, 0);
        in_bulk.push(&[head, &tail].concat(), [usize::MAX, 1100, 33, 300][length % 4]);
        assert_eq!(in_bulk.seen(), expected, "in bulk, root {root}, length {length}");

        // The depths cross the counters' ring, and the start of a forecast.
        let depth = [1, 17, 32, 140, 5][length % 5];
        let mut rolled_back = Reader::new(rule, lists, 200);
        rolled_back.push(&text[..length + depth], [1, 1, 700][length % 3]);
        rolled_back.truncate(length);
        rolled_back.push(&tail, [1, usize::MAX][length % 2]);
        assert_eq!(rolled_back.seen(), expected, "rolled back, root {root}, length {length}");

        oracle.extend(&rest[..1]);
        closed.extend(&oracle.closed);
    }
}

/// A stretch of `first` letters, another letter, and a long stretch with the same root.
fn two_loops(root: usize, first: usize) -> Vec<u64> {
    widened(&[plain_loop(root, first), vec![253], plain_loop(root, 4000)].concat())
}

/// Forecasts begin after a few hundred letters, and reach their full length within these.
#[test]
fn a_listers_loop_breaks_at_every_length() {
    let guard = Rule { exponent: (3, 1), periods: (2, 100), ..SQUARES };
    for (root, rule) in [(1, Rule { min_length: 150, ..BOUNDED }), (2, BOUNDED), (37, guard), (70, BOUNDED)] {
        sweep_breaks(rule, true, &two_loops(root, 265), root, 266..1500);
    }
}

#[test]
fn a_detectors_loop_breaks_at_every_length() {
    let long = Rule { min_length: 300, ..BOUNDED };
    let faint = Rule { exponent: (6, 5), periods: (52, 450), min_length: 1100, ..SQUARES };
    let slow = Rule { exponent: (400, 1), periods: (3, 100), ..SQUARES };
    sweep_breaks(long, false, &two_loops(1, 240), 1, 241..560);
    sweep_breaks(faint, false, &two_loops(7, 240), 7, 241..1400);
    sweep_breaks(slow, false, &two_loops(3, 100), 3, 101..1400);
}

/// Each copy of the root has runs of its own, which are replayed.
#[test]
fn a_loop_with_inner_runs_breaks_at_every_length() {
    let text = widened(&[vec![0; 110], vec![1]].concat().repeat(30));
    sweep_breaks(BOUNDED, true, &text, 111, 200..1300);
}

/// A block is split where a loop of some two thousand letters begins and ends.
#[test]
fn a_loop_within_a_block_has_every_length() {
    for length in 1950..2750 {
        let root = [1, 3, 70][length % 3];
        let text =
            [plain_loop(90, 200), plain_loop(root, length), vec![253], plain_loop(root, 1100)].concat();
        assert_lists_in_bulk(BOUNDED, &widened(&text), (root, length));
    }
}

fn assert_lists_in_bulk(rule: Rule, text: &[u64], case: (usize, usize)) {
    let mut reader = Reader::new(rule, true, 0);
    reader.push(text, text.len().min(3100));
    let (closed, open, _) = reader.seen();
    assert!([closed, open].concat() == all_runs(rule, text), "{rule:?}, {case:?}");
}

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

/// Two stretches that overlap begin a run at every copy of the root, a few letters before its end.
#[test]
fn a_pop_at_every_letter_of_overlapping_stretches() {
    for (zeros, copies) in [(4, 60), (19, 36)] {
        let stretch = [vec![0; zeros], vec![1]].concat().repeat(copies);
        let text = [&stretch[..], &stretch[zeros / 2..]].concat();
        for looks_ahead in [false, true] {
            // Without the root's own run, only those runs forbid the letter that continues it.
            let shortest = if looks_ahead { 21 } else { 1 };
            let mut pair = Lockstep::lister(Rule { periods: (shortest, u64::MAX), ..SQUARES }, 1);
            pair.checks_invariants = true;
            for &letter in &text {
                pair.push(&[letter]);
                pair.truncate(pair.len() - 1);
                if looks_ahead {
                    pair.look_ahead(2);
                }
                pair.push(&[letter]);
            }
        }
    }
}
