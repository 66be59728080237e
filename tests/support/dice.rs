//! Where a walk's choices come from: a seed, or a fuzzer's bytes.

use super::oracle::Rule;

pub enum Dice<'a> {
    Seeded(fastrand::Rng),
    /// Gives zeros once the bytes run out.
    Scripted(&'a [u8]),
}

impl Dice<'_> {
    pub fn seeded(seed: u64) -> Self {
        Self::Seeded(fastrand::Rng::with_seed(seed))
    }

    pub fn is_spent(&self) -> bool {
        matches!(self, Self::Scripted([]))
    }

    /// A number from 0 to `most`.
    pub fn roll(&mut self, most: u64) -> u64 {
        match self {
            Self::Seeded(random) => random.u64(..=most),
            Self::Scripted(bytes) => {
                let count = ((most | 1).ilog2() as usize / 8 + 1).min(bytes.len());
                let value = bytes
                    .split_off(..count)
                    .unwrap()
                    .iter()
                    .fold(0, |value, &byte| value << 8 | u64::from(byte));
                most.checked_add(1).map_or(value, |sides| value % sides)
            }
        }
    }

    pub fn one_in(&mut self, sides: u64) -> bool {
        self.roll(sides - 1) == sides - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.roll(choices.len() as u64 - 1) as usize]
    }

    /// A number from 0 to `most`, as likely small as large.
    pub fn size(&mut self, most: u64) -> u64 {
        let bits = self.roll((most | 1).ilog2().into());
        self.roll(most.min(u64::MAX >> (63 - bits)))
    }

    /// A rule that short texts can break.
    pub fn rule(&mut self) -> Rule {
        let usual = [(2, 1), (3, 1), (7, 3), (7, 4), (3, 2)];
        let extreme =
            [(5, 4), (11, 10), (51, 50), (1001, 1000), (9, 2), (40, 1), (300, 1), (u32::MAX, 1 << 31)];
        let shortest = self.pick(&[0, 80, 700]);
        let (shortest, min_length) = (1 + self.roll(shortest), self.pick(&[0, 0, 0, 200, 2000]));
        Rule {
            exponent: if self.one_in(2) { self.pick(&extreme) } else { self.pick(&usual) },
            strict: self.one_in(2),
            periods: (shortest, if self.one_in(4) { shortest + self.roll(600) } else { u64::MAX }),
            min_length: self.roll(min_length),
        }
    }

    /// The same, for a lister.
    pub fn run_rule(&mut self) -> Rule {
        let rule = self.rule();
        if rule.lists_runs() {
            rule
        } else {
            Rule { exponent: self.pick(&[(2, 1), (2, 1), (201, 100)]), ..rule }
        }
    }

    /// Any rule that the setters accept.
    pub fn any_rule(&mut self) -> Rule {
        let denominator = 1 + self.size(u64::from(u32::MAX) * 1000 / 1001 - 1);
        let least = (denominator * 1001).div_ceil(1000);
        let shortest = 1 + self.size(u64::MAX - 1);
        Rule {
            exponent: ((least + self.size(u64::from(u32::MAX) - least)) as u32, denominator as u32),
            strict: self.one_in(2),
            periods: (shortest, shortest + self.size(u64::MAX - shortest)),
            min_length: self.size(u64::MAX),
        }
    }
}
