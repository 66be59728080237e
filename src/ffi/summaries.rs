//! Summaries of many texts in one call.

use std::ffi::c_void;

use super::buffers;
use super::detection::sq_match;
use super::handle::{inspect, sq_detector};
use super::reader::Reader;
use super::status::{
    SQ_ERROR_COUNT, SQ_ERROR_NOT_LISTER, SQ_ERROR_OFFSETS, SQ_ERROR_UTF8, SQ_ERROR_WIDTH, SQ_OK, sq_status,
    status_of,
};
use crate::lister::{PIECE, Summarizer};
use crate::{Error, Summary};

/// The `letter_width` for UTF-8, whose letters are its code points.
pub const SQ_UTF8: u32 = 0;

/// How much of one text repeats: its length, its number of runs, and how many letters lie in at
/// least one run. `longest` is the longest run, and of equally long ones the earliest; all its
/// fields are 0 if there is no run.
#[repr(C)]
pub struct sq_summary {
    pub letters: u64,
    pub runs: u64,
    pub covered: u64,
    pub longest: sq_match,
}

/// Writes a summary of each of `texts` texts to `out`, and returns `SQ_OK`. Each text is taken on its
/// own, under the lister's rule. The lister's own text plays no part, and stays as it is.
///
/// The texts lie as in a column of Apache Arrow. `letters` holds `count` integers of `letter_width`
/// bytes each, which is 1, 2, 4 or 8; or, for `SQ_UTF8`, `count` bytes. `offsets` holds `texts + 1`
/// signed integers of `offset_width` bytes each, which is 4 or 8. Text i is the items from offset i
/// up to offset i + 1. So offsets 0, 6, 6, 11 cut "bananaapple" into "banana", "" and "apple".
///
/// While it runs, it holds a copy of the summaries, and the memory of a lister for the longest text.
/// With no longest period, it needs about one more bit for each letter of that text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sq_summarize(
    lister: *const sq_detector,
    letters: *const c_void,
    count: usize,
    letter_width: u32,
    offsets: *const c_void,
    texts: usize,
    offset_width: u32,
    out: *mut sq_summary,
) -> sq_status {
    let summarize = |reader: &Reader| {
        let Reader::Lister(lister) = reader else { return Err(SQ_ERROR_NOT_LISTER) };
        let out = buffers::checked(out, texts)?;
        // SAFETY: the header's contract.
        let (letters, offsets) = unsafe {
            (Letters::new(letters, count, letter_width)?, Offsets::new(offsets, texts, offset_width)?)
        };
        let extents = (0..texts).map(|text| offsets.at(text)..offsets.at(text + 1));
        if extents.clone().any(|extent| extent.start > extent.end || extent.end > count as u64) {
            return Err(SQ_ERROR_OFFSETS);
        }
        let (mut summarizer, mut widened) = (Summarizer::new(lister).map_err(failure)?, Vec::new());
        for extent in extents {
            letters.append(extent.start as usize..extent.end as usize, &mut summarizer, &mut widened)?;
            summarizer.end_text().map_err(failure)?;
        }
        // SAFETY: the header's contract, for the checked buffer. `Summary` has the layout of `sq_summary`.
        unsafe {
            out.cast::<Summary>().as_ptr().copy_from_nonoverlapping(summarizer.summaries.as_ptr(), texts)
        };
        Ok(SQ_OK)
    };
    // SAFETY: the header's contract.
    unsafe { inspect(lister, summarize) }
}

fn failure(error: impl Into<Error>) -> sq_status {
    status_of(error.into())
}

/// # Safety
///
/// The header's contract.
unsafe fn slice<'a, T>(items: *const c_void, count: usize) -> Result<&'a [T], sq_status> {
    // SAFETY: the caller's promise, for the checked buffer.
    Ok(unsafe { buffers::checked(items.cast(), count)?.as_ref() })
}

enum Offsets<'a> {
    Four(&'a [i32]),
    Eight(&'a [i64]),
}

impl Offsets<'_> {
    /// # Safety
    ///
    /// The header's contract. Arrow lets a column of no texts have no offsets.
    unsafe fn new(offsets: *const c_void, texts: usize, width: u32) -> Result<Self, sq_status> {
        let count = if texts == 0 { 0 } else { texts.checked_add(1).ok_or(SQ_ERROR_COUNT)? };
        // SAFETY: the caller's promise.
        unsafe {
            match width {
                4 => slice(offsets, count).map(Self::Four),
                8 => slice(offsets, count).map(Self::Eight),
                _ => Err(SQ_ERROR_WIDTH),
            }
        }
    }

    /// A negative one comes out above any count.
    fn at(&self, index: usize) -> u64 {
        match self {
            Self::Four(offsets) => offsets[index] as u64,
            Self::Eight(offsets) => offsets[index] as u64,
        }
    }
}

enum Letters<'a> {
    Utf8(&'a [u8]),
    One(&'a [u8]),
    Two(&'a [u16]),
    Four(&'a [u32]),
    Eight(&'a [u64]),
}

impl Letters<'_> {
    /// # Safety
    ///
    /// The header's contract.
    unsafe fn new(letters: *const c_void, count: usize, width: u32) -> Result<Self, sq_status> {
        // SAFETY: the caller's promise.
        unsafe {
            match width {
                SQ_UTF8 => slice(letters, count).map(Self::Utf8),
                1 => slice(letters, count).map(Self::One),
                2 => slice(letters, count).map(Self::Two),
                4 => slice(letters, count).map(Self::Four),
                8 => slice(letters, count).map(Self::Eight),
                _ => Err(SQ_ERROR_WIDTH),
            }
        }
    }

    fn append(
        &self,
        extent: std::ops::Range<usize>,
        summarizer: &mut Summarizer,
        widened: &mut Vec<u32>,
    ) -> Result<(), sq_status> {
        match *self {
            Self::Utf8(bytes) if !bytes[extent.clone()].is_ascii() => {
                let text = str::from_utf8(&bytes[extent]).map_err(|_| SQ_ERROR_UTF8)?;
                append_code_points(text, summarizer, widened)
            }
            Self::Utf8(letters) | Self::One(letters) => summarizer.extend(&letters[extent]),
            Self::Two(letters) => summarizer.extend(&letters[extent]),
            Self::Four(letters) => summarizer.extend(&letters[extent]),
            Self::Eight(letters) => summarizer.extend(&letters[extent]),
        }
        .map_err(status_of)
    }
}

/// Decodes `text` a piece at a time.
fn append_code_points(text: &str, summarizer: &mut Summarizer, widened: &mut Vec<u32>) -> Result<(), Error> {
    let mut letters = text.chars().map(u32::from);
    let size = text.len().min(PIECE);
    if widened.len() < size {
        widened.try_reserve(size - widened.len()).map_err(|_| Error::OutOfMemory)?;
        widened.resize(size, 0);
    }
    loop {
        match widened.iter_mut().zip(&mut letters).map(|(slot, letter)| *slot = letter).count() {
            0 => return Ok(()),
            count => summarizer.extend(&widened[..count])?,
        }
    }
}
