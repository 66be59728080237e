//! The letters, stored no wider than the largest needs.

use super::error::{Error, OutOfMemory};
use super::memory;
use super::simd::{Lane, MARGIN, Padded, Width, with_lane};

/// A text in three parts: letters that were discarded, letters that are stored, and letters that
/// were only counted. Positions of type `usize` count from the first stored letter.
pub struct Text {
    /// A margin, the stored letters, free room and another margin. Words align every width.
    words: Vec<u64>,
    width: Width,
    stored: usize,
    discarded: u64,
    counted: u64,
}

impl Text {
    pub const fn new() -> Self {
        Self { words: Vec::new(), width: Width::One, stored: 0, discarded: 0, counted: 0 }
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let used = words_for(self.stored, self.width)?.min(self.words.len());
        Ok(Self { words: memory::copy(&self.words[..used], used)?, ..*self })
    }

    pub fn clear(&mut self) {
        *self = Self { words: std::mem::take(&mut self.words), ..Self::new() };
    }

    #[inline]
    pub fn len(&self) -> u64 {
        self.stored_end() + self.counted
    }

    #[inline]
    pub fn stored(&self) -> usize {
        self.stored
    }

    /// The position of the first stored letter.
    #[inline]
    pub fn discarded(&self) -> u64 {
        self.discarded
    }

    /// The length of the text up to its last stored letter.
    #[inline]
    pub fn stored_end(&self) -> u64 {
        self.discarded + self.stored as u64
    }

    #[inline]
    pub fn width(&self) -> Width {
        self.width
    }

    /// How many letters of the current width fit without allocating.
    #[inline]
    pub fn capacity(&self) -> usize {
        ((self.words.len() * 8) >> self.width as u32).saturating_sub(2 * MARGIN)
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.words)
    }

    #[inline(always)]
    pub fn padded<T: Lane>(&self) -> Padded<'_, T> {
        debug_assert_eq!(T::WIDTH, self.width);
        Padded::new(bytemuck::cast_slice(&self.words))
    }

    #[inline(always)]
    pub fn letters<T: Lane>(&self) -> &[T] {
        self.padded().range(0, self.stored)
    }

    /// Makes room for `total` letters, of at least `width`.
    pub fn reserve(&mut self, total: usize, width: Width) -> Result<(), OutOfMemory> {
        let width = width.max(self.width);
        let words = words_for(total.max(self.stored), width)?;
        if words > self.words.len() {
            memory::reserve(&mut self.words, words)?;
            self.words.resize(self.words.capacity(), 0);
        }
        if width > self.width {
            with_lane!(self.width, |Old| with_lane!(width, |New| self.widen::<Old, New>()));
        }
        Ok(())
    }

    /// Works backwards, so that no letter is overwritten before it is read.
    fn widen<Old: Lane, New: Lane>(&mut self) {
        for at in (MARGIN..MARGIN + self.stored).rev() {
            let letter = self.slots::<Old>()[at];
            self.slots::<New>()[at] = New::wrap(letter.into());
        }
        self.width = New::WIDTH;
    }

    #[inline(always)]
    fn slots<T: Lane>(&mut self) -> &mut [T] {
        bytemuck::cast_slice_mut(&mut self.words)
    }

    /// Stores a letter, and gives the `MARGIN` letters before it; nothing if it is off the buffer.
    #[inline(always)]
    pub fn push<T: Lane>(&mut self, letter: T) -> Option<&[T; MARGIN]> {
        let slots: &mut [T] = bytemuck::cast_slice_mut(&mut self.words);
        let (window, rest) = slots.get_mut(self.stored..)?.split_first_chunk_mut()?;
        *rest.first_mut()? = letter;
        self.stored += 1;
        Some(window)
    }

    /// Stores letters for which there is room.
    #[inline]
    pub fn append<L: Copy + Into<u64>>(&mut self, letters: &[L]) {
        let at = MARGIN + self.stored;
        with_lane!(self.width, |T| {
            for (slot, &letter) in self.slots::<T>()[at..at + letters.len()].iter_mut().zip(letters) {
                *slot = T::wrap(letter.into());
            }
        });
        self.stored += letters.len();
    }

    /// Fails if `count` more letters would overflow the length.
    #[inline]
    pub fn check_room_to_count(&self, count: usize) -> Result<(), Error> {
        self.len().checked_add(count as u64).map(drop).ok_or(Error::TooLong)
    }

    /// Lengthens the text without storing the letters.
    #[inline]
    pub fn count(&mut self, count: usize) -> Result<(), Error> {
        self.check_room_to_count(count)?;
        self.counted += count as u64;
        Ok(())
    }

    /// Cuts the text to `length`, which is at least `stored_end`.
    #[inline]
    pub fn uncount(&mut self, length: u64) {
        self.counted = length - self.stored_end();
    }

    /// Cuts the text after its first `stored` stored letters.
    #[inline]
    pub fn cut(&mut self, stored: usize) {
        self.stored = stored;
        self.counted = 0;
    }

    /// Discards all but the last `keep` stored letters.
    pub fn discard_all_but(&mut self, keep: usize) {
        let gone = self.stored - keep;
        with_lane!(self.width, |T| {
            self.slots::<T>().copy_within(MARGIN + gone..MARGIN + gone + keep, MARGIN)
        });
        self.discarded += gone as u64;
        self.stored = keep;
    }

    /// Copies out the letters from `start`. Those before `oldest` count as discarded.
    pub fn read(&self, start: u64, oldest: u64, out: &mut [u64]) -> Result<(), Error> {
        let end = start.checked_add(out.len() as u64).filter(|&end| end <= self.len());
        let end = end.ok_or(Error::OutOfRange)?;
        if out.is_empty() {
            return Ok(());
        }
        if start < oldest || end > self.stored_end() {
            return Err(Error::NotStored);
        }
        let from = (start - self.discarded) as usize;
        with_lane!(self.width, |T| {
            for (slot, letter) in out.iter_mut().zip(&self.letters::<T>()[from..]) {
                *slot = Into::<u64>::into(*letter);
            }
        });
        Ok(())
    }
}

fn words_for(letters: usize, width: Width) -> Result<usize, OutOfMemory> {
    let slots = letters.checked_add(2 * MARGIN).ok_or(OutOfMemory)?;
    Ok(slots.div_ceil(8 >> width as u32))
}
