//! Each shape for which the compiler proves a fast path is tested: by the random grammars, or here.

use lexgen::testing::Path;
use lexgen_conformance::dice::Dice;
use lexgen_conformance::generate::input;
use lexgen_conformance::grammar::{Grammar, Rule};
use lexgen_conformance::scanner::Way;
use lexgen_core::tables::{Tables, WordTable};

use crate::{for_grammars, seeds};

// Places in `Pieces::sets`.
const DIGIT: usize = 1;
const BEFORE_DIGIT: usize = 9;
const SIGN: usize = 10;
const POINT: usize = 11;
const QUOTE: usize = 12;
const PAIR_DOUBLE: usize = 15;
const PAIR_LEFTS: [usize; 2] = [16, 18];

/// The shapes that random grammars seldom have, and the fixed ones below do.
const RARE: [&str; 4] = ["sign", "point", "two families", "hash shifts"];

/// The name of each shape, and whether the first mode has it.
fn shapes(tables: &Tables) -> [(&'static str, bool); 15] {
    let pieces = &tables.pieces[0];
    let has = |set: usize| !pieces.sets[set].is_empty();
    let holds_zero = |set: usize| {
        let mut ranges = pieces.sets[set].chunks(2);
        ranges.any(|range| (range[0]..=range[1]).contains(&b'0'))
    };
    let words = |test: fn(&WordTable) -> bool| pieces.words.as_ref().is_some_and(test);
    [
        ("runs", !tables.runs.is_empty()),
        ("sparse rows", !tables.layout.sparse.is_empty()),
        ("skipped spaces", pieces.skips_spaces),
        ("sign", has(SIGN)),
        ("point", has(POINT)),
        ("lone digit", holds_zero(DIGIT) && holds_zero(BEFORE_DIGIT)),
        ("quote", has(QUOTE)),
        ("doubles", has(PAIR_DOUBLE)),
        ("one family", has(PAIR_LEFTS[0])),
        ("two families", has(PAIR_LEFTS[1])),
        ("keywords", pieces.words.is_some()),
        ("any case", words(|table| table.any_case)),
        ("long keywords", words(|table| table.long)),
        (
            "walked keywords",
            words(|table| table.words.iter().any(|word| word.rule == 0)),
        ),
        ("hash shifts", words(|table| !table.shifts.is_empty())),
    ]
}

/// Checks that the rules have the `wanted` shapes, and that all paths agree on random texts.
fn check(rules: Vec<Rule>, wanted: &[&str]) {
    for utf8 in [true, false] {
        let compiled = Grammar::new(rules.clone(), 1, utf8).compile();
        let scanner = compiled.scanner();
        for &name in wanted {
            assert!(shapes(&scanner.tables).contains(&(name, true)), "{name}");
        }
        for seed in seeds(8) {
            let text = input(&mut Dice::seeded(seed), &compiled.spec, 3000);
            scanner.assert_fast_paths_give(&text, &scanner.tokens(&text, Way::Whole(Path::Plain)));
        }
    }
}

#[test]
fn the_generated_grammars_reach_the_common_shapes() {
    let mut reached = std::collections::BTreeMap::new();
    for_grammars(0, 100, |compiled, _| {
        for (name, has) in shapes(&compiled.scanner().tables) {
            *reached.entry(name).or_insert(0) += usize::from(has);
        }
    });
    reached.retain(|name, count| *count < 5 && !RARE.contains(name));
    assert!(reached.is_empty(), "{reached:?}");
}

#[test]
fn signs_and_points_agree_beside_words_strings_and_operators() {
    for word in ["[a-z]+", "[a-z_][a-z0-9_]*"] {
        let patterns = [
            word,
            r"[-+]?(0|[1-9][0-9]*)(\.[0-9]+)?(e-?[0-9]+)?",
            r#""([^"\\]|\\.)*""#,
        ];
        let operators = [".", "..", "<", "<-", "<=", "=", "==", "=>", ">", "->"];
        let mut rules = vec![Rule::regex("[ \n]+").skipped(true)];
        rules.extend(patterns.map(Rule::regex));
        rules.extend(operators.map(Rule::token));
        check(
            rules,
            &["sign", "point", "lone digit", "quote", "two families"],
        );
    }
}

#[test]
fn many_keywords_agree_in_one_case_and_in_either() {
    for ignore_case in [false, true] {
        let mut rules = vec![Rule::token(" ").skipped(true), Rule::regex("[a-zA-Z0-9]+")];
        let stems = ["ab", "abcdefg", "abcdefghijklmno"];
        rules.extend((0..90).map(|n| Rule {
            ignore_case,
            ..Rule::token(&format!("{}{}", stems[n % 3], n / 3))
        }));
        check(rules, &["hash shifts", "walked keywords"]);
    }
}
