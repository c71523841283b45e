//! Every pair of features, in one rule, against a lexer that matches with fancy-regex.
//!
//! That lexer reads the patterns as they were written, so it shares not even their parsing with lexgen.

mod grammar;
mod reference;

use lexgen::format1::Marker;
use lexgen_cli::loader::{Loaded, Token};
use lexgen_conformance::dice::Dice;
use lexgen_core::attributes::Dialect;

use crate::seeds;
use grammar::{Feature, Grammar};
use reference::{Item, Reference};

/// What lexgen gives, or its errors and warnings if it refuses the grammar.
fn lexer(source: &str) -> Result<impl Fn(&str) -> Vec<(Item, lexgen::Span)>, String> {
    let analysis = lexgen_core::analyze(&source.parse().unwrap(), Dialect::Lexer);
    let Some(stages) = &analysis.stages else {
        return Err(format!("{:#?}", analysis.diagnostics));
    };
    let loaded = Loaded::of_grammar(&analysis.grammar, &stages.machine);
    Ok(move |text: &str| {
        let item = |token| match token {
            Ok(Token::Marker(Marker::Indent)) => Item::Indent,
            Ok(Token::Marker(Marker::Dedent)) => Item::Dedent,
            Ok(Token::Marker(_)) => Item::Newline,
            Ok(Token::Rule(rule)) => match analysis.grammar.spec.rules[rule].name.strip_prefix('R')
            {
                Some(number) => Item::Rule(number.parse().unwrap()),
                None => Item::Newline,
            },
            Err(kind) => Item::Error(kind),
        };
        let lexemes = loaded.lex(text.as_bytes());
        lexemes.map(|it| (item(it.token), it.span)).collect()
    })
}

fn check(features: &[Feature], grammars: u64) {
    let mut wins = 0;
    for seed in seeds(grammars) {
        let mut dice = Dice::seeded(seed);
        let grammar = Grammar::generate(&mut dice, features);
        let source = grammar.source();
        let lex = lexer(&source).unwrap_or_else(|errors| panic!("{source}\n{errors}"));
        let reference = Reference::new(&grammar);
        for _ in 0..20 {
            let text = grammar.text(&mut dice);
            let found = lex(&text);
            assert_eq!(found, reference.lex(&text), "{source}\n{text:?}");
            wins += found.iter().filter(|it| it.0 == Item::Rule(0)).count();
        }
    }
    assert!(
        wins >= 20,
        "with {features:?}, the first rule won only {wins} times"
    );
}

#[test]
fn every_pair_of_features_gives_the_tokens_of_a_backtracking_lexer() {
    for (index, &first) in Feature::ALL.iter().enumerate() {
        for &second in &Feature::ALL[index + 1..] {
            // A nested rule's delimiters are exact text.
            if [first, second] != [Feature::Case, Feature::Nesting] {
                check(&[first, second], 10);
            }
        }
    }
}

#[test]
fn a_lazy_rule_with_a_lookahead_takes_the_first_match_that_passes() {
    check(&[Feature::Lazy, Feature::Lookahead], 60);
    check(&[Feature::Lazy, Feature::Lookahead, Feature::Anchors], 60);
}

#[test]
fn all_the_features_work_at_once() {
    check(&Feature::ALL, 40);
}

#[test]
fn a_nested_rule_that_ignores_case_is_refused() {
    let source = r#"enum Token { #[nested("begin", "end", ignore(case))] R0 }"#;
    let errors = lexer(source).err().unwrap();
    assert!(errors.contains("ignore"), "{errors}");
}

#[test]
fn a_lazy_rule_goes_on_until_its_lookahead_holds() {
    for (rule, text, expected) in [
        (r#""[a-z]+?", followed_by = ";""#, "abc;", "abc|;"),
        (r#""x.*?", followed_by = "aa""#, "xbaaa", "xb|a|a|a"),
        (r#""x.*?", followed_by = " *;""#, "x y  ;", "x y| | |;"),
        (
            r#""x.*?", not_followed_by = "a+b""#,
            "xaabaab",
            "xaa|b|a|a|b",
        ),
        (r#""<.*?>", followed_by = "$""#, "<a><b>", "<a><b>"),
    ] {
        let source =
            format!(r#"enum Token {{ #[regex({rule})] R0, #[regex(".", priority = 0)] R1 }}"#);
        let tokens = lexer(&source).unwrap()(text);
        let tokens = Vec::from_iter(tokens.into_iter().map(|(_, span)| &text[span]));
        assert_eq!(tokens.join("|"), expected, "{rule}");
    }
}

#[test]
fn a_grammar_that_only_later_lazy_matches_would_break_gets_a_warning() {
    for (source, cause) in [
        (
            r#"enum Token { #[regex("a+?", followed_by = ";")] A, #[regex("aa", priority = 2)] B }"#,
            "both match \"aa\"",
        ),
        (
            r#"#[lexer(utf8 = false)] enum Token { #[regex("a+?", followed_by = r"\b")] A }"#,
            "Unicode word boundary",
        ),
        (
            r#"enum Token { #[regex("[01]+?", followed_by = "1[01]{30};")] A }"#,
            "past the limit",
        ),
    ] {
        let analysis = lexgen_core::analyze(&source.parse().unwrap(), Dialect::Lexer);
        let warning = &analysis.diagnostics[0].message;
        assert!(analysis.stages.is_some(), "{warning}");
        assert!(
            warning.contains("only after its first match") && warning.contains(cause),
            "{warning}"
        );
    }
}
