//! Open runs, with the shortest period on top. There can be dozens, but they mostly expect the same next letters. So
//! each is compared ahead of time with the one below it, and a push tests only the top.

use crate::base::error::OutOfMemory;
use crate::base::memory;
use crate::base::rule::Match;
use crate::base::simd::{Lane, with_lane};
use crate::base::text::Text;
use crate::engine::{Engine, tally};

/// The most letters that are compared ahead. Fewer would be compared more often, and more would make a run that opens
/// again after each rollback cost more.
const AHEAD: usize = 256;

const ALWAYS: u64 = u64::MAX;
const UNKNOWN: u64 = 0;

/// The order keeps apart the two fields that the stack copies. One load of both would stall after they are stored.
#[derive(Clone, Copy)]
#[repr(C)]
struct Entry {
    period: usize,
    start: u64,
    /// Invariant: up to this length, the letters that continue this run continue all those below it. It never
    /// rises towards the top. A rollback keeps it true, since the letters that go had continued them all.
    agreed_until: u64,
}

pub struct Stack {
    entries: Vec<Entry>,
    /// Those of the top entry; 0 and `ALWAYS` if there is none.
    shortest_period: usize,
    agreed_until: u64,
}

impl Default for Stack {
    #[inline]
    fn default() -> Self {
        Self { entries: Vec::new(), shortest_period: 0, agreed_until: ALWAYS }
    }
}

impl Stack {
    pub fn allocate(&mut self, capacity: usize) -> Result<(), OutOfMemory> {
        memory::reserve(&mut self.entries, capacity)
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.entries)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.shortest_period == 0
    }

    /// It is 0 if there are no runs.
    #[inline(always)]
    pub fn shortest_period(&self) -> usize {
        self.shortest_period
    }

    /// The runs, by rising period, in a text of `length` letters.
    #[inline]
    pub fn runs(&self, length: u64) -> impl Iterator<Item = Match> {
        self.entries.iter().rev().map(move |entry| entry.run(length))
    }

    #[inline]
    pub fn clear(&mut self) {
        self.entries.clear();
        self.note_top();
    }

    #[inline]
    pub fn insert(&mut self, run: Match) {
        assert!(self.entries.len() < self.entries.capacity());
        let entry = Entry { start: run.start, period: run.period as usize, agreed_until: UNKNOWN };
        let mut place = self.entries.len();
        self.entries.push(entry);
        while place > 0 && self.entries[place - 1].period < entry.period {
            self.entries[place] = Entry { agreed_until: UNKNOWN, ..self.entries[place - 1] };
            place -= 1;
        }
        self.entries[place] = Entry { agreed_until: if place == 0 { ALWAYS } else { UNKNOWN }, ..entry };
        self.note_top();
    }

    /// Keeps the runs whose start and period `stays` accepts.
    #[inline]
    pub fn retain(&mut self, mut stays: impl FnMut(u64, usize) -> bool) {
        self.entries.retain(|entry| stays(entry.start, entry.period));
        self.note_top();
    }

    /// Takes runs off the top for as long as `goes` accepts their start and period.
    #[inline]
    pub fn pop_while(&mut self, goes: impl Fn(u64, usize) -> bool) {
        while self.entries.pop_if(|entry| goes(entry.start, entry.period)).is_some() {}
        self.note_top();
    }

    /// Whether the text's last `letter` is sure to continue them all. It cannot panic.
    #[inline(always)]
    pub fn go_on<T: Lane>(&self, text: &Text, letter: u64) -> bool {
        let position = text.stored().wrapping_sub(1).wrapping_sub(self.shortest_period);
        text.stored_end() <= self.agreed_until && text.holds::<T>(position, letter)
    }

    /// Moves the runs that the text's last letter breaks to `closed`, by rising period.
    #[inline(always)]
    pub fn follow(&mut self, engine: &Engine, closed: &mut Vec<Match>) {
        if !self.is_empty() {
            with_lane!(engine.text().width(), |T| self.follow_in(
                engine.text().letters::<T>(),
                engine.text().stored_end(),
                closed
            ));
        }
    }

    #[inline(always)]
    fn follow_in<T: Lane>(&mut self, letters: &[T], length: u64, closed: &mut Vec<Match>) {
        let (&letter, before) = letters.split_last().expect("a letter was stored");
        let mut entries = &mut self.entries[..];
        for place in (0..entries.len()).rev() {
            let entry = entries[place];
            if before[before.len().wrapping_sub(entry.period)] != letter {
                assert!(closed.len() < closed.capacity());
                closed.push(entry.run(length - 1));
                entries[place..].iter_mut().rev().fold(entry, |moved, slot| std::mem::replace(slot, moved));
                entries = entries.split_last_mut().expect("it has that entry").1;
            } else if length <= entry.agreed_until {
                break;
            }
        }
        let left = entries.len();
        self.entries.truncate(left);
        self.note_top();
    }

    /// Finds how far the runs agree, where that is not known.
    #[inline]
    pub fn compare_ahead(&mut self, engine: &Engine) {
        if self.agreed_until <= engine.text().stored_end() {
            self.compare_again(engine);
        }
    }

    #[inline(never)]
    fn compare_again(&mut self, engine: &Engine) {
        let (stored, length) = (engine.text().stored(), engine.text().stored_end());
        let known = self.entries.iter().rposition(|entry| entry.agreed_until > length).unwrap_or(0);
        self.entries[0].agreed_until = ALWAYS;
        for place in known + 1..self.entries.len() {
            // The run below expects the letters from one of its periods back. What came before those is what the text
            // ends in, so this run expects them too, for as long as they have its period.
            let below = self.entries[place - 1];
            let start = stored - below.period;
            let end = engine.haystack().match_forwards(
                start,
                stored.min(start + AHEAD),
                self.entries[place].period,
            );
            tally(end - start);
            self.entries[place].agreed_until = below.agreed_until.min(length + (end - start) as u64);
        }
        self.note_top();
    }

    #[inline]
    fn note_top(&mut self) {
        (self.shortest_period, self.agreed_until) = self.top();
    }

    #[inline]
    fn top(&self) -> (usize, u64) {
        self.entries.last().map_or((0, ALWAYS), |top| (top.period, top.agreed_until))
    }

    /// Each letter is checked when it is the next.
    #[cfg(debug_assertions)]
    pub fn check(&self, facts: &crate::engine::Facts, length: u64) {
        assert_eq!(self.top(), (self.shortest_period, self.agreed_until), "the top run");
        for pair in self.entries.windows(2) {
            let [below, above] = [pair[0], pair[1]];
            assert!(above.agreed_until <= below.agreed_until, "the order of the runs' agreement");
            let agree = facts.next_letter(above.period) == facts.next_letter(below.period);
            assert!(agree || above.agreed_until <= length, "the runs' agreement");
        }
    }
}

impl Entry {
    #[inline]
    fn run(&self, end: u64) -> Match {
        Match { start: self.start, period: self.period as u64, length: end - self.start }
    }
}
