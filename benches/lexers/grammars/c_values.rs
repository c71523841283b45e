//! C as an interpreter would lex it: callbacks parse the numbers, and tokens borrow their text.

use crate::lexers::Coded;
use logos::{Lexer, Logos};

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n\x0B\x0C]+")]
#[logos(skip r"\\\r?\n")]
#[logos(skip(r"//[^\r\n]*", allow_greedy = true))]
#[logos(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
pub enum Token<'s> {
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("return")] Return,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("typedef")] Typedef,
    #[token("union")] Union,
    #[token("while")] While,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] Arrow,
    #[token("?")] Question,
    #[token("=")] Eq,
    #[token("#")] Hash,
    #[token("##")] HashHash,
    #[regex(r"[-+*/%&|^<>!]=?|==|\+\+|--|&&|\|\||<<=?|>>=?|~")] Operator(&'s str),
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Identifier(&'s str),
    #[regex("[0-9]+[uUlL]*", |lex| digits(lex).parse().ok())]
    #[regex("0[xX][0-9a-fA-F]+[uUlL]*", |lex| u64::from_str_radix(&digits(lex)[2..], 16).ok())]
    Integer(u64),
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    #[regex("[0-9]+[eE][+-]?[0-9]+", |lex| lex.slice().parse().ok())]
    Float(f64),
    #[regex(r"'([^'\\\n]|\\.)+'", unquoted)] Char(&'s str),
    #[regex(r#""([^"\\\n]|\\(.|\r?\n))*""#, unquoted)] String(&'s str),
}

fn digits<'s>(lex: &Lexer<'s, Token<'s>>) -> &'s str {
    lex.slice().trim_end_matches(['u', 'U', 'l', 'L'])
}

fn unquoted<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
    let text = lex.slice();
    &text[1..text.len() - 1]
}

impl Coded for Token<'_> {
    #[inline]
    fn code(&self) -> u64 {
        let value = match *self {
            Token::Operator(text) | Token::Identifier(text) => text.len() as u64,
            Token::Char(text) | Token::String(text) => text.len() as u64,
            Token::Integer(value) => value,
            Token::Float(value) => value.to_bits(),
            _ => 0,
        };
        crate::lexers::code_with_value(self, value)
    }
}
