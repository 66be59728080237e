//! The stored letters, for code that is compiled once. It need know neither their width nor the CPU.

use super::{Cpu, Lane, MARGIN, Padded, Width, dispatch, with_lane};

/// Position 0 is the first letter after the leading margin.
#[derive(Clone, Copy)]
pub struct Haystack<'a> {
    words: &'a [u64],
    /// Invariant: `words` holds this many letters, and both margins.
    capacity: usize,
    pub(super) width: Width,
    pub(super) cpu: Cpu,
}

/// Runs `$body` compiled for the haystack's CPU and width, with its letters as `$text`.
macro_rules! on_letters {
    ($haystack:expr, |$simd:ident, $text:ident| $body:expr) => {{
        let haystack: &$crate::base::simd::Haystack = $haystack;
        $crate::base::simd::dispatch!(haystack.cpu, haystack.width, |$simd, T| {
            let $text = haystack.padded::<T>();
            $body
        })
    }};
}
pub(super) use on_letters;

impl<'a> Haystack<'a> {
    #[inline]
    pub fn new(with_margins: &'a [u64], width: Width, cpu: Cpu) -> Self {
        let letters = size_of_val(with_margins) >> width as u32;
        let capacity = letters.checked_sub(2 * MARGIN).expect("the text has its margins");
        Self { words: with_margins, capacity, width, cpu }
    }

    #[inline]
    pub fn width(&self) -> Width {
        self.width
    }

    /// It loads just that letter. A wider load would stall if the letter was stored a moment ago.
    #[inline]
    pub fn at(&self, position: usize) -> u64 {
        match self.width {
            Width::One => self.padded::<u8>().at(position).into(),
            _ => self.wide_at(position),
        }
    }

    fn wide_at(&self, position: usize) -> u64 {
        with_lane!(self.width, |T| Into::<u64>::into(self.padded::<T>().at(position)))
    }

    /// Whether the letter at `position` equals the one `distance` before it.
    #[inline]
    pub fn repeats(&self, position: usize, distance: usize) -> bool {
        self.at(position) == self.at(position - distance)
    }

    /// Fills `out` with a byte for each letter from `start`, which depends on every bit of it.
    pub fn fold(&self, start: usize, out: &mut [u8]) {
        dispatch!(self.cpu, self.width, |simd, T| {
            let letters = self.padded::<T>().range(start, start + out.len());
            out.iter_mut().zip(letters).for_each(|(byte, &letter)| *byte = fold(letter));
        });
    }

    #[inline(always)]
    pub(super) fn padded<T: Lane>(&self) -> Padded<'a, T> {
        debug_assert_eq!(T::WIDTH, self.width);
        Padded::new(bytemuck::cast_slice(self.words))
    }

    /// The bytes in so many letters.
    #[inline(always)]
    pub(super) fn bytes(&self, letters: usize) -> usize {
        letters << self.width as u32
    }

    /// The whole letters in so many bytes.
    #[inline(always)]
    pub(super) fn letters(&self, bytes: usize) -> usize {
        bytes >> self.width as u32
    }

    /// Where the letter at `position` starts. All the letters before it can be read, and `MARGIN` bytes more on
    /// each side.
    #[inline(always)]
    pub(super) fn address(&self, position: usize) -> *const u8 {
        assert!(position <= self.capacity);
        self.words.as_ptr().cast::<u8>().wrapping_add(self.bytes(MARGIN + position))
    }
}

#[inline(always)]
fn fold<T: Lane>(letter: T) -> u8 {
    let letter: u64 = letter.into();
    match size_of::<T>() {
        1 => letter as u8,
        2 => ((letter as u16).wrapping_mul(0x9e37) >> 8) as u8,
        _ => {
            ((letter as u32 ^ ((letter >> 32) as u32).rotate_left(13)).wrapping_mul(0x9e37_79b9) >> 24) as u8
        }
    }
}
