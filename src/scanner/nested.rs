//! Finds the end of a nested token, which no automaton can, by counting its depth.

use super::conditions::conditions_hold;
use super::gauge::Gauge;
use super::memo::{Memo, MemoCapacity};
use super::patterns::Patterns;
use super::reads::count_reads;
use super::runs::RunSearch;
use super::side::start_state;
use super::text::{Match, Text};
use super::undecided::{Undecided, Waiting};
use crate::tables::{Automaton, Nested, UNCLOSED};

/// The nested token at `start`, if one beats the other `patterns`.
///
/// The openers are read a second time, because only now is it known which of them a delimited rule has
/// put out. Counting those in vain, again for each token, would be quadratic.
#[inline]
pub(super) fn winner<G: Automaton, S: RunSearch, C: MemoCapacity>(
    memo: &mut Memo<C>,
    text: Text<'_>,
    start: usize,
    mode: usize,
    patterns: &Patterns,
    gauge: impl Gauge,
) -> Result<Option<Match>, Waiting> {
    let tables = G::tables();
    let Some(last_opener_end) = patterns
        .nested_opener_end
        .filter(|_| !tables.nested.is_empty())
    else {
        return Ok(None);
    };
    // Matches compete by their end, and then by their rank plus one. An unclosed token has no rank.
    let mut best: Option<(Match, usize)> = None;
    let (mut state, mut lookaheads) = (start_state::<G>(text, start, mode), memo.lookaheads);
    for at in start + 1..=last_opener_end {
        state = tables.step(state, text.bytes[at - 1]);
        for candidate in tables.choice(tables.accept.get(state)).unwrap_or_default() {
            let Some(index) = candidate.nested.map(usize::from) else {
                break;
            };
            let nested = &tables.nested[index];
            if nested.rank < patterns.floor
                || !conditions_hold::<G>(&mut lookaheads, text, candidate, at, gauge)?
            {
                continue;
            }
            let (rule, end, rank) = match nested.follow::<S>(text, 1, at) {
                Nesting::Closed { end } => (candidate.rule, end, nested.rank + 1),
                Nesting::Open { depth, at } if text.partial => {
                    return Err((Undecided::Nested { index, depth }, at));
                }
                Nesting::Open { .. } => (UNCLOSED, text.bytes.len(), 0),
            };
            // An opener was tried where the last closer starts.
            gauge.read_to(end + nested.open.len().saturating_sub(nested.close.len()).max(1));
            if best.is_none_or(|(best, best_rank)| (end, rank) > (best.end, best_rank)) {
                best = Some((Match { rule, end }, rank));
            }
        }
    }
    let rival = (patterns.best).map(|it| (it.end, tables.rank.get(it.rule.into()) + 1));
    Ok(best.and_then(|(nested, rank)| (Some((nested.end, rank)) >= rival).then_some(nested)))
}

pub(super) enum Nesting {
    Closed {
        end: usize,
    },
    /// The text ended. Counting can go on from `at` when there is more.
    Open {
        depth: usize,
        at: usize,
    },
}

impl Nested {
    /// Counts from `at`, where `depth` levels are open.
    #[inline]
    pub(super) fn follow<S: RunSearch>(
        &self,
        text: Text<'_>,
        mut depth: usize,
        mut at: usize,
    ) -> Nesting {
        // Where one delimiter starts with the other, the longer is meant.
        let mut delimiters = [(self.close, -1), (self.open, 1)];
        if self.open.len() > self.close.len() {
            delimiters.reverse();
        }
        'search: while depth > 0 {
            at = S::run_end(&self.between, text.bytes, at);
            let rest = &text.bytes[at..];
            count_reads(1);
            for (delimiter, change) in delimiters {
                let agree = rest.iter().zip(delimiter).all(|(a, b)| a == b);
                if agree && rest.len() >= delimiter.len() {
                    depth = depth.wrapping_add_signed(change);
                    at += delimiter.len();
                    continue 'search;
                }
                if agree && (text.partial || rest.is_empty()) {
                    return Nesting::Open { depth, at };
                }
            }
            at += 1;
        }
        Nesting::Closed { end: at }
    }
}
