//! The few shapes that the picture needs. All text goes through [`Svg::text`], and so stays text.

use std::fmt::{self, Write};

/// Font sizes.
pub const SMALL: f64 = 12.0;
pub const MEDIUM: f64 = 14.0;
pub const LARGE: f64 = 19.0;

pub const INK: &str = "#222";
pub const FAINT: &str = "#e4e4e4";

#[derive(Clone, Copy)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    pub fn right(self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(self) -> f64 {
        self.top + self.height
    }
}

/// How a text is set, and which part of it lies at its position.
#[derive(Clone, Copy)]
pub enum Style {
    Title,
    Heading,
    Note,
    Start,
    Middle,
    End,
    AxisTitle,
    UprightAxisTitle,
}

#[derive(Default)]
pub struct Svg(String);

impl Svg {
    /// `y` is the baseline.
    pub fn text(&mut self, x: f64, y: f64, style: Style, text: &str) {
        let attributes = match style {
            Style::Title => format!(r#" font-size="{LARGE}" font-weight="bold""#),
            Style::Heading => format!(r#" font-size="{MEDIUM}" font-weight="bold""#),
            Style::Note => r##" fill="#555""##.into(),
            Style::Start => String::new(),
            Style::Middle => r#" text-anchor="middle""#.into(),
            Style::End => r#" text-anchor="end""#.into(),
            Style::AxisTitle => r#" font-size="13" text-anchor="middle""#.into(),
            Style::UprightAxisTitle => {
                format!(r#" font-size="13" text-anchor="middle" transform="rotate(-90 {x:.1} {y:.1})""#)
            }
        };
        _ = writeln!(self.0, r#"<text x="{x:.1}" y="{y:.1}"{attributes}>{}</text>"#, Escaped(text));
    }

    /// An axis title, level with the middle of `frame`, that leaves a gap before `right`.
    pub fn upright_text(&mut self, right: f64, frame: Frame, text: &str) {
        self.text(right - 6.0, frame.top + frame.height / 2.0, Style::UprightAxisTitle, text);
    }

    pub fn rectangle(&mut self, Frame { left, top, width, height }: Frame, colour: &str) {
        _ = writeln!(
            self.0,
            r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" fill="{colour}"/>"#
        );
    }

    pub fn line(&mut self, (x, y): (f64, f64), (to_x, to_y): (f64, f64), colour: &str) {
        _ = writeln!(self.0, r#"<path d="M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}" stroke="{colour}"/>"#);
    }

    /// A small triangle that points up from its base.
    pub fn marker(&mut self, x: f64, y: f64) {
        _ = writeln!(self.0, r#"<path d="M{x:.1} {y:.1}h3l-3-5-3 5z"/>"#);
    }

    /// Columns side by side, each `step` wide but for the last, which ends with the frame if
    /// that leaves it visible. Small whole numbers keep this short, since it is most of the file.
    pub fn columns(&mut self, frame: Frame, step: f64, heights: impl Iterator<Item = f64>, colour: &str) {
        let tenths: Vec<u32> = heights.map(|height| (10.0 * height).round() as u32).collect();
        let (mut outline, mut left) = (String::new(), frame.width / step);
        for level in tenths.chunk_by(u32::eq) {
            let width = left.min(level.len() as f64).max(1.5 / step);
            _ = write!(outline, "V{}h{}", level[0], width as f32);
            left -= width;
        }
        if tenths.iter().any(|&height| height > 0) {
            // Smoothed edges would show the colours underneath.
            let place = format!("matrix({step:.5} 0 0 -.1 {:.1} {:.1})", frame.left, frame.bottom());
            _ = writeln!(
                self.0,
                r#"<path transform="{place}" shape-rendering="crispEdges" fill="{colour}" d="M0 0{outline}V0z"/>"#
            );
        }
    }

    pub fn finish(self, width: f64, height: f64, title: &str, description: &str) -> String {
        let (title, description, shapes) = (Escaped(title), Escaped(description), self.0);
        format!(
            r##"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img"
 font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="{SMALL}" fill="{INK}">
<title>{title}</title>
<desc>{description}</desc>
<rect width="{width}" height="{height}" fill="#fff"/>
{shapes}</svg>
"##
        )
    }
}

struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            // XML has no way to write these.
            ..' ' | '\u{fffe}' | '\u{ffff}' => out.write_char(char::REPLACEMENT_CHARACTER),
            _ => out.write_char(character),
        })
    }
}

/// About how wide a character is in Helvetica, as a share of the font's size. It errs on the wide side.
fn advance(character: char) -> f64 {
    match character {
        'i' | 'j' | 'l' | 'f' | 't' | 'I' | ' ' | '.' | ',' | ':' | '/' | '\\' | '|' => 0.3,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '\u{2000}'.. => 1.0,
        'A'..='Z' | '&' | '\u{100}'.. => 0.74,
        _ => 0.57,
    }
}

pub fn width(text: &str, size: f64) -> f64 {
    size * text.chars().map(advance).sum::<f64>()
}

/// Cuts the middle out of a text that is too wide, since names often differ only at their ends.
pub fn shortened(text: &str, size: f64, most: f64) -> String {
    if width(text, size) <= most {
        return text.into();
    }
    let fitting_bytes = |characters: &mut dyn Iterator<Item = char>| -> usize {
        let mut room = (most / size - advance('…')) / 2.0;
        let fits = |&character: &char| {
            room -= advance(character);
            room >= 0.0
        };
        characters.take_while(fits).map(char::len_utf8).sum()
    };
    let (head, tail) = (fitting_bytes(&mut text.chars()), fitting_bytes(&mut text.chars().rev()));
    format!("{}…{}", &text[..head], &text[text.len() - tail..])
}
