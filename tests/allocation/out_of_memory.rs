//! Fails every allocation in turn. Each time there must be an error or NULL, nothing changed and
//! nothing leaked, and the detector or lister must go on to the right answers.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use crate::allocator::{LIVE_BYTES, UNTIL_FAILURE};
use crate::support::abi::*;
use crate::support::handle::{ALGORITHMS, Handle, Steps, forbidden_rows, step_rows};
use crate::support::oracle::{Rule, SQUARES};
use crate::support::words::{fibonacci, repetitive, square_free, stretches, widened};

/// A call to the ABI. It may allocate nothing of its own.
type Call<'a> = Box<dyn Fn(&mut Handle) -> sq_status + 'a>;

/// All that a caller can see of a detector or a lister.
#[derive(Debug, PartialEq)]
struct Visible {
    length: u64,
    /// The first repetition, or the last open run.
    repetition: Option<sq::Match>,
    /// The last letters of that, or of the first closed run.
    letters: (sq_status, [u64; 3]),
    /// A hash of both lists.
    runs: u64,
}

fn visible(handle: &Handle) -> Visible {
    let (closed, open) = (handle.closed_runs().unwrap_or_default(), handle.open_runs().unwrap_or_default());
    let (end, mut last) =
        (handle.first().or(closed.first().copied()).map_or(handle.len(), |each| each.end()), [0; 3]);
    Visible {
        length: handle.len(),
        repetition: handle.first().or(open.last().copied()),
        letters: (handle.letters(end.saturating_sub(3), &mut last), last),
        runs: BuildHasherDefault::<DefaultHasher>::default().hash_one((closed, open)),
    }
}

/// Where the lists are, unless they are empty.
fn addresses(handle: &Handle) -> [Option<*const sq::Match>; 2] {
    [handle.closed_runs(), handle.open_runs()].map(|runs| runs?.first().map(std::ptr::from_ref))
}

type Constructor = fn() -> Option<Handle>;

/// Runs `calls`, repeating the one that fails, and records each outcome. Says whether one failed.
fn run(
    new: Constructor,
    calls: &[Call],
    failing: i64,
    mut record: impl FnMut(usize, sq_status, &Handle),
) -> bool {
    let live_before = LIVE_BYTES.get();
    UNTIL_FAILURE.set(failing);
    let (mut handle, mut failed) = match new() {
        Some(handle) => (handle, false),
        None => (new().unwrap(), true),
    };
    for (index, call) in calls.iter().enumerate() {
        let before = (visible(&handle), addresses(&handle));
        let mut status = call(&mut handle);
        if status == SQ_ERROR_MEMORY {
            assert_eq!((visible(&handle), addresses(&handle)), before, "call {index}, allocation {failing}");
            (status, failed) = (call(&mut handle), true);
        }
        record(index, status, &handle);
        assert_eq!(LIVE_BYTES.get() - live_before, handle.memory_usage() as isize, "call {index}");
    }
    drop(handle);
    assert_eq!(failed, failing >= 0 && UNTIL_FAILURE.replace(-1) < 0, "a failure went unreported");
    assert_eq!(LIVE_BYTES.get(), live_before, "a leak");
    failed
}

fn fail_each_allocation(new: Constructor, calls: &[Call], expected: (u64, u64)) {
    let mut outcomes = Vec::with_capacity(calls.len());
    run(new, calls, -1, |_, status, handle| outcomes.push((status, visible(handle))));
    assert!(outcomes.iter().all(|&(status, _)| status >= SQ_OK));
    assert_eq!(
        outcomes.last().unwrap().1.repetition.map(|first| (first.end(), first.period)),
        Some(expected)
    );
    let check =
        |index: usize, status, handle: &Handle| assert_eq!((status, visible(handle)), outcomes[index]);
    let failures = (0..).take_while(|&failing| run(new, calls, failing, check)).count();
    assert!(failures > 10, "only {failures} allocations");
}

fn replace_with_clone<'a>() -> Call<'a> {
    Box::new(|handle| handle.try_clone().map(|clone| *handle = clone).map_or(SQ_ERROR_MEMORY, |()| SQ_OK))
}

/// Succeeds only if exactly `expected` is forbidden.
fn look_ahead<'a>(expected: usize) -> Call<'a> {
    Box::new(move |handle| match handle.forbidden(&mut [0; 4]) {
        (SQ_OK, count) if count != expected => SQ_ERROR_INTERNAL,
        (status, _) => status,
    })
}

#[test]
fn every_algorithm_while_growing_and_widening() {
    let bytes = square_free("random4", 900);
    let medium: Vec<u32> = bytes.iter().map(|&letter| 1000 + u32::from(letter)).chain([1 << 20]).collect();
    let wide: Vec<u64> = widened(&bytes).into_iter().map(|letter| letter + 10).chain([u64::MAX]).collect();
    for (algorithm, with_callback) in
        ALGORITHMS.map(|algorithm| (algorithm, false)).into_iter().chain([(1, true), (2, true)])
    {
        let mut calls: Vec<Call> = vec![
            Box::new(|handle| {
                if with_callback { handle.set_callback(algorithm) } else { handle.set_algorithm(algorithm) }
            }),
            Box::new(|handle| handle.push_bytes(b"abcc")),
            Box::new(Handle::reset),
        ];
        calls.extend(
            bytes[..300]
                .iter()
                .map(|&letter| Box::new(move |handle: &mut Handle| handle.push(letter.into())) as Call),
        );
        calls.extend::<[Call; 7]>([
            Box::new(|handle| handle.push_bytes(&bytes[300..])),
            Box::new(|handle| handle.push(999)),
            Box::new(|handle| handle.push_u32(&medium)),
            Box::new(|handle| handle.push_u64(&wide)),
            replace_with_clone(),
            Box::new(|handle| handle.push_u64(&wide)),
            replace_with_clone(),
        ]);
        fail_each_allocation(Handle::try_new, &calls, (901 + 3 * 901, 901));
    }
}

#[test]
fn rollback_and_look_ahead_in_periodic_stretches() {
    let word = stretches(1, 390, 5000);
    let calls: [Call; 10] = [
        Box::new(|handle| handle.set_rule(Rule { periods: (200, u64::MAX), ..SQUARES })[1]),
        Box::new(|handle| handle.push_bytes(&word[..399])),
        look_ahead(0),
        Box::new(|handle| handle.push_bytes(&word[399..])),
        Box::new(|handle| handle.truncate(392)),
        Box::new(Handle::pop),
        replace_with_clone(),
        Box::new(|handle| handle.push_bytes(&[0; 300])),
        look_ahead(1),
        Box::new(|handle| handle.push(word[390].into())),
    ];
    fail_each_allocation(Handle::try_new, &calls, (692, 301));
}

#[test]
fn a_long_list_of_forbidden_letters() {
    let distinct: Vec<u64> = (0..1500).collect();
    let calls: [Call; 4] = [
        Box::new(|handle| handle.set_rule(Rule { exponent: (1001, 1000), ..SQUARES })[0]),
        Box::new(|handle| handle.push_u64(&distinct)),
        look_ahead(1000),
        Box::new(|handle| handle.push(500)),
    ];
    fail_each_allocation(Handle::try_new, &calls, (1501, 1000));
}

#[test]
fn a_bulk_push_that_discards_and_then_widens() {
    let mut stream = widened(&square_free("thue", 150_000));
    stream.push(1 << 40);
    let calls: [Call; 6] = [
        Box::new(|handle| handle.set_rule(Rule { periods: (1, 1000), ..SQUARES })[1]),
        Box::new(|handle| handle.set_history(10)),
        Box::new(|handle| handle.push_u64(&stream[..100])),
        Box::new(|handle| handle.push_u64(&stream[100..])),
        replace_with_clone(),
        Box::new(|handle| handle.push(1 << 40)),
    ];
    fail_each_allocation(Handle::try_new, &calls, (150_002, 1));
}

#[test]
fn a_lister_letter_by_letter_with_rollback() {
    let word = fibonacci(1500);
    let mut calls: Vec<Call> = vec![Box::new(|handle| handle.set_history(u64::MAX))];
    for (at, &letter) in word.iter().enumerate() {
        calls.push(Box::new(move |handle| handle.push(letter.into())));
        if at % 400 == 399 {
            calls.push(replace_with_clone());
            calls.push(Box::new(|handle| {
                let (status, count) = handle.lister_forbidden(&mut []);
                assert_eq!(count == usize::MAX, status == SQ_ERROR_MEMORY);
                status
            }));
        }
    }
    calls.extend::<[Call; 3]>([
        Box::new(|handle| handle.push(1 << 40)),
        Box::new(|handle| handle.truncate(1220)),
        Box::new(|handle| handle.push_bytes(&word[1220..1300])),
    ]);
    fail_each_allocation(Handle::try_new_lister, &calls, (1300, 610));
}

/// A push that fails may have broken one loop, and fallen asleep in the next.
#[test]
fn a_lister_asleep_in_loops() {
    let (plain, nested) = (square_free("random198", 90).repeat(300), fibonacci(300).repeat(120));
    let both = [&plain[..], &nested, &[0; 20_000]].concat();
    let mut calls: Vec<Call> = vec![
        Box::new(|handle| handle.set_history(u64::MAX)),
        Box::new(|handle| handle.push_bytes(&plain)),
        Box::new(|handle| handle.push_bytes(&both)),
        Box::new(|handle| handle.truncate(45_000)),
        replace_with_clone(),
    ];
    calls.extend(
        plain[..9000]
            .iter()
            .map(|&letter| Box::new(move |handle: &mut Handle| handle.push(letter.into())) as Call),
    );
    calls.extend::<[Call; 3]>([
        Box::new(|handle| handle.push(1 << 40)),
        Box::new(Handle::pop),
        Box::new(|handle| handle.push_bytes(&plain)),
    ]);
    fail_each_allocation(Handle::try_new_lister, &calls, (81_000, 90));
}

/// Each push closes more runs than the last, so its list grows in every block.
#[test]
fn a_listers_bulk_pushes_that_fail_halfway() {
    let (sparse, dense) = (repetitive("marks", 70_000), fibonacci(50_000));
    let wide: Vec<u64> = repetitive("thue-morse", 60_000)
        .iter()
        .map(|&letter| u64::from(letter) << 40)
        .chain([5; 9])
        .collect();
    for longest in [700, u64::MAX] {
        let calls: [Call; 9] = [
            Box::new(|handle| handle.set_rule(Rule { periods: (1, longest), ..SQUARES })[1]),
            Box::new(|handle| handle.set_history(5000)),
            Box::new(|handle| handle.push_bytes(&sparse)),
            Box::new(|handle| handle.push_bytes(&dense[..20_000])),
            Box::new(|handle| handle.push_bytes(&dense)),
            Box::new(|handle| handle.truncate(136_000)),
            replace_with_clone(),
            Box::new(|handle| handle.push_bytes(&dense[..3000])),
            Box::new(|handle| handle.push_u64(&wide)),
        ];
        fail_each_allocation(Handle::try_new_lister, &calls, (199_009, 1));
    }
}

#[test]
fn summaries_are_written_all_or_none() {
    let texts: String = fibonacci(90_000).iter().map(|&letter| if letter == 0 { 'é' } else { '€' }).collect();
    let offsets = [0, 10, 5000, 90_000]
        .map(|letters| texts.chars().take(letters).map(char::len_utf8).sum::<usize>() as i64);
    let summarize = |handle: &mut Handle| {
        let longest = sq_match { start: 0, period: 0, length: 0 };
        let mut out = [sq_summary { letters: 7, runs: 0, covered: 0, longest }; 3];
        let status = handle.summarize(&texts, &offsets, &mut out);
        assert_eq!(out.map(|text| text.letters), if status == SQ_OK { [10, 4990, 85_000] } else { [7; 3] });
        status
    };
    let calls: [Call; 2] = [Box::new(|handle| handle.push_bytes(b"abb")), Box::new(summarize)];
    fail_each_allocation(Handle::try_new_lister, &calls, (3, 1));
}

/// What a step and the look-ahead after it give, and what the rows then show.
type RowOutcome = ([bool; 3], [[u64; 8]; 2], [Visible; 3]);

/// Takes `steps` in three new rows, repeats the call that fails, and records each outcome. Says whether one failed.
fn run_rows(steps: &[Steps], failing: i64, mut record: impl FnMut(usize, RowOutcome)) -> bool {
    let prompt = fibonacci(5000);
    let live_before = LIVE_BYTES.get();
    let mut rows =
        [20, 300, u64::MAX].map(|longest| Handle::lister(Rule { periods: (1, longest), ..SQUARES }));
    rows.iter_mut().for_each(|row| assert_eq!(row.set_history(4), SQ_OK));
    // This row discards old letters, and then gives back the memory of its prompt.
    assert!(rows[0].push_bytes(&prompt) >= SQ_OK);
    let handles = rows.each_ref().map(|row| row.raw);
    let mut failed = false;
    let mut retry = |call: &mut dyn FnMut() -> sq_status| {
        let before = rows.each_ref().map(|row| (visible(row), addresses(row)));
        let mut status = call();
        if status == SQ_ERROR_MEMORY {
            assert_eq!(
                rows.each_ref().map(|row| (visible(row), addresses(row))),
                before,
                "allocation {failing}"
            );
            failed = true;
            status = call();
        }
        assert!(status >= SQ_OK);
        assert_eq!(
            LIVE_BYTES.get() - live_before,
            rows.iter().map(Handle::memory_usage).sum::<usize>() as isize
        );
    };
    UNTIL_FAILURE.set(failing);
    for (index, step) in steps.iter().enumerate() {
        let mut is_open = [false; 3];
        let mut pairs = [[0; 8]; 2];
        retry(&mut || {
            let until_failure = UNTIL_FAILURE.get();
            let (status, row) = step_rows(&handles, step, &mut is_open);
            assert_eq!(row.is_some_and(|row| row < 3), status == SQ_ERROR_MEMORY);
            assert!(step.letters.is_some() || UNTIL_FAILURE.get() == until_failure, "a rollback allocated");
            status
        });
        if index % 100 < 10 {
            retry(&mut || {
                let [pair_rows, pair_letters] = &mut pairs;
                let (status, _) = forbidden_rows(&handles, pair_rows, pair_letters);
                assert!(status == SQ_OK || pairs == [[0; 8]; 2]);
                status
            });
        }
        record(index, (is_open, pairs, rows.each_ref().map(visible)));
    }
    assert_eq!(failed, failing >= 0 && UNTIL_FAILURE.replace(-1) < 0, "a failure went unreported");
    failed
}

#[test]
fn a_step_changes_every_row_or_none() {
    let word = fibonacci(1500);
    let mut steps = Vec::new();
    let mut length = 0;
    for (at, &letter) in word.iter().enumerate() {
        let mut step = Steps::default();
        if at % 50 == 49 {
            length -= 3;
            step.lengths = Some(vec![5000 + length, length, length]);
        }
        if at % 100 != 99 {
            length += 1;
            // The second row widens as it goes, and the third is one long loop.
            step.letters = Some(vec![letter.into(), u64::from(letter) << (at / 400 * 12), length % 7]);
        }
        steps.push(step);
    }
    let mut outcomes = Vec::with_capacity(steps.len());
    run_rows(&steps, -1, |_, outcome| outcomes.push(outcome));
    let last_run = outcomes.last().unwrap().2[2].repetition;
    assert_eq!(last_run, Some(sq::Match { start: 0, period: 7, length }));
    let check = |index: usize, outcome| assert_eq!(outcome, outcomes[index]);
    let failures = (0..).take_while(|&failing| run_rows(&steps, failing, check)).count();
    assert!(failures > 30, "only {failures} allocations");
}
