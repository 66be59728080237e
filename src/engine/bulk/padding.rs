//! Guesses the roots that a block is padded with, from a sample of its letters. A poor guess costs only time.

use crate::engine::shared::{Band, View, tally};

const LONGEST_ROOT: usize = u64::BITS as usize;

/// The sample has this many pieces of this many letters, each with the letters of a root before it.
const PIECES: usize = 4;
const PIECE: usize = 128;
type Sample = [[u8; LONGEST_ROOT + PIECE]; PIECES];

/// Padding must have this many letters in a row with no break. The sampler is faster in shorter stretches, and the search
/// at breaks in longer ones.
const STRETCH: usize = 32;

/// The roots that have clearly fewer breaks than any shorter one, and long stretches. Bit `r - 1` stands for the root `r`.
#[derive(Clone, Copy)]
pub struct Roots(u64);

impl Roots {
    /// Those of the letters `from..to`.
    pub fn of(view: &View, from: usize, to: usize) -> Self {
        let spacing = (to - from) / PIECES;
        if spacing < LONGEST_ROOT + PIECE {
            return Self(0);
        }
        let mut sample: Sample = [[0; _]; _];
        for (index, piece) in sample.iter_mut().enumerate() {
            view.text.fold(from + index * spacing, piece);
        }
        let mut roots = 0;
        let mut to_beat = PIECES * PIECE * 2 / 3;
        for root in 1..=LONGEST_ROOT {
            tally(PIECES * PIECE);
            let mut breaks = 0;
            for piece in &sample {
                let pairs = piece[LONGEST_ROOT..].iter().zip(&piece[LONGEST_ROOT - root..][..PIECE]);
                breaks += usize::from(pairs.map(|(later, earlier)| u8::from(later != earlier)).sum::<u8>());
            }
            if breaks < to_beat {
                let has_stretch = |piece: &[u8; _]| {
                    let mut pairs = piece[LONGEST_ROOT..].iter().zip(&piece[LONGEST_ROOT - root..]);
                    let mut matched = 0;
                    pairs.any(|(later, earlier)| {
                        matched = if later == earlier { matched + 1 } else { 0 };
                        matched == STRETCH
                    })
                };
                roots |= u64::from(sample.iter().any(has_stretch)) << (root - 1);
                to_beat = breaks * 2 / 3;
            }
        }
        Self(roots)
    }

    /// The best that is left. A root over half the shortest period would put the checkpoints too close.
    pub fn best_for(self, band: &Band) -> Option<usize> {
        let longest = LONGEST_ROOT.min(band.shortest / 2) as u32;
        let roots = self.0 & !u64::MAX.unbounded_shl(longest);
        Some(roots.checked_ilog2()? as usize + 1)
    }

    pub fn shortest(self) -> Option<usize> {
        (!self.is_empty()).then(|| self.0.trailing_zeros() as usize + 1)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn remove(&mut self, root: usize) {
        self.0 &= !(1 << (root - 1));
    }
}
