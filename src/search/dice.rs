//! Random numbers that are the same for a seed on every platform and in every release.

/// SplitMix64, from Steele, Lea and Flood, "Fast splittable pseudorandom number generators" (2014), with the
/// constants of Stafford's variant 13.
pub struct Dice(pub u64);

impl Dice {
    /// A number below `sides`, and a coin's toss.
    pub fn roll(&mut self, sides: u32) -> (u32, bool) {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^= bits >> 31;
        (((u128::from(bits) * u128::from(sides)) >> 64) as u32, bits & 1 == 1)
    }
}
