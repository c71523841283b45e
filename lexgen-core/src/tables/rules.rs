//! Numbers the rules so that the runtime tells each sort by one comparison.
//!
//! In order: no match, plain skips (all one), plain tokens, rules with a callback, rules that change
//! the mode. After them come the *choices*, the lists of rules that states accept on conditions.

use super::Ranges;
use super::byte_set::ByteSet;
use crate::line_breaks::must_report;
use crate::machine::{self, ANY_SIDE, Accept, Machine};
use crate::spec::{Action, Closer, ModeChange, Rule, Spec};

/// The number of every skip with neither a callback nor a change of mode.
pub const SKIP: u16 = 1;

/// The numbers of a grammar's rules.
pub struct RuleNumbers {
    /// The number of each of the spec's rules.
    pub of_rule: Vec<u16>,
    /// The first rule that is not plain.
    pub first_callback: u16,
    /// The first rule that changes the mode.
    pub first_mode_change: u16,
    /// What the rules from `first_mode_change` on do.
    pub mode_changes: Vec<ModeChange>,
    /// One past the last rule.
    pub first_choice: u16,
    /// Rules with conditions, best first.
    pub choices: Vec<Vec<Candidate>>,
    /// The nested rules.
    pub nested: Vec<Nested>,
    /// The delimited rules.
    pub delimited: Vec<Delimited>,
    /// With nested rules, the rank of each number's priority among all, the lowest first.
    pub rank: Vec<u32>,
    /// What a state with each of the machine's labels accepts.
    pub(super) by_label: Vec<u32>,
}

/// A rule that a state accepts if its conditions hold.
#[derive(Clone, Copy, PartialEq)]
pub struct Candidate {
    /// The rule's number.
    pub rule: u16,
    /// The sides that may follow.
    pub after: u8,
    /// A lookahead that must match.
    pub followed_by: Option<usize>,
    /// A lookahead that must not match.
    pub not_followed_by: Option<usize>,
    /// An index into [`RuleNumbers::nested`].
    pub nested: Option<usize>,
    /// An index into [`RuleNumbers::delimited`].
    pub delimited: Option<usize>,
    /// The state of [`machine::Candidate::resume`].
    pub resume: Option<u32>,
}

/// What ends a delimited rule.
pub struct Delimited {
    /// Its closer.
    pub closer: Closer,
    /// As in [`RuleNumbers::rank`].
    pub rank: u32,
}

/// The delimiters of a nested rule.
pub struct Nested {
    /// Starts a level.
    pub open: Vec<u8>,
    /// Ends a level.
    pub close: Vec<u8>,
    /// Bytes that start neither.
    pub between: Ranges,
    /// As in [`RuleNumbers::rank`].
    pub rank: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Skip,
    Unit,
    Slice,
    Callback,
    ModeChange,
}

/// The sort of each rule. Plain skips share one rank, so a skip that would beat a nested token of its
/// own length needs a number to itself, as if it had a callback. So does one that indentation must see.
fn sorts(spec: &Spec) -> Vec<Sort> {
    let mut lowest = usize::MAX;
    for rule in &spec.rules {
        if rule.nested.is_some() {
            lowest = lowest.min(rule.priority);
        }
    }
    let sort = |rule: &Rule| match rule.action {
        _ if rule.mode_change.is_some() => Sort::ModeChange,
        Action::Skip if spec.has_indentation && must_report(rule) => Sort::Callback,
        Action::Skip if rule.nested.is_some() || rule.priority <= lowest => Sort::Skip,
        Action::Unit => Sort::Unit,
        Action::Slice => Sort::Slice,
        Action::Skip | Action::Fields | Action::Callback => Sort::Callback,
    };
    let mut sorts = Vec::new();
    for rule in &spec.rules {
        sorts.push(sort(rule));
    }
    sorts
}

impl RuleNumbers {
    /// The number of each rule. It does not depend on the automaton.
    pub fn of_rules(spec: &Spec) -> Vec<u16> {
        let mut numbers = vec![SKIP; spec.rules.len()];
        let (mut last, sorts) = (SKIP, sorts(spec));
        for &wanted in &[Sort::Unit, Sort::Slice, Sort::Callback, Sort::ModeChange] {
            for rule in 0..sorts.len() {
                if sorts[rule] == wanted {
                    last = last.saturating_add(1);
                    numbers[rule] = last;
                }
            }
        }
        numbers
    }

    pub(super) fn new(spec: &Spec, machine: &Machine) -> RuleNumbers {
        let (mut counts, mut mode_changes) = ([0; Sort::ModeChange as usize + 1], Vec::new());
        for &sort in &sorts(spec) {
            counts[sort as usize] += 1;
        }
        for rule in &spec.rules {
            if let Some(change) = rule.mode_change {
                mode_changes.push(change);
            }
        }
        let count = |sort: Sort| counts[sort as usize];
        let first_callback = SKIP + 1 + count(Sort::Unit) + count(Sort::Slice);
        let first_mode_change = first_callback + count(Sort::Callback);
        let mut numbers = RuleNumbers {
            of_rule: RuleNumbers::of_rules(spec),
            first_callback,
            first_mode_change,
            mode_changes,
            first_choice: first_mode_change + count(Sort::ModeChange),
            choices: Vec::new(),
            nested: Vec::new(),
            delimited: Vec::new(),
            rank: Vec::new(),
            by_label: Vec::new(),
        };
        let unconditional = numbers.add_openers(spec);
        for accept in &machine.accepts {
            let value = match accept {
                Accept::Lookahead { after } => u32::from(*after),
                Accept::Rules(candidates) => {
                    numbers.add_choice(candidates, machine, &unconditional)
                }
            };
            numbers.by_label.push(value);
        }
        numbers
    }

    /// Lists the nested and the delimited rules. Gives each rule's candidate, without its conditions.
    fn add_openers(&mut self, spec: &Spec) -> Vec<Candidate> {
        let (mut candidates, mut priorities) = (Vec::new(), Vec::new());
        for (id, rule) in spec.rules.iter().enumerate() {
            candidates.push(Candidate::outright(self.of_rule[id]));
            priorities.push(rule.priority);
        }
        priorities.sort();
        priorities.dedup();
        let mut ranks = vec![0; self.first_choice.into()];
        for (id, rule) in spec.rules.iter().enumerate() {
            let candidate = &mut candidates[id];
            let (Ok(rank) | Err(rank)) = priorities.binary_search(&rule.priority);
            let rank = rank as u32;
            if let Some(closer) = rule.closer.clone() {
                candidate.delimited = Some(self.delimited.len());
                self.delimited.push(Delimited { closer, rank });
            }
            let Some(nested) = &rule.nested else {
                let shared = &mut ranks[usize::from(candidate.rule)];
                *shared = rank.max(*shared);
                continue;
            };
            let firsts = ByteSet::of_test(256, &|byte| {
                byte == nested.open[0] || byte == nested.close[0]
            });
            candidate.nested = Some(self.nested.len());
            self.nested.push(Nested {
                open: nested.open.clone(),
                close: nested.close.clone(),
                between: firsts.complement_as_run().ranges(),
                rank,
            });
        }
        if !self.nested.is_empty() {
            self.rank = ranks;
        }
        candidates
    }

    fn add_choice(
        &mut self,
        candidates: &[machine::Candidate],
        machine: &Machine,
        unconditional: &[Candidate],
    ) -> u32 {
        let mut choice = Vec::new();
        for candidate in candidates {
            let lookaheads = candidate.lookaheads(&machine.rule_lookaheads);
            choice.push(Candidate {
                after: candidate.after,
                followed_by: lookaheads.followed_by,
                not_followed_by: lookaheads.not_followed_by,
                resume: (candidate.resume).map(|start| machine.dfa.starts()[start].index() as u32),
                ..unconditional[candidate.rule]
            });
        }
        match choice[..] {
            [only] if only == Candidate::outright(only.rule) => only.rule.into(),
            _ => {
                self.choices.push(choice);
                u32::from(self.first_choice) + self.choices.len() as u32 - 1
            }
        }
    }
}

impl Candidate {
    /// A rule with no conditions.
    pub fn outright(rule: u16) -> Candidate {
        Candidate {
            rule,
            after: ANY_SIDE,
            followed_by: None,
            not_followed_by: None,
            nested: None,
            delimited: None,
            resume: None,
        }
    }
}
