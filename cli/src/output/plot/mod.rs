//! `--plot`: a picture of the runs, as SVG.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::PathBuf;
use std::{fs, io};

use super::{Context, Found, Needs, Output, escape};

/// A histogram of the periods, by powers of two.
pub struct Plot {
    path: PathBuf,
    runs: BTreeMap<u32, u64>,
}

impl Plot {
    pub fn new(path: PathBuf) -> Self {
        Self { path, runs: BTreeMap::new() }
    }

    fn draw(&self) -> String {
        let (height, most) = (20 * self.runs.len() + 10, self.runs.values().copied().max().unwrap_or(1));
        let mut svg = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="600" height="{height}">"#);
        for (row, (power, runs)) in self.runs.iter().enumerate() {
            let (y, width, period) = (20 * row + 5, (300 * runs).div_ceil(most), 1_u64 << power);
            _ = write!(svg, r#"<rect x="290" y="{y}" width="{width}" height="16"/>"#);
            _ = write!(svg, r#"<text y="{}">periods from {period}: {runs} runs</text>"#, y + 13);
        }
        svg + "</svg>\n"
    }
}

impl Output for Plot {
    fn needs(&self) -> Needs {
        Needs { everything: true, ..Needs::default() }
    }

    fn run(&mut self, _: &mut Context, found: &Found) {
        *self.runs.entry(found.run.period.ilog2()).or_default() += 1;
    }

    fn finish(&mut self) -> io::Result<()> {
        fs::write(&self.path, self.draw()).map_err(|error| {
            let name = escape::to_string(self.path.as_os_str().as_encoded_bytes());
            io::Error::other(format!("{name}: cannot write the picture: {error}"))
        })
    }
}
