//! The first half of the full search: follows the DFA from one offset, and looks at every state that
//! accepts. It gives the longest pattern that matches there, and the openers that were passed.

use super::conditions::conditions_hold;
use super::gauge::Gauge;
use super::lookahead::Lookaheads;
use super::memo::{Memo, MemoCapacity};
use super::runs::RunSearch;
use super::side::start_state;
use super::stack::Stack;
use super::text::{Match, Text};
use super::undecided::{Undecided, Waiting};
use crate::tables::{Automaton, Candidate, DEAD, UNMATCHED};

/// What the patterns match at one offset.
pub(super) struct Patterns {
    /// The longest match that is not nested. Of a delimited rule, it is the opener.
    pub best: Option<Match>,
    /// The index of `best` among the delimited rules, if it is one.
    pub delimited: Option<u16>,
    /// The end of the longest opener of a nested rule.
    pub nested_opener_end: Option<usize>,
    /// The highest rank among the delimited rules whose openers match. Lower rules are out.
    pub floor: usize,
    /// Where the DFA stopped.
    pub stop: usize,
    /// A state and its offset, from which the DFA went on to `stop` by its moves alone.
    last_resumed: (usize, usize),
}

impl Patterns {
    #[inline(always)]
    pub(super) fn has_match(&self) -> bool {
        self.best.is_some() || self.nested_opener_end.is_some()
    }

    /// The next scan starts at `end`. If this one read far past that, it keeps the next from doing so.
    #[inline(always)]
    pub(super) fn remember_overshoot<G: Automaton, C: MemoCapacity>(
        &self,
        memo: &mut Memo<C>,
        text: Text<'_>,
        end: usize,
    ) {
        if const { C::Doomed::CAPACITY > 0 } && self.stop > end + G::tables().long_overshoot {
            let (state, at) = self.last_resumed;
            memo.doomed.record::<G>(text, state, at, end);
        }
    }
}

/// With `spans_errors`, a scan that matches nothing still reads as far as the DFA goes, since that is
/// the span of the error.
#[inline(always)]
pub(super) fn match_patterns<G: Automaton, S: RunSearch, C: MemoCapacity>(
    memo: &mut Memo<C>,
    text: Text<'_>,
    start: usize,
    mode: usize,
    spans_errors: bool,
    gauge: impl Gauge,
) -> Result<Patterns, Waiting> {
    let tables = G::tables();
    memo.doomed.advance_to::<G>(text, start);
    memo.lookaheads.start_token::<G>(text, start);
    let mut doomed = memo.doomed;
    let (mut state, mut at) = (start_state::<G>(text, start, mode), start);
    let mut search = Search::<C> {
        text,
        lookaheads: memo.lookaheads,
        found: Patterns {
            best: None,
            delimited: None,
            nested_opener_end: None,
            floor: 0,
            stop: start,
            last_resumed: (state, start),
        },
        undecided_match: None,
        undecided_opener: None,
    };
    loop {
        let Some(byte) = text.byte(at) else {
            if text.partial && tables.has_moves(state) {
                return Err((Undecided::Rules { state }, at));
            }
            break;
        };
        state = tables.step(state, byte);
        if state == DEAD {
            break;
        }
        at += 1;
        let accept = tables.accept.get(state);
        let choice = tables.choice(accept);
        if !doomed.is_empty() {
            if doomed.step_and_meet::<G>(byte, state) && (!spans_errors || search.found.has_match())
            {
                gauge.met_earlier_scan();
                break;
            }
        } else if let (Some(run), None) = (tables.run(state), choice) {
            at = S::run_end(run, text.bytes, at);
        }
        match choice {
            Some(candidates) => state = search.choose::<G>(candidates, at, gauge).unwrap_or(state),
            None if accept as u16 != UNMATCHED => search.accept(accept as u16, None, at),
            None => {}
        }
    }
    memo.lookaheads.learn_from(&search.lookaheads);
    search.found.stop = at;
    gauge.read_to(at + 1);
    match search.undecided_opener.or(search.undecided_match) {
        Some(waiting) => Err(waiting),
        None => Ok(search.found),
    }
}

/// A scan under way.
struct Search<'a, C: MemoCapacity> {
    text: Text<'a>,
    lookaheads: Lookaheads<C::Lookaheads>,
    found: Patterns,
    /// A match that would be the best, if more text confirms it. A longer match replaces it.
    undecided_match: Option<Waiting>,
    /// The same for the opener of a nested or delimited rule, which may beat a longer match too.
    undecided_opener: Option<Waiting>,
}

impl<C: MemoCapacity> Search<'_, C> {
    #[inline(always)]
    fn accept(&mut self, rule: u16, delimited: Option<u16>, end: usize) {
        self.found.best = Some(Match { rule, end });
        self.found.delimited = delimited;
        self.undecided_match = None;
    }

    /// Takes the first of `candidates` whose conditions hold at `at`, and notes the openers among them.
    /// Gives the state to go on in, if an opener changes it.
    #[inline]
    fn choose<G: Automaton>(
        &mut self,
        candidates: &[Candidate],
        at: usize,
        gauge: impl Gauge,
    ) -> Option<usize> {
        let mut is_taken = false;
        for candidate in candidates {
            let is_opener = G::tables().is_opener(candidate);
            if is_taken && !is_opener {
                continue;
            }
            match conditions_hold::<G>(&mut self.lookaheads, self.text, candidate, at, gauge) {
                Ok(false) => {}
                Err(waiting) if is_opener => self.undecided_opener = Some(waiting),
                Err(waiting) => (self.undecided_match, is_taken) = (Some(waiting), true),
                Ok(true) if !is_opener => {
                    self.accept(candidate.rule, None, at);
                    is_taken = true;
                }
                Ok(true) => {
                    let Some(index) = candidate.delimited else {
                        self.found.nested_opener_end = Some(at);
                        continue;
                    };
                    if !is_taken {
                        self.accept(candidate.rule, Some(index), at);
                    }
                    self.found.floor = G::tables().delimited[usize::from(index)].rank;
                    let state = candidate.resume? as usize;
                    self.found.last_resumed = (state, at);
                    return Some(state);
                }
            }
        }
        None
    }
}
