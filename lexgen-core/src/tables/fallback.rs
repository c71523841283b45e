//! The fallback of each mode, with the bytes that the scanner may pass without trying any rule.

use super::Ranges;
use super::byte_set::ByteSet;
use super::moves::{DEAD, Moves};
use super::rules::RuleNumbers;
use crate::machine::Machine;
use crate::spec::Spec;

/// The rule that takes the unmatched text of a mode.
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
    for (id, rule) in spec.rules.iter().enumerate() {
        if !rule.is_fallback {
            continue;
        }
        while fallbacks.len() < spec.mode_count() {
            fallbacks.push(None);
        }
        for &mode in &rule.modes {
            let mut firsts = ByteSet::EMPTY;
            for start in &machine.starts[mode] {
                let begins = |byte| moves.step(start.index() as u32, byte) != DEAD;
                firsts = firsts | ByteSet::of_test(256, &begins);
            }
            fallbacks[mode] = Some(Fallback {
                rule: rules.of_rule[id],
                between: firsts.complement_as_run().ranges(),
            });
        }
    }
    fallbacks
}
