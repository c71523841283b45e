//! The full search for the longest match: the reference that the quicker ways must agree with.
//!
//! It matches the [patterns](super::patterns), and then does what no DFA can: it counts the depth of a
//! [nested](super::nested) token, searches for the closer of a [delimited](super::delimited) one, and
//! gathers the text of a [fallback](super::fallback).

use super::gauge::Gauge;
use super::memo::{Memo, MemoCapacity};
use super::patterns::match_patterns;
use super::runs::RunSearch;
use super::text::{Match, Text};
use super::undecided::Waiting;
use super::{delimited, fallback, nested};
use crate::tables::{Automaton, UNMATCHED};

/// The match at `start`, which is before the end of the text.
#[inline(never)]
pub(super) fn longest_match<G: Automaton, S: RunSearch, C: MemoCapacity>(
    memo: &mut Memo<C>,
    text: Text<'_>,
    start: usize,
    mode: usize,
    gauge: impl Gauge,
) -> Result<Match, Waiting> {
    let tables = G::tables();
    if let Some(Some(fallback)) = tables.fallbacks.get(mode) {
        let end = fallback::next_match::<G, S, C>(memo, text, start, mode, fallback, gauge)?;
        if end > start {
            let rule = fallback.rule;
            return Ok(Match { rule, end });
        }
    }
    let patterns = match_patterns::<G, S, C>(memo, text, start, mode, true, gauge)?;
    let nested = nested::winner::<G, S, C>(memo, text, start, mode, &patterns, gauge)?;
    let found = match (nested, patterns.best, patterns.delimited) {
        (Some(nested), ..) => nested,
        (None, Some(opener), Some(index)) => {
            delimited::close::<G, S, C>(memo, text, start, opener, index.into())?
        }
        (None, Some(best), None) => best,
        // An error covers what the DFA read before it stopped, and at least one whole character.
        (None, None, _) => {
            return Ok(Match {
                rule: UNMATCHED,
                end: text.next_boundary(tables.utf8, patterns.stop.max(start + 1)),
            });
        }
    };
    patterns.remember_overshoot::<G, C>(memo, text, found.end);
    Ok(found)
}
