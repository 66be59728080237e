//! Status numbers. They are fixed for good.

use std::ffi::{CStr, c_char};

use crate::Error;

/// `SQ_OK`, `SQ_FOUND`, `SQ_PAUSED` or a negative error.
pub type sq_status = i32;

/// The call succeeded; if it reports on the text, the text holds no repetition (on a lister: no open run).
pub const SQ_OK: sq_status = 0;
/// The text holds a repetition; on a lister, it has an open run.
pub const SQ_FOUND: sq_status = 1;
/// A search has more to do: call it again to go on.
pub const SQ_PAUSED: sq_status = 2;
/// A handle, buffer, callback or result pointer is NULL.
pub const SQ_ERROR_NULL: sq_status = -1;
/// An allocation failed.
pub const SQ_ERROR_MEMORY: sq_status = -2;
/// The count is more than any buffer can hold.
pub const SQ_ERROR_COUNT: sq_status = -3;
/// The text would pass the algorithm's length limit.
pub const SQ_ERROR_TOO_LONG: sq_status = -4;
/// A setter was called on a detector that holds letters.
pub const SQ_ERROR_NOT_EMPTY: sq_status = -5;
/// The algorithm number is unknown.
pub const SQ_ERROR_ALGORITHM: sq_status = -6;
/// Rules, history, rollback, look-ahead and searches need `SQ_ALGORITHM_AUTO`.
pub const SQ_ERROR_UNSUPPORTED: sq_status = -7;
/// The algorithm cannot work with the callback that is set.
pub const SQ_ERROR_COMPARISON: sq_status = -8;
/// The exponent is below 1001/1000, or its denominator is 0.
pub const SQ_ERROR_EXPONENT: sq_status = -9;
/// The shortest period is 0, or greater than the longest.
pub const SQ_ERROR_PERIODS: sq_status = -10;
/// A position or length lies outside the text.
pub const SQ_ERROR_RANGE: sq_status = -11;
/// A rollback goes deeper than the history allows.
pub const SQ_ERROR_HISTORY: sq_status = -12;
/// The letters asked for follow the first repetition, or are older than the history.
pub const SQ_ERROR_NOT_STORED: sq_status = -13;
/// A buffer is not aligned for its type.
pub const SQ_ERROR_ALIGNMENT: sq_status = -14;
/// A callback used the detector that called it.
pub const SQ_ERROR_BUSY: sq_status = -15;
/// A bug in libsq. Each handle that the call could change gives this error from then on, and can
/// still be freed.
pub const SQ_ERROR_INTERNAL: sq_status = -16;
/// A lister refuses `sq_first`, `sq_forbidden`, callbacks and the paper's algorithms.
pub const SQ_ERROR_LISTER: sq_status = -17;
/// A detector was given to a function that needs a lister.
pub const SQ_ERROR_NOT_LISTER: sq_status = -18;
/// A lister was given an exponent below 2.
pub const SQ_ERROR_RUN_EXPONENT: sq_status = -19;
/// An offset is negative, below the one before it, or past the count.
pub const SQ_ERROR_OFFSETS: sq_status = -20;
/// The width of letters or of offsets is none of those allowed.
pub const SQ_ERROR_WIDTH: sq_status = -21;
/// A text is not valid UTF-8.
pub const SQ_ERROR_UTF8: sq_status = -22;
/// A lister occurs twice among the rows.
pub const SQ_ERROR_DUPLICATE: sq_status = -23;
/// A search was asked for words of more than 100,000,000 letters.
pub const SQ_ERROR_WORD_LENGTH: sq_status = -24;
/// A search's prefix is longer than its words.
pub const SQ_ERROR_PREFIX_LENGTH: sq_status = -25;
/// A search's prefix has a letter outside its alphabet.
pub const SQ_ERROR_PREFIX_LETTER: sq_status = -26;
/// A count of words passes 2^64 - 1.
pub const SQ_ERROR_OVERFLOW: sq_status = -27;

/// Keeps the two directions of the mapping in step.
macro_rules! library_errors {
    ($($error:ident => $status:ident,)*) => {
        #[cold]
        pub fn status_of(error: Error) -> sq_status {
            match error { $(Error::$error => $status,)* }
        }

        fn error_of(status: sq_status) -> Option<Error> {
            match status { $($status => Some(Error::$error),)* _ => None }
        }
    };
}

library_errors! {
    OutOfMemory => SQ_ERROR_MEMORY,
    TooLong => SQ_ERROR_TOO_LONG,
    NotEmpty => SQ_ERROR_NOT_EMPTY,
    Unsupported => SQ_ERROR_UNSUPPORTED,
    Comparison => SQ_ERROR_COMPARISON,
    Exponent => SQ_ERROR_EXPONENT,
    Periods => SQ_ERROR_PERIODS,
    OutOfRange => SQ_ERROR_RANGE,
    History => SQ_ERROR_HISTORY,
    NotStored => SQ_ERROR_NOT_STORED,
    RunExponent => SQ_ERROR_RUN_EXPONENT,
    WordLength => SQ_ERROR_WORD_LENGTH,
    PrefixLength => SQ_ERROR_PREFIX_LENGTH,
    PrefixLetter => SQ_ERROR_PREFIX_LETTER,
    Overflow => SQ_ERROR_OVERFLOW,
}

/// A status, with errors apart so that `?` works.
pub type Outcome = Result<sq_status, sq_status>;

/// The outcome of a call that says whether the text holds a repetition.
#[inline(always)]
pub fn state(result: Result<bool, Error>) -> Outcome {
    result.map(sq_status::from).map_err(status_of)
}

/// The outcome of a call that only succeeds or fails.
pub fn done(result: Result<(), Error>) -> Outcome {
    result.map(|()| SQ_OK).map_err(status_of)
}

/// A static sentence that names the cause of `status`. Never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn sq_strerror(status: sq_status) -> *const c_char {
    let message: &CStr = match status {
        SQ_OK => c"no repetition",
        SQ_FOUND => c"the text holds a repetition",
        SQ_PAUSED => c"the search has paused: call it again to go on",
        SQ_ERROR_NULL => c"a detector, search, buffer, callback or result pointer is NULL",
        SQ_ERROR_COUNT => c"the count is too large: no buffer in memory can hold that many letters",
        SQ_ERROR_ALGORITHM => c"unknown algorithm number: use one of the SQ_ALGORITHM_ constants",
        SQ_ERROR_ALIGNMENT => c"the buffer is not aligned for its type",
        SQ_ERROR_BUSY => c"the detector is in use: a callback may not call the detector that called it",
        SQ_ERROR_INTERNAL => c"internal error in libsq: free this detector, and please report the bug",
        SQ_ERROR_LISTER => {
            c"a lister only lists runs: the first repetition, callbacks and the unordered and ordered algorithms need a detector, from sq_new, and its look-ahead is sq_lister_forbidden"
        }
        SQ_ERROR_NOT_LISTER => c"a detector stops at the first repetition: this call needs a lister, from sq_new_lister",
        SQ_ERROR_OFFSETS => c"an offset is negative, below the one before it, or past the count of letters",
        SQ_ERROR_WIDTH => c"letters must have 1, 2, 4 or 8 bytes or be SQ_UTF8, and offsets must have 4 or 8 bytes",
        SQ_ERROR_UTF8 => c"a text is not valid UTF-8: to take its bytes as they are, use a letter width of 1",
        SQ_ERROR_DUPLICATE => c"a lister occurs twice among the rows: give each row its own, from sq_new_lister or sq_clone",
        _ => error_of(status).map_or(c"unknown status number", Error::message),
    };
    message.as_ptr()
}
