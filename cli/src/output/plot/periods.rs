//! The colours of the periods, and their histogram.

use std::collections::BTreeMap;

use super::axis::{Axis, round_up};
use super::svg::{Frame, Svg};

/// Periods that share a colour.
pub struct Band {
    least: u64,
    pub label: &'static str,
    pub colour: &'static str,
}

/// The same in every picture, so that two can be compared. The last apart, the colours are from Paul
/// Tol's muted scheme, which is made for colour-blind readers.
pub const BANDS: [Band; 8] = [
    Band { least: 1, label: "1", colour: "#88ccee" },
    Band { least: 2, label: "2", colour: "#332288" },
    Band { least: 3, label: "3", colour: "#999933" },
    Band { least: 4, label: "4", colour: "#ddcc77" },
    Band { least: 5, label: "5", colour: "#117733" },
    Band { least: 6, label: "6", colour: "#44aa99" },
    Band { least: 7, label: "7–99", colour: "#aa4499" },
    Band { least: 100, label: "100 or more", colour: "#333333" },
];

pub fn band_of(period: u64) -> usize {
    BANDS.partition_point(|band| band.least <= period) - 1
}

/// Longer periods are cut to two significant figures.
pub const EXACT_BELOW: u64 = 1000;
const LONGEST_ON_A_LINEAR_AXIS: u64 = 60;

#[derive(Default)]
pub struct Histogram {
    pub runs: u64,
    pub longest: u64,
    counts: BTreeMap<u64, u64>,
}

/// How many periods share the bar of this one.
fn bar_width(period: u64) -> u64 {
    if period < EXACT_BELOW { 1 } else { 10_u64.pow(period.ilog10() - 1) }
}

impl Histogram {
    pub fn add(&mut self, period: u64) {
        (self.runs, self.longest) = (self.runs + 1, self.longest.max(period));
        *self.counts.entry(period - period % bar_width(period)).or_default() += 1;
    }

    /// Those that have a run.
    pub fn bands(&self) -> impl Iterator<Item = &Band> {
        let has_run = |index: &usize| self.counts.keys().any(|&period| band_of(period) == *index);
        (0..BANDS.len()).filter(has_run).map(|index| &BANDS[index])
    }

    /// Gives the bottom of the drawing.
    pub fn draw(&self, svg: &mut Svg, frame: Frame, unit: &str) -> f64 {
        let (across, up) = (self.period_axis(), self.count_axis());
        up.draw_beside(svg, frame);
        svg.upright_text(frame.left - up.room(), frame, &format!("Runs{}", up.remark()));
        for (&period, &count) in &self.counts {
            let x = |offset: f64| frame.left + frame.width * across.share(period as f64 + offset);
            let (from, to) = (x(-0.4), x(bar_width(period) as f64 - 0.6));
            let (width, height) =
                ((to - from).clamp(1.2, 44.0), (frame.height * up.share(count as f64)).max(1.5));
            let bar = Frame {
                left: x((bar_width(period) - 1) as f64 / 2.0) - width / 2.0,
                top: frame.bottom() - height,
                width,
                height,
            };
            svg.rectangle(bar, BANDS[band_of(period)].colour);
        }
        across.draw_below(svg, frame, 1.0, &format!("Period ({unit}){}", across.remark()))
    }

    fn period_axis(&self) -> Axis {
        let shortest = self.counts.keys().next().map_or(1.0, |&period| period as f64);
        match self.longest.max(6) {
            last @ ..=LONGEST_ON_A_LINEAR_AXIS => {
                Axis::linear(0.4, last as f64 + 0.6, round_up(last as f64 / 20.0).max(1.0))
            }
            // Wide enough for two ticks.
            last => Axis::logarithmic((shortest / 1.4).min(last as f64 / 6.0), 1.2 * last as f64, 12),
        }
    }

    pub fn count_axis(&self) -> Axis {
        let [least, most] =
            [self.counts.values().min(), self.counts.values().max()].map(|count| *count.unwrap_or(&1) as f64);
        if most > 50.0 * least {
            return Axis::logarithmic(0.5, round_up(most), 6);
        }
        let step = round_up(most / 5.0).max(1.0);
        Axis::linear(0.0, step * (most / step).ceil(), step)
    }
}
