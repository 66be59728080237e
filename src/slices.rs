//! The squares and the runs of a text that is all at hand.

use crate::base::error::{Error, OutOfMemory};
use crate::base::letter::Letter;
use crate::base::rule::Match;
use crate::detector::Detector;
use crate::lister::{Lister, PIECE};

/// The square that ends first in `text`. For another rule, use a [`Detector`].
///
/// ```
/// assert_eq!(sq::find(b"banana")?, Some(sq::Match { start: 1, period: 2, length: 4 }));
/// # Ok::<(), sq::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::OutOfMemory`].
pub fn find<L: Letter>(text: &[L]) -> Result<Option<Match>, Error> {
    let mut detector = Detector::new();
    // One push would copy all the text, however early its square.
    for piece in text.chunks(PIECE) {
        if detector.extend(piece)? {
            break;
        }
    }
    Ok(detector.first())
}

/// Every run of `text`, ordered by end and then by period. For another rule, use a [`Lister`].
///
/// ```
/// let runs = sq::runs(b"baabaab")?;
/// assert_eq!(runs.iter().map(|run| run.start..run.end()).collect::<Vec<_>>(), [1..3, 4..6, 0..7]);
/// # Ok::<(), sq::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::OutOfMemory`].
pub fn runs<L: Letter>(text: &[L]) -> Result<Vec<Match>, Error> {
    let (mut lister, mut all) = (Lister::new(), Vec::new());
    let mut keep = |runs: &[Match]| -> Result<(), OutOfMemory> {
        all.try_reserve(runs.len())?;
        all.extend_from_slice(runs);
        Ok(())
    };
    for piece in text.chunks(PIECE) {
        lister.extend(piece)?;
        keep(lister.closed_runs())?;
    }
    keep(lister.open_runs())?;
    Ok(all)
}
