//! The full search for the longest match: the reference that the quicker ways must agree with.

use core::marker::PhantomData;

use super::lookahead::{LookaheadResult, Lookaheads};
use super::memo::{Memo, MemoCapacity};
use super::nested::Nesting;
use super::runs::RunSearch;
use super::side::{allows_side_after, lookahead_start, start_state};
use super::stack::Stack;
use super::text::{Match, Text, is_continuation};
use crate::tables::{ANY_SIDE, Automaton, Candidate, DEAD, UNCLOSED, UNMATCHED};

/// Why a partial text does not decide a match: the scan that was under way when it ended.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(super) enum Undecided {
    Rules {
        state: usize,
    },
    Lookahead {
        state: usize,
    },
    Nested {
        index: usize,
        depth: usize,
    },
    /// The character after a match has not arrived.
    Side,
}

/// An [`Undecided`] scan, and the offset at which it has that state.
pub(super) type Waiting = (Undecided, usize);

/// The match at `start`, which is before the end of the text.
#[inline(never)]
pub(super) fn longest_match<G: Automaton, S: RunSearch, C: MemoCapacity>(
    memo: &mut Memo<C>,
    text: Text<'_>,
    start: usize,
    mode: usize,
) -> Result<Match, Waiting> {
    let tables = G::tables();
    memo.doomed.advance_to::<G>(text, start);
    memo.lookaheads.start_token::<G>(text, start);
    let mut doomed = memo.doomed;
    let mut search = Search::<G, C> {
        automaton: PhantomData,
        text,
        lookaheads: memo.lookaheads,
        best: None,
        best_nested: None,
        waiting: None,
    };
    let first_state = start_state::<G>(text, start, mode);
    let (mut state, mut at) = (first_state, start);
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
            // With no match yet this is an error, whose span runs to where the DFA stops.
            if doomed.step_and_meet::<G>(byte, state) && search.has_match() {
                break;
            }
        } else if let (Some(run), None) = (tables.run(state), choice) {
            at = S::run_end(run, text.bytes, at);
        }
        match choice {
            Some(candidates) => search.choose::<S>(candidates, at),
            None if accept as u16 != UNMATCHED => search.accept(accept as u16, at),
            None => {}
        }
    }
    memo.lookaheads.learn_from(&search.lookaheads);
    let Some(found) = search.finish()? else {
        return Ok(unmatched(tables.utf8, text, at.max(start + 1)));
    };
    if const { C::Doomed::CAPACITY > 0 } && at > found.end + tables.long_overshoot {
        memo.doomed.record::<G>(text, first_state, start, found.end);
    }
    Ok(found)
}

/// An error covers what the DFA read before it stopped, and at least one whole character.
#[inline]
fn unmatched(utf8: bool, text: Text<'_>, mut end: usize) -> Match {
    while utf8 && text.byte(end).is_some_and(is_continuation) {
        end += 1;
    }
    Match {
        rule: UNMATCHED,
        end,
    }
}

/// The best matches of one scan so far.
struct Search<'a, G: Automaton, C: MemoCapacity> {
    automaton: PhantomData<G>,
    text: Text<'a>,
    lookaheads: Lookaheads<C::Lookaheads>,
    best: Option<Match>,
    /// A nested token ends far from where the DFA accepts its opener, so it competes at the end, with
    /// its rank.
    best_nested: Option<(Match, usize)>,
    /// A match that would beat `best`, if more text confirms it.
    waiting: Option<Waiting>,
}

impl<G: Automaton, C: MemoCapacity> Search<'_, G, C> {
    #[inline(always)]
    fn has_match(&self) -> bool {
        self.best.is_some() || self.best_nested.is_some()
    }

    #[inline(always)]
    fn accept(&mut self, rule: u16, end: usize) {
        self.best = Some(Match { rule, end });
        if !G::tables().choices.is_empty() {
            self.waiting
                .take_if(|(scan, _)| !matches!(scan, Undecided::Nested { .. }));
        }
    }

    fn wait(&mut self, waiting: Waiting) {
        if !matches!(self.waiting, Some((Undecided::Nested { .. }, _))) {
            self.waiting = Some(waiting);
        }
    }

    /// Takes the first of `candidates` whose conditions hold at `at`.
    #[inline]
    fn choose<S: RunSearch>(&mut self, candidates: &[Candidate], at: usize) {
        for candidate in candidates {
            if let Some(index) = candidate.nested {
                self.enter_nested::<S>(candidate.rule, index.into(), at);
                continue;
            }
            match self.conditions_hold(candidate, at) {
                Ok(true) => return self.accept(candidate.rule, at),
                Ok(false) => {}
                Err(waiting) => return self.wait(waiting),
            }
        }
    }

    #[inline]
    fn conditions_hold(&mut self, candidate: &Candidate, at: usize) -> Result<bool, Waiting> {
        let mut verdict = Ok(true);
        if candidate.after != ANY_SIDE {
            match allows_side_after::<G>(candidate.after, self.text, at) {
                Some(true) => {}
                Some(false) => return Ok(false),
                None => verdict = Err((Undecided::Side, at)),
            }
        }
        let conditions = [
            (candidate.followed_by, LookaheadResult::Fails),
            (candidate.not_followed_by, LookaheadResult::Matches),
        ];
        for (lookahead, refusal) in conditions {
            let Some(lookahead) = lookahead else { continue };
            let state = lookahead_start::<G>(self.text, at, lookahead.into());
            match self.lookaheads.result::<G>(self.text, state, at) {
                LookaheadResult::Unknown => verdict = Err((Undecided::Lookahead { state }, at)),
                result if result == refusal => return Ok(false),
                _ => {}
            }
        }
        verdict
    }

    fn enter_nested<S: RunSearch>(&mut self, rule: u16, index: usize, at: usize) {
        let nested = &G::tables().nested[index];
        let (found, rank) = match nested.follow::<S>(self.text, 1, at) {
            Nesting::Closed { end } => (Match { rule, end }, nested.rank + 1),
            Nesting::Open { depth, at } if self.text.partial => {
                return self.wait((Undecided::Nested { index, depth }, at));
            }
            Nesting::Open { .. } => {
                let end = self.text.bytes.len();
                (
                    Match {
                        rule: UNCLOSED,
                        end,
                    },
                    0,
                )
            }
        };
        let beats = |(best, best_rank): (Match, _)| (found.end, rank) > (best.end, best_rank);
        if self.best_nested.is_none_or(beats) {
            self.best_nested = Some((found, rank));
        }
    }

    #[inline(always)]
    fn finish(self) -> Result<Option<Match>, Waiting> {
        if let Some(waiting) = self.waiting {
            return Err(waiting);
        }
        let Some((nested, rank)) = self.best_nested else {
            return Ok(self.best);
        };
        let rank_of = |rule: u16| G::tables().rank.get(rule.into()) + 1;
        let beats = |best: &Match| (best.end, rank_of(best.rule)) > (nested.end, rank);
        Ok(self.best.filter(beats).or(Some(nested)))
    }
}
