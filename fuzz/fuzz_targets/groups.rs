//! A pattern with named groups and a text, against regex-automata's Pike VM.
//!
//! The first half of the bytes makes the choices that build the pattern, and the second half those
//! that build a text from its own matches.

#![no_main]

use lexgen_conformance::dice::Dice;
use lexgen_conformance::generate::Patterns;
use lexgen_conformance::groups::GroupedRule;
use lexgen_conformance::inputs::input;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    let (choices, rest) = data.split_at(data.len() / 2);
    let mut dice = Dice::Scripted(choices);
    let patterns = Patterns {
        anchors: dice.one_in(2),
        lazy: dice.one_in(2),
        raw_bytes: dice.one_in(4),
    };
    if let Some(rule) = GroupedRule::generate(&mut dice, patterns) {
        rule.checked_parts(&input(&mut Dice::Scripted(rest), &rule.spec, rest.len()));
    }
});
