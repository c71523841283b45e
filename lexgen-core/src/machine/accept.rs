//! What an accepting state of the DFA means, given the labels of its subset.

use std::cmp::Reverse;

use crate::automata::Label;
use crate::numbering::Numbering;
use crate::sorting::sorted_by;
use crate::spec::{Rule, RuleId, Spec};
use crate::thompson::{ANY_SIDE, Match, RuleLookaheads};

/// What has matched, in an accepting state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Accept {
    /// Rules, the best first: the first whose conditions hold wins. Nested rules come before the
    /// others, since they go on past their opener and so are longer. After the first other rule that
    /// has no condition there are only delimited ones, whose openers count even when they lose.
    Rules(Vec<Candidate>),
    /// A lookahead pattern, or `\w`. A lookahead holds at the first such state whose condition is
    /// met, which may be its start.
    Lookahead {
        /// The sides that may follow.
        after: u8,
    },
}

/// A rule whose pattern has matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The rule.
    pub rule: RuleId,
    /// The sides that may follow.
    pub after: u8,
    /// For a delimited rule whose opener has a condition: the state to go on in if that holds, in
    /// which rules of lower priority match no more. It is an index into the DFA's starts.
    pub resume: Option<usize>,
    /// For some matches of a lazy rule: a lookahead that must match, in place of the rule's own.
    pub guard: Option<usize>,
}

impl Candidate {
    /// Its lookaheads, given those of each rule.
    pub fn lookaheads(self, by_rule: &[RuleLookaheads]) -> RuleLookaheads {
        match self.guard {
            None => by_rule[self.rule],
            followed_by => RuleLookaheads {
                followed_by,
                not_followed_by: None,
            },
        }
    }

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
        let (mut candidates, mut sides) = (Vec::new(), 0);
        for &Match { rule, after, guard } in matches {
            match rule {
                Some(rule) => candidates.push(Candidate {
                    rule,
                    after,
                    resume: None,
                    guard,
                }),
                None => sides |= after,
            }
        }
        if candidates.is_empty() {
            return Accept::Lookahead { after: sides };
        }
        let key = |candidate: &Candidate| (rank(&spec.rules[candidate.rule]), candidate.rule);
        Accept::Rules(sorted_by(&candidates, |a, b| key(a).cmp(&key(b))))
    }

    /// The rules, of which a lookahead has none.
    pub fn candidates(&self) -> &[Candidate] {
        match self {
            Accept::Rules(candidates) => candidates,
            Accept::Lookahead { .. } => &[],
        }
    }

    /// The names of the rules, the best first, for people to read.
    pub fn name(&self, spec: &Spec) -> String {
        match self {
            Accept::Lookahead { .. } => "lookahead".to_owned(),
            Accept::Rules(candidates) => {
                let mut names = Vec::new();
                for candidate in candidates {
                    names.push(spec.rules[candidate.rule].name.as_str());
                }
                names.join(" or ")
            }
        }
    }
}

/// Drops the rules after one that is sure to hold, delimited ones apart. Gives the distinct results,
/// and the label among them of each of `sets`.
pub(super) fn without_losers(
    spec: &Spec,
    lookaheads: &[RuleLookaheads],
    sets: &[Accept],
) -> (Vec<Accept>, Vec<Label>) {
    let is_sure =
        |one: &Candidate| !one.has_condition(lookaheads) && spec.rules[one.rule].nested.is_none();
    let (mut accepts, mut labels) = (Numbering::default(), Vec::new());
    for set in sets {
        let mut accept = set.clone();
        if let Accept::Rules(candidates) = &mut accept
            && let Some(last) = candidates.iter().position(is_sure)
        {
            candidates.truncate(last + 1);
            for &loser in &set.candidates()[last + 1..] {
                if spec.rules[loser.rule].closer.is_some() {
                    candidates.push(loser);
                }
            }
        }
        labels.push(accepts.number(accept) as Label);
    }
    (accepts.into_keys(), labels)
}
