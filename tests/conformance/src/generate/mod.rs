//! Random grammars of two kinds, and random input for any grammar.

mod input;
mod realistic;
mod tiny;

pub use input::{input, lexeme, repetitive_input};
pub use realistic::realistic_grammar;
pub use tiny::{Patterns, tiny_grammar};

use lexgen_core::spec::ModeChange;

use crate::dice::Dice;
use crate::grammar::{Grammar, Rule};

/// What a grammar may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Features {
    /// Only what means the same in logos.
    Logos,
    /// Also anchors anywhere, lazy repetition, lookahead, nesting and modes.
    All,
}

/// Makes a grammar of some rules, and now and then spreads them over several modes.
fn assemble(dice: &mut Dice, mut rules: Vec<Rule>, features: Features, utf8: bool) -> Grammar {
    if features == Features::Logos || !dice.one_in(4) {
        return Grammar::new(rules, 1, utf8);
    }
    let count = dice.within(2..=3);
    for rule in &mut rules {
        rule.modes = (0..count).filter(|_| !dice.one_in(4)).collect();
        let to = dice.below(count);
        if dice.one_in(3) {
            rule.mode_change = Some(dice.pick(&[
                ModeChange::Push(to),
                ModeChange::Pop,
                ModeChange::Switch(to),
            ]));
        }
    }
    Grammar::new(rules, count, utf8)
}
