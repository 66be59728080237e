//! Moves a loop's break, a rollback, and the width of padding over every length across the engine's thresholds.
//! Faults live where two thresholds meet, and random walks seldom land there.

mod breaks;
mod dense_runs;
mod loops;
mod padding;
mod rollbacks;

use sq::Match;

use crate::support::abi::SQ_OK;
use crate::support::handle::Handle;
use crate::support::lockstep::Lockstep;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::stretches::all_runs;
use crate::support::words::{self, widened};

const BREAK: u64 = 254;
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

fn assert_lists_in_bulk(rule: Rule, text: &[u64], case: (usize, usize)) {
    let mut reader = Reader::new(rule, true, 0);
    reader.push(text, text.len().min(3100));
    let (closed, open, _) = reader.seen();
    assert!([closed, open].concat() == all_runs(rule, text), "{rule:?}, {case:?}");
}

fn plain_loop(root: usize, length: usize) -> Vec<u64> {
    widened(&words::plain_loop(root, length))
}

fn scaled(text: &[u64], scale: u64) -> Vec<u64> {
    text.iter().map(|letter| letter * scale).collect()
}

fn push_in_pieces(pair: &mut Lockstep, text: &[u64], piece: usize) {
    text.chunks(piece).for_each(|piece| pair.push(piece));
}
