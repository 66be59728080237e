//! The bulk kernels and the filters against naive loops. A filter must pass every true match, and few
//! others on random letters.

use super::tests::{on_every_path, random_text, words_of};
use super::*;

fn matched(text: Haystack, end: usize, distance: usize) -> usize {
    (distance..end).rev().take_while(|&at| text.at(at) == text.at(at - distance)).count()
}

/// Random letters with margins, in which `copies` stretches of up to `longest` letters recur at about
/// half that distance.
fn text_with_copies<T: Lane>(
    random: &mut fastrand::Rng,
    length: usize,
    copies: usize,
    longest: usize,
) -> Vec<T> {
    let mut letters = random_text::<T>(random, length, 2);
    for _ in 0..copies {
        let (start, distance) =
            (random.usize(longest..letters.len() - longest), random.usize(longest / 3..2 * longest / 3));
        (start..start + random.usize(longest / 4..longest))
            .for_each(|at| letters[at] = letters[at - distance]);
    }
    letters
}

#[test]
fn rows() {
    fn test<T: Lane>(cpu: Cpu) {
        let (mut random, mut rows) = (fastrand::Rng::with_seed(1), Rows::new());
        for to in (1..200).chain(4050..4170).chain([9000]) {
            let one_in = random.u32(2..30);
            let words = words_of(&random_text::<T>(&mut random, to, one_in));
            let (text, from) = (Haystack::new(&words, T::WIDTH, cpu), random.usize(..to.min(70)));
            let (distance, length) = (random.usize(1..=64), random.usize(1..=Rows::MAX_LENGTH));
            let mut found = Vec::<usize>::new();
            rows.find(&text, (from, to), distance, length, &mut |ends| found.extend_from_slice(ends));
            let expected: Vec<_> =
                (from + 1..=to).filter(|&end| matched(text, end, distance) == length).collect();
            assert_eq!(found, expected);
        }
    }
    on_every_path!(test);
}

#[test]
fn a_narrow_sweep_tests_both_ends_of_the_needle() {
    fn test<T: Lane>(cpu: Cpu) {
        let mut random = fastrand::Rng::with_seed(1);
        for end in 5..400 {
            let words = words_of(&random_text::<T>(&mut random, end, 6));
            let (text, needle) = (Haystack::new(&words, T::WIDTH, cpu), random.usize(NARROW_NEEDLE..end));
            let nearest = random.usize(1..=end - needle);
            let (farthest, growth) = (nearest + random.usize(..200), random.usize(..100));
            let [coarse, refined] = [0, 64].map(|most| {
                let (mut narrow, mut found) = (Narrow { end, needle, growth, nearest, farthest }, Vec::new());
                while !narrow.is_done() {
                    let Survivors { farthest, bits } = narrow.next(&text, most);
                    found.extend((0..64).filter(|bit| bits >> bit & 1 == 1).map(|bit| farthest - bit));
                }
                found
            });
            assert!(coarse.iter().all(|distance| (nearest..=farthest).contains(distance)));
            for distance in nearest..=farthest {
                let grown = needle + (distance - nearest) / 64 * growth;
                if grown + distance > end {
                    break;
                }
                let ends = [end, end - grown + NARROW_NEEDLE];
                let expected = ends.iter().all(|&end| matched(text, end, distance) >= NARROW_NEEDLE);
                assert_eq!(coarse.contains(&distance), expected);
                // A match that reaches the first letter may go on into the margin.
                let (matched, least) =
                    (matched(text, end, distance), needle + (distance - nearest) * growth / 64);
                let is_enough = matched >= least.min(64 / size_of::<T>());
                assert!(
                    matched + distance == end && !is_enough
                        || refined.contains(&distance) == (expected && is_enough)
                );
            }
        }
    }
    on_every_path!(test);
}

#[test]
fn digests_pass_every_square_and_little_else() {
    fn test<T: Lane>(cpu: Cpu) {
        let (mut random, mut digests, mut squares) = (fastrand::Rng::with_seed(1), Digests::default(), 0);
        digests.reserve(6000, 2000).unwrap();
        for (nearest, needle, length) in
            [(17, 8, 2), (17, 8, 8), (20, 12, 8), (65, 24, 16), (100, 40, 32), (300, 64, 32)]
        {
            let words = words_of(&text_with_copies::<T>(&mut random, 6000, 20, 3 * nearest));
            let (text, stride, farthest) =
                (Haystack::new(&words, T::WIDTH, cpu), nearest - needle + 1, 2 * nearest - 2);
            let grid = Grid { first: 2 * nearest, last: 6000, stride, nearest, farthest, needle, growth: 64 };
            digests.forget();
            digests.cover(&text, 0..6000, length);
            let mut sift = digests.search(&text, &grid, 2000).unwrap();
            let passed: Vec<_> = std::iter::from_fn(|| sift.next()).collect();
            let mut in_vain = passed.len();
            for (checkpoint, period) in (grid.first..=6000)
                .step_by(stride)
                .flat_map(|at| (nearest..=farthest).map(move |period| (at, period)))
            {
                let matched_before = |end| matched(text, end, period);
                let missing = period.saturating_sub(matched_before(checkpoint));
                if missing < stride
                    && checkpoint + missing <= 6000
                    && matched_before(checkpoint + missing) >= period
                {
                    assert!(passed.contains(&(checkpoint, period)), "{period} at {checkpoint}");
                    (in_vain, squares) = (in_vain - 1, squares + 1);
                }
            }
            assert!(in_vain < 60 || length == 2, "{in_vain} from {nearest}");
            assert!(digests.search(&text, &grid, 0).is_none());
        }
        assert!(squares > 20);
    }
    on_every_path!(test);
}

/// What a skip search lists for the last 1200 of 30,000 letters, and where it leaves off.
fn skip_search<T: Lane>(cpu: Cpu, letters: &[T]) -> Option<(Vec<usize>, usize)> {
    let words = words_of(letters);
    let text = Haystack::new(&words, T::WIDTH, cpu);
    let mut skip = Skip::new(&text, 30_000, 1200, 9000, 25_000);
    skip.prepare().then(|| (std::iter::from_fn(|| skip.next()).collect(), skip.unlisted()))
}

#[test]
fn a_skip_search_lists_every_occurrence_and_gives_up_on_collisions() {
    fn test<T: Lane>(cpu: Cpu) {
        let (mut random, end) = (fastrand::Rng::with_seed(1), MARGIN + 30_000);
        for shift in 0..130 {
            let mut letters = random_text::<T>(&mut random, 30_000, 2);
            let planted = [9000 + shift, 17_000 + 7 * shift, 25_000 - shift];
            planted.iter().for_each(|distance| letters.copy_within(end - 1200..end, end - 1200 - distance));
            let (listed, unlisted) = skip_search(cpu, &letters).unwrap();
            assert!(planted.iter().all(|distance| listed.contains(distance)) && listed.is_sorted());
            assert!(listed.len() < 10 && unlisted > 25_000);
        }
        // The needle's windows differ from each other, but the text has each of them again and again.
        let mut letters = random_text::<T>(&mut random, 30_000, 2);
        (130..letters.len()).for_each(|at| letters[at] = letters[at - 130]);
        let (listed, unlisted) = skip_search(cpu, &letters).unwrap();
        assert!((9100..unlisted).step_by(130).all(|distance| listed.contains(&distance)));
        assert!(listed.len() < 60 && unlisted > 9100);
        assert!(skip_search(cpu, &random_text::<T>(&mut random, 30_000, 5000)).is_none());
    }
    on_every_path!(test);
}
