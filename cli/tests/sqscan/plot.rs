//! `--plot`: the picture is read back as XML, and its outlines are measured.

use std::fs;

use fastrand::Rng;
use roxmltree::{Document, Node};

use crate::program::{Said, feed, run, seeds, sqscan};

/// The least period of each colour.
const COLOURS: [(u64, &str); 8] = [
    (1, "#88ccee"),
    (2, "#332288"),
    (3, "#999933"),
    (4, "#ddcc77"),
    (5, "#117733"),
    (6, "#44aa99"),
    (7, "#aa4499"),
    (100, "#333333"),
];

struct Picture(String);

fn plot(flags: &str, input: impl AsRef<[u8]>) -> (Said, Picture) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plot.svg");
    let said = feed(sqscan(flags).arg("--plot").arg(&path), input.as_ref()).into();
    let picture = Picture(fs::read_to_string(path).unwrap());
    assert!(picture.0.len() < 1_000_000 && !picture.0.contains("NaN") && !picture.0.contains("inf"));
    (said, picture)
}

fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

impl Picture {
    /// Also checks that there is nothing but text and plain shapes, and that each text starts on the page.
    fn texts(&self) -> Vec<String> {
        let document = Document::parse(&self.0).unwrap();
        let page = document.root_element();
        let mut texts = Vec::new();
        for node in page.descendants().skip(1).filter(Node::is_element) {
            assert!(["title", "desc", "rect", "path", "text"].contains(&node.tag_name().name()), "{node:?}");
            if node.has_tag_name("text") {
                assert!((0.0..number(page, "width")).contains(&number(node, "x")), "{node:?}");
                assert!((0.0..number(page, "height")).contains(&number(node, "y")), "{node:?}");
                texts.push(node.text().unwrap_or("").to_owned());
            }
        }
        texts
    }

    #[track_caller]
    fn says(&self, expected: &[&str]) {
        let texts = self.texts();
        for text in expected {
            assert!(texts.iter().any(|found| found == text), "expected {text:?} in {texts:?}");
        }
    }

    /// The outline in this colour on the first track: for each window, its share of that track's scale.
    fn outline(&self, colour: &str) -> Option<Vec<f64>> {
        let document = Document::parse(&self.0).unwrap();
        let mut outlines =
            document.descendants().filter(|node| node.has_attribute("shape-rendering")).peekable();
        let place = outlines.peek()?.attribute("transform");
        let path = outlines
            .find(|node| node.attribute("transform") == place && node.attribute("fill") == Some(colour))?;
        let levels = path.attribute("d").unwrap().split('V').filter_map(|level| level.split_once('h'));
        let columns = |(tenths, count): (&str, &str)| {
            vec![
                tenths.parse::<f64>().unwrap() / 2200.0;
                (count.parse::<f64>().unwrap() - 0.01).ceil() as usize
            ]
        };
        Some(levels.flat_map(columns).collect())
    }
}

/// Bases with repeats of every colour, which overlap and nest.
fn repetitive(random: &mut Rng, length: usize) -> String {
    let mut bases = Vec::new();
    while bases.len() < length {
        bases.extend((0..random.usize(1..30)).map(|_| random.choice(*b"ACGT").unwrap()));
        let period = random.choice([1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 9, 9, 120]).unwrap().min(bases.len());
        (0..period + random.usize(..25)).for_each(|_| bases.push(bases[bases.len() - period]));
    }
    String::from_utf8(bases[..length].into()).unwrap()
}

fn fasta(records: impl IntoIterator<Item = String>) -> String {
    records.into_iter().enumerate().map(|(index, bases)| format!(">r{index}\n{bases}\n")).collect()
}

#[test]
fn outlines_are_the_shares_of_the_listed_runs() {
    for seed in seeds().take(36) {
        let mut random = Rng::with_seed(seed);
        // One record, or so many that they are laid over each other.
        let (longest, window) =
            [(300, 1), (800, 2), (801, 5), (4001, 20), (8000, 20), (90_000, 500)][seed as usize % 6];
        let others = if seed % 12 < 6 || longest > 1000 { 0 } else { 99 };
        let lengths: Vec<_> =
            (0..others).map(|_| random.usize(longest / 2..longest)).chain([longest]).collect();
        let input = fasta(lengths.iter().map(|&length| repetitive(&mut random, length)));
        let bound = if seed < 18 { "" } else { "--max-period 150" };
        let (said, picture) = plot(&format!("--format jsonl {bound}"), input);

        let mut periods: Vec<_> = lengths.iter().map(|&length| vec![0; length]).collect();
        for found in said.objects() {
            let [start, end, period] = ["start", "end", "period"].map(|key| found[key].as_u64().unwrap());
            let record: usize = found["record"].as_str().unwrap()[1..].parse().unwrap();
            periods[record][start as usize..end as usize]
                .iter_mut()
                .for_each(|most| *most = period.max(*most));
        }
        let share = |index: usize, least: u64| {
            let letters: Vec<_> =
                periods.iter().flat_map(|record| record.iter().skip(index * window).take(window)).collect();
            letters.iter().filter(|&&&period| period >= least).count() as f64 / letters.len() as f64
        };
        let texts = picture.texts();
        let ticks = texts.iter().take_while(|text| *text != "Share in runs (%)");
        let top = ticks.last().unwrap().parse::<f64>().unwrap() / 100.0;
        for (band, (least, colour)) in COLOURS.into_iter().enumerate() {
            let shown = least..COLOURS.get(band + 1).map_or(u64::MAX, |next| next.0);
            let outline = picture.outline(colour);
            assert_eq!(
                outline.is_some(),
                periods.iter().flatten().any(|period| shown.contains(period)),
                "{seed}"
            );
            for index in 0..outline.as_ref().map_or(0, |_| longest.div_ceil(window)) {
                let drawn = top * outline.as_ref().unwrap().get(index).unwrap_or(&0.0);
                assert!((drawn - share(index, least)).abs() < 0.001, "seed {seed}, {colour}, window {index}");
            }
        }
    }
}

#[test]
fn it_is_labelled_and_comes_as_well_as_the_output() {
    let input = format!(">chr1 a note\n{}{}{}\n", "CAG".repeat(100), "N".repeat(2000), "A".repeat(700));
    let (said, picture) = plot("--format bed", &input);
    assert_eq!(said, run("--format bed", &input));
    picture.says(&[
        "Repeats in standard input",
        "2 runs cover 33% of 3,000 bases.",
        "Runs along “chr1”",
        "Period:",
    ]);
    picture.says(&[
        "Windows of 10 bases.",
        "Position (kb)",
        "2.5",
        "Runs by period",
        "Period (bases)",
        "Runs",
    ]);
    let (_, picture) = plot("--by lines", "a\nb\na\nb\nc\n");
    picture.says(&["1 run covers 80% of 5 lines.", "Position (lines)", "Period (lines)"]);
}

#[test]
fn bars_count_the_runs_of_each_period() {
    let (_, picture) = plot("--min-length 0", "aa-bb+cc=dd xyzxyz");
    let document = Document::parse(&picture.0).unwrap();
    let bar = |colour| document.descendants().rfind(|node| node.attribute("fill") == Some(colour)).unwrap();
    let (ones, threes) = (bar(COLOURS[0].1), bar(COLOURS[2].1));
    assert_eq!(number(ones, "height"), 4.0 * number(threes, "height"));
    assert!(number(ones, "x") < number(threes, "x"));
}

#[test]
fn a_lone_long_period_has_ticks_around_it() {
    let block: String = (0..30_000).map(|index| format!("{index}\n")).collect();
    plot("--by lines -c", block.repeat(2)).1.says(&["Period (lines), log scale", "5,000", "20,000"]);
}

#[test]
fn the_records_drawn_suit_the_input() {
    let mut random = Rng::with_seed(1);
    let mut of = |lengths: &[&[usize]]| {
        plot("-c", fasta(lengths.concat().iter().map(|&length| repetitive(&mut random, length)))).1
    };
    // This is also the largest kind of picture.
    of(&[&[50_000; 48]]).says(&["Runs along each record", "r0", "r47"]);
    of(&[&[400, 50_000, 30_000]]).says(&["Runs along the 2 long records", "r1", "r2", "Runs along “r0”"]);
    of(&[&[100; 60], &[34_000, 20_000]])
        .says(&["Runs along the 2 longest of 62 records (90% of the input)", "r61"]);
    of(&[&[200; 60], &[60_000]]).says(&["Runs along the 9 other records where they cover the most"]);

    let reads = (0..2000).map(|index| if index % 500 == 7 { "AC".repeat(20) } else { "ACGTTGCA".into() });
    let (_, picture) = plot("-c", fasta(reads));
    picture.says(&["Runs along all 2,000 records, aligned at their starts", "r7", "r1507", "100%"]);
    picture.says(&["Runs along the 4 records where they cover the most"]);
}

#[test]
fn a_lone_peak_is_marked_and_does_not_set_the_scale() {
    let line = |index| if index % 100 == 1 { index - 1 } else { index };
    let input: String =
        (0..40_000).map(|index| format!("{}\n", if index < 100 { 0 } else { line(index) })).collect();
    let (_, picture) = plot("--by lines -c", input);
    picture.says(&["Windows of 100 lines. Triangles mark windows above the scale, up to 100%."]);
    assert!(picture.outline(COLOURS[0].1).unwrap().iter().all(|&height| height > 0.5 && height <= 1.0));
}

#[test]
fn names_stay_text() {
    let long = format!("start{}end", "W".repeat(100_000));
    let names: [(&[u8], &str); 5] = [
        (b"</text><script>&amp;", "</text><script>&amp;"),
        (b"]]>\"'<!--", "]]>\"'<!--"),
        (b"\x01\x1b\xff\xed\xa0\x80", r"\x01\x1b\xff\xed\xa0\x80"),
        ("é染\u{ffff}\u{202e}".as_bytes(), "é染\u{fffd}\\u202e"),
        (long.as_bytes(), "startWWWW…WWWWend"),
    ];
    let input: Vec<u8> =
        names.iter().flat_map(|(name, _)| [b">", *name, b"\nACACACACACACAC\n"].concat()).collect();
    plot("--by bases -c", input).1.says(&names.map(|(_, shown)| shown));
}

#[test]
fn empty_and_broken_input_is_drawn_as_such() {
    plot("", "").1.says(&["No run in 0 characters."]);
    plot("--by bases", ">a\n".repeat(60)).1.says(&["No run in 0 bases in 60 records."]);
    let (said, picture) = plot("--by bases", format!(">a\n{}G\n>b\nAC!\n", "AC".repeat(500)));
    said.complains_of("line 4");
    assert!(picture.texts()[1].ends_with("Not all of the input was read."));
}
