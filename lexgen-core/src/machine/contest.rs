//! Rules that match the same text in; the sets of them whose conditions can hold at once out.
//!
//! The conditions look at the text after the token. This tries every such text, by running all the
//! lookahead automata side by side until no new combination of their states turns up.

use super::accept::{Accept, Candidate};
use crate::automata::{Dfa, StateId};
use crate::numbering::Numbering;
use crate::sorting::sorted_by;
use crate::thompson::{Combined, RuleLookaheads, Sample, Side};

/// The most moves of lookahead automata to try in one grammar.
const BUDGET: usize = 1_000_000;

/// The candidates whose conditions hold before some one text, the best first.
pub type Outcome = Vec<Candidate>;

/// Where the lookaheads stand, after some of the text that follows the token.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Progress {
    /// The side just after the token, once a symbol has been read.
    first: Option<Side>,
    /// The lookaheads that may yet match, with their states.
    running: Vec<(usize, StateId)>,
    /// Those that have matched, in ascending order.
    matched: Vec<usize>,
}

/// What a candidate asks of the text that follows: its set of sides, and its lookaheads.
type Condition = (u8, RuleLookaheads);

/// For each outcome, the indices of the conditions that hold.
type Holding = Vec<Vec<usize>>;

/// Finds the outcomes of a grammar's contests.
pub struct Referee<'a> {
    combined: &'a Combined,
    dfa: &'a Dfa,
    accepts: &'a [Accept],
    /// Every keyword meets the same conditions, which need only one search.
    contests: Numbering<(Vec<Condition>, u8)>,
    /// By contest.
    known: Vec<Holding>,
    work: usize,
}

impl<'a> Referee<'a> {
    pub fn new(combined: &'a Combined, dfa: &'a Dfa, accepts: &'a [Accept]) -> Self {
        Referee {
            combined,
            dfa,
            accepts,
            contests: Numbering::default(),
            known: Vec::new(),
            work: 0,
        }
    }

    /// Every outcome, for a token whose last symbol makes one of the sides in `before`.
    pub fn outcomes(&mut self, candidates: &[Candidate], before: u8) -> Vec<Outcome> {
        let lookaheads = &self.combined.rule_lookaheads;
        if !candidates.iter().any(|one| one.has_condition(lookaheads)) {
            return vec![candidates.to_vec()];
        }
        let mut conditions = Vec::new();
        for one in candidates {
            conditions.push((one.after, one.lookaheads(lookaheads)));
        }
        let contest = self.contests.number((conditions.clone(), before));
        if contest == self.known.len() {
            let found = self.search(&conditions, before);
            self.known
                .push(found.unwrap_or_else(|| undecided(candidates.len())));
        }
        let mut outcomes = Vec::new();
        for holding in &self.known[contest] {
            let mut outcome = Vec::new();
            for &at in holding {
                outcome.push(candidates[at]);
            }
            outcomes.push(outcome);
        }
        outcomes
    }

    fn search(&mut self, conditions: &[Condition], before: u8) -> Option<Holding> {
        let mut seen = Numbering::default();
        for &side in &Side::ALL {
            if before & side.bit() != 0 {
                seen.insert(self.start(conditions, side));
            }
        }
        let (mut outcomes, mut done) = (Numbering::default(), 0);
        while let Some(progress) = seen.keys().get(done).cloned() {
            done += 1;
            outcomes.insert(self.at_end_of_input(conditions, &progress));
            if progress.first.is_some() && progress.running.is_empty() {
                continue;
            }
            for sample in &self.combined.samples {
                self.work += 4 + progress.running.len() + progress.matched.len();
                if self.work > BUDGET {
                    return None;
                }
                if seen.insert(self.advance(&progress, sample)) {
                    self.work += conditions.len() / 8;
                }
            }
        }
        Some(sorted_by(outcomes.keys(), Ord::cmp))
    }

    fn start(&self, conditions: &[Condition], before: Side) -> Progress {
        let mut used = Vec::new();
        for (_, rule) in conditions {
            used.extend_from_slice(rule.followed_by.as_slice());
            used.extend_from_slice(rule.not_followed_by.as_slice());
        }
        used.sort();
        used.dedup();
        let mut running = Vec::new();
        for &lookahead in &used {
            let start = self.combined.lookahead_starts[lookahead][before as usize];
            running.push((lookahead, self.dfa.starts()[start]));
        }
        Progress {
            first: None,
            running,
            matched: Vec::new(),
        }
    }

    fn advance(&self, progress: &Progress, sample: &Sample) -> Progress {
        let mut next = Progress {
            first: progress.first.or(Some(sample.side)),
            running: Vec::new(),
            matched: progress.matched.clone(),
        };
        for &(lookahead, mut state) in &progress.running {
            let mut matched = false;
            for &byte in &sample.bytes {
                matched |= self.matches(state, sample.side);
                state = self.dfa.next(state, byte);
            }
            if matched {
                next.matched.push(lookahead);
            } else if state != Dfa::DEAD {
                next.running.push((lookahead, state));
            }
        }
        next.matched.sort();
        next
    }

    fn at_end_of_input(&self, conditions: &[Condition], progress: &Progress) -> Vec<usize> {
        let mut matched = progress.matched.clone();
        for &(lookahead, state) in &progress.running {
            if self.matches(state, Side::Edge) {
                matched.push(lookahead);
            }
        }
        matched.sort();
        let has_matched = |lookahead| matched.binary_search(&lookahead).is_ok();
        let mut holding = Vec::new();
        for (at, &(after, rule)) in conditions.iter().enumerate() {
            if after & progress.first.unwrap_or(Side::Edge).bit() != 0
                && rule.followed_by.is_none_or(has_matched)
                && !rule.not_followed_by.is_some_and(has_matched)
            {
                holding.push(at);
            }
        }
        holding
    }

    fn matches(&self, state: StateId, next: Side) -> bool {
        let accept = self
            .dfa
            .accept(state)
            .map(|label| &self.accepts[label as usize]);
        matches!(accept, Some(Accept::Lookahead { after }) if after & next.bit() != 0)
    }
}

/// Past the budget, assume that each candidate may win, and may hold together with the next. A tie
/// that is then reported needlessly is settled by a priority, like any other.
fn undecided(count: usize) -> Holding {
    let mut outcomes = Vec::new();
    for first in 0..count {
        outcomes.push((first..count.min(first + 2)).collect());
    }
    outcomes
}
