//! What an accepting state of the DFA means, given the labels of its subset.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::automata::Label;
use crate::spec::{Rule, RuleId, Spec};
use crate::thompson::{ANY_SIDE, Match, RuleLookaheads};

/// What has matched, in an accepting state.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Accept {
    /// Rules, the best first: the first whose conditions hold wins. The list ends at the first that
    /// has no condition and is not nested. Nested rules come before the others, since they go on
    /// past their opener and so are longer.
    Rules(Vec<Candidate>),
    /// A lookahead pattern, or `\w`. A lookahead holds at the first such state whose condition is
    /// met, which may be its start.
    Lookahead {
        /// The sides that may follow.
        after: u8,
    },
}

/// A rule whose pattern has matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    /// The rule.
    pub rule: RuleId,
    /// The sides that may follow.
    pub after: u8,
}

impl Candidate {
    /// Whether it depends on the text after the token.
    pub(super) fn has_condition(self, lookaheads: &[RuleLookaheads]) -> bool {
        self.after != ANY_SIDE || lookaheads[self.rule] != RuleLookaheads::default()
    }
}

/// Orders rules that match the same text, the best first. Equal ranks tie.
pub(super) fn rank(rule: &Rule) -> impl Ord + use<> {
    (rule.nested.is_none(), Reverse(rule.priority), rule.implicit)
}

impl Accept {
    /// Ranks the matches of a subset: those of rules, or those of one lookahead.
    pub(super) fn of(spec: &Spec, matches: &[Match]) -> Accept {
        let candidate = |one: &Match| {
            Some(Candidate {
                rule: one.rule?,
                after: one.after,
            })
        };
        let mut candidates: Vec<Candidate> = matches.iter().filter_map(candidate).collect();
        if candidates.is_empty() {
            let after = matches.iter().fold(0, |sides, one| sides | one.after);
            return Accept::Lookahead { after };
        }
        candidates.sort_by_key(|candidate| (rank(&spec.rules[candidate.rule]), candidate.rule));
        Accept::Rules(candidates)
    }

    /// The names of the rules, the best first, for people to read.
    pub fn name(&self, spec: &Spec) -> String {
        match self {
            Accept::Lookahead { .. } => "lookahead".to_owned(),
            Accept::Rules(candidates) => {
                let names = candidates
                    .iter()
                    .map(|one| spec.rules[one.rule].name.as_str());
                names.collect::<Vec<_>>().join(" or ")
            }
        }
    }
}

/// Gives each distinct set of the NFA's labels a label of its own.
pub(super) struct LabelSets<'a> {
    spec: &'a Spec,
    matches: &'a [Match],
    known: BTreeMap<Vec<Label>, Label>,
    accepts: Vec<Accept>,
}

impl<'a> LabelSets<'a> {
    pub fn new(spec: &'a Spec, matches: &'a [Match]) -> Self {
        LabelSets {
            spec,
            matches,
            known: BTreeMap::new(),
            accepts: Vec::new(),
        }
    }

    pub fn label(&mut self, set: &[Label]) -> Label {
        if let Some(&label) = self.known.get(set) {
            return label;
        }
        let label = self.accepts.len() as Label;
        let matches: Vec<Match> = set.iter().map(|&one| self.matches[one as usize]).collect();
        self.accepts.push(Accept::of(self.spec, &matches));
        self.known.insert(set.to_vec(), label);
        label
    }

    /// By label, everything that has matched.
    pub fn into_accepts(self) -> Vec<Accept> {
        self.accepts
    }
}

/// Ends each list at the first rule that is sure to hold. Gives the distinct results, and the label
/// among them of each of `sets`.
pub(super) fn without_losers(
    spec: &Spec,
    lookaheads: &[RuleLookaheads],
    sets: &[Accept],
) -> (Vec<Accept>, Vec<Label>) {
    let is_sure =
        |one: &Candidate| !one.has_condition(lookaheads) && spec.rules[one.rule].nested.is_none();
    let mut known = BTreeMap::new();
    let mut accepts = Vec::new();
    let labels = sets.iter().cloned().map(|mut accept| {
        if let Accept::Rules(candidates) = &mut accept
            && let Some(last) = candidates.iter().position(is_sure)
        {
            candidates.truncate(last + 1);
        }
        *known.entry(accept).or_insert_with_key(|accept| {
            accepts.push(accept.clone());
            (accepts.len() - 1) as Label
        })
    });
    let labels = labels.collect();
    (accepts, labels)
}
