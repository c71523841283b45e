//! The bytes examined grow in proportion to the text, on input that makes longest match scan in vain.

use lexgen::testing::{Path, bytes_examined};
use lexgen_conformance::grammar::{Grammar, Pattern, Rule};
use lexgen_conformance::inputs::repetitive_input;
use lexgen_conformance::scanner::{Scanner, Way};

use crate::for_grammars;
use crate::languages::{C, JSON};

/// Long enough for the work at the start of a text, and at its end, not to matter.
const LENGTH: usize = 600;

/// The same with batches, which may read some thousands of bytes in vain before they are given up.
const LENGTH_WITH_BATCHES: usize = 4000;

/// Four times the text may cost six times as much. Quadratic time would cost sixteen.
fn assert_linear(scanner: &Scanner, unit: &[u8]) {
    let cuts: Vec<usize> = (0..4 * LENGTH).collect();
    for (name, length) in [
        ("plain", LENGTH),
        ("best", LENGTH_WITH_BATCHES),
        ("byte by byte", LENGTH),
    ] {
        let [short, long] = [1, 4].map(|factor| {
            let text = unit.repeat(factor * (length / unit.len()));
            let way = match name {
                "plain" => Way::Whole(Path::Plain),
                "best" => Way::Whole(Path::Best),
                _ => Way::Pushed(&cuts[..text.len()]),
            };
            let before = bytes_examined();
            scanner.tokens(&text, way);
            bytes_examined() - before
        });
        assert!(
            short > 0 && long <= 6 * short,
            "{name}: {short} reads, then {long}, on \"{}\"",
            unit.escape_ascii()
        );
    }
}

/// Batches may add a few readings of the text to those of the plain walk, however few of their matches hold.
fn assert_batches_add_little(scanner: &Scanner, unit: &[u8]) {
    let text = unit.repeat(20_000 / unit.len());
    let examined = |path| {
        let before = bytes_examined();
        scanner.tokens(&text, Way::Whole(path));
        bytes_examined() - before
    };
    let most = examined(Path::Walk) + 8 * text.len() as u64;
    for path in [Path::Portable, Path::Best] {
        let reads = examined(path);
        assert!(
            reads <= most,
            "{path:?}: {reads} reads, on \"{}\"",
            unit.escape_ascii()
        );
    }
}

#[test]
fn text_that_no_rule_matches_is_not_read_again_for_each_error() {
    let line = "@".repeat(999) + "\n";
    for language in [&C, &JSON] {
        let scanner = language.compile(true).scanner();
        for unit in [
            "{'name':'bob','id':12},",
            "\0",
            "日本語",
            "1 @ ",
            "\"\n",
            &line,
        ] {
            assert_batches_add_little(&scanner, unit.as_bytes());
        }
    }
}

#[test]
fn batches_add_little_with_random_grammars() {
    for_grammars(350, 30, |compiled, dice| {
        let unit = repetitive_input(dice, &compiled.spec);
        assert_batches_add_little(&compiled.scanner(), &unit);
    });
}

#[test]
fn random_grammars_are_linear_on_repetitive_input() {
    for_grammars(250, 30, |compiled, dice| {
        let scanner = compiled.scanner();
        for _ in 0..2 {
            assert_linear(&scanner, &repetitive_input(dice, &compiled.spec));
        }
    });
}

#[test]
fn grammars_that_are_quadratic_elsewhere_are_linear() {
    let looking = |pattern, lookahead: &str| Rule {
        followed_by: Some(lookahead.to_owned()),
        ..Rule::regex(pattern)
    };
    let cases = [
        (
            vec![
                Rule::token("/"),
                Rule::token("*"),
                Rule::regex(r"(?s)/\*.*?\*/"),
            ],
            "/* ",
        ),
        (vec![Rule::regex("a(.*b)?")], "a"),
        (
            vec![
                Rule::regex("a"),
                Rule::regex("(aaa)+b"),
                Rule::regex("(aaaaa)+c"),
            ],
            "a",
        ),
        (
            vec![Rule::regex("a"), Rule::regex("a+$"), Rule::regex(r"a+\bx")],
            "a",
        ),
        (vec![looking("a", "a*$")], "a"),
        (vec![looking("a", "(aa)*b")], "a"),
        (vec![looking("a+", "a*b")], "a"),
        (vec![looking("aa+?", "a*b"), Rule::token("a")], "a"),
        (vec![looking("a+?", "aa+$")], "a"),
        (vec![looking("a+", "b"), Rule::token("a")], "a"),
        (vec![looking("é", r"\w*\b!"), Rule::token("é")], "é"),
        (
            vec![Rule::new(Pattern::Nested("(", ")")), Rule::regex(r"\(\)+x")],
            "()",
        ),
    ];
    for (rules, unit) in cases {
        let compiled = Grammar::new(rules, 1, true).compile();
        println!("{}", compiled.grammar);
        assert_linear(&compiled.scanner(), unit.as_bytes());
    }
}

#[test]
fn a_long_run_of_short_tokens_is_not_cut_again_for_each() {
    let compiled =
        Grammar::new(vec![Rule::regex("[a-z_]"), Rule::regex("[0-9]")], 1, true).compile();
    for byte in *b"a_0" {
        let (text, before) = ([byte; 10_000], bytes_examined());
        assert_eq!(
            compiled
                .scanner()
                .tokens(&text, Way::Whole(Path::Best))
                .len(),
            text.len()
        );
        let reads_per_byte = (bytes_examined() - before) / text.len() as u64;
        assert!(
            reads_per_byte < 50,
            "{reads_per_byte} reads for each {byte}"
        );
    }
}

#[test]
fn a_long_run_of_spaces_skipped_singly_is_not_read_again_for_each() {
    let rules = vec![Rule::token(" ").skipped(true), Rule::regex("[a-z]+")];
    let scanner = Grammar::new(rules, 1, true).compile().scanner();
    for path in Path::ALL {
        let (text, before) = ([b' '; 10_000], bytes_examined());
        assert_eq!(scanner.tokens(&text, Way::Whole(path)), []);
        let reads_per_byte = (bytes_examined() - before) / text.len() as u64;
        assert!(reads_per_byte < 50, "{path:?}: {reads_per_byte} reads");
    }
}
