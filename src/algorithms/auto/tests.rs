//! The amortised bounds, in steps of work. A quadratic case would pass them a hundred times over.

use super::band::Band;
use super::survey::Survey;
use super::watchlist::Watchlist;
use super::work::STEPS;
use super::*;

#[allow(dead_code)]
#[path = "../../../tests/support/words.rs"]
mod words;

const LENGTH: usize = 1 << 19;

fn engine(rule: Rule) -> Engine {
    Engine::new(Cpu::chosen(), rule, u64::MAX)
}

/// As `sq_push` does it.
fn push(engine: &mut Engine, letter: u8) -> bool {
    let (cpu, width) = engine.path();
    let usual = &mut *engine;
    let found = dispatch!(cpu, width, |simd, T| usual.try_push::<_, T>(simd, letter.into()));
    found.unwrap_or_else(|| {
        work::tally(0);
        engine.push(letter.into()).unwrap()
    })
}

fn steps_each(units: usize, work: impl FnOnce()) -> f64 {
    STEPS.set(0);
    work();
    STEPS.get() as f64 / units as f64
}

#[test]
fn scanning_takes_few_steps_a_letter() {
    let from = |shortest| Rule::SQUARES.with_periods(shortest, u64::MAX).unwrap();
    // Each stretch is one letter shorter than the last, so no needle occurs, but nearly all of it does.
    let shrinking: Vec<u8> =
        (0..LENGTH / 1500).flat_map(|index| std::iter::repeat_n(0, 2000 - index).chain([1])).collect();
    let mut cases = vec![
        ("period 1", from(20_000), words::stretches(1, 39_000, LENGTH)),
        ("period 5", from(20_000), words::stretches(5, 39_000, LENGTH)),
        ("short stretches", from(3000), words::stretches(1, 2500, LENGTH)),
        ("shrinking", from(3000), shrinking),
        ("flat", Rule::SQUARES.with_min_length(40_000), words::stretches(1, 39_000, LENGTH)),
        ("Fibonacci", Rule::SQUARES.with_exponent(362, 100, false).unwrap(), words::fibonacci(LENGTH)),
    ];
    cases.extend(words::SQUARE_FREE.map(|name| (name, Rule::SQUARES, words::square_free(name, LENGTH))));
    for (name, rule, word) in cases {
        let in_bulk = steps_each(word.len(), || assert_eq!(engine(rule).extend(&word), Ok(false)));
        let mut one_by_one = engine(rule);
        let singly =
            steps_each(word.len(), || assert!(word.iter().all(|&letter| !push(&mut one_by_one, letter))));
        // Inside a periodic stretch, any letter may complete a repetition, so each gets a visit.
        let most_singly = if rule.is_squares() { 1.0 } else { 4.0 };
        assert!(in_bulk > 0.1 && in_bulk < 1.0 && singly < most_singly, "{name}: {in_bulk}, {singly}");
    }
}

#[test]
fn hovering_anywhere_takes_few_steps_a_letter() {
    let word = words::square_free("thue", LENGTH / 2);
    let square = [&word[..], &[9]].concat().repeat(2);
    let mut engine = engine(Rule::SQUARES);
    // Multiples of 7 * 2^11 are checkpoints going forward, and those of 21 * 2^11 after a rollback.
    for length in
        (1..).map(|index| index * (7 << 11)).take_while(|&length| length < square.len()).chain([square.len()])
    {
        engine.extend(&square[engine.text().stored()..length]).unwrap();
        for depth in [1, 20, 70, 1000] {
            let rounds = 20_000 / depth;
            let steps = steps_each(rounds * depth, || {
                for _ in 0..rounds {
                    engine.truncate((length - depth) as u64).unwrap();
                    for &letter in &square[length - depth..length] {
                        push(&mut engine, letter);
                    }
                }
            });
            assert!(steps < 3.0 + 15.0 / depth as f64, "{steps} at {length}, depth {depth}");
        }
    }
    assert!(engine.found());
}

/// The sweep's own learning nearly always gets there first, so whole texts seldom reach this skip.
#[test]
fn a_partial_match_in_a_periodic_stretch_skips_to_where_the_starts_align() {
    let rule = Rule::SQUARES.with_periods(2000, u64::MAX).unwrap();
    let band = Band::first(&rule).unwrap();
    for (root, here, there) in
        [(1, 70, 200), (3, 70, 202), (3, 70, 71), (3, 70, 70), (1, 200, 70), (5, 200, 70)]
    {
        // Two stretches that end in phase, 2000 letters apart, each after a letter that breaks it.
        let stretch = |length: usize| (0..length).rev().map(move |back| (back % root) as u8);
        let mut letters = vec![9; 10];
        letters.extend(stretch(there).chain(std::iter::repeat_n(9, 2000 - here)).chain(stretch(here)));
        let mut text = Text::new();
        text.reserve(letters.len(), Width::One).unwrap();
        text.append(&letters);
        #[allow(irrefutable_let_patterns, reason = "some targets have one path")]
        let Cpu::Portable(simd) = Cpu::portable() else { unreachable!() };
        let scene = Scene { simd, text: text.padded::<u8>(), rule: &rule, rolls_back: false };
        let watchlist = &mut Watchlist::new(&band).unwrap();
        let survey = Survey { scene: &scene, band: &band, checkpoint: letters.len(), watchlist };
        let expected = if here < there { there - here } else { there - root + 1 };
        assert_eq!(survey.next_possible(2000, root), 2000 + expected);
    }
}
