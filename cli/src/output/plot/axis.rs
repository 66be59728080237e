//! Scales, their ticks, and numbers as people read them.

use super::svg::{self, FAINT, Frame, INK, SMALL, Style, Svg};

pub struct Axis {
    low: f64,
    pub high: f64,
    is_logarithmic: bool,
    pub ticks: Vec<f64>,
}

impl Axis {
    /// With a tick at each multiple of `step`.
    pub fn linear(low: f64, high: f64, step: f64) -> Self {
        // A multiple may miss `high` by a rounding error.
        let ticks =
            (0..).map(|count| f64::from(count) * step).take_while(|&tick| tick <= high * (1.0 + 1e-9));
        Self { low, high, is_logarithmic: false, ticks: ticks.filter(|&tick| tick >= low).collect() }
    }

    /// With ticks at the round numbers, or at as many of the powers of ten as `most_ticks` allows.
    pub fn logarithmic(low: f64, high: f64, most_ticks: usize) -> Self {
        let every = |stride: usize| -> Vec<_> {
            let ticks = round_numbers(0).step_by(stride).take_while(|&tick| tick <= high);
            ticks.filter(|&tick| tick >= low).collect()
        };
        let ticks = [1, 3, 6, 9].map(every).into_iter().find(|ticks| ticks.len() <= most_ticks);
        Self { low, high, is_logarithmic: true, ticks: ticks.unwrap_or_default() }
    }

    /// From 0 at the low end to 1 at the high one.
    pub fn share(&self, value: f64) -> f64 {
        let scaled = if self.is_logarithmic { f64::ln } else { std::convert::identity };
        (scaled(value) - scaled(self.low)) / (scaled(self.high) - scaled(self.low))
    }

    /// For the end of its title.
    pub fn remark(&self) -> &'static str {
        if self.is_logarithmic { ", log scale" } else { "" }
    }

    /// What the ticks and their labels take beside a frame.
    pub fn room(&self) -> f64 {
        14.0 + self.ticks.iter().map(|&tick| svg::width(&number(tick), SMALL)).fold(0.0, f64::max)
    }

    /// Along the bottom of `frame`, in multiples of `unit`. Gives the bottom of its title.
    pub fn draw_below(&self, svg: &mut Svg, frame: Frame, unit: f64, title: &str) -> f64 {
        let y = frame.bottom();
        svg.line((frame.left, y), (frame.right(), y), INK);
        for &tick in &self.ticks {
            let x = frame.left + frame.width * self.share(tick);
            svg.line((x, y), (x, y + 5.0), INK);
            svg.text(x, y + 18.0, Style::Middle, &number(tick / unit));
        }
        svg.text(frame.left + frame.width / 2.0, y + 38.0, Style::AxisTitle, title);
        y + 42.0
    }

    /// Along the left of `frame`, with a line across it at each tick.
    pub fn draw_beside(&self, svg: &mut Svg, frame: Frame) {
        for &tick in &self.ticks {
            let y = frame.bottom() - frame.height * self.share(tick);
            svg.line((frame.left, y), (frame.right(), y), FAINT);
            svg.line((frame.left - 5.0, y), (frame.left, y), INK);
            svg.text(frame.left - 8.0, y + 4.0, Style::End, &number(tick));
        }
        svg.line((frame.left, frame.top), (frame.left, frame.bottom()), INK);
    }
}

/// 1, 2, 5, 10, 20, ..., from this power of ten.
fn round_numbers(power: i32) -> impl Iterator<Item = f64> {
    (power..).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)))
}

/// The least round number that is at least `value`, which is positive.
pub fn round_up(value: f64) -> f64 {
    round_numbers(value.log10().floor() as i32).find(|&round| round >= value).unwrap_or(value)
}

/// With commas between thousands, and no zeros at the end of a fraction.
fn number(value: f64) -> String {
    let digits = format!("{value:.9}");
    let mut text = digits.trim_end_matches('0').trim_end_matches('.').to_owned();
    for at in (1..digits.len() - 10).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}

pub fn counted(count: u64, plural: &str) -> String {
    format!("{} {}", number(count as f64), if count == 1 { plural.trim_end_matches('s') } else { plural })
}

/// Only all is 100%, and only nothing is 0%.
pub fn percentage(part: u64, whole: u64) -> String {
    let value = 100.0 * part as f64 / whole.max(1) as f64;
    if part < whole && value >= 99.5 {
        return ">99%".into();
    }
    if part > 0 && value < 0.01 {
        return "<0.01%".into();
    }
    format!("{}%", two_figures(value))
}

pub fn two_figures(value: f64) -> String {
    let decimals = if value > 0.0 { (1.0 - value.log10().floor()) as usize } else { 0 };
    format!("{value:.decimals$}")
}
