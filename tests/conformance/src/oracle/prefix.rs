//! How much of a text could be the beginning of a pattern's match, according to regex-automata's
//! lazy DFA. An error's span is made from this.

use std::collections::{HashMap, HashSet, VecDeque};

use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::NFA;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind, LookSet};

use super::matcher::{match_kind, nfa};

pub struct Prefixes {
    dfa: DFA,
    cache: Cache,
    exact: bool,
    can_match: HashMap<LazyStateID, bool>,
}

impl Prefixes {
    pub fn new(pattern: &Hir, pattern_nfa: NFA, backtracks: bool) -> Prefixes {
        let exact = !backtracks && !pattern.properties().look_set().contains_word_unicode();
        let (nfa, kind) = match exact {
            true => (pattern_nfa, match_kind(pattern)),
            false => (nfa(&without_unicode_boundaries(pattern)), MatchKind::All),
        };
        // State ids are kept, so the cache must never be cleared.
        let config = DFA::config().match_kind(kind).cache_capacity(usize::MAX);
        let dfa = DFA::builder()
            .configure(config)
            .build_from_nfa(nfa)
            .unwrap();
        Prefixes {
            cache: dfa.create_cache(),
            dfa,
            exact,
            can_match: HashMap::new(),
        }
    }

    /// That DFA has no Unicode word boundaries or lookaheads. Where they matter,
    /// [`Prefixes::longest`] is an upper bound.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// The furthest `end` for which some match begins with `text[start..end]`, or else `start`.
    pub fn longest(&mut self, text: &[u8], start: usize) -> usize {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let mut state = self
            .dfa
            .start_state_forward(&mut self.cache, &input)
            .unwrap();
        for (at, &byte) in text.iter().enumerate().skip(start) {
            state = self.dfa.next_state(&mut self.cache, state, byte).unwrap();
            if state.is_dead() || !self.can_match(state) {
                return at;
            }
        }
        text.len()
    }

    fn can_match(&mut self, state: LazyStateID) -> bool {
        if let Some(&known) = self.can_match.get(&state) {
            return known;
        }
        let found = self.search(state);
        self.can_match.insert(state, found);
        found
    }

    /// That DFA reports a match one move late, so the state itself does not count.
    fn search(&mut self, from: LazyStateID) -> bool {
        let mut seen = HashSet::new();
        let mut pending = VecDeque::from([from]);
        while let Some(state) = pending.pop_back() {
            if self
                .dfa
                .next_eoi_state(&mut self.cache, state)
                .unwrap()
                .is_match()
            {
                return true;
            }
            for byte in self
                .dfa
                .byte_classes()
                .representatives(..)
                .filter_map(|unit| unit.as_u8())
            {
                let next = self.dfa.next_state(&mut self.cache, state, byte).unwrap();
                if next.is_match() || self.can_match.get(&next) == Some(&true) {
                    return true;
                }
                if !next.is_dead() && seen.insert(next) {
                    pending.push_front(next);
                }
            }
        }
        false
    }
}

fn without_unicode_boundaries(hir: &Hir) -> Hir {
    let subs = || {
        hir.kind()
            .subs()
            .iter()
            .map(without_unicode_boundaries)
            .collect::<Vec<_>>()
    };
    match hir.kind() {
        HirKind::Look(look) if LookSet::singleton(*look).contains_word_unicode() => Hir::empty(),
        HirKind::Repetition(repetition) => Hir::repetition(repetition.with(subs().remove(0))),
        HirKind::Capture(_) | HirKind::Concat(_) => Hir::concat(subs()),
        HirKind::Alternation(_) => Hir::alternation(subs()),
        _ => hir.clone(),
    }
}
