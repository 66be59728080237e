//! Runs arrive by their ends, and wait here until they can go out by their starts.

use crate::terms::Run;

/// Motifs can add up to the square of a record's length, so they are not kept one by one. What is
/// kept is the part of the record that the waiting runs cover from their last whole copies on.
#[derive(Default)]
pub struct Sorted {
    waiting: Vec<Run>,
    least_start: Option<u64>,
    /// The stretches of that part, in rising order.
    stretches: Vec<Stretch>,
    letters: Vec<u8>,
}

#[derive(Clone, Copy)]
struct Stretch {
    start: u64,
    /// Where its letters are kept.
    offset: usize,
}

/// Where the last whole copy starts.
fn last_copy(run: Run) -> u64 {
    run.end - run.length() % run.period - run.period
}

impl Sorted {
    pub fn add(&mut self, run: Run, motif: &[u8]) {
        let start = last_copy(run);
        // Ends rise, so these letters replace all that are kept from their start on.
        while let Some(covered) = self.stretches.pop_if(|last| last.start >= start) {
            self.letters.truncate(covered.offset);
        }
        let offset = self.stretches.last().map(|last| last.offset as u64 + (start - last.start));
        match offset.filter(|&offset| offset <= self.letters.len() as u64) {
            Some(offset) => self.letters.truncate(offset as usize),
            None => self.stretches.push(Stretch { start, offset: self.letters.len() }),
        }
        self.letters.extend_from_slice(motif);
        self.letters.extend_from_slice(&motif[..(run.end - start - run.period) as usize]);
        self.waiting.push(run);
        self.least_start = Some(self.least_start.map_or(run.start, |least| least.min(run.start)));
    }

    /// Shows `take` the runs that start before `settled`, with their motifs, and forgets them.
    #[inline]
    pub fn release(&mut self, settled: u64, mut take: impl FnMut(Run, &[u8])) {
        if self.least_start.is_none_or(|least| least >= settled) {
            return;
        }
        // Being stable, this leaves runs with one start in the order of their ends.
        self.waiting.sort_by_key(|run| run.start);
        let ready = self.waiting.partition_point(|run| run.start < settled);
        let mut stretch = 0;
        for &run in &self.waiting[..ready] {
            let start = last_copy(run);
            stretch = self.stretch_at(start, stretch + 1);
            take(run, &self.letters[self.offset(stretch, start)..][..run.period as usize]);
        }
        self.waiting.drain(..ready);
        self.least_start = self.waiting.first().map(|run| run.start);
        self.forget();
    }

    /// Drops the letters before those that are still needed.
    fn forget(&mut self) {
        let Some(start) = self.waiting.iter().map(|&run| last_copy(run)).min() else {
            self.stretches.clear();
            return self.letters.clear();
        };
        let first = self.stretch_at(start, 0);
        let offset = self.offset(first, start);
        self.stretches[first] = Stretch { start, offset };
        self.stretches.drain(..first);
        self.stretches.iter_mut().for_each(|stretch| stretch.offset -= offset);
        self.letters.drain(..offset);
    }

    /// The index of the stretch that holds `position`. Most runs have one of their own, so `guess` is mostly right.
    fn stretch_at(&self, position: u64, guess: usize) -> usize {
        match self.stretches.get(guess) {
            Some(stretch) if stretch.start == position => guess,
            _ => self.stretches.partition_point(|stretch| stretch.start <= position) - 1,
        }
    }

    fn offset(&self, stretch: usize, position: u64) -> usize {
        let Stretch { start, offset } = self.stretches[stretch];
        offset + (position - start) as usize
    }
}
