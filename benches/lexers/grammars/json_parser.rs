//! A recursive-descent JSON parser that builds a tree, with numbers parsed by a callback.

use logos::{Lexer, Logos};

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token("null")] Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)] Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] String(&'s str),
}

enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'s str),
    Array(Vec<Value<'s>>),
    Object(Vec<(&'s str, Value<'s>)>),
}

type Tokens<'s> = Lexer<'s, Token<'s>>;

/// A digest of the document's tree, or `None` if it is not JSON.
pub fn parse(text: &str) -> Option<u64> {
    let mut tokens = Token::lexer(text);
    let tree = value(next(&mut tokens)?, &mut tokens)?;
    tokens.next().is_none().then(|| digest(&tree))
}

fn next<'s>(tokens: &mut Tokens<'s>) -> Option<Token<'s>> {
    tokens.next()?.ok()
}

fn value<'s>(first: Token<'s>, tokens: &mut Tokens<'s>) -> Option<Value<'s>> {
    Some(match first {
        Token::Null => Value::Null,
        Token::Bool(value) => Value::Bool(value),
        Token::Number(value) => Value::Number(value),
        Token::String(text) => Value::String(text),
        Token::OpenBracket => Value::Array(list(tokens, Token::CloseBracket, value)?),
        Token::OpenBrace => Value::Object(list(tokens, Token::CloseBrace, member)?),
        _ => return None,
    })
}

fn member<'s>(first: Token<'s>, tokens: &mut Tokens<'s>) -> Option<(&'s str, Value<'s>)> {
    match (first, next(tokens)?) {
        (Token::String(key), Token::Colon) => Some((key, value(next(tokens)?, tokens)?)),
        _ => None,
    }
}

fn list<'s, T>(
    tokens: &mut Tokens<'s>,
    close: Token<'s>,
    item: impl Fn(Token<'s>, &mut Tokens<'s>) -> Option<T>,
) -> Option<Vec<T>> {
    let mut items = Vec::new();
    let mut first = next(tokens)?;
    if first == close {
        return Some(items);
    }
    loop {
        items.push(item(first, tokens)?);
        match next(tokens)? {
            Token::Comma => first = next(tokens)?,
            token => return (token == close).then_some(items),
        }
    }
}

fn digest(value: &Value<'_>) -> u64 {
    let mix = |sum: u64, part: u64| sum.rotate_left(5) ^ part;
    match value {
        Value::Null => 2,
        Value::Bool(value) => u64::from(*value),
        Value::Number(value) => value.to_bits(),
        Value::String(text) => text.len() as u64,
        Value::Array(items) => items.iter().map(digest).fold(3, mix),
        Value::Object(members) => members
            .iter()
            .map(|(key, value)| mix(key.len() as u64, digest(value)))
            .fold(4, mix),
    }
}
