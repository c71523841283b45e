//! What the attributes are read as. The wording of errors has snapshots in `tests/derive`.

use quote::quote;

use super::*;
use crate::spec::{MAX_MODES, ModeChange};

fn grammar(dialect: Dialect, source: &str) -> Grammar {
    let (grammar, diagnostics) = read(&source.parse().unwrap(), dialect);
    assert!(diagnostics.is_empty(), "{diagnostics:?}");
    grammar
}

fn compact(tokens: &TokenStream) -> String {
    tokens.to_string().replace(' ', "")
}

#[test]
fn commas_inside_generics_and_closures_split_nothing() {
    let cases = [
        ("a = Map<A, Vec<B>>, b", 2),
        ("a = Map<fn() -> A, B>, b", 2),
        ("|lex| f::<A, B>(lex), priority = 3", 2),
        ("|lex| a < b, priority = 3", 2),
        ("|lex| a << 1 < f::<A, B>(), priority = 3,", 2),
        ("callback = |a, b| a | b, mode = A | B, pop", 3),
        ("|lex: &mut Lexer<'s, T>| -> Result<A, B> { a }, pop", 2),
    ];
    for (text, count) in cases {
        assert_eq!(
            arguments::split(text.parse().unwrap()).len(),
            count,
            "{text}"
        );
    }
}

#[test]
fn a_token_has_twice_its_bytes_as_priority_and_a_regex_twice_its_characters() {
    let source = r#"enum T {
        #[token("éa")] #[token("éa", ignore(case))] #[regex("éa")] #[token("b", priority = 9)] A
    }"#;
    let rules = grammar(Dialect::Lexer, source).spec.rules;
    let priorities: Vec<_> = rules.iter().map(|rule| rule.priority).collect();
    assert_eq!(priorities, [6, 6, 4, 9]);
}

#[test]
fn the_library_skip_callback_becomes_a_plain_skip() {
    let source = r#"enum T {
        #[token("a", logos::skip)] #[token("b", |_| ::lexgen::Skip)] #[token("c", skip)] A
    }"#;
    let rules = grammar(Dialect::Logos, source).spec.rules;
    let actions: Vec<_> = rules.iter().map(|rule| rule.action).collect();
    assert_eq!(actions, [Action::Skip, Action::Skip, Action::Callback]);
}

#[test]
fn pop_is_a_callback_in_a_logos_grammar_without_modes() {
    let body = r#"enum T { #[token("a", pop)] A }"#;
    assert_eq!(
        grammar(Dialect::Logos, body).spec.rules[0].action,
        Action::Callback
    );
    let with_modes = grammar(Dialect::Logos, &format!("#[logos(modes(M))] {body}"));
    assert_eq!(with_modes.spec.rules[0].mode_change, Some(ModeChange::Pop));
}

#[test]
fn the_lifetime_s_and_elided_ones_mean_the_input() {
    let source =
        "#[lexer(extras = E<'s>, type S = (&str, Cow<'_, str>))] enum T<'a, S, U: Into<S>> {}";
    let grammar = grammar(Dialect::Lexer, source);
    let (parameters, arguments) = (&grammar.header.parameters, &grammar.header.arguments);
    assert_eq!(compact(grammar.extras.as_ref().unwrap()), "E<'a>");
    assert_eq!(
        compact(&quote!(#(#arguments),*)),
        "'a,(&'astr,Cow<'a,str>),U"
    );
    assert_eq!(
        compact(&quote!(#(#parameters),*)),
        "'a,U:Into<(&'astr,Cow<'a,str>)>"
    );
}

#[test]
fn binary_patterns_make_the_input_bytes_under_logos() {
    assert!(
        !grammar(Dialect::Logos, r#"enum T { #[token(b"\xFF")] A }"#)
            .spec
            .utf8
    );
    assert!(
        grammar(Dialect::Logos, r#"enum T { #[token(b"a")] A }"#)
            .spec
            .utf8
    );
}

#[test]
fn indentation_adds_a_rule_for_line_ends_in_every_mode() {
    let source = r#"
        #[lexer(modes(A, B), indentation(newline = N, indent = I, dedent = D, trivia(C)))]
        enum T { N, I, D, #[token("c", mode = A | B, push = B)] C }"#;
    let grammar = grammar(Dialect::Lexer, source);
    let rule = &grammar.spec.rules[1];
    assert!(rule.implicit);
    assert_eq!(rule.modes, [0, 1]);
    assert_eq!(grammar.origins[1].variant, Some(0));
    assert_eq!(grammar.indentation.unwrap().trivia, [3]);
}

fn messages(source: &str) -> Vec<String> {
    let (_, diagnostics) = read(&source.parse().unwrap(), Dialect::Lexer);
    diagnostics.into_iter().map(|it| it.message).collect()
}

#[test]
fn one_mode_or_rule_past_the_limit_is_one_error() {
    let modes: Vec<_> = (0..=MAX_MODES).map(|mode| format!("M{mode}")).collect();
    let source = format!("#[lexer(modes({}))] enum T {{}}", modes.join(","));
    assert_eq!(messages(&source), ["a lexer has at most 256 modes"]);
    let source = format!(
        "#[lexer({})] enum T {{}}",
        "skip \"a\",".repeat(MAX_RULES + 1)
    );
    assert_eq!(messages(&source), ["a lexer has at most 60000 rules"]);
}

#[test]
fn a_function_as_callback_may_enter_any_mode() {
    let with = |callback| {
        format!(r#"#[lexer(modes(A, B))] enum T {{ #[token("a", {callback}, mode = A | B)] V }}"#)
    };
    assert_eq!(messages(&with("enter")).len(), 0);
    assert_eq!(messages(&with("lexgen::skip")).len(), 1);
    assert_eq!(messages(&with("|_| true")).len(), 1);
}

#[test]
fn a_mode_with_no_rules_gets_a_warning() {
    let with = |options, rule| {
        messages(&format!(
            r#"#[lexer(modes(A, B), {options})] enum T {{ N, I, D, #[token("a", {rule})] V }}"#
        ))
    };
    let indentation = "indentation(newline = N, indent = I, dedent = D)";
    for options in ["", indentation] {
        let found = with(options, "push = B");
        assert!(matches!(&found[..], [only] if only.starts_with("the mode `B` has no rules")));
    }
    assert!(with("", "mode = B")[0].starts_with("the mode `A` has no rules"));
    assert_eq!(with(r#"skip(" ", mode = B)"#, "push = B").len(), 0);
}

#[test]
fn logos_leaves_the_attributes_of_other_derives_alone() {
    let source = r#"#[lexer(other)] enum T { #[nested] #[eof(x)] #[error("e")] #[lexer(y)] A }"#;
    let grammar = grammar(Dialect::Logos, source);
    assert!(grammar.spec.rules.is_empty() && grammar.eof.is_none());
}

#[test]
fn the_deepest_pattern_allowed_fits_a_small_stack() {
    let pattern = format!("x{}a{}", "(b|c".repeat(249), ")?".repeat(249));
    let source = format!(
        r#"#[lexer(max_nesting = 1000)] enum T {{ #[regex("{pattern}", ignore(ascii_case))] A }}"#
    );
    let analysis = crate::analyze(&source.parse().unwrap(), Dialect::Lexer);
    assert!(analysis.stages.is_some(), "{:?}", analysis.diagnostics);
}
