//! The regular expressions of `--skip` and `--ignore`, which are matched against one line at a time.

use regex::bytes::{Regex, RegexBuilder};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

pub struct Pattern(pub(super) Regex);

impl Pattern {
    pub fn new(pattern: &str, fold_case: bool) -> Result<Self, regex::Error> {
        RegexBuilder::new(pattern).case_insensitive(fold_case).build().map(Self)
    }

    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// It cannot if each of its matches holds a line end.
    pub fn can_match(&self) -> bool {
        self.reach().matches
    }

    /// Whether it can match some of a line's letters.
    pub fn can_cover(&self) -> bool {
        self.reach().covers
    }

    fn reach(&self) -> Reach {
        let syntax = regex_syntax::ParserBuilder::new().utf8(false).build().parse(self.as_str());
        syntax.map_or(Reach::letters_if(true), |syntax| reach(&syntax, false))
    }
}

/// Whether an expression can match within a line, and whether such a match can hold letters.
///
/// Two flags, since Rust 1.95 optimises `reach` wrongly when it returns an ordered enum.
/// The test `a_pattern_for_line_ends_gets_a_warning` shows it.
#[derive(Clone, Copy)]
struct Reach {
    matches: bool,
    covers: bool,
}

impl Reach {
    const EMPTY: Self = Self { matches: true, covers: false };

    fn letters_if(is_possible: bool) -> Self {
        Self { matches: is_possible, covers: is_possible }
    }

    fn or(self, other: Self) -> Self {
        Self { matches: self.matches || other.matches, covers: self.covers || other.covers }
    }

    fn then(self, next: Self) -> Self {
        if self.matches && next.matches { self.or(next) } else { Self::letters_if(false) }
    }
}

/// Before a `$`, a CR is part of the line end.
fn reach(syntax: &Hir, is_before_end: bool) -> Reach {
    let reach_of = |inner: &Hir| reach(inner, is_before_end);
    match syntax.kind() {
        HirKind::Empty | HirKind::Look(_) => Reach::EMPTY,
        HirKind::Literal(text) => {
            Reach::letters_if(!(text.0.contains(&b'\n') || is_before_end && text.0.ends_with(b"\r")))
        }
        // `[\r\n]` is meant for line ends too.
        HirKind::Class(Class::Unicode(class)) => {
            Reach::letters_if(!class.iter().flat_map(|range| range.start()..=range.end()).eq(['\n', '\r']))
        }
        HirKind::Class(Class::Bytes(_)) => Reach::letters_if(true),
        HirKind::Capture(group) => reach_of(&group.sub),
        HirKind::Repetition(repeat) if repeat.min == 0 => reach_of(&repeat.sub).or(Reach::EMPTY),
        HirKind::Repetition(repeat) => reach_of(&repeat.sub),
        HirKind::Alternation(choices) => {
            choices.iter().map(reach_of).fold(Reach::letters_if(false), Reach::or)
        }
        HirKind::Concat(parts) => {
            let is_end = |part: &Hir| matches!(part.kind(), HirKind::Look(Look::End | Look::EndLF));
            let ends_after = |at: usize| parts.get(at + 1).map_or(is_before_end, is_end);
            parts
                .iter()
                .enumerate()
                .map(|(at, part)| reach(part, ends_after(at)))
                .fold(Reach::EMPTY, Reach::then)
        }
    }
}
