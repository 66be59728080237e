//! The letters that may not come next.

use super::Engine;
use super::scene::Scene;
use crate::base::error::OutOfMemory;
use crate::base::simd::{LANES, Lane, Simd, dispatch};

impl Engine {
    /// The letters that would complete a repetition, in rising order; `None` if there is one already.
    #[inline]
    pub fn forbidden(&mut self) -> Result<Option<&[u64]>, OutOfMemory> {
        self.forbidden.clear();
        let engine = &mut *self;
        // An open gate means that the next letter concerns the counters alone.
        if engine.text.stored() < engine.gate && engine.forbidden.capacity() >= LANES {
            dispatch!(engine.cpu, engine.text.width(), |simd, T| engine.list_short::<_, T>(simd));
        } else if engine.found() {
            return Ok(None);
        } else if engine.text.stored() > 0 {
            engine.list_all()?;
        }
        Ok(Some(&self.forbidden))
    }

    /// There are seldom more than two, so each goes straight to its place.
    #[inline(always)]
    fn list_short<S: Simd, T: Lane>(&mut self, simd: S) {
        let (length, text) = (self.text.stored(), self.text.padded::<T>());
        let letters = &mut self.forbidden;
        self.short.imminent(
            simd,
            length,
            #[inline(always)]
            |period| {
                let mut letter: u64 = text.at(length - period).into();
                if letters.iter().all(|&listed| listed != letter) {
                    for listed in letters.iter_mut() {
                        (*listed, letter) = (letter.min(*listed), letter.max(*listed));
                    }
                    letters.push(letter);
                }
            },
        );
    }

    #[inline(never)]
    fn list_all(&mut self) -> Result<(), OutOfMemory> {
        self.forbidden.try_reserve(LANES)?;
        if self.text.stored() + 1 >= self.levels.opens_at() {
            self.levels.open(&self.rule, self.text.stored() + 1)?;
        }
        dispatch!(self.cpu, self.text.width(), |simd, T| self.list_all_on::<_, T>(simd))
    }

    #[inline(always)]
    fn list_all_on<S: Simd, T: Lane>(&mut self, simd: S) -> Result<(), OutOfMemory> {
        let length = self.text.stored();
        if length < self.short.floor() {
            self.short.advance(simd, self.text.padded::<T>(), length, length);
        }
        self.list_short::<S, T>(simd);
        let (short, text) = (self.forbidden.len(), self.text.padded::<T>());
        let scene = Scene { simd, text, rule: &self.rule, rolls_back: self.history.has_rolled_back() };
        let mut outcome = Ok(());
        self.levels.imminent(&scene, length, &mut |period| match self.forbidden.try_reserve(1) {
            Ok(()) => self.forbidden.push(text.at(length - period).into()),
            Err(error) => outcome = Err(error.into()),
        });
        if self.forbidden.len() > short {
            self.forbidden.sort_unstable();
            self.forbidden.dedup();
        }
        self.reopen_gate();
        outcome
    }
}
