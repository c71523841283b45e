//! The fallback of each mode, with the bytes that the scanner may pass without trying any rule.

use super::Ranges;
use super::byte_set::ByteSet;
use super::moves::{DEAD, Moves};
use super::rules::RuleNumbers;
use crate::machine::Machine;
use crate::spec::Spec;

/// The rule that takes the unmatched text of a mode.
#[derive(Clone, Debug)]
pub struct Fallback {
    /// The rule's number.
    pub rule: u16,
    /// Bytes with which no match of the mode starts.
    pub between: Ranges,
}

/// By mode. Empty for a grammar with no fallback.
pub(super) fn by_mode(
    spec: &Spec,
    machine: &Machine,
    moves: &Moves<'_>,
    rules: &RuleNumbers,
) -> Vec<Option<Fallback>> {
    let mut fallbacks = Vec::new();
    for (rule, &number) in spec.rules.iter().zip(&rules.of_rule) {
        for &mode in rule.modes.iter().filter(|_| rule.is_fallback) {
            let starts = machine.starts[mode].map(|start| start.index() as u32);
            let begins = |&byte: &u8| starts.iter().any(|&start| moves.step(start, byte) != DEAD);
            let firsts: ByteSet = (0..=u8::MAX).filter(begins).collect();
            fallbacks.resize(spec.mode_count(), None);
            fallbacks[mode] = Some(Fallback {
                rule: number,
                between: firsts.complement_as_run().ranges(),
            });
        }
    }
    fallbacks
}
