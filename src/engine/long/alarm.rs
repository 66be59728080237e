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
    /// Any cut ends its sleep, even one that removes no letter.
    pub const ASLEEP: Self = Self { wake: usize::MAX, floor: usize::MAX };

    /// Whether it is `ASLEEP`, or a sum that includes such an alarm.
    #[inline]
    pub fn is_asleep(self) -> bool {
        self.floor == Self::ASLEEP.floor
    }

    #[inline]
    pub fn or(self, other: Self) -> Self {
        Self { wake: self.wake.min(other.wake), floor: self.floor.max(other.floor) }
    }
}
