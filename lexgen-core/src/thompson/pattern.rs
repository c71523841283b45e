//! One pattern in; a fragment that is ready for the combined ε-NFA, or the reason for none, out.

use regex_syntax::hir::Hir;

use super::classes::Classes;
use super::construct::{construct, survey};
use super::fragment::Fragment;
use super::resolve::resolve;
use crate::spec::{Limits, Spec};

/// The work that all of a grammar's anchors and lazy repetitions may cost, for each state of the
/// limit. Subsets can be large, so counting states alone would bound neither time nor memory.
const WORK_PER_STATE: usize = 24;

/// Why a pattern has no fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A token's pattern matches the empty string.
    MatchesEmpty,
    /// The input is a `str`, and the pattern matches bytes that are not UTF-8.
    InvalidUtf8,
    /// A Unicode word boundary needs whole characters, and the pattern reads raw bytes.
    BoundaryAmongBytes,
    /// With its repetitions written out, the pattern is past the limit on states.
    TooLong,
    /// Determinising the pattern goes past the limit on states.
    TooManySubsets,
    /// The patterns together are past the limit on states, and this is the largest.
    LargestOfTooMany,
}

/// Which of a rule's patterns is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The one that matches the token.
    Token,
    /// Its `followed_by`.
    FollowedBy,
    /// Its `not_followed_by`.
    NotFollowedBy,
}

/// Turns the patterns of one grammar into fragments.
pub struct PatternCompiler {
    pub classes: Classes,
    /// Whether a pattern so far tells [`Side::UnicodeWord`](super::Side) from other characters.
    pub unicode_words: bool,
    /// The nodes built so far, also for patterns that were then refused.
    pub built: usize,
    utf8: bool,
    ignores_empty_matches: bool,
    max_states: usize,
    budget: usize,
}

impl PatternCompiler {
    pub fn new(spec: &Spec) -> Self {
        // A lowered limit refuses by the count of states alone.
        let states = spec.limits.max_states.max(Limits::default().max_states);
        PatternCompiler {
            classes: Classes::default(),
            unicode_words: false,
            built: 0,
            utf8: spec.utf8,
            ignores_empty_matches: spec.ignores_empty_matches,
            max_states: spec.limits.max_states,
            budget: states.saturating_mul(WORK_PER_STATE),
        }
    }

    pub fn compile(&mut self, pattern: &Hir, role: Role) -> Result<Fragment, Fault> {
        if self.utf8 && !pattern.properties().is_utf8() {
            return Err(Fault::InvalidUtf8);
        }
        let survey = survey(pattern, &mut self.classes);
        if survey.states > self.max_states {
            return Err(Fault::TooLong);
        }
        // A lookahead asks only whether there is a match, which laziness does not change.
        let lazy = survey.lazy && role == Role::Token;
        let mut fragment = construct(pattern, lazy, &mut self.classes);
        self.built += fragment.nodes.len();
        if role == Role::Token && fragment.accepts_empty() {
            // No logos takes an empty match together with laziness or an anchor.
            if !self.ignores_empty_matches || lazy || !pattern.properties().look_set().is_empty() {
                return Err(Fault::MatchesEmpty);
            }
            fragment.remove_empty_match();
        }
        let looks = pattern.properties().look_set();
        if !lazy && looks.is_empty() {
            return Ok(fragment);
        }
        let read = fragment.classes_read();
        if read.iter().any(|&class| self.classes.has_raw_bytes(class)) {
            if looks.contains_word_unicode() {
                return Err(Fault::BoundaryAmongBytes);
            }
            // A raw byte may be part of a character, and threads must all read the same symbols.
            fragment.spell_as_bytes(&mut self.classes);
        }
        self.unicode_words |= looks.contains_word_unicode();
        resolve(
            &fragment,
            looks,
            lazy,
            &mut self.classes,
            self.max_states,
            &mut self.budget,
        )
        .ok_or(Fault::TooManySubsets)
    }
}
