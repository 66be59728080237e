//! Chooses the records to draw.

use std::iter::once;

use super::axis::{counted, percentage};
use super::records::{Record, Records};
use super::svg::{self, MEDIUM};
use super::tracks::{self, Stack, Track};

const WIDEST_NAME: f64 = 360.0;
/// A record that is this much shorter than another would be a speck beside it.
const SPECK: u64 = 50;

/// Tracks, and what they are.
pub struct Panel<'a> {
    pub heading: String,
    /// Sentences under it.
    pub notes: String,
    pub stack: Stack<'a>,
    /// The length of the axis.
    pub letters: u64,
    pub window: u64,
}

impl<'a> Panel<'a> {
    fn of(heading: String, records: &[&'a Record]) -> Self {
        let letters = records.iter().map(|record| record.letters).fold(1, u64::max);
        let window = tracks::window(letters, records.len());
        let tracks = records.iter().map(|record| Track::of(record, window)).collect();
        let stack = Stack::new(tracks, window);
        Self { heading, notes: stack.notes(), stack, letters, window }
    }
}

/// One panel or two. They show each record if those fit, and short ones on a scale of their own. If not,
/// they show the longest if those are most of the input, as beside small scaffolds, or else an overlay.
pub fn panels(records: &Records) -> Vec<Panel<'_>> {
    let longest = records.longest.first().map_or(0, |record| record.letters);
    let mut kept = Vec::from_iter(&records.longest);
    kept.sort_by_key(|record| record.number);
    let (long, short): (Vec<&Record>, _) = kept.iter().partition(|record| record.letters >= longest / SPECK);
    let letters: u64 = long.iter().map(|record| record.letters).sum();
    let all_fit = kept.len() as u64 == records.count;
    if all_fit && short.iter().all(|record| record.covered == 0) {
        vec![Panel::of(along(&kept, "", "each record"), &kept)]
    } else if all_fit {
        let panel = |size, some: Vec<_>| {
            Panel::of(along(&some, "", &format!("the {} {size} records", some.len())), &some)
        };
        vec![panel("long", long), panel("short", short)]
    } else if letters as f64 >= 0.8 * records.letters as f64 && letters > 0 {
        let (all, share) = (counted(records.count, "records"), percentage(letters, records.letters));
        let which = along(&long, ", the longest", &format!("the {} longest", long.len()));
        let first = Panel::of(format!("{which} of {all} ({share} of the input)"), &long);
        once(first).chain(most_covered(records, &long)).collect()
    } else {
        once(overlay(records, longest)).chain(most_covered(records, &[])).collect()
    }
}

fn overlay(records: &Records, letters: u64) -> Panel<'_> {
    let window = tracks::window(letters, 1);
    let heading = format!("Runs along all {}, aligned at their starts", counted(records.count, "records"));
    let stack = Stack::new(vec![Track::overlay(records, letters, window)], window);
    let notes = format!("Each share is among the records that reach that far. {}", stack.notes());
    Panel { heading, notes, stack, letters: letters.max(1), window }
}

/// Those of the records with the most letters in runs that are not `shown` already.
fn most_covered<'a>(records: &'a Records, shown: &[&Record]) -> Option<Panel<'a>> {
    let is_new = |record: &&Record| shown.iter().all(|other| other.number != record.number);
    let most: Vec<_> = records.most_covered.iter().filter(is_new).collect();
    let other = if shown.is_empty() { "" } else { "other " };
    let one = format!(", the {other}record where they cover the most");
    let several = format!("the {} {other}records where they cover the most", most.len());
    (!most.is_empty()).then(|| Panel::of(along(&most, &one, &several), &most))
}

/// A lone track has its name here, and not beside it.
fn along(records: &[&Record], if_one: &str, if_several: &str) -> String {
    match records {
        [only] => format!("Runs along “{}”{if_one}", svg::shortened(&only.name, MEDIUM, WIDEST_NAME)),
        _ => format!("Runs along {if_several}"),
    }
}
