//! Runs arrive by their ends, and wait here until they can go out by their starts.

use crate::terms::Run;

/// Motifs can add up to the square of a record's length, so they are not kept one by one. What is
/// kept is the part of the record that the waiting runs cover from their last whole copies on.
#[derive(Default)]
pub struct Sorted {
    /// By start, and then by end. With each is the start of its last whole copy.
    waiting: Vec<(Run, u64)>,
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

impl Sorted {
    pub fn add(&mut self, run: Run, motif: &[u8]) {
        let start = run.end - run.length() % run.period - run.period;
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
        // It passes only the runs inside it, and most have none.
        let inside = self.waiting.iter().rev().take_while(|(other, _)| other.start > run.start).count();
        self.waiting.insert(self.waiting.len() - inside, (run, start));
    }

    /// Shows `take` the runs that start before `settled`, with their motifs, and forgets them.
    #[inline]
    pub fn release(&mut self, settled: u64, mut take: impl FnMut(Run, &[u8])) {
        let ready = self.waiting.iter().take_while(|(run, _)| run.start < settled).count();
        if ready == 0 {
            return;
        }
        let mut stretch = 0;
        for &(run, start) in &self.waiting[..ready] {
            stretch = self.stretch_at(start, stretch + 1);
            take(run, &self.letters[self.offset(stretch, start)..][..run.period as usize]);
        }
        self.waiting.drain(..ready);
        self.forget();
    }

    /// Drops the letters before those that are still needed.
    fn forget(&mut self) {
        let Some(start) = self.waiting.iter().map(|&(_, start)| start).min() else {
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
