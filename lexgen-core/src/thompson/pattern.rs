//! One pattern in; a fragment that is ready for the combined ε-NFA, or the reason for none, out.

use regex_syntax::hir::{Class, ClassUnicode, Hir, Look, LookSet};

use super::classes::Classes;
use super::condition::{Product, Test};
use super::construct::{construct, survey};
use super::fragment::Fragment;
use super::resolve::{Lookahead, Preference, resolve};
use super::side;
use crate::numbering::Numbering;
use crate::spec::{Limits, Rule, Spec};

/// The work that all of a grammar's anchors and lazy repetitions may cost, for each state of the
/// limit. Subsets can be large, so counting states alone would bound neither time nor memory.
const WORK_PER_STATE: usize = 24;

/// The most guards of one rule. Each is a lookahead that the scanner may have to keep track of.
const MAX_GUARDS: usize = 256;

/// Why a pattern has no fragment.
#[derive(Clone, Copy)]
pub enum Fault {
    /// A token's pattern matches the empty string.
    MatchesEmpty,
    /// The input is a `str`, and the pattern matches bytes that are not UTF-8.
    InvalidUtf8,
    /// A Unicode word boundary needs whole characters, and the pattern reads raw bytes.
    BoundaryAmongBytes,
    /// The input is bytes, and a lazy rule with a lookahead has a Unicode word boundary.
    BoundaryInLazyLookahead,
    /// With its repetitions written out, the pattern is past the limit on states.
    TooLong,
    /// Determinising the pattern goes past the limit on states.
    TooManySubsets,
    /// The patterns together are past the limit on states, and this is the largest.
    LargestOfTooMany,
}

/// Which of a rule's patterns is meant.
#[derive(Clone, Copy, PartialEq)]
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
        let preference = if lazy {
            Preference::First
        } else {
            Preference::Any
        };
        self.resolve(&fragment, looks, preference)
    }

    /// Whether a rule has both a lookahead and a lazy repetition.
    pub fn needs_guards(&mut self, rule: &Rule) -> bool {
        (rule.followed_by.is_some() || rule.not_followed_by.is_some())
            && survey(&rule.pattern, &mut self.classes).lazy
    }

    /// The fragment of a lazy rule that takes the first match to pass its lookahead, and the guards
    /// that its nodes index. Each of the rule's patterns must have compiled alone.
    pub fn compile_with_guards(&mut self, rule: &Rule) -> Result<(Fragment, Vec<Fragment>), Fault> {
        let looks_of = |pattern: &Hir| pattern.properties().look_set();
        let looks = (looks_of(&rule.pattern).insert(Look::End))
            .union(rule.followed_by.as_ref().map_or(LookSet::empty(), looks_of))
            .union(
                rule.not_followed_by
                    .as_ref()
                    .map_or(LookSet::empty(), looks_of),
            );
        if !self.utf8 && looks.contains_word_unicode() {
            return Err(Fault::BoundaryInLazyLookahead);
        }
        let condition = self.condition(rule, looks)?;
        let mut joined = self.construct_over_input(&rule.pattern, true);
        let mut lookahead = Lookahead {
            first_node: joined.nodes.len(),
            starts: joined.append(&condition),
            guards: Numbering::default(),
        };
        let token = self.resolve(&joined, looks, Preference::FirstThatPasses(&mut lookahead))?;
        let guards = lookahead.guards.into_keys();
        if guards.len() > MAX_GUARDS {
            return Err(Fault::TooManySubsets);
        }
        let mut fragments = Vec::new();
        for tests in &guards {
            fragments.push(self.product(&joined, looks, &vec![tests.clone(); 6])?);
        }
        Ok((token, fragments))
    }

    /// One deterministic fragment that matches where both of a rule's lookaheads are satisfied.
    fn condition(&mut self, rule: &Rule, looks: LookSet) -> Result<Fragment, Fault> {
        let mut both = Fragment::default();
        let mut add = |pattern: &Option<Hir>| {
            let Some(pattern) = pattern else {
                return Ok(None);
            };
            let fragment = self.construct_over_input(pattern, false);
            Ok(Some(both.append(&self.resolve(
                &fragment,
                looks,
                Preference::Any,
            )?)))
        };
        let (wanted, unwanted) = (add(&rule.followed_by)?, add(&rule.not_followed_by)?);
        let group_count = side::groups(looks).len();
        let mut starts = Vec::new();
        for before in 0..6 {
            let test = Test {
                wanted: wanted.map(|starts| starts[before]),
                unwanted: unwanted.map(|starts| starts[before]).as_slice().to_vec(),
            };
            starts.push(vec![test; group_count]);
        }
        self.product(&both, looks, &starts)
    }

    /// A fragment that reads characters if the input is a `str`, and otherwise single bytes.
    fn construct_over_input(&mut self, pattern: &Hir, ordered: bool) -> Fragment {
        let mut fragment = construct(pattern, ordered, &mut self.classes);
        if !self.utf8 {
            fragment.spell_as_bytes(&mut self.classes);
        }
        fragment
    }

    fn product(
        &mut self,
        of: &Fragment,
        looks: LookSet,
        starts: &[Vec<Test>],
    ) -> Result<Fragment, Fault> {
        let mut characters = ClassUnicode::empty();
        characters.negate();
        let mut product = Product {
            nodes: &of.nodes,
            groups: &side::groups(looks),
            alphabet: match self.utf8 {
                true => self.classes.of_class(&Class::Unicode(characters)),
                false => self.classes.of_bytes(0, u8::MAX),
            },
            classes: &mut self.classes,
            budget: &mut self.budget,
        };
        product.build(starts).ok_or(Fault::TooManySubsets)
    }

    fn resolve(
        &mut self,
        fragment: &Fragment,
        looks: LookSet,
        preference: Preference<'_>,
    ) -> Result<Fragment, Fault> {
        let (classes, budget) = (&mut self.classes, &mut self.budget);
        resolve(
            fragment,
            looks,
            preference,
            classes,
            self.max_states,
            budget,
        )
        .ok_or(Fault::TooManySubsets)
    }
}
