//! Counts the engine's steps in unit tests, which can then check its bounds without a clock.

#[cfg(test)]
thread_local! {
    pub static STEPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// Notes one call, which goes over this many letters or distances at 64 a step.
#[inline(always)]
pub fn tally(_letters: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + 1 + _letters / 64);
}
