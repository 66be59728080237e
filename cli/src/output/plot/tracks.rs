//! A track shows what share of each window of a record lies in runs, stacked by period.

use super::axis::{Axis, percentage, round_up, two_figures};
use super::periods::BANDS;
use super::profile::MOST_WINDOWS;
use super::records::{Cover, Record, Records};
use super::svg::{self, Frame, SMALL, Style, Svg};

/// So that one short run in a long record still shows.
const LEAST_HEIGHT: f64 = 2.0;
const WIDEST_NAME: f64 = 170.0;

/// In percent, for each band and the later ones together.
type Shares = [f64; BANDS.len()];

pub struct Track<'a> {
    name: &'a str,
    letters: u64,
    covered: u64,
    windows: Vec<Shares>,
}

impl<'a> Track<'a> {
    pub fn of(record: &'a Record, window: u64) -> Self {
        let sizes =
            (0..record.letters.div_ceil(window)).map(|index| window.min(record.letters - index * window));
        let windows = shares(&record.cover, window, sizes);
        Self { name: &record.name, letters: record.letters, covered: record.covered, windows }
    }

    /// All the records at once. The longest has `letters`.
    pub fn overlay(records: &Records, letters: u64, window: u64) -> Self {
        let windows = shares(&records.overlay, window, records.overlay_letters(window));
        Self { name: "", letters, covered: records.covered, windows }
    }
}

/// `sizes` are the letters in each window.
fn shares(cover: &Cover, window: u64, sizes: impl Iterator<Item = u64>) -> Vec<Shares> {
    sizes
        .zip(cover.windows(window))
        .map(|(size, sums)| sums.map(|sum| 100.0 * sum as f64 / size as f64))
        .collect()
}

/// For so many tracks of at most `letters`. At 6 bytes a window, 48 tracks of 8 bands take under 600 kB.
pub fn window(letters: u64, tracks: usize) -> u64 {
    let most_windows = if tracks > 1 { 250 } else { MOST_WINDOWS };
    round_up(letters.div_ceil(most_windows).max(1) as f64) as u64
}

/// Tracks under each other, on the same scales.
pub struct Stack<'a> {
    tracks: Vec<Track<'a>>,
    window: u64,
    shares: Axis,
    highest: f64,
}

impl<'a> Stack<'a> {
    pub fn new(tracks: Vec<Track<'a>>, window: u64) -> Self {
        let windows = tracks.iter().flat_map(|track| &track.windows);
        let mut totals: Vec<_> = windows.map(|shares| shares[0]).filter(|&total| total > 0.0).collect();
        totals.sort_by(|one, other| other.total_cmp(one));
        // A few peaks, such as centromeres, must not flatten all the rest.
        let highest = totals.first().copied().unwrap_or(100.0);
        let usual = totals.get(totals.len() / 50).copied().unwrap_or(highest);
        let top = if highest > 2.0 * usual { 1.3 * usual } else { highest };
        let step = round_up(top / 5.0);
        let top = step * (top / step - 1e-9).ceil();
        Self {
            shares: Axis::linear(0.0, top, if tracks.len() > 2 { top } else { step }),
            tracks,
            window,
            highest,
        }
    }

    /// What the names and the ticks take, left of the tracks.
    pub fn room(&self) -> f64 {
        let names =
            self.tracks.iter().filter(|_| self.tracks.len() > 1).map(|track| svg::width(track.name, SMALL));
        names.fold(0.0, f64::max).min(WIDEST_NAME) + self.shares.room()
    }

    /// Sentences that explain what is not labelled.
    pub fn notes(&self) -> String {
        let mut notes = String::new();
        if self.tracks.len() > 1 {
            notes += "All tracks have one scale, and end with their share in runs. ";
        }
        if self.is_off_scale(self.highest) {
            let highest = two_figures(self.highest);
            notes += &format!("Triangles mark windows above the scale, up to {highest}%.");
        }
        notes
    }

    /// `frame` is that of a lone track. Gives the one that was filled. `letters` span its width.
    pub fn draw(&self, svg: &mut Svg, frame: Frame, letters: u64) -> Frame {
        let count = self.tracks.len().max(1) as f64;
        let has_room = count <= 8.0;
        let (height, gap) =
            if has_room { ((frame.height / count.sqrt()).min(400.0 / count), 18.0) } else { (25.0, 7.0) };
        for (index, track) in self.tracks.iter().enumerate() {
            let width = (frame.width * track.letters as f64 / letters as f64).max(1.0);
            let row = Frame { top: frame.top + index as f64 * (height + gap), height, width, ..frame };
            if self.tracks.len() > 1 {
                let (name, y) =
                    (svg::shortened(track.name, SMALL, WIDEST_NAME), row.top + height / 2.0 + 4.0);
                svg.text(row.left - self.shares.room(), y, Style::End, &name);
                svg.rectangle(row, "#f1f1f1");
                svg.text(row.right() + 6.0, y, Style::Note, &percentage(track.covered, track.letters));
            }
            if has_room || index == 0 {
                self.shares.draw_beside(svg, row);
            }
            self.draw_windows(svg, row, frame.width * self.window as f64 / letters as f64, track);
        }
        Frame { height: count * (height + gap) - gap, ..frame }
    }

    fn draw_windows(&self, svg: &mut Svg, row: Frame, step: f64, track: &Track) {
        for (index, band) in BANDS.iter().enumerate() {
            // Later bands are drawn over this one, so its own letters show as what is left at the top.
            if track.windows.iter().any(|shares| shares[index] > *shares.get(index + 1).unwrap_or(&0.0)) {
                let heights = track.windows.iter().map(|shares| {
                    let whole = (row.height * self.shares.share(shares[0])).clamp(LEAST_HEIGHT, row.height);
                    if shares[index] > 0.0 { whole * shares[index] / shares[0] } else { 0.0 }
                });
                svg.columns(row, step, heights, band.colour);
            }
        }
        for (index, _) in track.windows.iter().enumerate().filter(|(_, shares)| self.is_off_scale(shares[0]))
        {
            svg.marker(row.right().min(row.left + step * (index as f64 + 0.5)), row.top - 0.5);
        }
    }

    fn is_off_scale(&self, share: f64) -> bool {
        share > self.shares.high * (1.0 + 1e-6)
    }
}
