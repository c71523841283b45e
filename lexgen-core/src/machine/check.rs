//! The subset DFA in; the ties between rules, and the rules that can never win, out.
//!
//! A label of that DFA lists every rule that matches the texts leading to its states, so one contest
//! for each label covers every text.

use std::cell::OnceCell;

use super::accept::{Accept, Candidate, rank};
use super::contest::Referee;
use super::problem::{self, Problem};
use crate::automata::{Dfa, ShortestTexts, StateId};
use crate::sorting::sorted_by;
use crate::spec::{Action, Rule, RuleId, Spec};
use crate::thompson::{ANY_SIDE, Combined, Side};

/// Checks the rules that are in the automaton against one another.
pub fn check(spec: &Spec, combined: &Combined, dfa: &Dfa, accepts: &[Accept]) -> Vec<Problem> {
    let mut referee = Referee::new(combined, dfa, accepts);
    let mut results = Results::new(spec);
    let sides = last_sides(combined, dfa, accepts.len());
    for (label, accept) in accepts.iter().enumerate() {
        if let Accept::Rules(candidates) = accept {
            for outcome in &referee.outcomes(candidates, sides[label]) {
                results.record(label, outcome);
            }
        }
    }
    let examples = Examples {
        dfa,
        label_count: accepts.len(),
        search: OnceCell::new(),
    };
    let mut problems = results.ties(&examples);
    for (id, rule) in spec.rules.iter().enumerate() {
        let problem = match (combined.included[id], rule.implicit) {
            (false, _) => None,
            (true, true) => results.skipped_line_break(id, combined, &examples),
            (true, false) => results.never_wins(id, &examples),
        };
        if let Some(problem) = problem {
            problems.push(problem);
        }
    }
    problems
}

/// How each rule fared, with the labels at which it happened.
struct Results<'s> {
    spec: &'s Spec,
    /// The two rules, the earlier first, and where they tied.
    ties: Vec<((RuleId, RuleId), usize)>,
    /// By rule, where it won or tied.
    wins: Vec<Vec<usize>>,
    /// By rule, where it lost and to which rule.
    losses: Vec<Vec<(usize, RuleId)>>,
}

impl<'s> Results<'s> {
    fn new(spec: &'s Spec) -> Self {
        let count = spec.rules.len();
        Results {
            spec,
            ties: Vec::new(),
            wins: vec![Vec::new(); count],
            losses: vec![Vec::new(); count],
        }
    }

    fn record(&mut self, label: usize, outcome: &[Candidate]) {
        let Some((winner, others)) = outcome.split_first() else {
            return;
        };
        let rules = &self.spec.rules;
        self.wins[winner.rule].push(label);
        // The opener of a delimited rule may put a nested one out, and leave the contest to the others.
        let outranks =
            |rule: &Rule| rule.closer.is_some() && rule.priority > rules[winner.rule].priority;
        if rules[winner.rule].nested.is_some() && rules.iter().any(outranks) {
            self.record(label, others);
        }
        for other in others {
            if !rules[other.rule].implicit && rank(&rules[other.rule]) == rank(&rules[winner.rule])
            {
                self.ties.push(((winner.rule, other.rule), label));
                self.wins[other.rule].push(label);
            } else if may_end_later(&rules[other.rule], &rules[winner.rule]) {
                self.wins[other.rule].push(label);
            } else {
                self.losses[other.rule].push((label, winner.rule));
            }
        }
    }

    fn ties(&self, examples: &Examples) -> Vec<Problem> {
        let mut problems = Vec::new();
        let key = |&(rules, label): &_| (rules, examples.distance(label));
        let mut reported = None;
        for &(rules, label) in &sorted_by(&self.ties, |a, b| key(a).cmp(&key(b))) {
            if reported.replace(rules) != Some(rules) {
                problems.push(problem::tie(
                    self.spec,
                    rules.0,
                    rules.1,
                    &examples.text(label),
                ));
            }
        }
        problems
    }

    fn never_wins(&self, rule: RuleId, examples: &Examples) -> Option<Problem> {
        if !self.wins[rule].is_empty() {
            return None;
        }
        let Some(&(mut label, mut winner)) = self.losses[rule].first() else {
            return Some(problem::matches_nothing(self.spec, rule));
        };
        for &loss in &self.losses[rule] {
            if examples.distance(loss.0) < examples.distance(label) {
                (label, winner) = loss;
            }
        }
        Some(problem::hidden(
            self.spec,
            rule,
            winner,
            &examples.text(label),
        ))
    }

    /// An implicit rule may lose to a token, but a skip that takes its text undoes the option that
    /// added it. To win only `\r` is no help, so where the rule matches `\n`, that text decides.
    fn skipped_line_break(
        &self,
        rule: RuleId,
        combined: &Combined,
        examples: &Examples,
    ) -> Option<Problem> {
        let dfa = examples.dfa;
        let mut line_feeds = Vec::new();
        for &place in combined.mode_starts.as_flattened() {
            if let Some(label) = dfa.accept(dfa.next(dfa.starts()[place], b'\n')) {
                line_feeds.push(label as usize);
            }
        }
        let loses_line_feed = self.losses[rule]
            .iter()
            .any(|(label, _)| line_feeds.contains(label));
        let decides = |label: &usize| !loses_line_feed || line_feeds.contains(label);
        if self.wins[rule].iter().any(decides) {
            return None;
        }
        let is_skip = |winner: RuleId| self.spec.rules[winner].action == Action::Skip;
        let losses = &self.losses[rule];
        if losses
            .iter()
            .any(|(label, winner)| decides(label) && !is_skip(*winner))
        {
            return None;
        }
        let &(label, skip) = losses.iter().find(|(label, _)| decides(label))?;
        let text = if loses_line_feed {
            vec![b'\n']
        } else {
            examples.text(label)
        };
        Some(problem::skips_line_break(self.spec, skip, &text))
    }
}

/// Of two nested rules with one opener, the one that closes later wins, whatever its priority.
fn may_end_later(rule: &Rule, winner: &Rule) -> bool {
    rule.nested.is_some() && rule.nested != winner.nested
}

/// Example texts for the labels, worked out only if a problem needs one.
struct Examples<'d> {
    dfa: &'d Dfa,
    label_count: usize,
    search: OnceCell<Search>,
}

struct Search {
    texts: ShortestTexts,
    /// By label, the first state found with it, after its place in the order of finding.
    nearest: Vec<(usize, StateId)>,
}

impl Examples<'_> {
    /// Orders the labels by the length of their shortest texts.
    fn distance(&self, label: usize) -> usize {
        self.search().nearest[label].0
    }

    fn text(&self, label: usize) -> Vec<u8> {
        let Search { texts, nearest } = self.search();
        texts.text(nearest[label].1).unwrap_or_default()
    }

    fn search(&self) -> &Search {
        self.search.get_or_init(|| {
            let texts = self.dfa.shortest_texts();
            let mut nearest = vec![(usize::MAX, Dfa::DEAD); self.label_count];
            for (place, &(state, _)) in texts.nearest_first().iter().enumerate() {
                if let Some(label) = self.dfa.accept(state)
                    && place < nearest[label as usize].0
                {
                    nearest[label as usize] = (place, state);
                }
            }
            Search { texts, nearest }
        })
    }
}

/// By label, the sides that the last symbol of its texts can make. Only a lookahead that starts with
/// an anchor cares, so without one this does not look.
fn last_sides(combined: &Combined, dfa: &Dfa, label_count: usize) -> Vec<u8> {
    if combined
        .lookahead_starts
        .iter()
        .all(|starts| *starts == [starts[0]; 6])
    {
        return vec![ANY_SIDE; label_count];
    }
    let mut of_class = vec![0; dfa.class_count()];
    for byte in 0..=u8::MAX {
        of_class[usize::from(dfa.classes()[usize::from(byte)])] |= match byte {
            0..0x80 => Side::of(char::from(byte)).bit(),
            _ => Side::UnicodeWord.bit() | Side::Other.bit(),
        };
    }
    let mut sides = vec![0; label_count];
    for (cell, &to) in dfa.transitions().iter().enumerate() {
        if let Some(label) = dfa.accept(StateId::new(to as usize)) {
            sides[label as usize] |= of_class[cell % of_class.len()];
        }
    }
    sides
}
