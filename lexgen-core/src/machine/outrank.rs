//! The subset DFA in; out, one in which no rule matches past the opener of a delimited rule of higher
//! priority.
//!
//! Each new state is an old one and a *floor*: the highest priority among the openers on the way to it.
//! It accepts only the rules that are not below its floor. Where those cannot match any more,
//! minimisation makes it the dead state, so `--[[` is not read on as a line comment.
//!
//! An opener with a lookahead or an anchor raises the floor only if that holds, which the DFA cannot
//! know. Its candidate names the state with the raised floor, and the scanner resumes there.

use super::accept::{Accept, Candidate};
use crate::automata::{Dfa, Label, StateId, TooLarge};
use crate::numbering::Numbering;
use crate::spec::{RuleId, Spec};
use crate::thompson::RuleLookaheads;

/// The new automaton.
pub(super) struct Outranked {
    /// Its starts are the old ones, and then the states in which a scan may resume.
    pub dfa: Dfa,
    /// What each label means.
    pub accepts: Vec<Accept>,
    /// By rule: if no state accepts it any more, a delimited rule that outranks it.
    pub hidden: Vec<Option<RuleId>>,
}

/// An old state, and the delimited rule whose priority is its floor.
type Floored = (StateId, Option<RuleId>);

pub(super) fn outrank(
    spec: &Spec,
    lookaheads: &[RuleLookaheads],
    dfa: &Dfa,
    accepts: &[Accept],
) -> Result<Outranked, TooLarge> {
    let mut product = Product {
        spec,
        lookaheads,
        dfa,
        accepts,
        states: Numbering::default(),
        starts: Vec::new(),
        hidden: vec![None; spec.rules.len()],
    };
    product.states.insert((Dfa::DEAD, None));
    for &start in dfa.starts() {
        let start = product.enter(start, None);
        product.starts.push(start);
    }
    let (mut transitions, mut labels, mut new_accepts) = (Vec::new(), Vec::new(), Vec::new());
    while let Some(&(state, floor)) = product.states.keys().get(labels.len()) {
        let limit = spec.limits.max_states;
        if product.states.keys().len() - 1 > limit {
            let culprits = Vec::new();
            return Err(TooLarge { limit, culprits });
        }
        let row = &dfa.transitions()[state.index() * dfa.class_count()..][..dfa.class_count()];
        let (mut old, mut new) = (0, 0);
        for &target in row {
            if target != old {
                (old, new) = (
                    target,
                    product.enter(StateId::new(target as usize), floor).index(),
                );
            }
            transitions.push(new as u32);
        }
        labels.push(product.accept(state, floor).map(|accept| {
            new_accepts.push(accept);
            new_accepts.len() as Label - 1
        }));
    }
    for accept in &new_accepts {
        for candidate in accept.candidates() {
            product.hidden[candidate.rule] = None;
        }
    }
    Ok(Outranked {
        dfa: dfa.with_states(transitions, labels, product.starts),
        accepts: new_accepts,
        hidden: product.hidden,
    })
}

struct Product<'a> {
    spec: &'a Spec,
    lookaheads: &'a [RuleLookaheads],
    dfa: &'a Dfa,
    accepts: &'a [Accept],
    states: Numbering<Floored>,
    starts: Vec<StateId>,
    hidden: Vec<Option<RuleId>>,
}

impl<'a> Product<'a> {
    fn old_accept(&self, state: StateId) -> Option<&'a Accept> {
        Some(&self.accepts[self.dfa.accept(state)? as usize])
    }

    fn priority(&self, floor: Option<RuleId>) -> usize {
        floor.map_or(0, |rule| self.spec.rules[rule].priority)
    }

    fn raises(&self, candidate: &Candidate, floor: Option<RuleId>) -> bool {
        let rule = &self.spec.rules[candidate.rule];
        rule.closer.is_some() && rule.priority > self.priority(floor)
    }

    /// The new state for arriving in `state` with `floor`, which its unconditional openers raise.
    fn enter(&mut self, state: StateId, mut floor: Option<RuleId>) -> StateId {
        if state == Dfa::DEAD {
            return state;
        }
        for candidate in self.old_accept(state).map_or(&[][..], Accept::candidates) {
            if self.raises(candidate, floor) && !candidate.has_condition(self.lookaheads) {
                floor = Some(candidate.rule);
            }
        }
        StateId::new(self.states.number((state, floor)))
    }

    fn accept(&mut self, state: StateId, floor: Option<RuleId>) -> Option<Accept> {
        let old = self.old_accept(state)?;
        let Accept::Rules(candidates) = old else {
            return Some(old.clone());
        };
        let mut kept = Vec::new();
        for &candidate in candidates {
            if self.spec.rules[candidate.rule].priority < self.priority(floor) {
                self.hidden[candidate.rule] = floor;
                continue;
            }
            let resume = self.raises(&candidate, floor).then(|| {
                let raised = self.enter(state, Some(candidate.rule));
                self.starts.push(raised);
                self.starts.len() - 1
            });
            kept.push(Candidate {
                resume,
                ..candidate
            });
        }
        (!kept.is_empty()).then_some(Accept::Rules(kept))
    }
}
