//! Seeded property tests, from the automata to the scanner.
//!
//! `LEXGEN_SEEDS=20` makes each test try twenty times as many grammars.

mod editing;
mod groups;
mod indentation;
mod languages;
mod lazy;
mod linear;
mod long;
mod pairs;
mod paths;
mod patterns;
mod regressions;
mod scanning;
mod shapes;
mod stages;
mod streams;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use lexgen_conformance::dice::{Dice, seeds};
use lexgen_conformance::generate::{Features, realistic_grammar, tiny_grammar};
use lexgen_conformance::grammar::Compiled;

/// Runs a check on so many grammars of each kind, and shows the one on which it fails.
fn for_grammars(tiny: u64, realistic: u64, mut check: impl FnMut(&Compiled, &mut Dice)) {
    for (generate, count) in [
        (tiny_grammar as fn(&mut Dice, _) -> _, tiny),
        (realistic_grammar, realistic),
    ] {
        for seed in seeds(count) {
            let mut dice = Dice::seeded(seed);
            let compiled = generate(&mut dice, Features::All).compile();
            if let Err(panic) = catch_unwind(AssertUnwindSafe(|| check(&compiled, &mut dice))) {
                eprintln!("seed {seed}:\n{}", compiled.grammar);
                resume_unwind(panic);
            }
        }
    }
}
