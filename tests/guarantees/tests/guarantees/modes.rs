//! Modes: their stack, their limits, and that nothing leaks from one into the next.

use lexgen::{ErrorKind, Lexer};

use crate::grammars::{Template, TemplateMode};
use crate::ways::{Sample, show};

#[test]
fn push_pop_and_switch_choose_the_rules_and_the_skips() {
    Template::assert_lexes(
        "a b{ a {b} } c{; d} e",
        "Text(a b) Open({) Name(a) Open({) Name(b) Close(}) Close(}) Text( c) \
         Open({) Leave(;) Text( d) Close(}) Text( e)",
    );
}

#[test]
fn nothing_leaks_across_a_change_in_a_long_text() {
    let (text, code) = ("a b ".repeat(20), "a b ".repeat(20));
    let names = "Name(a) Name(b) ".repeat(20);
    let expected = format!("Text({text}) Open({{) {names}Err(?) Close(}})");
    Template::assert_lexes(
        &format!("{text}{{{code}?}}").repeat(9),
        &[expected.as_str(); 9].join(" "),
    );
}

#[test]
fn a_pop_in_the_outermost_mode_is_an_error_that_changes_nothing() {
    Template::assert_lexes("} a{a}}", "Err(}) Text( a) Open({) Name(a) Close(}) Err(})");
    let error = Template::lexer("}").next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoModeToPop);
    assert_eq!(
        error.to_string(),
        "nothing is open for `}` to close at bytes 0..1"
    );
}

#[test]
fn a_push_past_the_limit_is_an_error_that_changes_nothing() {
    let text = format!("{}{} a", "{".repeat(257), "}".repeat(256));
    let tokens = Template::every_way(&text);
    let errors: Vec<_> = tokens
        .iter()
        .filter_map(|(token, _)| token.clone().err())
        .collect();
    assert_eq!(errors.len(), 1);
    assert_eq!(errors[0].kind(), ErrorKind::ModesTooDeep);
    assert_eq!(
        errors[0].to_string(),
        "more than 256 nested modes at bytes 256..257"
    );
    assert_eq!(tokens.last(), Some(&(Ok(Template::Text), 513..515)));
}

#[test]
fn the_methods_refuse_what_a_rule_would_be_refused() {
    let mut lexer = Template::lexer("a b");
    assert!(!lexer.pop_mode());
    assert!((0..256).all(|_| lexer.push_mode(TemplateMode::Code)));
    assert!(!lexer.push_mode(TemplateMode::Text));
    assert_eq!(
        (lexer.mode(), lexer.mode_depth()),
        (TemplateMode::Code, 256)
    );
    assert!((0..256).all(|_| lexer.pop_mode()));
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TemplateMode::Text, 0));
}

#[test]
fn a_change_by_the_parser_drops_what_was_scanned_ahead() {
    let text = format!("{{{}", "a ".repeat(300));
    for taken in 1..300 {
        let mut lexer = Template::lexer(&text);
        assert_eq!(lexer.nth(taken), Some(Ok(Template::Name)));
        lexer.switch_mode(TemplateMode::Text);
        assert_eq!(lexer.next(), Some(Ok(Template::Text)));
        assert_eq!(lexer.span(), 2 * taken..text.len());
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Out, In), skip("~", switch = In))]
enum Gate {
    #[regex("[a-z]")]
    Outer,
    #[regex("[a-z]", mode = In)]
    Inner,
    #[regex("[0-9]", |lex| lex.mode() == GateMode::Out && lex.slice() != "0", push = In)]
    Enter,
    #[token("(", |lex| lex.push_mode(GateMode::In))]
    #[token(")", |lex| lex.pop_mode(), mode = In | Out)]
    ByHand,
    #[token("?", |lex| { lex.peek(); }, push = In)]
    Curious,
}

#[test]
fn a_rules_change_comes_after_its_callback_and_not_after_an_error() {
    Gate::assert_lexes("0a1a", "Err(0) Outer(a) Enter(1) Inner(a)");
}

#[test]
fn a_skip_and_a_callback_may_change_the_mode() {
    Gate::assert_lexes("a~a", "Outer(a) Inner(a)");
    let expected = "Outer(a) ByHand(() Inner(a) ByHand()) Outer(a) Err())";
    Gate::assert_lexes(&"a(a)a)".repeat(60), &[expected; 60].join(" "));
}

#[test]
fn what_a_callback_peeked_at_is_lexed_again_in_the_rules_new_mode() {
    let tokens = Gate::lexer("?ab").spanned();
    assert_eq!(show("?ab", tokens), "Curious(?) Inner(a) Inner(b)");
    Gate::assert_lexes("?ab", "Curious(?) Inner(a) Inner(b)");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Key, Value, Quoted), skip(" ", mode = _))]
enum Setting {
    #[regex("[a-z]+")]
    Key,
    #[regex("[a-z]+", mode = Value, switch = Key)]
    Value,
    #[regex("[a-z]+", mode = Quoted)]
    Text,
    #[token("<", mode = _, switch = Value, push = Quoted)]
    #[token("[", mode = _, push = Quoted, switch = Value)]
    Open,
    #[token(">", mode = _, pop)]
    Close,
}

#[test]
fn a_pop_returns_to_the_mode_that_was_switched_to_before_the_push() {
    let expected = "Key(a) Open(<) Text(b) Close(>) Value(c) Key(d) Open([) Close(>) Value(e)";
    Setting::assert_lexes(&"a < b > c d [> e ".repeat(60), &[expected; 60].join(" "));
}

#[test]
fn a_push_past_the_limit_does_not_switch_either() {
    let text = "<".repeat(257) + " a";
    let tokens = Setting::every_way(&text);
    assert_eq!(
        tokens[256..],
        [(Err(()), 256..257), (Ok(Setting::Text), 258..259)]
    );
}
