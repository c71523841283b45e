//! Compiles each pattern of a grammar, and copies its fragment into the one ε-NFA.

use regex_syntax::hir::Hir;

use super::classes::RAW_BYTES;
use super::fragment::{Fragment, Node};
use super::pattern::{Fault, PatternCompiler, Role};
use super::side::{ANY_SIDE, Side};
use super::{Combined, Match, Origin, RuleLookaheads, Sample};
use crate::automata::{Label, StateId};
use crate::numbering::Numbering;
use crate::spec::{RuleId, Spec};

/// What a lazy rule does where its lookahead fails.
#[derive(Clone, Copy, PartialEq)]
pub enum OnFailedLookahead {
    /// It goes on to its next match, as a backtracking regex does.
    TryNextMatch,
    /// It does not match.
    GiveUp,
}

/// Builds the ε-NFA of a grammar.
pub fn combine(spec: &Spec, on_failed_lookahead: OnFailedLookahead) -> Combined {
    let mut combiner = Combiner {
        spec,
        on_failed_lookahead,
        compiler: PatternCompiler::new(spec),
        combined: Combined::default(),
        labels: Numbering::default(),
        lookaheads: Numbering::default(),
        exhausted: false,
    };
    let mut modes = vec![Vec::new(); spec.mode_count()];
    for (id, rule) in spec.rules.iter().enumerate() {
        let starts = combiner.add_rule(id);
        combiner.combined.included.push(starts.is_some());
        for &mode in &rule.modes {
            modes[mode].extend_from_slice(starts.as_slice());
        }
    }
    for rules in &modes {
        combiner.add_mode(rules);
    }
    combiner.add_word();
    combiner.add_samples();
    combiner.combined.matches = combiner.labels.into_keys();
    combiner.combined
}

struct Combiner<'s> {
    spec: &'s Spec,
    on_failed_lookahead: OnFailedLookahead,
    compiler: PatternCompiler,
    combined: Combined,
    labels: Numbering<Match>,
    lookaheads: Numbering<Fragment>,
    /// Whether a limit that all the patterns share has been reached, which is said only once.
    exhausted: bool,
}

impl Combiner<'_> {
    /// Gives the rule's starts, unless it is a fallback or one of its patterns has a fault.
    fn add_rule(&mut self, id: RuleId) -> Option<[StateId; 6]> {
        let rule = &self.spec.rules[id];
        if rule.is_fallback {
            self.combined
                .rule_lookaheads
                .push(RuleLookaheads::default());
            return None;
        }
        let origin = |role| Origin { rule: id, role };
        let token = self.compile(&rule.pattern, origin(Role::Token));
        let mut lookahead = |pattern: &Option<Hir>, role| {
            let fragment = self.compile(pattern.as_ref()?, origin(role));
            Some(fragment.and_then(|fragment| self.add_lookahead(fragment, origin(role))))
        };
        let followed_by = lookahead(&rule.followed_by, Role::FollowedBy);
        let not_followed_by = lookahead(&rule.not_followed_by, Role::NotFollowedBy);
        self.combined.rule_lookaheads.push(RuleLookaheads {
            followed_by: followed_by.flatten(),
            not_followed_by: not_followed_by.flatten(),
        });
        if followed_by == Some(None) || not_followed_by == Some(None) {
            return None;
        }
        let mut token = token?;
        if self.on_failed_lookahead == OnFailedLookahead::TryNextMatch
            && self.compiler.needs_guards(rule)
        {
            self.combined.has_lazy_lookahead = true;
            token = self.compile_with_guards(origin(Role::Token))?;
        }
        self.add_pattern(&token, origin(Role::Token), Some(id))
    }

    /// Adds a lazy rule's guards as lookaheads, and gives a fragment that names them as such.
    fn compile_with_guards(&mut self, origin: Origin) -> Option<Fragment> {
        let compiled = self
            .compiler
            .compile_with_guards(&self.spec.rules[origin.rule]);
        let (mut token, guards) = compiled.map_err(|fault| self.refuse(origin, fault)).ok()?;
        let mut lookaheads = Vec::new();
        for guard in &guards {
            lookaheads.push(self.add_lookahead(guard.clone(), origin)?);
        }
        for node in &mut token.nodes {
            node.guard = node.guard.map(|guard| lookaheads[guard]);
        }
        Some(token)
    }

    fn add_lookahead(&mut self, fragment: Fragment, origin: Origin) -> Option<usize> {
        if let Some(known) = self.lookaheads.find(&fragment) {
            return Some(known);
        }
        let starts = self.add_pattern(&fragment, origin, None)?;
        let starts = self.add_starts(starts);
        self.combined.lookahead_starts.push(starts);
        Some(self.lookaheads.number(fragment))
    }

    fn compile(&mut self, pattern: &Hir, origin: Origin) -> Option<Fragment> {
        // Looking for further faults must not make a refusal slow.
        if !self.combined.faults.is_empty() && self.compiler.built / 2 > self.spec.limits.max_states
        {
            return None;
        }
        let compiled = self.compiler.compile(pattern, origin.role);
        compiled.map_err(|fault| self.refuse(origin, fault)).ok()
    }

    fn refuse(&mut self, origin: Origin, fault: Fault) {
        let shared = matches!(fault, Fault::TooManySubsets | Fault::LargestOfTooMany);
        if !(shared && std::mem::replace(&mut self.exhausted, true)) {
            self.combined.faults.push((origin, fault));
        }
    }

    /// Its matches are those of `rule`, or else of a lookahead.
    fn add_pattern(
        &mut self,
        fragment: &Fragment,
        origin: Origin,
        rule: Option<RuleId>,
    ) -> Option<[StateId; 6]> {
        let first = self.combined.nfa.state_count();
        let states = first..first + fragment.state_count(&self.compiler.classes);
        self.combined.extents.push((states.clone(), origin));
        if states.end > self.spec.limits.max_states {
            if states.len() > self.spec.limits.max_states {
                self.refuse(origin, Fault::TooManySubsets);
            } else if !self.exhausted {
                self.refuse(self.combined.largest()?, Fault::LargestOfTooMany);
            }
            self.combined.extents.pop();
            return None;
        }
        Some(self.copy(fragment, rule))
    }

    fn copy(&mut self, fragment: &Fragment, rule: Option<RuleId>) -> [StateId; 6] {
        let label = |&Node { after, guard, .. }: &Node| {
            self.labels.number(Match { rule, after, guard }) as Label
        };
        fragment.copy_into(&mut self.combined.nfa, &self.compiler.classes, label)
    }

    /// Joins the rules of a mode under one start for each side that they tell apart.
    fn add_mode(&mut self, rules: &[[StateId; 6]]) {
        let nfa = &mut self.combined.nfa;
        let mut starts = [StateId::new(0); 6];
        for side in 0..6 {
            let alike = (0..side).find(|&other| rules.iter().all(|rule| rule[other] == rule[side]));
            if let Some(other) = alike {
                starts[side] = starts[other];
                continue;
            }
            starts[side] = nfa.add_state();
            for rule in rules {
                nfa.add_epsilon(starts[side], rule[side]);
            }
        }
        let starts = self.add_starts(starts);
        self.combined.mode_starts.push(starts);
    }

    /// Makes each distinct state a start, and gives their places among the starts.
    fn add_starts(&mut self, states: [StateId; 6]) -> [usize; 6] {
        let nfa = &mut self.combined.nfa;
        let (first, mut distinct) = (nfa.starts().len(), Numbering::default());
        let mut places = [0; 6];
        for (side, &state) in states.iter().enumerate() {
            if distinct.insert(state.index()) {
                nfa.add_start(state);
            }
            places[side] = first + distinct.number(state.index());
        }
        places
    }

    /// Adds `\w`, with which the scanner finds the side that a character beyond ASCII makes.
    fn add_word(&mut self) {
        if self.compiler.unicode_words {
            let words = Side::AsciiWord.bit() | Side::UnicodeWord.bit();
            let fragment = Fragment::of_class(self.compiler.classes.of_sides(words));
            let starts = self.copy(&fragment, None);
            self.combined.word_start = Some(self.add_starts(starts)[0]);
        }
    }

    fn add_samples(&mut self) {
        let classes = &mut self.compiler.classes;
        let mut read = Vec::new();
        for lookahead in self.lookaheads.keys() {
            read.append(&mut lookahead.classes_read());
        }
        for side in &[Side::LineFeed, Side::CarriageReturn, Side::AsciiWord] {
            read.push(classes.of_sides(side.bit()));
        }
        read.push(classes.of_sides(ANY_SIDE));
        if self.compiler.unicode_words {
            read.push(classes.of_sides(Side::UnicodeWord.bit()));
        }
        read.sort();
        read.dedup();
        for piece in classes.partition(&read, &mut 0).iter() {
            let symbol = classes.ranges(piece.class)[0].0;
            self.combined.samples.push(match char::from_u32(symbol) {
                Some(c) => Sample {
                    bytes: c.to_string().into_bytes(),
                    side: Side::of(c),
                },
                None if self.spec.utf8 => continue,
                None => Sample {
                    bytes: vec![(symbol - RAW_BYTES) as u8],
                    side: Side::Other,
                },
            });
        }
    }
}
