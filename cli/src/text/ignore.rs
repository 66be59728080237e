//! Leaves out of each line whatever any of some regular expressions covers.

use std::io;
use std::ops::Range;

use bstr::ByteSlice;
use regex::bytes::{Regex, RegexBuilder};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::{Splitter, Tape, unicode};
use crate::terms::Token;

pub struct Pattern(Regex);

impl Pattern {
    pub fn new(pattern: &str, fold_case: bool) -> Result<Self, regex::Error> {
        RegexBuilder::new(pattern).case_insensitive(fold_case).build().map(Self)
    }

    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// Whether it can cover nothing, because each of its matches is empty or holds a line end.
    pub fn is_futile(&self) -> bool {
        let syntax = regex_syntax::ParserBuilder::new().utf8(false).build().parse(self.as_str());
        syntax.is_ok_and(|syntax| reach(&syntax, false) < Reach::Letters)
    }
}

/// The most that an expression can match within a line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    NoMatch,
    Empty,
    Letters,
}

/// Before a `$`, a CR is part of the line end.
fn reach(syntax: &Hir, is_before_end: bool) -> Reach {
    let letters_if = |is_possible| if is_possible { Reach::Letters } else { Reach::NoMatch };
    let reach_of = |inner: &Hir| reach(inner, is_before_end);
    match syntax.kind() {
        HirKind::Empty | HirKind::Look(_) => Reach::Empty,
        HirKind::Literal(text) => {
            letters_if(!(text.0.contains(&b'\n') || is_before_end && text.0.ends_with(b"\r")))
        }
        // `[\r\n]` is meant for line ends too.
        HirKind::Class(Class::Unicode(class)) => {
            letters_if(!class.iter().flat_map(|range| range.start()..=range.end()).eq(['\n', '\r']))
        }
        HirKind::Class(Class::Bytes(_)) => Reach::Letters,
        HirKind::Capture(group) => reach_of(&group.sub),
        HirKind::Repetition(repeat) if repeat.min == 0 => reach_of(&repeat.sub).max(Reach::Empty),
        HirKind::Repetition(repeat) => reach_of(&repeat.sub),
        HirKind::Alternation(choices) => choices.iter().map(reach_of).fold(Reach::NoMatch, Ord::max),
        HirKind::Concat(parts) => {
            let is_end = |part: &Hir| matches!(part.kind(), HirKind::Look(Look::End | Look::EndLF));
            let reaches = parts
                .iter()
                .enumerate()
                .map(|(at, part)| reach(part, parts.get(at + 1).map_or(is_before_end, is_end)));
            reaches.fold(Reach::Empty, |all, part| {
                if all.min(part) == Reach::NoMatch { Reach::NoMatch } else { all.max(part) }
            })
        }
    }
}

pub struct Ignore<'a> {
    patterns: &'a [Pattern],
    line: Token,
    matches: Vec<Range<usize>>,
}

impl<'a> Ignore<'a> {
    pub fn new(patterns: &'a [Pattern]) -> Self {
        Self { patterns, line: Token::default(), matches: Vec::new() }
    }

    /// Gives `splitter` the rest of each line that `text` completes. Matches still take up columns.
    pub fn filter(&mut self, text: &[u8], splitter: &mut dyn Splitter, tape: &mut Tape) -> io::Result<()> {
        for piece in text.lines_with_terminator() {
            match piece.strip_suffix(b"\n") {
                Some(piece) => {
                    self.end_line(piece, splitter, tape)?;
                    splitter.split(b"\n", tape)?;
                }
                None => self.line.extend(piece, "line", tape.places.line())?,
            }
        }
        Ok(())
    }

    pub fn end_line(&mut self, piece: &[u8], splitter: &mut dyn Splitter, tape: &mut Tape) -> io::Result<()> {
        self.line.finish(piece, "line", tape.places.line(), |line| {
            let matches = self.patterns.iter().flat_map(|pattern| pattern.0.find_iter(line));
            self.matches.extend(matches.map(|found| found.range()).filter(|found| !found.is_empty()));
            self.matches.sort_by_key(|found| found.start);
            let mut from = 0;
            for found in self.matches.drain(..) {
                if found.start > from {
                    splitter.split(&line[from..found.start], tape)?;
                }
                if found.end > from {
                    tape.places
                        .advance(unicode::letters(&line[found.start.max(from)..found.end]).count() as u64);
                    from = found.end;
                }
            }
            splitter.split(&line[from..], tape)
        })
    }
}
