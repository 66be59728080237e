//! The letters that were pushed, each stored in as few bytes as the largest one needs.

use super::error::{Error, OutOfMemory};
use super::memory;
use super::simd::{Cpu, Haystack, Lane, MARGIN, Padded, Width, with_lane};

/// Words made ready beyond those asked for.
const ZEROED_AHEAD: usize = 512;

/// A text in three parts: letters that were discarded, letters that are stored, and letters that
/// were only counted. Positions of type `usize` count from the first stored letter.
pub struct Text {
    /// A margin, the stored letters, free space and another margin. Words align every width.
    words: Vec<u64>,
    width: Width,
    /// How many letters of that width `words` has space for.
    capacity: usize,
    /// At most the capacity.
    push_limit: usize,
    stored: usize,
    discarded: u64,
    counted: u64,
}

impl Text {
    pub const fn new() -> Self {
        Self {
            words: Vec::new(),
            width: Width::One,
            capacity: 0,
            push_limit: 0,
            stored: 0,
            discarded: 0,
            counted: 0,
        }
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let used = words_for(self.stored, self.width)?.min(self.words.len());
        let mut copy = Self { words: memory::copy(&self.words[..used], used)?, ..*self };
        copy.measure();
        Ok(copy)
    }

    pub fn clear(&mut self) {
        *self = Self { words: std::mem::take(&mut self.words), ..Self::new() };
        self.measure();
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

    /// How many stored letters come before `position`, which is not among the discarded.
    #[inline]
    pub fn stored_before(&self, position: u64) -> usize {
        (position - self.discarded) as usize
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

    /// A width that holds `letters`. They are read only if their type is wider than the text.
    #[inline]
    pub fn width_for<L: Copy + Into<u64>>(&self, letters: &[L]) -> Width {
        if size_of::<L>() <= 1 << self.width as u32 { self.width } else { Width::of(letters) }
    }

    /// How many letters of the current width fit without a call to `reserve`.
    #[inline]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// For after `words` or the width change.
    fn measure(&mut self) {
        self.capacity = ((self.words.len() * 8) >> self.width as u32).saturating_sub(2 * MARGIN);
        self.push_limit = 0;
    }

    pub fn is_allocated_for(&self, letters: usize) -> bool {
        words_for(letters, self.width).is_ok_and(|words| words <= self.words.capacity())
    }

    pub fn heap_bytes(&self) -> usize {
        memory::heap_bytes(&self.words)
    }

    /// There must have been space for a letter.
    #[inline]
    pub fn haystack(&self, cpu: Cpu) -> Haystack<'_> {
        Haystack::new(&self.words, self.width, cpu)
    }

    #[inline(always)]
    pub fn letters<T: Lane>(&self) -> &[T] {
        debug_assert_eq!(T::WIDTH, self.width);
        Padded::new(bytemuck::cast_slice(&self.words)).range(0, self.stored)
    }

    /// Makes space for `total` letters of at least `width`.
    pub fn reserve(&mut self, total: usize, width: Width) -> Result<(), OutOfMemory> {
        self.allocate(total, usize::MAX, width)?;
        self.make_ready(total, width);
        Ok(())
    }

    /// Allocates for `total` letters of at least `width`, and perhaps for more, up to `limit`.
    pub fn allocate(&mut self, total: usize, limit: usize, width: Width) -> Result<(), OutOfMemory> {
        let width = width.max(self.width);
        let words = words_for(total.max(self.stored), width)?;
        memory::reserve_within(&mut self.words, words, words_for(limit, width).unwrap_or(usize::MAX))
    }

    /// Gets ready for `total` letters of at least `width`, which are allocated.
    pub fn make_ready(&mut self, total: usize, width: Width) {
        let width = width.max(self.width);
        let words = words_for(total.max(self.stored), width).expect("the letters are allocated");
        debug_assert!(words <= self.words.capacity());
        if words > self.words.len() {
            // Zeroing only a little ahead leaves it in the cache, and the rest of the pages untouched.
            self.words.resize(self.words.capacity().min(words + ZEROED_AHEAD), 0);
        }
        if width > self.width {
            with_lane!(self.width, |Old| with_lane!(width, |New| self.widen::<Old, New>()));
        }
        self.measure();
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

    /// Lets `try_push` store letters up to this many in all, as far as there is space for them.
    #[inline(always)]
    pub fn set_push_limit(&mut self, limit: usize) {
        self.push_limit = limit.min(self.capacity);
    }

    /// Whether the limit allows `count` more letters.
    #[inline(always)]
    pub fn can_push(&self, count: usize) -> bool {
        self.stored + count <= self.push_limit
    }

    /// Whether the limit allows no more letters.
    #[inline(always)]
    pub fn is_at_push_limit(&self) -> bool {
        self.stored >= self.push_limit
    }

    /// Stores a letter if the limit allows it, and gives the `MARGIN` letters before it.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn try_push<T: Lane>(&mut self, letter: T) -> Option<&[T; MARGIN]> {
        if self.is_at_push_limit() || T::WIDTH != self.width {
            return None;
        }
        // SAFETY: `stored` is under the capacity for this width, which leaves out both margins.
        let window = unsafe {
            let window = self.words.as_mut_ptr().cast::<T>().add(self.stored);
            window.add(MARGIN).write(letter);
            &*window.cast()
        };
        self.stored += 1;
        Some(window)
    }

    /// Whether the buffer has `letter` at `position`, which may lie past the stored letters. It cannot panic.
    #[inline(always)]
    pub fn holds<T: Lane>(&self, position: usize, letter: u64) -> bool {
        let slots = bytemuck::try_cast_slice::<_, T>(&self.words).unwrap_or_default();
        slots.get(MARGIN.wrapping_add(position)).is_some_and(|&held| held.into() == letter)
    }

    /// Stores the letter that follows the stored ones in the buffer, if that is `letter`.
    #[inline(always)]
    pub fn try_confirm<T: Lane>(&mut self, letter: u64) -> bool {
        let is_next = self.holds::<T>(self.stored, letter);
        if is_next {
            self.stored += 1;
        }
        is_next
    }

    /// Stores `count` letters for which there is space, each equal to the one `distance` before it.
    pub fn repeat(&mut self, distance: usize, count: usize) {
        let [start, mut at, end] = [self.stored - distance, self.stored, self.stored + count]
            .map(|position| (MARGIN + position) << self.width as u32);
        while at < end {
            let bytes = (at - start).min(end - at);
            self.slots::<u8>().copy_within(start..start + bytes, at);
            at += bytes;
        }
        self.stored += count;
    }

    /// Stores a letter for which there is space.
    #[inline]
    pub fn push(&mut self, letter: u64) {
        let at = MARGIN + self.stored;
        with_lane!(self.width, |T| self.slots()[at] = T::wrap(letter));
        self.stored += 1;
    }

    /// Stores letters for which there is space.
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
    pub fn check_length_limit(&self, count: usize) -> Result<(), Error> {
        self.len().checked_add(count as u64).map(drop).ok_or(Error::TooLong)
    }

    /// Lengthens the text without storing the letters.
    #[inline]
    pub fn count(&mut self, count: usize) -> Result<(), Error> {
        self.check_length_limit(count)?;
        self.counted += count as u64;
        Ok(())
    }

    /// Gives the text `length` letters, which is at least `stored_end`, by changing how many are only counted.
    #[inline]
    pub fn count_to(&mut self, length: u64) {
        self.counted = length - self.stored_end();
    }

    /// Cuts the text after its first `stored` stored letters.
    #[inline]
    pub fn cut(&mut self, stored: usize) {
        self.stored = stored;
        self.counted = 0;
    }

    /// Discards the first `gone` stored letters.
    pub fn discard(&mut self, gone: usize) {
        let end = MARGIN + self.stored;
        with_lane!(self.width, |T| self.slots::<T>().copy_within(MARGIN + gone..end, MARGIN));
        self.discarded += gone as u64;
        self.stored -= gone;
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
        let from = self.stored_before(start);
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
