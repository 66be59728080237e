//! The lister. Its times are also given in a unit that needs no peer: what Main and Lorentz's test
//! takes for a letter of Thue's word, in the same run.

use crate::baselines::MainLorentz;
use crate::support::abi::SQ_OK;
use crate::support::handle::Handle;
use crate::support::oracle::{Rule, SQUARES};
use crate::support::words::{REPETITIVE, padded, repetitive, square_free};
use crate::timing::{genome, race};

const LENGTH: usize = 4_000_000;
const PIECE: usize = 1 << 16;

/// Counts the runs, and shows the lister to `watch` after each push.
fn list(rule: Rule, word: &[u8], piece: usize, mut watch: impl FnMut(&Handle)) -> usize {
    let (mut lister, mut count) = (Handle::lister(rule), 0);
    for piece in word.chunks(piece) {
        assert!(
            if let [letter] = *piece { lister.push(letter.into()) } else { lister.push_bytes(piece) }
                >= SQ_OK
        );
        count += lister.closed_runs().unwrap().len();
        watch(&lister);
    }
    count + lister.open_runs().unwrap().len()
}

/// Turns all but a little of every 20,000 letters into a loop.
fn looping(mut word: Vec<u8>, root: usize) -> Vec<u8> {
    for at in (0..word.len()).filter(|at| at % 20_011 >= 100 + root) {
        word[at] = word[at - root];
    }
    word
}

/// Six long stretches that repeat `root`, with a hundred other letters before each.
fn stretches_of(root: &[u8]) -> Vec<u8> {
    let letters = square_free("random198", LENGTH).into_iter().enumerate();
    let at_or = |(at, other)| {
        Some(at % (LENGTH / 6 + 1013)).filter(|&at| at >= 100).map_or(other, |at| root[at % root.len()])
    };
    letters.map(at_or).collect()
}

fn workloads() -> Vec<(String, Rule, Vec<u8>)> {
    let (long, genome) = (Rule { min_length: 12, ..SQUARES }, genome());
    let rules = [
        ("every run", SQUARES),
        ("length from 12", long),
        ("and periods to 6", Rule { periods: (1, 6), ..long }),
    ];
    let genomes = rules.map(|(name, rule)| (format!("genome, {name}"), rule, genome.clone()));
    let loops = [37, 1000]
        .map(|root| (format!("loops of {root}"), SQUARES, looping(square_free("random198", LENGTH), root)));
    let long_roots = [2100, 7001].map(|root| {
        let rule = Rule { periods: (root as u64 + 100, u64::MAX), ..SQUARES };
        (format!("root {root}, longer periods"), rule, stretches_of(&square_free("random198", root)))
    });
    let padded = stretches_of(&[&[0; 110][..], &[1]].concat());
    genomes
        .into_iter()
        .chain([("genome, loops of 171".into(), SQUARES, looping(genome, 171))])
        .chain(loops)
        .chain(long_roots)
        .chain([("loops of 110 zeros and a 1".into(), SQUARES, padded)])
        .chain(REPETITIVE.map(|name| (name.into(), SQUARES, repetitive(name, LENGTH))))
        .collect()
}

pub fn runs() {
    let thue = square_free("thue", LENGTH / 4);
    println!("{:26} {:>9} {:>21} {:>21}", "", "runs", "in bulk: ns, a unit", "singly: ns, a unit");
    for (name, rule, word) in workloads() {
        let mut counts = [0; 2];
        let [in_bulk, singly] = &mut counts;
        let [unit, bulk, push] = race(
            word.len(),
            [
                &mut || assert!(MainLorentz::is_square_free(&thue)),
                &mut || *in_bulk = list(rule, &word, PIECE, |_| ()),
                &mut || *singly = list(rule, &word, 1, |_| ()),
            ],
        );
        assert_eq!(counts[0], counts[1]);
        let unit = unit * word.len() as f64 / thue.len() as f64;
        println!("{name:26} {:9} {bulk:13.2} {:7.1} {push:13.1} {:7.1}", counts[0], unit / bulk, unit / push);
    }
}

/// Records of a stretch and one other letter, beside random text of four letters.
pub fn padded_records() {
    const SHORT: usize = LENGTH / 10;
    let mut random = fastrand::Rng::with_seed(1);
    let ordinary: Vec<u8> = (0..SHORT).map(|_| random.u8(..4)).collect();
    let long = Rule { min_length: 12, ..SQUARES };
    println!("root width   in bulk: ns, over ordinary   length from 12             singly");
    for root in [1, 5, 35] {
        for width in [16, 31, 65, 80, 160, 255, 450, 1023] {
            let word = padded(root, width, SHORT);
            print!("{root:4} {width:5}");
            for (rule, piece) in [(SQUARES, PIECE), (long, PIECE), (SQUARES, 1)] {
                let mut list_records = || _ = list(rule, &word, piece, |_| ());
                let mut list_ordinary = || _ = list(rule, &ordinary, piece, |_| ());
                let [time, usual] = race(SHORT, [&mut list_records, &mut list_ordinary]);
                print!("{time:18.1} {:5.1}", time / usual);
            }
            println!();
        }
    }
}

/// How time and memory grow with the text.
pub fn growth() {
    let mut random = fastrand::Rng::with_seed(1);
    let bases = ("random bases", (0..10 * LENGTH).map(|_| b"ACGT"[random.usize(..4)]).collect());
    for (name, word) in
        REPETITIVE.into_iter().map(|name| (name, repetitive(name, 10 * LENGTH))).chain([bases])
    {
        let [short, long] = race(
            LENGTH,
            [&mut || _ = list(SQUARES, &word[..LENGTH], PIECE, |_| ()), &mut || {
                _ = list(SQUARES, &word, PIECE, |_| ())
            }],
        );
        let mut beyond = 0.0_f64;
        list(SQUARES, &word, PIECE, |lister| {
            beyond = beyond.max(lister.memory_usage() as f64 - 1.125 * lister.len() as f64)
        });
        println!(
            "{name:13} ten times the length: {:.2} times the cost a letter; at most 1.125 bytes a letter and {:.1} MB",
            long / 10.0 / short,
            beyond / 1e6
        );
    }
    for name in ["thue-morse", "fibonacci"] {
        let mut most = 0;
        list(Rule { periods: (1, 4096), ..SQUARES }, &repetitive(name, 200_000_000), PIECE, |lister| {
            most = most.max(lister.memory_usage())
        });
        println!("{name:13} 200 million letters, periods to 4096: {:.1} MB", most as f64 / 1e6);
    }
}

/// Token ids of 32 bits in bulk, beside the same text in bytes.
pub fn token_ids() {
    let (rule, bytes) = (Rule { min_length: 12, ..SQUARES }, square_free("random198", LENGTH));
    let ids: Vec<u32> = bytes.iter().map(|&letter| 1000 + 613 * u32::from(letter)).collect();
    let mut list_ids = || {
        let mut lister = Handle::lister(rule);
        assert!(ids.chunks(PIECE).all(|piece| lister.push_u32(piece) == SQ_OK));
    };
    let [narrow, wide] =
        race(LENGTH, [&mut || assert_eq!(list(rule, &bytes, PIECE, |_| ()), 0), &mut list_ids]);
    println!("{wide:.1} ns a token, {:.1} times a byte", wide / narrow);
}

/// Pushes two letters in bulk, then a wrong one, and pops that.
pub fn retries() {
    let plain = square_free("random198", LENGTH);
    let retry = |word: &[u8]| {
        let mut lister = Handle::lister(SQUARES);
        lister.set_history(8);
        for pair in word.chunks(2) {
            assert!((lister.push_bytes(pair) | lister.push(250) | lister.pop()) >= SQ_OK);
        }
    };
    let looping = looping(plain.clone(), 37);
    let [outside, inside] = race(LENGTH, [&mut || retry(&plain), &mut || retry(&looping)]);
    println!("{inside:.0} ns a letter in loops of 37, {:.1} times as much as outside", inside / outside);
}

/// A guard against three copies of 8 to 2000 tokens.
pub fn guards() {
    let rule = Rule { exponent: (3, 1), periods: (8, 2000), ..SQUARES };
    let plain: Vec<u64> =
        square_free("random198", LENGTH).iter().map(|&letter| 1000 + 613 * u64::from(letter)).collect();
    let looping = |root: usize| (0..LENGTH).map(|at| plain[at % root]).collect();
    let guard = |mut handle: Handle, tokens: &[u64]| {
        handle.set_history(8);
        assert!(tokens.iter().fold(SQ_OK, |seen, &token| seen | handle.push(token)) >= SQ_OK);
    };
    for (name, tokens) in [
        ("no loop", plain.clone()),
        ("a loop of 37", looping(37)),
        ("a loop of 1000", looping(1000)),
        ("a loop of 1", looping(1)),
    ] {
        let [detector, lister] = race(
            LENGTH,
            [&mut || guard(Handle::with_rule(rule), &plain), &mut || guard(Handle::lister(rule), &tokens)],
        );
        println!("{name:15} {lister:4.1} ns a token, {:.1} times a detector's push", lister / detector);
    }
}
