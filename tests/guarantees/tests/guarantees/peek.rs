//! Peeking and rewinding. `ways` also checks both at each token of every other test.

use lexgen::{Filter, Lexer};

use crate::grammars::{Code, Script, ScriptMode, Template, TemplateMode};
use crate::ways::Sample;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ", extras = u32)]
enum Counted {
    #[regex("[a-z]+", |lex| { lex.extras += 1; lex.extras })]
    Word(u32),
}

#[test]
fn a_peeked_tokens_callback_runs_once_and_the_span_stays() {
    let mut lexer = Counted::lexer("ab cd");
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(Counted::Word(2))));
    assert_eq!(lexer.peek(), Some(&Ok(Counted::Word(2))));
    assert_eq!(
        (lexer.span(), lexer.slice(), lexer.remainder()),
        (0..2, "ab", " cd")
    );
    assert_eq!(lexer.next(), Some(Ok(Counted::Word(2))));
    assert_eq!((lexer.slice(), lexer.extras), ("cd", 2));
}

#[test]
fn a_rewind_restores_the_extras_and_the_peeked_token_as_often_as_asked() {
    let mut lexer = Counted::lexer("a b c");
    lexer.next();
    lexer.peek();
    let checkpoint = lexer.checkpoint();
    for _ in 0..2 {
        let rest: Vec<_> = lexer.by_ref().flatten().collect();
        assert_eq!(rest, [Counted::Word(2), Counted::Word(3)]);
        lexer.rewind(checkpoint.clone());
        assert_eq!((lexer.slice(), lexer.extras), ("a", 2));
    }
}

#[test]
fn a_rewind_restores_modes_and_indentation() {
    let mut lexer = Script::lexer("a\n  'b'\nc");
    assert_eq!(lexer.nth(3), Some(Ok(Script::Quote)));
    let checkpoint = lexer.checkpoint();
    assert_eq!(lexer.by_ref().last(), Some(Ok(Script::End)));
    lexer.rewind(checkpoint);
    assert_eq!((lexer.mode(), lexer.mode_depth()), (ScriptMode::Quoted, 1));
    use Script::*;
    let rest: Vec<_> = lexer.flatten().collect();
    assert_eq!(rest, [Text, Quote, Newline, Dedent, Word, Newline, End]);
}

#[test]
fn a_peeked_token_changes_the_mode_only_once_it_is_given() {
    let mut lexer = Template::lexer("{a");
    assert_eq!(lexer.peek(), Some(&Ok(Template::Open)));
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TemplateMode::Text, 0));
    lexer.next();
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TemplateMode::Code, 1));
}

#[test]
fn a_bump_a_morph_or_a_change_of_mode_drops_the_peeked_token() {
    let mut lexer = Template::lexer("a{b c");
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(Template::Open)));
    lexer.bump(1);
    assert_eq!((lexer.slice(), lexer.mode_depth()), ("a{", 0));
    assert_eq!(lexer.peek(), Some(&Ok(Template::Text)));
    lexer.switch_mode(TemplateMode::Code);
    assert_eq!(lexer.peek(), Some(&Ok(Template::Name)));
    let rest: Vec<_> = lexer.morph_with_extras::<Counted>(0).flatten().collect();
    assert_eq!(rest, [Counted::Word(1), Counted::Word(2)]);
}

#[test]
fn a_callback_may_peek_whatever_it_then_gives() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(error((), |lex| { lex.peek(); }))]
    enum Token {
        #[regex("[a-z]")]
        Letter,
        #[token("?", |lex| lex.peek() == Some(&Ok(Token::Letter)))]
        BeforeLetter,
        #[token("-", |lex| { lex.peek(); Filter::<()>::Skip })]
        Skipped,
    }
    let text = "?a-bc!d?";
    assert_eq!(
        crate::ways::show(text, Token::in_memory(text)),
        "BeforeLetter(?) Letter(a) Letter(b) Letter(c) Err(!) Letter(d) Err(?)"
    );
}

#[test]
fn a_clone_or_a_checkpoint_at_any_token_of_a_long_text_gives_what_follows() {
    let text = "if a == 1; /* b */ cd ? ".repeat(150);
    let all: Vec<_> = Code::lexer(&text).spanned().collect();
    let mut lexer = Code::lexer(&text).spanned();
    for rest in (0..all.len()).map(|index| &all[index..]) {
        let expected = &rest[..rest.len().min(7)];
        assert_eq!(Vec::from_iter(lexer.clone().take(7)), expected);
        let checkpoint = lexer.checkpoint();
        assert_eq!(Vec::from_iter(lexer.by_ref().take(7)), expected);
        lexer.rewind(checkpoint);
        assert_eq!(lexer.next().as_ref(), rest.first());
    }
}
