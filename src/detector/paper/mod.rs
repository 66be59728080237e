//! The two algorithms of D. Kosolobov, "Online Square Detection". `docs/paper.md` lists where the
//! published pseudocode needed filling in.

mod catcher;
mod nodes;
mod ordered;
mod record;
mod search_tree;
mod suffix_tree;
mod unordered;
mod word;

use crate::base::error::{Error, OutOfMemory};
use crate::base::rule::Match;
use crate::base::simd::{Lane, Width, with_lane};
use crate::base::text::Text;
use crate::engine::blocks;
use ordered::Ordered;
use unordered::Unordered;
pub use word::{Callback, Comparison};
use word::{Handles, Word};

/// Positions are kept in 31 bits.
const MAX_LENGTH: usize = (1 << 31) - 1;

/// Where the first square ends.
#[derive(Clone, Copy)]
struct Hit {
    end: usize,
    period: usize,
}

/// The two ways to place catchers.
#[expect(clippy::large_enum_variant, reason = "boxing would abort when memory runs out")]
enum Placement {
    Unordered(Unordered),
    Ordered(Ordered),
}

macro_rules! either {
    ($placement:expr, |$each:ident| $body:expr) => {
        match $placement {
            Placement::Unordered($each) => $body,
            Placement::Ordered($each) => $body,
        }
    };
}

pub struct Paper {
    text: Text,
    placement: Placement,
    comparison: Option<Comparison>,
    /// How many letters the placement has taken in. It cannot go back, so after a failure this is
    /// 0, and the next push feeds it the text again.
    fed: usize,
    first: Option<Hit>,
}

impl Paper {
    pub fn unordered(comparison: Option<Comparison>) -> Self {
        Self::new(Placement::Unordered(Unordered::default()), comparison)
    }

    pub fn ordered(comparison: Option<Comparison>) -> Self {
        Self::new(Placement::Ordered(Ordered::default()), comparison)
    }

    fn new(placement: Placement, comparison: Option<Comparison>) -> Self {
        Self { text: Text::new(), placement, comparison, fed: 0, first: None }
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let placement = match &self.placement {
            Placement::Unordered(unordered) => Placement::Unordered(unordered.try_clone()?),
            Placement::Ordered(ordered) => Placement::Ordered(ordered.try_clone()?),
        };
        Ok(Self { text: self.text.try_clone()?, placement, comparison: self.comparison.clone(), ..*self })
    }

    pub fn clear(&mut self) {
        self.text.clear();
        (self.fed, self.first) = (0, None);
    }

    pub fn text(&self) -> &Text {
        &self.text
    }

    pub fn heap_bytes(&self) -> usize {
        self.text.heap_bytes() + either!(&self.placement, |placement| placement.heap_bytes())
    }

    pub fn first(&self) -> Option<Match> {
        let (end, period) = self.first.map(|hit| (hit.end as u64, hit.period as u64))?;
        Some(Match { start: end - 2 * period, period, length: 2 * period })
    }

    #[inline(never)]
    pub fn push(&mut self, letter: u64) -> Result<bool, Error> {
        self.extend(&[letter])
    }

    pub fn extend<L: Copy + Into<u64>>(&mut self, letters: &[L]) -> Result<bool, Error> {
        if self.first.is_some() {
            return self.text.count(letters.len()).map(|()| true);
        }
        if letters.len() > MAX_LENGTH - self.text.stored() {
            return Err(Error::TooLong);
        }
        let (before, length) = (self.text.stored(), self.text.len() + letters.len() as u64);
        for block in blocks(letters, 0) {
            if self.first.is_some() {
                break;
            }
            if let Err(error) = self.take_in(block) {
                self.text.cut(before);
                return Err(error.into());
            }
        }
        self.text.count_to(length);
        Ok(self.first.is_some())
    }

    fn take_in<L: Copy + Into<u64>>(&mut self, block: &[L]) -> Result<(), OutOfMemory> {
        // Until the block is through, any failure or panic leaves the placement to start over.
        let fed = std::mem::take(&mut self.fed);
        if fed == 0 {
            either!(&mut self.placement, |placement| placement.clear());
        }
        self.text.reserve(self.text.stored() + block.len(), Width::of(block))?;
        self.text.append(block);
        self.first = with_lane!(self.text.width(), |T| self.feed::<T>(fed))?;
        if let Some(hit) = self.first {
            self.text.cut(hit.end);
        }
        self.fed = self.text.stored();
        Ok(())
    }

    /// Feeds the letters from `fed` on, and stops at the first square: nothing holds past it.
    fn feed<T: Lane>(&mut self, fed: usize) -> Result<Option<Hit>, OutOfMemory> {
        for end in fed + 1..=self.text.stored() {
            let letters = &self.text.letters::<T>()[..end];
            let period = match &self.comparison {
                None => self.placement.step(&letters)?,
                Some(comparison) => self.placement.step(&Handles { letters, comparison })?,
            };
            if let Some(period) = period {
                return Ok(Some(Hit { end, period }));
            }
        }
        Ok(None)
    }
}

impl Placement {
    fn step(&mut self, word: &impl Word) -> Result<Option<usize>, OutOfMemory> {
        either!(self, |placement| placement.step(word))
    }
}
