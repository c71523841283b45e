//! lexgen refuses no grammar that logos takes. That logos takes what lexgen does is shown by the
//! library's tests, which compile those grammars with both.

use lexgen_conformance::dice::Dice;
use lexgen_conformance::generate::{Features, tiny_grammar};
use lexgen_core::attributes::Dialect;
use lexgen_core::machine;

/// From logos's errors for a tie, for an empty match, and for an anchor that an empty match reaches.
const REASONS: [&str; 3] = ["simultaneously", "empty string", "universal start"];

#[test]
fn a_grammar_that_lexgen_refuses_logos_refuses_too() {
    let mut refused = 0;
    for seed in 0..500 {
        let grammar = tiny_grammar(&mut Dice::seeded(seed), Features::Logos);
        if machine::build(&grammar.spec()).0.is_none() {
            let source = grammar.source(Dialect::Logos);
            let theirs = logos_codegen::generate(source.parse().unwrap()).to_string();
            assert!(
                REASONS.iter().any(|reason| theirs.contains(reason)),
                "only lexgen refuses\n{source}"
            );
            refused += 1;
        }
    }
    assert!(refused > 100, "only {refused} grammars were refused");
}
