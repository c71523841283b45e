//! Where one pattern's match ends, according to regex-automata's Pike VM.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{NFA, WhichCaptures};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

pub struct Matcher {
    vm: PikeVM,
    cache: Cache,
}

impl Matcher {
    pub fn new(pattern: &Hir) -> Matcher {
        Matcher::with_nfa(pattern, nfa(pattern))
    }

    pub(super) fn with_nfa(pattern: &Hir, nfa: NFA) -> Matcher {
        let config = PikeVM::config().match_kind(match_kind(pattern));
        let vm = PikeVM::builder()
            .configure(config)
            .build_from_nfa(nfa)
            .unwrap();
        Matcher {
            cache: vm.create_cache(),
            vm,
        }
    }

    /// The end of the match that starts where `span` does and lies within it. Anchors see all the text.
    pub fn end(&mut self, text: &[u8], span: Range<usize>) -> Option<usize> {
        let input = Input::new(text).span(span).anchored(Anchored::Yes);
        Some(self.vm.find(&mut self.cache, input)?.end())
    }
}

pub(super) fn nfa(pattern: &Hir) -> NFA {
    let config = NFA::config()
        .utf8(false)
        .which_captures(WhichCaptures::Implicit);
    NFA::compiler()
        .configure(config)
        .build_from_hir(pattern)
        .unwrap()
}

/// A pattern with lazy repetition matches as in the regex crate. Any other takes its longest match.
pub(super) fn match_kind(pattern: &Hir) -> MatchKind {
    if is_lazy(pattern) {
        MatchKind::LeftmostFirst
    } else {
        MatchKind::All
    }
}

pub(super) fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy && it.max != Some(it.min))
        || hir.kind().subs().iter().any(is_lazy)
}
