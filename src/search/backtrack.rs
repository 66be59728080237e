//! Finds words one by one, by backtracking: in lexicographic order, or one at random.

use super::dice::Dice;
use super::{Task, detector_with};
use crate::base::error::Error;
use crate::base::memory;
use crate::detector::Detector;

/// A random search first backs off after this many steps that bring no longer word. Fewer would undo work that
/// was about to succeed, and more would spend longer in each dead end.
const LEAST_PATIENCE: u64 = 1024;

pub struct Backtracker {
    /// Invariant: it holds all of `word` but the last letter, and perhaps more.
    detector: Box<Detector>,
    letters: u32,
    length: usize,
    word: Vec<u32>,
    /// One for each letter of `word` after the prefix.
    choices: Vec<Choice>,
    state: State,
    /// So many letters of `word` begin a word that was found.
    fruitful: usize,
    random: Option<Random>,
}

/// The letters that one position has yet to try. They follow the present one, round the alphabet.
struct Choice {
    left: u32,
    is_falling: bool,
    /// Whether a letter that is new to the word has led to no word here. Then neither does any other new
    /// letter, since renaming turns one into the other.
    skips_new: bool,
}

/// What is known of `word`.
#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Its last letter may complete a repetition.
    Untested,
    Free,
    /// No further word starts with it.
    Spent,
    /// No word is left at all.
    Exhausted,
}

/// A dead end can have far more branches than are worth trying. So a search that is stuck backs off, and
/// tries again with other random choices. It rules nothing out by that, and its patience doubles each time,
/// so it still ends if there is no word.
struct Random {
    dice: Dice,
    /// The greatest length so far, and the steps since that was reached or since it backed off.
    record: usize,
    stuck_for: u64,
    patience: u64,
}

impl Random {
    /// Notes a step at `length`, and gives the length to back off to, if it is time to.
    fn back_off(&mut self, length: usize) -> Option<usize> {
        self.stuck_for += 1;
        if length > self.record {
            (self.record, self.stuck_for, self.patience) = (length, 0, LEAST_PATIENCE);
        }
        if self.stuck_for < self.patience {
            return None;
        }
        (self.stuck_for, self.patience) = (0, self.patience.saturating_mul(2));
        Some((self.record as u64).saturating_sub(self.patience.isqrt()) as usize)
    }
}

impl Backtracker {
    pub fn new(task: &Task, seed: Option<u64>) -> Result<Self, Error> {
        let prefix = task.prefix.as_deref().unwrap_or_default();
        let random = |seed| Random { dice: Dice(seed), record: 0, stuck_for: 0, patience: LEAST_PATIENCE };
        let has_words = task.prefix.is_some() && (task.letters > 0 || task.length == 0);
        Ok(Self {
            detector: detector_with(task.rule, prefix)?,
            letters: task.letters,
            length: task.length,
            word: memory::copy(prefix, 0)?,
            choices: Vec::new(),
            state: if has_words { State::Free } else { State::Exhausted },
            fruitful: 0,
            random: seed.map(random),
        })
    }

    pub fn is_exhausted(&self) -> bool {
        self.state == State::Exhausted
    }

    /// `None` if it runs out of `steps` or of words. After an error it can go on.
    pub fn next(&mut self, steps: &mut u64) -> Result<Option<&[u32]>, Error> {
        while *steps > 0 {
            self.state = match self.state {
                State::Untested => {
                    *steps -= 1;
                    self.test()?
                }
                State::Free if self.word.len() == self.length => {
                    self.fruitful = self.length;
                    self.state = if self.random.is_some() { State::Exhausted } else { State::Spent };
                    return Ok(Some(&self.word));
                }
                State::Free => self.lengthen()?,
                State::Spent => self.change_last_letter(),
                State::Exhausted => break,
            };
        }
        Ok(None)
    }

    fn test(&mut self) -> Result<State, Error> {
        let last = self.word.len() - 1;
        if self.choices.last().is_some_and(|choice| choice.skips_new) && self.ends_in_new_letter() {
            return Ok(State::Spent);
        }
        self.detector.truncate(last as u64)?;
        Ok(if self.detector.push(self.word[last].into())? { State::Spent } else { State::Free })
    }

    fn lengthen(&mut self) -> Result<State, Error> {
        let (length, chosen) = (self.word.len(), self.choices.len());
        memory::reserve(&mut self.word, length + 1)?;
        memory::reserve(&mut self.choices, chosen + 1)?;
        let (mut letter, mut is_falling) = (0, false);
        if let Some(random) = &mut self.random {
            if let Some(kept) = random.back_off(length) {
                let undone = length.saturating_sub(kept).min(chosen);
                self.word.truncate(length - undone);
                self.choices.truncate(chosen - undone);
            }
            (letter, is_falling) = random.dice.roll(self.letters);
        }
        self.word.push(letter);
        self.choices.push(Choice { left: self.letters - 1, is_falling, skips_new: false });
        Ok(State::Untested)
    }

    fn change_last_letter(&mut self) -> State {
        let (Some(choice), Some(letter)) = (self.choices.last_mut(), self.word.last_mut()) else {
            return State::Exhausted;
        };
        if choice.left == 0 {
            self.drop_last_letter();
            return State::Spent;
        }
        choice.left -= 1;
        *letter = match choice.is_falling {
            true => letter.checked_sub(1).unwrap_or(self.letters - 1),
            false if *letter + 1 == self.letters => 0,
            false => *letter + 1,
        };
        self.fruitful = self.fruitful.min(self.word.len() - 1);
        State::Untested
    }

    fn drop_last_letter(&mut self) {
        self.choices.pop();
        self.word.pop();
        if self.fruitful < self.word.len()
            && self.ends_in_new_letter()
            && let Some(choice) = self.choices.last_mut()
        {
            choice.skips_new = true;
        }
    }

    /// It looks backwards, since a letter that is not new has most often just come.
    fn ends_in_new_letter(&self) -> bool {
        self.word.split_last().is_some_and(|(last, before)| before.iter().rev().all(|letter| letter != last))
    }
}
