//! Random grammars of two kinds.

mod realistic;
mod tiny;

pub use realistic::realistic_grammar;
pub use tiny::{Patterns, tiny_grammar};

use lexgen_core::spec::ModeChange;

use crate::dice::Dice;
use crate::grammar::{Grammar, Pattern, Rule};

/// What a grammar may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Features {
    /// Only what means the same in logos.
    Logos,
    /// Also anchors anywhere, lazy repetition, lookahead, nesting, closers, fallbacks and modes.
    All,
}

/// The grammars that are compiled by logos too. Its build time sets their number.
pub fn logos_grammars() -> impl Iterator<Item = Grammar> {
    let tiny = (0..200).map(|seed| tiny_grammar(&mut Dice::seeded(seed), Features::Logos));
    tiny.chain((0..25).map(|seed| realistic_grammar(&mut Dice::seeded(seed), Features::Logos)))
}

/// Makes a grammar of some rules, and now and then spreads them over several modes.
fn assemble(dice: &mut Dice, mut rules: Vec<Rule>, features: Features, utf8: bool) -> Grammar {
    if features == Features::Logos {
        // logos reads `ignore(case)` on a skip and then does nothing with it.
        rules
            .iter_mut()
            .for_each(|rule| rule.ignore_case &= !rule.skip);
        return Grammar::new(rules, 1, utf8);
    }
    let count = dice.pick(&[1, 1, 1, 1, 1, 1, 2, 3]);
    if dice.one_in(5) {
        rules.push(Rule::new(Pattern::Fallback));
    }
    for rule in rules.iter_mut().filter(|_| count > 1) {
        rule.modes = (0..count).filter(|_| !dice.one_in(4)).collect();
        let to = dice.below(count);
        if dice.one_in(3) {
            rule.mode_change = Some(dice.pick(&[
                ModeChange::Push(to),
                ModeChange::Pop,
                ModeChange::Switch(to),
                ModeChange::SwitchAndPush((to + 1) % count, to),
            ]));
        }
    }
    let mut grammar = Grammar::new(rules, count, utf8);
    grammar.skip_bom = dice.one_in(10);
    grammar
}
