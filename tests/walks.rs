//! Seeded random walks of every operation, under random rules, against the definition.
//! `SQ_WALKS` sets how many walks each test takes.

mod support;

use fastrand::Rng;
use sq::{Detector, Error};
use support::oracle::{Oracle, Rule, SQUARES};
use support::words;

/// A detector and the oracle, kept in step and compared after every call.
struct Walk {
    random: Rng,
    detector: Detector,
    oracle: Oracle,
    history: u64,
    peak: usize,
    alphabet: u64,
    /// Letters are multiplied by this, which decides their width.
    scale: u64,
}

impl Walk {
    fn new(mut random: Rng, rule: Rule, history: u64) -> Self {
        let mut detector = rule.detector();
        detector.set_history(history).unwrap();
        let alphabet = random.choice([2, 3, 4, 20, 250]).unwrap();
        let scale = random.choice([1, 1, 1 << 8, 1 << 24, 1 << 56]).unwrap();
        Self { random, detector, oracle: Oracle::new(rule), history, peak: 0, alphabet, scale }
    }

    fn len(&self) -> usize {
        self.oracle.text.len()
    }

    /// A number up to `limit`, as likely small as large.
    fn size(&mut self, limit: usize) -> usize {
        let bits = self.random.u32(..=limit.max(1).ilog2() + 1);
        self.random.usize(..=limit.min(1 << bits))
    }

    fn letter(&mut self) -> u64 {
        match self.random.u32(..3000) {
            0 => self.random.u64(..) >> self.random.u32(..64),
            _ => self.random.u64(..self.alphabet) * self.scale,
        }
    }

    fn compare(&mut self, found: bool) {
        assert_eq!(self.detector.first(), self.oracle.first, "at length {}", self.len());
        assert_eq!((found, self.detector.len()), (self.oracle.first.is_some(), self.len() as u64));
        self.peak = self.peak.max(self.len());
    }

    fn look_ahead(&mut self) {
        assert_eq!(
            self.detector.forbidden().unwrap(),
            self.oracle.forbidden().as_deref(),
            "at length {}",
            self.oracle.text.len()
        );
    }

    /// Pushes `letters` in some mix of single and bulk pushes, with or without look-ahead between.
    fn push(&mut self, mut letters: &[u64]) {
        let (singly, looking) = (self.random.u8(..3) == 0, self.random.u8(..3) == 0);
        while !letters.is_empty() {
            let count = if singly { 1 } else { self.size(2 * letters.len()).min(letters.len()) };
            let part = letters.split_off(..count).unwrap();
            let found =
                if let [letter] = part { self.detector.push(*letter) } else { self.detector.extend(part) };
            self.oracle.extend(part);
            self.compare(found.unwrap());
            if looking {
                self.look_ahead();
            }
        }
    }

    fn truncate(&mut self, length: usize) {
        let result = if length + 1 == self.len() {
            self.detector.pop()
        } else {
            self.detector.truncate(length as u64)
        };
        if (self.peak - length) as u64 > self.history {
            assert_eq!(result, Err(Error::History));
            return self.compare(self.oracle.first.is_some());
        }
        self.oracle.truncate(length);
        self.compare(result.unwrap());
    }

    /// Repeats the text at `period` for `count` letters.
    fn copy(&mut self, period: usize, count: usize) {
        let source = &self.oracle.text[self.len() - period..];
        let letters: Vec<u64> = source.iter().cycle().take(count).copied().collect();
        self.push(&letters);
    }

    /// Gets out of a repetition by changing its last letter.
    fn spoil(&mut self) {
        let Some(first) = self.oracle.first else { return };
        self.truncate(first.end() as usize - 1);
        let Some(forbidden) = self.oracle.forbidden() else { return self.reset() };
        self.look_ahead();
        let usual = self.letter();
        let letter =
            (0..).map(|step: u64| usual.wrapping_add(step)).find(|letter| !forbidden.contains(letter));
        self.push(&[letter.unwrap()]);
    }

    fn reset(&mut self) {
        self.detector.reset();
        (self.oracle, self.peak) = (Oracle::new(self.oracle.rule), 0);
        self.compare(false);
    }

    fn read_back(&mut self) {
        let end = self.oracle.examined();
        let deepest = (self.peak as u64).saturating_sub(self.history).min(end as u64);
        let start =
            u128::from(deepest).saturating_sub(self.oracle.rule.span(self.oracle.rule.periods.1)) as usize;
        let mut letters = vec![0; end - start];
        self.detector.letters(start as u64, &mut letters).unwrap();
        assert_eq!(letters, self.oracle.text[start..end]);
        if start > 0 {
            assert_eq!(self.detector.letters(start as u64 - 1, &mut [0]), Err(Error::NotStored));
        }
    }

    /// One move. `reach` bounds the periods that it plays with.
    fn step(&mut self, reach: usize, root: &[u64]) {
        let length = self.len();
        let period = 1 + self.size(length.min(reach).saturating_sub(1));
        let count = self.size(reach);
        match self.random.u8(..20) {
            _ if length == 0 => self.push(root),
            0 => self.truncate(length - count.min(length)),
            1 => (0..count.min(length).min(80)).for_each(|_| self.truncate(self.len() - 1)),
            2 => self.detector = self.detector.clone(),
            3 => self.read_back(),
            4..=5 => {
                // Hover: back, and forward again over the same letters.
                let letters = self.oracle.text[length - period..].to_vec();
                self.truncate(length - period);
                self.push(&letters[..length - self.len()]);
            }
            6..=8 => {
                let letters: Vec<u64> = (0..1 + count % 4).map(|_| self.letter()).collect();
                self.push(&letters);
            }
            9..=12 if !root.is_empty() => {
                let phase = self.random.usize(..root.len());
                self.push(&root.iter().cycle().skip(phase).take(count).copied().collect::<Vec<_>>());
            }
            9..=16 => self.copy(period, count),
            _ => self.near_repetition(period),
        }
        if self.random.u8(..8) > 0 {
            self.spoil();
        }
    }

    /// Just spoils a repetition, goes far past it, cuts back to it and completes it.
    fn near_repetition(&mut self, period: usize) {
        self.copy(period, (self.oracle.rule.span(period as u64) - period as u128).min(3000) as usize);
        let Some(first) = self.oracle.first else { return };
        let last = self.oracle.text[first.end() as usize - 1];
        self.spoil();
        let (count, offset) = (self.size(2000), self.random.u64(..1 << 20));
        let onwards: Vec<u64> =
            (0..count as u64).map(|at| u64::from(words::thue(offset + at)) * self.scale).collect();
        self.push(&onwards);
        if self.len() >= first.end() as usize {
            self.truncate(first.end() as usize - 1);
            self.push(&[last]);
        }
    }

    fn run(mut self, steps: usize, reach: usize, max_length: usize) {
        let root: Vec<u64> =
            (0..self.random.choice([0, 0, 1, 1, 2, 3, 7, 20]).unwrap()).map(|_| self.letter()).collect();
        let start = self.letter();
        self.push(&[start]);
        for _ in 0..steps {
            self.step(reach, &root);
            if self.len() > max_length {
                let length = self.random.usize(..max_length);
                self.truncate(length);
            }
        }
    }
}

fn random_rule(random: &mut Rng) -> Rule {
    let exponents = [
        (2, 1),
        (2, 1),
        (3, 1),
        (7, 3),
        (7, 4),
        (3, 2),
        (5, 4),
        (11, 10),
        (51, 50),
        (1001, 1000),
        (9, 2),
        (40, 1),
        (300, 1),
    ];
    let min = match random.u8(..3) {
        0 => 1,
        1 => random.u64(1..80),
        _ => random.u64(1..700),
    };
    Rule {
        exponent: random.choice(exponents).unwrap(),
        strict: random.bool(),
        periods: (min, if random.u8(..4) == 0 { min + random.u64(..600) } else { u64::MAX }),
        min_length: match random.u8(..5) {
            0 => random.u64(..200),
            1 => random.u64(..2000),
            _ => 0,
        },
    }
}

/// Runs `walk` on its share of the seeds, and names the seed of a failure.
fn walks(share: u64, walk: impl Fn(Rng) + std::panic::RefUnwindSafe) {
    let count: u64 = std::env::var("SQ_WALKS").map_or(600, |count| count.parse().unwrap());
    for seed in 0..count.div_ceil(share) {
        assert!(std::panic::catch_unwind(|| walk(Rng::with_seed(seed))).is_ok(), "seed {seed}");
    }
}

#[test]
fn squares() {
    walks(6, |random| Walk::new(random, SQUARES, u64::MAX).run(600, 2000, 3000));
}

#[test]
fn any_rule() {
    walks(1, |mut random| {
        let (rule, reach) = (random_rule(&mut random), random.choice([100, 400, 2000]).unwrap());
        Walk::new(random, rule, u64::MAX).run(200, reach, 3000);
    });
}

#[test]
fn streams_that_discard_old_letters() {
    walks(30, |mut random| {
        let mut rule = random_rule(&mut random);
        rule.periods.1 = rule.periods.0 + random.u64(..200);
        let history = random.u64(400..3000);
        let mut walk = Walk::new(random, rule, history);
        for round in 0..8 {
            // Distinct letters are free of every repetition.
            let filler: Vec<u64> =
                (0..walk.random.u64(..50_000)).map(|at| 1000 + at + 50_000 * round).collect();
            walk.push(&filler);
            (0..60).for_each(|_| walk.step(300, &[0, 1]));
            walk.spoil();
            walk.read_back();
        }
    });
}
