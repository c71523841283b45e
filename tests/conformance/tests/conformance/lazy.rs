//! Lazy rules with a lookahead, which few of the general random grammars have, on bytes and streams too.

use lexgen_conformance::dice::Dice;
use lexgen_conformance::generate::Patterns;
use lexgen_conformance::grammar::{Grammar, Rule};
use lexgen_conformance::inputs::input;
use lexgen_conformance::oracle::Oracle;
use lexgen_conformance::scanner::Way;
use lexgen_core::machine::Accept;

use crate::seeds;

fn lazy_rule(dice: &mut Dice, raw_bytes: bool) -> Rule {
    let patterns = Patterns {
        anchors: dice.one_in(3),
        lazy: true,
        raw_bytes,
    };
    let [first, repeated] = [0, 1].map(|depth| patterns.generate(dice, depth));
    let (positive, negative) = dice.pick(&[(true, false), (false, true), (true, true)]);
    Rule {
        followed_by: positive.then(|| patterns.generate(dice, 2)),
        not_followed_by: negative.then(|| patterns.generate(dice, 2)),
        ..Rule::regex(&format!("{first}({repeated}|[ab])+?"))
    }
}

#[test]
fn every_way_of_scanning_takes_the_first_lazy_match_that_passes() {
    let mut with_guards = 0;
    for seed in seeds(80) {
        let mut dice = Dice::seeded(seed);
        let raw_bytes = dice.one_in(2);
        let rules = vec![
            lazy_rule(&mut dice, raw_bytes),
            lazy_rule(&mut dice, raw_bytes),
        ];
        let compiled = Grammar::new(rules, 1, !raw_bytes).compile();
        println!("{}", compiled.grammar);
        let has_guard = |accept: &Accept| matches!(accept, Accept::Rules(rules) if rules.iter().any(|it| it.guard.is_some()));
        with_guards += usize::from(compiled.stages.machine.accepts.iter().any(has_guard));
        let (scanner, mut oracle) = (compiled.scanner(), Oracle::new(&compiled.spec));
        for _ in 0..6 {
            let text = input(&mut dice, &compiled.spec, 40);
            let expected = scanner.checked_tokens(&text, &mut oracle);
            scanner.assert_fast_paths_give(&text, &expected);
            let cuts = Vec::from_iter(0..text.len());
            scanner.assert_gives(&text, Way::Pushed(&cuts), &expected);
        }
    }
    assert!(with_guards >= 10, "only {with_guards} grammars had a guard");
}
