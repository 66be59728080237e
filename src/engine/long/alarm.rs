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

    #[inline]
    pub fn or(self, other: Self) -> Self {
        Self { wake: self.wake.min(other.wake), floor: self.floor.max(other.floor) }
    }
}
