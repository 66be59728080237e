//! Counting, listing and sampling words, against the definition.

use crate::support::abi::{SQ_ERROR_OVERFLOW, SQ_OK, SQ_PAUSED};
use crate::support::dice::Dice;
use crate::support::oracle::{Oracle, Rule, SQUARES};
use crate::support::stretches::first_repetition;
use crate::support::word_search::Search;
use crate::support::words::{repetitive, square_free};

/// The counts of each length, and the words of the last.
type Answer = (Vec<u64>, Vec<Vec<u32>>);

/// Tries every letter after every word. `None` if there are more than `most` words in all.
fn by_definition(rule: Rule, prefix: &[u32], letters: u32, length: usize, most: u64) -> Option<Answer> {
    let (mut counts, mut words) = (vec![0; length + 1], Vec::new());
    let mut start = Oracle::new(rule);
    start.extend(&prefix.iter().map(|&letter| letter.into()).collect::<Vec<u64>>());
    let (mut pending, mut seen) = (vec![start], 0);
    while let Some(word) = pending.pop() {
        if word.first.is_some() {
            continue;
        }
        seen += 1;
        counts[word.text.len()] += 1;
        if seen > most {
            return None;
        }
        if word.text.len() == length {
            words.push(word.text.iter().map(|&letter| letter as u32).collect());
            continue;
        }
        for letter in (0..letters).rev() {
            pending.push(word.clone());
            pending.last_mut().unwrap().extend(&[letter.into()]);
        }
    }
    Some((counts, words))
}

/// Pauses and splits at every chance.
fn counts_in_parts(search: Search, length: usize, steps: u64) -> Vec<u64> {
    let (mut parts, mut counts, mut totals) = (vec![search], vec![0; length + 1], vec![0; length + 1]);
    while let Some(mut part) = parts.pop() {
        while part.count(steps, &mut counts) == SQ_PAUSED {
            parts.extend(part.split().unwrap());
        }
        assert!(part.count(0, &mut counts) == SQ_OK && part.split().unwrap().is_none());
        totals.iter_mut().zip(&counts).for_each(|(total, count)| *total += count);
    }
    totals
}

fn assert_agrees(dice: &mut Dice, rule: Rule, prefix: &[u32], letters: u32, (counts, words): &Answer) {
    let length = counts.len() - 1;
    let case = format!("{rule:?}, {letters} letters, length {length}, after {prefix:?}");
    let search = |seed| Search::new(rule, prefix, letters, length, seed);
    let mut both = search(None);
    assert_eq!(both.counts().as_ref(), Ok(counts), "{case}");
    assert!(both.words(usize::MAX, 1 + dice.size(999), 1 + dice.size(9) as usize) == *words, "{case}");
    assert_eq!(&counts_in_parts(search(None), length, 1 + dice.size(999)), counts, "{case}");
    let seed = Some(dice.roll(u64::MAX));
    let sample = search(seed).words(usize::MAX, u64::MAX, 2);
    assert!(sample.len() == words.len().min(1) && sample.iter().all(|word| words.contains(word)), "{case}");
    assert_eq!(search(seed).words(usize::MAX, 3, 1), sample, "{case}");
}

#[test]
fn odd_rules_prefixes_and_empty_results() {
    let (mut dice, mut empty) = (Dice::seeded(1), 0);
    for _ in 0..600 {
        let shortest = dice.pick(&[1, 1, 1, 2, 3, 1000]);
        let rule = Rule {
            exponent: dice.pick(&[
                (2, 1),
                (3, 1),
                (7, 3),
                (7, 4),
                (3, 2),
                (7, 5),
                (5, 4),
                (1001, 1000),
                (999, 1),
            ]),
            strict: dice.one_in(2),
            periods: (shortest, dice.pick(&[u64::MAX, u64::MAX, shortest, shortest + 3])),
            min_length: dice.pick(&[0, 0, 0, 3, 6, u64::MAX]),
        };
        let letters = dice.roll(6) as u32;
        let prefix: Vec<u32> =
            (0..dice.roll(letters.into())).map(|_| dice.roll(u64::from(letters) - 1) as u32).collect();
        let mut lengths = std::iter::successors(Some(dice.size(300) as usize), |length| Some(length * 2 / 3));
        let answer = lengths
            .find_map(|more| by_definition(rule, &prefix, letters, prefix.len() + more, 1500))
            .unwrap();
        empty += usize::from(answer.1.is_empty());
        assert_agrees(&mut dice, rule, &prefix, letters, &answer);
    }
    assert!((100..500).contains(&empty), "{empty} had no word");
}

/// The prefix is nearly a repetition of each period in turn. That crosses each vector's edge in the count of
/// short words, and the length where the count of long words takes over.
#[test]
fn a_repetition_of_every_period_is_about_to_end() {
    let mut dice = Dice::seeded(2);
    let thue: Vec<u32> = square_free("thue", 300).into_iter().map(u32::from).collect();
    for (exponent, longest) in [((2, 1), 140), ((8, 7), 240), ((9, 1), 32)] {
        for period in 4..=longest {
            let rule = Rule { exponent, periods: (period / 2 + 1, u64::MAX), ..SQUARES };
            let span = rule.span(period) as usize;
            let root =
                (10..10 + period as u32).map(|at| if exponent.1 == 1 { thue[at as usize] } else { at });
            // With many letters, the oracle has time for only one more.
            let more = if exponent.1 == 1 { 3 } else { 1 };
            let prefix: Vec<u32> = root.cycle().take(span - more).collect();
            let letters = prefix.iter().max().unwrap() + 2;
            let answer = by_definition(rule, &prefix, letters, span, u64::MAX).unwrap();
            assert_agrees(&mut dice, rule, &prefix, letters, &answer);
        }
    }
}

/// These grow slowly enough to count at any length.
#[test]
fn long_and_short_words_are_counted_alike() {
    let start: Vec<u32> = repetitive("thue-morse", 40).into_iter().map(u32::from).collect();
    for (rule, prefix) in
        [(Rule { strict: true, ..SQUARES }, &[][..]), (Rule { exponent: (7, 3), ..SQUARES }, &start)]
    {
        let long = counts_in_parts(Search::new(rule, prefix, 2, 270, None), 270, 5000);
        assert!(long[270] > 0);
        for length in [64, 65, 66, 67, 75, 76, 129, 131, 254, 255, 256] {
            assert_eq!(Search::new(rule, prefix, 2, length, None).counts().unwrap(), long[..=length]);
        }
    }
}

/// At this exponent the words are those whose letters all differ.
#[test]
fn a_count_that_does_not_fit_is_an_error() {
    let distinct = Rule { exponent: (1001, 1000), ..SQUARES };
    let count =
        |rule, letters, length| Search::new(rule, &[], letters, length, None).counts().map(|all| all[length]);
    assert_eq!(count(distinct, 20, 20), Ok((1..=20).product()));
    assert_eq!(count(distinct, 20, 300), Ok(0));
    assert_eq!(count(SQUARES, u32::MAX, 2), Ok(u64::from(u32::MAX) * u64::from(u32::MAX - 1)));
    // Each of these is a sum, whose every term fits.
    let free = Rule { min_length: u64::MAX, ..SQUARES };
    assert_eq!(count(free, 255, 8), Ok(255_u64.pow(8)));
    for (rule, letters, length) in
        [(free, 256, 8), (distinct, 21, 21), (SQUARES, u32::MAX, 3), (SQUARES, 1000, 5000)]
    {
        assert_eq!(count(rule, letters, length), Err(SQ_ERROR_OVERFLOW), "{letters}, {length}");
    }
}

/// Without renaming, it would try each order of the letters.
#[test]
fn no_word_is_soon_found_where_there_is_none() {
    for seed in [None, Some(1)] {
        let mut search = Search::new(Rule { exponent: (30, 29), ..SQUARES }, &[], 30, 100, seed);
        assert_eq!(search.next_words(1_000_000, &mut [0; 100], 1), (SQ_OK, 0));
    }
    // This search backs off many times before it has seen every word.
    let mut search = Search::new(Rule { exponent: (7, 5), ..SQUARES }, &[], 4, 200, Some(1));
    assert_eq!(search.next_words(100_000_000, &mut [0; 200], 1), (SQ_OK, 0));
}

#[test]
fn a_random_word_takes_few_steps_a_letter() {
    const LENGTH: usize = 30_000;
    let cases =
        [(3, (2, 1), false), (3, (7, 4), true), (4, (7, 5), true), (2, (3, 1), false), (2, (7, 3), true)];
    for (seed, (letters, exponent, strict)) in (0..).zip(cases) {
        let (rule, mut word) = (Rule { exponent, strict, ..SQUARES }, vec![0; LENGTH]);
        let mut search = Search::new(rule, &[], letters, LENGTH, Some(seed));
        assert_eq!(search.next_words(200 * LENGTH as u64, &mut word, 1), (SQ_OK, 1), "{rule:?}");
        assert_eq!(first_repetition(rule, &word.into_iter().map(u64::from).collect::<Vec<_>>()), None);
    }
}
