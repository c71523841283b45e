//! The longest match at one position, with anchors, lookahead and nesting.
//!
//! Reading past a match and falling back is what makes a plain lexer quadratic. So each walk notes
//! how it ended for the pairs of state and position that it passed, and a later walk that comes to
//! such a pair need go no further. Only every `STRIDE`th position is noted, to save memory.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::{Fault, Match};
use crate::automata::{Dfa, StateId};
use crate::machine::{ANY_SIDE, Accept, Candidate, Machine, Side};
use crate::spec::{ModeId, Nested, RuleId, Spec};

const STRIDE: usize = 16;

pub(super) struct Matcher<'a> {
    pub spec: &'a Spec,
    pub text: &'a [u8],
    pub bytes_read: usize,
    machine: &'a Machine,
    /// Where the text begins for an anchor: after a skipped byte-order mark.
    origin: usize,
    /// From these, no rule matches any further.
    hopeless: HashSet<(StateId, usize)>,
    /// Whether a lookahead that has come to these goes on to match.
    verdicts: HashMap<(StateId, usize), bool>,
}

/// A rule that matches as far as `end`.
#[derive(Clone, Copy)]
struct Contender {
    rule: RuleId,
    end: usize,
    is_unclosed: bool,
}

impl<'a> Matcher<'a> {
    pub fn new(spec: &'a Spec, machine: &'a Machine, text: &'a [u8], origin: usize) -> Self {
        Matcher {
            spec,
            text,
            bytes_read: 0,
            machine,
            origin,
            hopeless: HashSet::new(),
            verdicts: HashMap::new(),
        }
    }

    pub fn longest_match(&mut self, start: usize, mode: ModeId) -> Match {
        let mut state = self.machine.starts[mode][self.side_before(start) as usize];
        let (mut position, mut best) = (start, None);
        let mut passed = Vec::new();
        while let Some(next) = self.step(state, position) {
            (state, position) = (next, position + 1);
            if self.contend(state, position, &mut best) {
                passed.clear();
            }
            if position.is_multiple_of(STRIDE) {
                // With no match so far, all that is read becomes an error, and is never read again.
                if best.is_some() && self.hopeless.contains(&(state, position)) {
                    break;
                }
                passed.push((state, position));
            }
        }
        let Some(Contender {
            rule,
            end,
            is_unclosed,
        }) = best
        else {
            let span = start..self.boundary_from(position.max(start + 1));
            return Match {
                rule: None,
                fault: Some(Fault::Unmatched),
                span,
                mode,
            };
        };
        self.hopeless
            .extend(passed.into_iter().filter(|&(_, at)| at > end));
        Match {
            rule: Some(rule),
            fault: is_unclosed.then_some(Fault::Unclosed),
            span: start..end,
            mode,
        }
    }

    /// The state after the byte at `position`, unless the text or the automaton ends there.
    fn step(&mut self, state: StateId, position: usize) -> Option<StateId> {
        let next = self.machine.dfa.next(state, *self.text.get(position)?);
        self.bytes_read += 1;
        (next != Dfa::DEAD).then_some(next)
    }

    fn accept(&self, state: StateId) -> Option<&'a Accept> {
        Some(&self.machine.accepts[self.machine.dfa.accept(state)? as usize])
    }

    /// Lets the rules that `state` accepts compete with `best`, and says whether any of them holds.
    fn contend(&mut self, state: StateId, position: usize, best: &mut Option<Contender>) -> bool {
        let Some(Accept::Rules(candidates)) = self.accept(state) else {
            return false;
        };
        let (rules, mut any_holds) = (&self.spec.rules, false);
        let rank = |it: Contender| {
            (
                it.end,
                !it.is_unclosed,
                rules[it.rule].priority,
                Reverse(rules[it.rule].implicit),
            )
        };
        for &candidate in candidates {
            if !self.holds(candidate, position) {
                continue;
            }
            any_holds = true;
            let (rule, nested) = (candidate.rule, rules[candidate.rule].nested.as_ref());
            let end = nested.map_or(Some(position), |nested| self.closing(nested, position));
            let contender = Contender {
                rule,
                end: end.unwrap_or(self.text.len()),
                is_unclosed: end.is_none(),
            };
            if best.is_none_or(|best| rank(contender) > rank(best)) {
                *best = Some(contender);
            }
            if nested.is_none() {
                break;
            }
        }
        any_holds
    }

    fn holds(&mut self, candidate: Candidate, position: usize) -> bool {
        let lookaheads = self.machine.rule_lookaheads[candidate.rule];
        self.may_follow(candidate.after, position)
            && lookaheads
                .followed_by
                .is_none_or(|it| self.looks_ahead(it, position))
            && !lookaheads
                .not_followed_by
                .is_some_and(|it| self.looks_ahead(it, position))
    }

    fn looks_ahead(&mut self, lookahead: usize, mut position: usize) -> bool {
        let mut state = self.machine.lookaheads[lookahead][self.side_before(position) as usize];
        let mut passed = Vec::new();
        let verdict = loop {
            if let Some(&Accept::Lookahead { after }) = self.accept(state)
                && self.may_follow(after, position)
            {
                break true;
            }
            if position.is_multiple_of(STRIDE) {
                if let Some(&known) = self.verdicts.get(&(state, position)) {
                    break known;
                }
                passed.push((state, position));
            }
            match self.step(state, position) {
                Some(next) => (state, position) = (next, position + 1),
                None => break false,
            }
        };
        // A short walk is as quick to make again as to look up.
        if passed.len() > 1
            || passed
                .first()
                .is_some_and(|&(_, at)| position >= at + STRIDE)
        {
            self.verdicts
                .extend(passed.into_iter().map(|pair| (pair, verdict)));
        }
        verdict
    }

    /// The end of a nested token whose opener ends at `position`, if it is ever closed.
    fn closing(&mut self, nested: &Nested, mut position: usize) -> Option<usize> {
        let mut depth = 1usize;
        while depth > 0 {
            let rest = self.text.get(position..).filter(|rest| !rest.is_empty())?;
            let opens = rest.starts_with(&nested.open);
            let closes = rest.starts_with(&nested.close)
                && !(opens && nested.open.len() > nested.close.len());
            (depth, position) = match (closes, opens) {
                (true, _) => (depth - 1, position + nested.close.len()),
                (_, true) => (depth + 1, position + nested.open.len()),
                _ => (depth, position + 1),
            };
            self.bytes_read += 1;
        }
        Some(position)
    }

    /// The first place at or after `position` where a span may end.
    fn boundary_from(&self, position: usize) -> usize {
        let is_inside = |byte: &&u8| self.spec.utf8 && is_continuation(**byte);
        position + self.text[position..].iter().take_while(is_inside).count()
    }

    fn may_follow(&self, sides: u8, position: usize) -> bool {
        sides == ANY_SIDE || sides & self.side_after(position).bit() != 0
    }

    fn side_after(&self, position: usize) -> Side {
        let nearby = &self.text[position..self.text.len().min(position + 4)];
        match nearby.utf8_chunks().next() {
            Some(chunk) => chunk.valid().chars().next().map_or(Side::Other, Side::of),
            None => Side::Edge,
        }
    }

    pub fn side_before(&self, position: usize) -> Side {
        let nearby = &self.text[position.saturating_sub(4).max(self.origin)..position];
        match nearby.utf8_chunks().last() {
            Some(chunk) if chunk.invalid().is_empty() => {
                chunk.valid().chars().last().map_or(Side::Other, Side::of)
            }
            Some(_) => Side::Other,
            None => Side::Edge,
        }
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
