//! The distances at which a band's needle may occur: by a skip search while that pays, and by a sweep
//! from there on. The sweep's cost is bounded on any text, so colliding hashes cost only time.

use crate::base::simd::{Skip, Sweep};
use crate::engine::shared::{Band, View, tally};

pub struct Finder<'a, 'b> {
    skip: Option<&'b mut Skip<'a>>,
    sweep: Sweep<'a>,
    longest: usize,
}

impl<'a, 'b> Finder<'a, 'b> {
    pub fn new(view: &'a View, band: &Band, checkpoint: usize, skip: Option<&'b mut Skip<'a>>) -> Self {
        let Band { shortest, longest, needle, .. } = *band;
        tally(if skip.is_some() { 0 } else { longest - shortest });
        Self { skip, sweep: Sweep::new(&view.text, checkpoint, needle, shortest, longest), longest }
    }

    /// The next distance, in rising order.
    pub fn next(&mut self) -> Option<usize> {
        tally(0);
        if let Some(skip) = &mut self.skip {
            if let Some(distance) = skip.next() {
                return Some(distance);
            }
            tally(self.longest.saturating_sub(skip.unlisted()));
            self.sweep.skip_to(skip.unlisted());
            self.skip = None;
        }
        self.sweep.next()
    }

    /// Lists no distance below `distance`, which is above the last one listed.
    pub fn skip_to(&mut self, distance: usize) {
        match &mut self.skip {
            Some(skip) => skip.skip_to(distance),
            None => self.sweep.skip_to(distance),
        }
    }

    /// Notes that the last distance listed failed `offset` letters before the needle's last.
    pub fn learn(&mut self, offset: usize) {
        self.sweep.learn(offset);
    }
}
