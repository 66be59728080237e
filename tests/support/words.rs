//! Words of any length, each hard for a different kind of filter.

pub const SQUARE_FREE: [&str; 5] = ["thue", "leech", "zimin", "random4", "random198"];

pub const REPETITIVE: [&str; 5] = ["fibonacci", "thue-morse", "zeros", "marks", "layers"];

/// Thue's ternary word: the differences of the Thue-Morse word.
pub fn thue(at: u64) -> u8 {
    (1 + ((at + 1).count_ones() & 1) - (at.count_ones() & 1)) as u8
}

/// The fixed point of Leech's morphism, which maps a letter to 13.
fn leech(mut at: u64) -> u8 {
    let mut sum = 0;
    while at > 0 {
        sum += [0, 1, 2, 1, 0, 2, 1, 2, 0, 1, 2, 1, 0][(at % 13) as usize];
        at /= 13;
    }
    sum % 3
}

/// One of `SQUARE_FREE`. The random ones split letters of Thue's word, which keeps it square-free.
pub fn square_free(name: &str, length: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    let letter = |at: u64| match name {
        "thue" => thue(at),
        "leech" => leech(at),
        "zimin" => (at + 1).trailing_zeros() as u8,
        "random4" if thue(at) == 2 => random.u8(2..4),
        "random4" => thue(at),
        "random198" => thue(at) + 3 * random.u8(..66),
        _ => panic!("no word is called {name}"),
    };
    (0..length as u64).map(letter).collect()
}

/// Its repetitions approach the exponent 2 + φ = 3.618... at every scale, and never reach it.
pub fn fibonacci(length: usize) -> Vec<u8> {
    let (mut word, mut previous) = (vec![0, 1], 1);
    while word.len() < length {
        let current = word.len();
        word.extend_from_within(..previous);
        previous = current;
    }
    word.truncate(length);
    word
}

/// One of `REPETITIVE`: words full of runs, each hard for a lister in its own way.
pub fn repetitive(name: &str, length: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    match name {
        "fibonacci" => fibonacci(length),
        "thue-morse" => (0..length).map(|at| at.count_ones() as u8 & 1).collect(),
        "zeros" => vec![0; length],
        "marks" => (0..length).map(|_| u8::from(random.u32(..3000) == 0)).collect(),
        // Stretches `(01)^k 0` that touch: every alignment of two neighbours is a run.
        "layers" => std::iter::repeat_with(|| (0..=2 * random.u32(..100_000)).map(|at| at as u8 & 1))
            .flatten()
            .take(length)
            .collect(),
        _ => panic!("no word is called {name}"),
    }
}

/// `length` letters with period `root`, and no run of a shorter one.
pub fn plain_loop(root: usize, length: usize) -> Vec<u8> {
    square_free("random198", root - 1).into_iter().chain([255]).cycle().take(length).collect()
}

/// Records of `width` letters with period `root`, each followed by one of four other letters.
pub fn padded(root: usize, width: usize, length: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    let padding = plain_loop(root, width);
    let record = || padding.iter().copied().chain([random.u8(250..254)]);
    std::iter::repeat_with(record).flatten().take(length).collect()
}

pub fn widened(word: &[u8]) -> Vec<u64> {
    word.iter().map(|&letter| letter.into()).collect()
}

/// Stretches of period `root` and of `stretch` letters, each after a separator. The separators
/// spell Thue's word, so every square has a period under half a stretch.
pub fn stretches(root: usize, stretch: usize, length: usize) -> Vec<u8> {
    let letter = |at: usize| match at % stretch {
        0 => 253 + thue((at / stretch) as u64),
        offset => (offset % root) as u8,
    };
    (0..length).map(letter).collect()
}
