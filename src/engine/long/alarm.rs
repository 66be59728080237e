//! Says when a level next has work to do, so that a push can skip it until then.

/// When a level has to be looked at again.
#[derive(Clone, Copy, Debug)]
pub struct Alarm {
    /// When the text grows to this length.
    pub wake: usize,
    /// After it is cut to less than this length.
    pub floor: usize,
}

impl Alarm {
    pub const SILENT: Self = Self { wake: usize::MAX, floor: 0 };
    pub const RINGING: Self = Self { wake: 0, floor: 0 };

    /// For a level that sleeps. Any cut ends its sleep, even one that removes no letter.
    #[inline]
    pub fn asleep_until(wake: usize) -> Self {
        Self { wake, floor: usize::MAX }
    }

    /// Whether its level sleeps, or for a sum of alarms any of theirs.
    #[inline]
    pub fn is_asleep(self) -> bool {
        self.floor == usize::MAX
    }

    #[inline]
    pub fn or(self, other: Self) -> Self {
        Self { wake: self.wake.min(other.wake), floor: self.floor.max(other.floor) }
    }
}
