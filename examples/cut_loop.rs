//! Reads words one at a time, stops as soon as they loop, and keeps one copy of the loop.
//!
//! Run it with `cargo run --example cut_loop`.

use std::collections::HashMap;

/// The words before the second copy of the first phrase that comes three times in a row, in 160 words or more.
fn cut_loop<'a>(words: &'a [&'a str]) -> Result<&'a [&'a str], sq::Error> {
    let mut detector = sq::Detector::new();
    detector.set_exponent(3, 1, false)?;
    detector.set_min_length(160)?;
    // A letter is a number, so each distinct word gets one.
    let mut letters = HashMap::new();
    for word in words {
        let unused = letters.len() as u64;
        if detector.push(*letters.entry(word).or_insert(unused))? {
            break;
        }
    }
    Ok(detector.first().map_or(words, |cube| &words[..(cube.start + cube.period) as usize]))
}

fn main() -> Result<(), sq::Error> {
    let text = format!("so the answer is{}", " that it is".repeat(100));
    let words: Vec<&str> = text.split(' ').collect();
    println!("{}", cut_loop(&words)?.join(" "));
    Ok(())
}

#[test]
fn a_long_loop_is_cut_and_a_short_one_is_not() -> Result<(), sq::Error> {
    let words = [&["so"], &["no", "way"].repeat(80)[..]].concat();
    assert_eq!(cut_loop(&words)?, ["so", "no", "way"]);
    assert_eq!(cut_loop(&words[..160])?, &words[..160]);
    main()
}
