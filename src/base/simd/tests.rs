//! Counters, extensions and the sweep against naive loops, on every path and width, across the vector
//! boundaries.

use super::counters::{Counters, Goals};
use super::*;
use crate::base::rule::Match;

/// Calls `$test::<T>(cpu)` for every path and width.
macro_rules! on_every_path {
    ($test:ident) => {
        for cpu in [Cpu::fastest(), Cpu::portable()] {
            for width in [Width::One, Width::Two, Width::Four, Width::Eight] {
                with_lane!(width, |T| $test::<T>(cpu));
            }
        }
    };
}
pub(super) use on_every_path;

/// Two letters that differ in one random bit, with the second `one_in` so many, and margins.
pub(super) fn random_text<T: Lane>(random: &mut fastrand::Rng, length: usize, one_in: u32) -> Vec<T> {
    let (usual, bit) = (random.u64(..), 1 << random.usize(..8 * size_of::<T>()));
    (0..length + 2 * MARGIN)
        .map(|_| T::wrap(if random.u32(..one_in) == 0 { usual ^ bit } else { usual }))
        .collect()
}

/// The letters, aligned as a text's are.
pub(super) fn words_of<T: Lane>(letters: &[T]) -> Vec<u64> {
    let mut words = vec![0; size_of_val(letters).div_ceil(8)];
    bytemuck::cast_slice_mut(&mut words)[..letters.len()].copy_from_slice(letters);
    words
}

#[test]
fn extensions() {
    fn test<T: Lane>(cpu: Cpu) {
        let mut random = fastrand::Rng::with_seed(1);
        for length in (1..300).chain((300..1500).step_by(97)) {
            let words = words_of(&random_text::<T>(&mut random, length, length.max(150) as u32));
            let text = Haystack::new(&words, T::WIDTH, cpu);
            for distance in 1..=length {
                let matches = |at: &usize| text.at(*at) == text.at(at - distance);
                let backwards = (distance..length).rev().take_while(matches).count();
                assert_eq!(text.match_backwards(length, distance, usize::MAX), backwards);
                assert_eq!(text.match_backwards(length, distance, length / 3), backwards.min(length / 3));
                for count in [1, 4, 5, 16, 17, 32, 33].into_iter().filter(|count| count + distance <= length)
                {
                    assert_eq!(text.matches_before(length, count, distance), count <= backwards);
                    assert_eq!(
                        text.drop_repeating(&mut [length], count, distance).is_empty(),
                        count <= backwards
                    );
                }
                let forwards = (distance..length).take_while(matches).count();
                assert_eq!(text.match_forwards(distance, length, distance), distance + forwards);
                let mut runs = [Match { start: 7, period: distance as u64, length: distance as u64 }];
                text.lengthen_all(&mut runs, 7, length, |_, _| {});
                assert_eq!(runs[0].length as usize, distance + forwards);
            }
        }
    }
    on_every_path!(test);
}

#[test]
fn a_sweep_lists_every_occurrence_and_few_others() {
    fn test<T: Lane>(cpu: Cpu) {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut listed_in_vain, mut distances) = (0, 0);
        for end in (1..300).chain((300..9000).step_by(61)) {
            let words = words_of(&random_text::<T>(&mut random, end, 2));
            let text = Haystack::new(&words, T::WIDTH, cpu);
            let needle = random.usize(1..=end.min(12));
            let (nearest, farthest) = (random.usize(1..=end), random.usize(..2 * end));
            let matched = |distance| text.match_backwards(end, distance, usize::MAX);
            let mut expected: Vec<usize> = (nearest..=farthest.min(end)).collect();
            distances += expected.len();
            expected.retain(|&distance| matched(distance) >= needle);
            let mut sweep = Sweep::new(&text, end, Needle::new(needle), nearest, farthest);
            let mut found = Vec::new();
            while let Some(distance) = sweep.next() {
                if matched(distance) < needle {
                    sweep.learn(matched(distance));
                    listed_in_vain += 1;
                    continue;
                }
                found.push(distance);
                let resume = distance + 1 + random.usize(..3) * random.usize(..50);
                sweep.skip_to(resume);
                expected.retain(|other| !(distance + 1..resume).contains(other));
            }
            assert_eq!(found, expected);
        }
        assert!(listed_in_vain < distances / 100, "{listed_in_vain} of {distances}");
    }
    on_every_path!(test);
}

#[test]
fn counters() {
    fn test<T: Lane>(cpu: Cpu) {
        on_cpu!(cpu, |simd| test_on::<_, T>(simd));
    }
    fn test_on<S: Simd, T: Lane>(simd: S) {
        let mut random = fastrand::Rng::with_seed(1);
        let wanted: Vec<_> =
            (0..=LANES).map(|_| (random.u8(..4) > 0).then(|| random.usize(1..=MAX_GOAL))).collect();
        let goals = Goals::new((1..=LANES).filter_map(|distance| Some((distance, wanted[distance]?))));
        let letters = random_text::<T>(&mut random, 3000, 200);
        let text = Padded::new(&letters);
        let (mut counters, mut runs) = (Counters::after(text.window(0)), [0; LANES + 1]);
        for at in 0..3000 {
            let mut expected = 0;
            for distance in 1..=LANES {
                runs[distance] =
                    if text.at(at) == letters[MARGIN + at - distance] { runs[distance] + 1 } else { 0 };
                expected |= u64::from(wanted[distance].is_some_and(|goal| runs[distance] >= goal))
                    << (LANES - distance);
            }
            let (after_run, on_the_way) = counters.run(simd, &goals, text, at, at + 1);
            let reached = { counters }.step(simd, &goals, text.window(at), text.at(at), &mut counters);
            assert_eq!((reached, on_the_way), (expected, expected));
            counters.cap(simd);
            if random.bool() {
                counters = after_run;
            }
        }
    }
    on_every_path!(test);
}
