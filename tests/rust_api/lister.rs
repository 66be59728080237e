//! A lister's rollback, and what it keeps.

use sq::{Error, Lister, Match};

use crate::support::handle::rust_lister as lister;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::words::{fibonacci, square_free};

/// Kusano (2008). It walks all binary words by pushes and pops.
#[test]
fn the_most_runs_of_any_binary_word() {
    fn explore(lister: &mut Lister, closed: usize, most: &mut [usize]) {
        let Some((here, deeper)) = most.split_first_mut() else { return };
        for letter in 0..2 {
            lister.push(letter).unwrap();
            let closed = closed + lister.closed_runs().len();
            *here = (*here).max(closed + lister.open_runs().len());
            explore(lister, closed, deeper);
            lister.pop().unwrap();
        }
    }
    let (mut lister, mut most) = (Lister::new(), [0; 16]);
    lister.set_history(16).unwrap();
    explore(&mut lister, 0, &mut most);
    assert_eq!(most, [0, 1, 1, 2, 2, 3, 4, 5, 5, 6, 7, 8, 8, 10, 10, 11]);
}

#[test]
fn a_run_far_longer_than_what_is_stored_keeps_its_start_through_rollbacks() {
    let mut lister = lister(Rule { periods: (1, 300), ..SQUARES });
    lister.set_history(50).unwrap();
    lister.extend(b"xyz").unwrap();
    let copies = [&square_free("thue", 199)[..], &[9]].concat().repeat(350);
    (0..30).for_each(|_| assert_eq!(lister.extend(&copies), Ok(true)));
    let run = Match { start: 3, period: 200, length: 2_100_000 };
    assert_eq!((lister.extend(b"uvw"), lister.closed_runs()), (Ok(false), &[run][..]));
    assert_eq!(lister.letters(run.end() - 400, &mut [0; 400]), Ok(()));
    assert_eq!(lister.letters(run.start, &mut [0]), Err(Error::NotStored));
    assert!(lister.memory_usage() < 400_000);

    let shorter = Match { length: run.length - 40, ..run };
    assert_eq!((lister.truncate(shorter.end()), lister.open_runs()), (Ok(true), &[shorter][..]));
    assert_eq!(lister.truncate(run.end() - 48), Err(Error::History));
    assert_eq!((lister.push(1 << 40), lister.closed_runs()), (Ok(false), &[shorter][..]));
}

#[test]
fn nothing_piles_up_in_a_lister_that_is_never_asked() {
    let mut lister = lister(Rule { periods: (1, 100), ..SQUARES });
    lister.set_history(1000).unwrap();
    let word = fibonacci(100_000);
    let usage = [0; 4].map(|_| {
        word.iter().for_each(|&letter| assert!(lister.push(letter.into()).is_ok()));
        word.chunks(5000).for_each(|piece| assert!(lister.extend(piece).is_ok()));
        lister.memory_usage()
    });
    assert!(usage[3] == usage[2] && usage[3] < 1_000_000, "{usage:?}");
}

#[test]
fn a_clone_goes_on_alone_with_the_settings_in_any_order() {
    let mut lister = Lister::new();
    lister.set_history(3).unwrap();
    lister.set_periods(2, 9).unwrap();
    lister.extend(b"aababcd").unwrap();
    let mut clone = lister.clone();
    assert_eq!((clone.truncate(3), clone.truncate(5)), (Err(Error::History), Ok(true)));
    assert_eq!(
        format!("{clone:?}"),
        "Lister { len: 5, open: [Match { start: 1, period: 2, length: 4 }], .. }"
    );
    assert_eq!(lister.len(), 7);
}
