//! Rules that match the same text in; the sets of them whose conditions can hold at once out.
//!
//! The conditions look at the text after the token. This tries every such text, by running all the
//! lookahead automata side by side until no new combination of their states turns up.

use std::collections::{BTreeMap, BTreeSet};

use super::accept::{Accept, Candidate};
use crate::automata::{Dfa, StateId};
use crate::thompson::{Combined, RuleLookaheads, Sample, Side};

/// The most moves of lookahead automata to try in one grammar.
const BUDGET: usize = 1_000_000;

/// The candidates whose conditions hold before some one text, the best first.
pub type Outcome = Vec<Candidate>;

/// Where the lookaheads stand, after some of the text that follows the token.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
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
    known: BTreeMap<(Vec<Condition>, u8), Holding>,
    work: usize,
}

impl<'a> Referee<'a> {
    pub fn new(combined: &'a Combined, dfa: &'a Dfa, accepts: &'a [Accept]) -> Self {
        Referee {
            combined,
            dfa,
            accepts,
            known: BTreeMap::new(),
            work: 0,
        }
    }

    /// Every outcome, for a token whose last symbol makes one of the sides in `before`.
    pub fn outcomes(&mut self, candidates: &[Candidate], before: u8) -> Vec<Outcome> {
        let lookaheads = &self.combined.rule_lookaheads;
        if !candidates.iter().any(|one| one.has_condition(lookaheads)) {
            return vec![candidates.to_vec()];
        }
        let conditions = candidates
            .iter()
            .map(|one| (one.after, lookaheads[one.rule]));
        let contest = (conditions.collect::<Vec<_>>(), before);
        if !self.known.contains_key(&contest) {
            let found = self.search(&contest.0, before);
            self.known.insert(
                contest.clone(),
                found.unwrap_or_else(|| undecided(candidates.len())),
            );
        }
        let outcome = |holding: &Vec<usize>| holding.iter().map(|&at| candidates[at]).collect();
        self.known[&contest].iter().map(outcome).collect()
    }

    fn search(&mut self, conditions: &[Condition], before: u8) -> Option<Holding> {
        let sides = Side::ALL
            .into_iter()
            .filter(|side| before & side.bit() != 0);
        let mut seen: BTreeSet<Progress> = sides.map(|side| self.start(conditions, side)).collect();
        let mut pending: Vec<Progress> = seen.iter().cloned().collect();
        let mut outcomes = BTreeSet::new();
        while let Some(progress) = pending.pop() {
            outcomes.insert(self.at_end_of_input(conditions, &progress));
            if progress.first.is_some() && progress.running.is_empty() {
                continue;
            }
            for sample in &self.combined.samples {
                self.work += 4 + progress.running.len() + progress.matched.len();
                if self.work > BUDGET {
                    return None;
                }
                let next = self.advance(&progress, sample);
                if seen.insert(next.clone()) {
                    self.work += conditions.len() / 8;
                    pending.push(next);
                }
            }
        }
        Some(outcomes.into_iter().collect())
    }

    fn start(&self, conditions: &[Condition], before: Side) -> Progress {
        let used: BTreeSet<usize> = conditions
            .iter()
            .flat_map(|(_, rule)| [rule.followed_by, rule.not_followed_by])
            .flatten()
            .collect();
        let start = |lookahead: usize| self.combined.lookahead_starts[lookahead][before as usize];
        Progress {
            first: None,
            running: used
                .into_iter()
                .map(|one| (one, self.dfa.starts()[start(one)]))
                .collect(),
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
        next.matched.sort_unstable();
        next
    }

    fn at_end_of_input(&self, conditions: &[Condition], progress: &Progress) -> Vec<usize> {
        let ending = progress
            .running
            .iter()
            .filter(|(_, state)| self.matches(*state, Side::Edge));
        let mut matched: BTreeSet<usize> = ending.map(|&(lookahead, _)| lookahead).collect();
        matched.extend(&progress.matched);
        let holds = |&at: &usize| {
            let (after, rule) = conditions[at];
            after & progress.first.unwrap_or(Side::Edge).bit() != 0
                && rule.followed_by.is_none_or(|one| matched.contains(&one))
                && rule
                    .not_followed_by
                    .is_none_or(|one| !matched.contains(&one))
        };
        (0..conditions.len()).filter(holds).collect()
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
    (0..count)
        .map(|first| (first..count).take(2).collect())
        .collect()
}
