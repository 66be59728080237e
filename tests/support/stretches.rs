//! The definitions again, for a whole text at once: fast enough for texts that reach every kernel.

use sq::Match;

use super::oracle::Rule;

const CHUNK: usize = 256;

fn equal_chunks<'a, I: Iterator<Item = &'a [u64]>>(later: I, earlier: I) -> usize {
    later.zip(earlier).take_while(|(later, earlier)| later[0] == earlier[0] && later == earlier).count()
}

/// Every stretch that has a period and its span, and cannot be extended with that period.
fn stretches(rule: Rule, text: &[u64]) -> Vec<Match> {
    let mut found = Vec::new();
    let periods =
        (rule.periods.0..=rule.periods.1).take_while(|&period| rule.span(period) <= text.len() as u128);
    for period in periods.map(|period| period as usize) {
        let need = rule.span(period as u64) as usize - period;
        let matches = |at: &usize| text[*at] == text[at - period];
        // Any `need` matches in a row hold one of the places tried.
        let mut at = period + need - 1;
        while at < text.len() {
            // Whole chunks first, or a long loop would take minutes under the fuzzer.
            let mut start = at
                - CHUNK
                    * equal_chunks(text[..at].rchunks_exact(CHUNK), text[..at - period].rchunks_exact(CHUNK));
            start -= (period..start).rev().take_while(matches).count();
            let mut end = at
                + CHUNK
                    * equal_chunks(text[at..].chunks_exact(CHUNK), text[at - period..].chunks_exact(CHUNK));
            end += (end..text.len()).take_while(matches).count();
            if end - start >= need && end > at {
                let [start, period, length] =
                    [start - period, period, end - start + period].map(|part| part as u64);
                found.push(Match { start, period, length });
            }
            at = end + need;
        }
    }
    found
}

pub fn first_repetition(rule: Rule, text: &[u64]) -> Option<Match> {
    let repetitions =
        stretches(rule, text).into_iter().map(|all| Match { length: rule.span(all.period) as u64, ..all });
    repetitions.min_by_key(|each| (each.end(), each.period))
}

/// In the lister's order.
pub fn all_runs(rule: Rule, text: &[u64]) -> Vec<Match> {
    let mut runs = stretches(rule, text);
    runs.retain(|run| is_smallest_period(&text[run.start as usize..run.end() as usize], run.period as usize));
    runs.sort_by_key(|run| (run.end(), run.period));
    runs
}

/// The stretch holds two copies, so a smaller period would divide this one (Fine and Wilf).
pub fn is_smallest_period(stretch: &[u64], period: usize) -> bool {
    let mut divisors = (1..=period.isqrt())
        .filter(|&each| period.is_multiple_of(each))
        .flat_map(|each| [each, period / each]);
    !divisors.any(|shorter| shorter < period && stretch[shorter..] == stretch[..stretch.len() - shorter])
}
