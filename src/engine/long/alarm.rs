//! Says when a level next has work to do, so that a push can skip it until then.

use crate::engine::shared::NEVER;

/// The floor of a level that sleeps. Any cut ends its sleep, even one that removes no letter.
const ANY_CUT: usize = usize::MAX;

/// When a level has to be looked at again.
#[derive(Clone, Copy, Debug)]
pub struct Alarm {
    /// When the text grows to this length.
    pub wake: usize,
    /// After it is cut to less than this length.
    pub floor: usize,
}

/// A level's offer to *sleep*: it has no work before the length `wake`, if each letter until then equals the one
/// `root` before it.
#[derive(Clone, Copy)]
pub struct Sleep {
    pub root: usize,
    pub wake: usize,
}

impl Alarm {
    pub const SILENT: Self = Self { wake: NEVER, floor: 0 };
    pub const RINGING: Self = Self { wake: 0, floor: 0 };

    pub fn asleep_until(wake: usize) -> Self {
        Self { wake, floor: ANY_CUT }
    }

    /// Whether its level sleeps, or for a sum of alarms any of theirs.
    #[inline]
    pub fn is_asleep(self) -> bool {
        self.floor == ANY_CUT
    }

    #[inline]
    pub fn or(self, other: Self) -> Self {
        Self { wake: self.wake.min(other.wake), floor: self.floor.max(other.floor) }
    }
}
