//! A detector or a lister behind the C ABI, and the oracle, given the same calls and compared after each.

use super::abi::*;
use super::handle::{Handle, Steps, forbidden_rows, step_rows};
use super::oracle::{Oracle, Rule, SQUARES};

/// What a buffer holds before a call.
const UNTOUCHED: u64 = 0xdead_beef;

pub struct Lockstep {
    pub handle: Handle,
    pub oracle: Oracle,
    /// The default algorithm alone has rules, rollback and look-ahead.
    is_auto: bool,
    history: u64,
    peak: usize,
    /// The length before the latest push, or after the latest rollback.
    push_start: usize,
    /// Whether the caches are checked after each call too, which is several times slower.
    pub checks_invariants: bool,
}

impl Lockstep {
    pub fn auto(rule: Rule, history: u64) -> Self {
        let mut handle = Handle::with_rule(rule);
        assert_eq!(handle.set_history(history), SQ_OK);
        let oracle = Oracle::new(rule);
        Self { handle, oracle, is_auto: true, history, peak: 0, push_start: 0, checks_invariants: false }
    }

    pub fn lister(rule: Rule, history: u64) -> Self {
        let mut pair = Self { handle: Handle::lister(rule), ..Self::auto(rule, history) };
        assert_eq!(pair.handle.set_history(history), SQ_OK);
        pair.oracle.lists = true;
        pair
    }

    pub fn paper(algorithm: i32, with_callback: bool) -> Self {
        let mut handle = Handle::with_algorithm(algorithm);
        if with_callback {
            assert_eq!(handle.set_callback(algorithm), SQ_OK);
        }
        Self { handle, is_auto: false, ..Self::auto(SQUARES, u64::MAX) }
    }

    pub fn len(&self) -> usize {
        self.oracle.text.len()
    }

    fn state(&self) -> sq_status {
        (self.oracle.first.is_some() || self.oracle.lists && !self.oracle.open_runs().is_empty()).into()
    }

    fn compare(&mut self, status: sq_status, expected: sq_status) {
        let actual = (status, self.handle.first(), self.handle.len());
        assert_eq!(actual, (expected, self.oracle.first, self.len() as u64));
        if self.oracle.lists {
            assert_eq!(self.handle.closed_runs(), Some(&self.oracle.closed[..]), "{:?}", self.oracle.rule);
            assert_eq!(self.handle.open_runs(), Some(&self.oracle.open_runs()[..]), "{:?}", self.oracle.rule);
        }
        self.peak = self.peak.max(self.len());
        if self.checks_invariants {
            self.handle.check_invariants();
        }
    }

    /// Mostly uses the narrowest push function that fits.
    pub fn push(&mut self, letters: &[u64]) {
        let status = match (letters, letters.iter().max()) {
            (&[letter], _) => self.handle.push(letter),
            (_, Some(..=0xff)) => {
                self.handle.push_bytes(&letters.iter().map(|&letter| letter as u8).collect::<Vec<_>>())
            }
            (_, Some(..=0xffff)) if !letters.len().is_multiple_of(4) => {
                self.handle.push_u16(&letters.iter().map(|&letter| letter as u16).collect::<Vec<_>>())
            }
            (_, Some(..=0xffff_ffff)) => {
                self.handle.push_u32(&letters.iter().map(|&letter| letter as u32).collect::<Vec<_>>())
            }
            _ => self.handle.push_u64(letters),
        };
        self.push_start = self.len();
        self.oracle.extend(letters);
        self.compare(status, self.state());
    }

    /// Where the algorithm cannot roll back, this checks the refusal and then starts over.
    pub fn truncate(&mut self, length: usize) {
        let status =
            if length + 1 == self.len() { self.handle.pop() } else { self.handle.truncate(length as u64) };
        if !self.is_auto {
            self.compare(status, SQ_ERROR_UNSUPPORTED);
            let kept: Vec<u64> = self.oracle.text.iter().take(length).copied().collect();
            self.reset();
            self.push(&kept);
        } else if let Some(error) = self.refusal(length) {
            self.compare(status, error);
        } else {
            self.oracle.truncate(length);
            self.push_start = length;
            self.compare(status, self.state());
        }
    }

    /// The error of a rollback to `length`.
    fn refusal(&self, length: usize) -> Option<sq_status> {
        if length > self.len() {
            return Some(SQ_ERROR_RANGE);
        }
        ((self.peak - length) as u64 > self.history).then_some(SQ_ERROR_HISTORY)
    }

    pub fn look_ahead(&mut self, capacity: usize) {
        let mut letters = vec![UNTOUCHED; capacity];
        let (status, count) = if self.oracle.lists {
            assert_eq!(self.handle.forbidden(&mut letters).0, SQ_ERROR_LISTER);
            self.handle.lister_forbidden(&mut letters)
        } else {
            assert_eq!(self.handle.lister_forbidden(&mut letters).0, SQ_ERROR_NOT_LISTER);
            self.handle.forbidden(&mut letters)
        };
        if !self.is_auto {
            return self.compare(status, SQ_ERROR_UNSUPPORTED);
        }
        let mut expected = self.oracle.forbidden().unwrap_or_default();
        assert_eq!(count, expected.len(), "at length {}", self.len());
        expected.resize(capacity, UNTOUCHED);
        assert_eq!(letters, expected, "at length {}", self.len());
        self.compare(status, self.oracle.first.is_some().into());
    }

    pub fn reset(&mut self) {
        let status = self.handle.reset();
        (self.oracle, self.peak, self.push_start) = (self.oracle.with_rule(self.oracle.rule), 0, 0);
        self.compare(status, SQ_OK);
    }

    /// Goes on with a clone.
    pub fn replace_with_clone(&mut self) {
        self.handle = self.handle.try_clone().unwrap();
        self.compare(SQ_OK, SQ_OK);
    }

    /// An independent pair in the same state.
    pub fn fork(&self) -> Self {
        Self { handle: self.handle.try_clone().unwrap(), oracle: self.oracle.clone(), ..*self }
    }

    /// Like `fork`, but its handle has taken the letters one by one, so it may be asleep or have a forecast.
    pub fn replayed(&self) -> Self {
        let mut pair = self.fork();
        assert_eq!(pair.handle.reset(), SQ_OK);
        assert!(self.oracle.text.iter().all(|&letter| pair.handle.push(letter) >= SQ_OK));
        pair
    }

    pub fn set_rule(&mut self, rule: Rule) {
        if self.oracle.lists && !rule.lists_runs() {
            let status = self.handle.set_exponent(rule);
            self.compare(status, SQ_ERROR_RUN_EXPONENT);
        } else if self.len() > 0 {
            let statuses = self.handle.set_rule(rule);
            statuses.into_iter().for_each(|status| self.compare(status, SQ_ERROR_NOT_EMPTY));
        } else if self.is_auto {
            assert_eq!(self.handle.set_rule(rule), [SQ_OK; 3]);
            (self.oracle, self.peak) = (self.oracle.with_rule(rule), 0);
        }
    }

    /// Reads all that is promised to be stored, and one letter beyond on each side.
    pub fn read_back(&self) {
        let (end, rule) = (self.oracle.examined(), self.oracle.rule);
        let readable_end = if self.oracle.lists { self.push_start } else { end };
        let deepest = (self.peak as u64).saturating_sub(self.history).min(readable_end as u64);
        let start = u128::from(deepest).saturating_sub(rule.span(rule.periods.1)) as usize;
        let mut letters = vec![0; end - start];
        assert_eq!(self.handle.letters(start as u64, &mut letters), SQ_OK);
        assert_eq!(letters, self.oracle.text[start..end]);
        if start > 0 {
            assert_eq!(self.handle.letters(start as u64 - 1, &mut [0]), SQ_ERROR_NOT_STORED);
        }
        let beyond = if end < self.len() { SQ_ERROR_NOT_STORED } else { SQ_ERROR_RANGE };
        assert_eq!(self.handle.letters(end as u64, &mut [0]), beyond);
    }
}

/// The calls on many listers.
impl Lockstep {
    pub fn step_rows(rows: &mut [&mut Self], steps: &Steps) {
        let handles: Vec<_> = rows.iter().map(|row| row.handle.raw).collect();
        let mut is_open = vec![false; rows.len()];
        let (status, failed) = step_rows(&handles, steps, &mut is_open);
        let item = |items: &Option<Vec<u64>>, at: usize| {
            let is_skipped = steps.skipped.as_ref().is_some_and(|skipped| skipped[at]);
            items.as_ref().filter(|_| !is_skipped).map(|items| items[at])
        };
        let refusal = |at: usize| Some((rows[at].refusal(item(&steps.lengths, at)? as usize)?, Some(at)));
        if let Some(expected) = (0..rows.len()).find_map(refusal) {
            assert_eq!((status, failed), expected);
            assert!(!is_open.contains(&true));
            return rows.iter_mut().for_each(|row| row.compare(SQ_OK, SQ_OK));
        }
        assert_eq!((status, failed), (is_open.contains(&true).into(), None));
        for (at, row) in rows.iter_mut().enumerate() {
            if let Some(length) = item(&steps.lengths, at) {
                row.oracle.truncate(length as usize);
                row.push_start = row.len();
            }
            if let Some(letter) = item(&steps.letters, at) {
                row.push_start = row.len();
                row.oracle.extend(&[letter]);
            }
            row.compare(is_open[at].into(), row.state());
        }
    }

    pub fn look_ahead_in_rows(rows: &mut [&mut Self], capacity: usize) {
        let handles: Vec<_> = rows.iter().map(|row| row.handle.raw).collect();
        let mut pair_rows = vec![UNTOUCHED; capacity];
        let mut pair_letters = pair_rows.clone();
        let outcome = forbidden_rows(&handles, &mut pair_rows, &mut pair_letters);
        let mut expected = Vec::new();
        for (at, row) in (0..).zip(rows) {
            expected.extend(row.oracle.forbidden().unwrap().into_iter().map(|letter| (at, letter)));
            row.compare(SQ_OK, SQ_OK);
        }
        assert_eq!(outcome, (SQ_OK, expected.len()));
        expected.resize(capacity, (UNTOUCHED, UNTOUCHED));
        assert_eq!((pair_rows, pair_letters), expected.into_iter().unzip());
    }
}
