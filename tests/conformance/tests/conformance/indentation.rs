//! Indentation against the naive oracle, for random mixes of blanks, comments and continuations.

use lexgen::ErrorKind;
use lexgen::format1::Marker;
use lexgen_cli::loader::{Lexeme, Loaded, Token};
use lexgen_conformance::dice::Dice;
use lexgen_conformance::oracle::indentation::{Item, Part, Piece, Tabs, items};
use lexgen_conformance::oracle::{Kind, Oracle};
use lexgen_core::attributes::{Dialect, Grammar};
use lexgen_core::spec::Action;

use crate::seeds;

/// A grammar has at most one rule from each list, as a skip or as trivia.
const RULES: &[(Part, &[&str])] = &[
    (
        Part::Space,
        &[r#"(r"[ \t\x0C]+")"#, r#"(" ")"#, r#"(r"[ \t\r]+")"#],
    ),
    (
        Part::Space,
        &[r##"(r"#[^\r\n]*")"##, r##"(r"#.*")"##, r##"(r"#.*\n")"##],
    ),
    (
        Part::Space,
        &[
            r#"(r"%.*\n *", joins_lines)"#,
            r#"(r"%[^\r\n]*(\r\n|\n|\r)")"#,
        ],
    ),
    (
        Part::Space,
        &[
            r#"(r"/\*(?s:.)*?\*/")"#,
            r#"_nested("/*", "*/")"#,
            r#"_delimited(r"/\*", "*/")"#,
        ],
    ),
    (
        Part::Continuation,
        &[r#"(r"\\\r?\n")"#, r#"(r"( *\\\r?\n)+ *")"#],
    ),
    (Part::Continuation, &[r#"(r"\.\.\.\n", joins_lines)"#]),
];

const PIECES: &[&str] = &[
    "a", "a\n", "a\n", "a\n ", "a\n\t", " ", "  ", "        ", "\t", "\x0C", "\n", "\r\n", "\r",
    "\\\n", "\\\r\n", "...\n", "#", "#\\\n", "%\n", "/* */", "/*\n */", "()", "(\n )", ")", "?",
];

/// The source of a grammar, and the part of each of its skips and trivia, in the order of its rules.
fn random_grammar(dice: &mut Dice, tabs: Tabs) -> (String, Vec<Part>) {
    let (mut skips, mut trivia) = (Vec::new(), Vec::new());
    for &(part, rules) in RULES {
        let rule = dice.pick(rules);
        match (dice.below(5), rule.strip_prefix('_')) {
            (0, _) => {}
            (1 | 2, _) => skips.push((format!("#[lexer(skip{rule})]"), part)),
            (_, Some(other)) => trivia.push((format!("#[{other}]"), part)),
            (_, None) => trivia.push((format!("#[regex{rule}]"), part)),
        }
    }
    let parts = skips.iter().chain(&trivia).map(|rule| rule.1).collect();
    let [skips, trivia] =
        [skips, trivia].map(|all| String::from_iter(all.into_iter().map(|it| it.0)));
    let (tab_width, strict) = (tabs.width, if tabs.strict { "strict_tabs" } else { "" });
    let source = format!(
        r#"{skips}
        #[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent, blank = Blank,
            brackets(Open, Close), trivia(Trivia), tab_width = {tab_width}, {strict}))]
        enum Token {{
            {trivia} Trivia, #[token("a")] Word, #[token("(")] Open, #[token(")")] Close,
            Newline, Indent, Dedent, Blank,
        }}"#
    );
    (source, parts)
}

fn pieces(oracle: &mut Oracle, grammar: &Grammar, parts: &[Part], text: &str) -> Vec<Piece> {
    let parts = [parts, &[Part::Code, Part::Open, Part::Close, Part::Newline]].concat();
    let piece = |(kind, span)| {
        let (part, is_skipped) = match kind {
            Kind::Rule(rule) => (parts[rule], grammar.origins[rule].variant.is_none()),
            _ => (Part::Error, false),
        };
        Piece {
            part,
            is_skipped,
            span,
        }
    };
    oracle
        .tokens(text.as_bytes(), &[])
        .into_iter()
        .map(piece)
        .collect()
}

fn item(lexeme: Lexeme) -> Item {
    match lexeme.token {
        Ok(Token::Marker(Marker::Blank)) => Item::Blank(lexeme.span.start),
        Ok(Token::Marker(Marker::Newline)) => Item::LastNewline,
        Ok(Token::Marker(Marker::Indent)) => Item::Indent,
        Ok(Token::Marker(Marker::Dedent)) => Item::Dedent,
        Err(ErrorKind::UnknownDedent) => Item::UnknownDedent,
        Err(ErrorKind::InconsistentTabs) => Item::InconsistentTabs,
        _ => Item::Matched(lexeme.span.start),
    }
}

#[test]
fn blocks_are_those_of_the_naive_oracle() {
    for seed in seeds(40) {
        let mut dice = Dice::seeded(seed);
        let tabs = Tabs {
            width: dice.pick(&[1, 4, 8]),
            strict: dice.one_in(2),
        };
        let (source, parts) = random_grammar(&mut dice, tabs);
        let analysis = lexgen_core::analyze(&source.parse().unwrap(), Dialect::Lexer);
        let grammar = &analysis.grammar;
        let loaded = Loaded::of_grammar(grammar, &analysis.stages.expect(&source).machine);
        let mut with_skips = grammar.spec.clone();
        for rule in &mut with_skips.rules {
            rule.action = Action::Unit;
        }
        let mut oracle = Oracle::new(&with_skips);
        for length in (1..30).chain([400]) {
            let text: String = (0..length).map(|_| dice.pick(PIECES)).collect();
            let expected = items(&text, &pieces(&mut oracle, grammar, &parts, &text), tabs);
            let actual: Vec<Item> = loaded.lex(text.as_bytes()).map(item).collect();
            assert_eq!(actual, expected, "{text:?} in {source}");
        }
    }
}
