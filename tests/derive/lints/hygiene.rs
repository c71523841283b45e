//! Lexers with every feature, among names that would capture careless generated code.
//!
//! This file is a module of the tests, and is also linted as a crate of each edition.

/// Has no prelude, and its own meaning for the prelude's names and for likely locals and tables.
#[allow(dead_code, non_upper_case_globals, non_camel_case_types, unused_macros)]
#[no_implicit_prelude]
pub mod hostile {
    struct Option;
    struct Result;
    struct Default;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct str;
    struct u8;
    struct u16;
    struct u32;
    struct u64;
    struct usize;
    struct bool;
    struct Lexer;
    struct Lex;
    mod core {}
    mod lexgen {}
    macro_rules! unreachable {
        () => {};
    }
    const lex: () = ();
    const lexer: () = ();
    const rule: () = ();
    const source: () = ();
    const extras: () = ();
    const mode: () = ();
    const token: () = ();
    const value: () = ();
    const error: () = ();
    const TABLES: char = 't';
    const CLASSES: char = 'c';
    const TRANSITIONS: char = 'r';

    /// Its variants are named like the trait's associated types.
    #[derive(::lexgen::Lexer, Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(skip " ", names, modes(None, Some), skip_nested("(", ")"))]
    #[lexer(indentation(newline = Mode, indent = Ok, dedent = Err))]
    #[allow(missing_docs)]
    pub enum Token<'s> {
        #[token("error", push = Some)]
        Error,
        #[token("lexer", mode = Some, pop)]
        Lexer,
        #[regex("[0-9]+", not_followed_by = "!")]
        Source(&'s ::core::primitive::str),
        #[token("extras", |_| [TABLES, CLASSES, TRANSITIONS])]
        Extras([char; 3]),
        Mode,
        Ok,
        Err,
        #[eof]
        None,
    }
}

/// Allows no lint.
pub mod ordinary {
    use lexgen::{Lexer, Logos};

    fn length<'s>(lexer: &Lexer<'s, Token<'s>>) -> usize {
        lexer.slice().len()
    }

    /// A token with every kind of rule.
    #[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(skip " +", skip("\t", |lex| lex.extras += 1), skip_bom, names, extras = u32)]
    #[lexer(modes(Text, Code), error(usize, |lex| lex.span().start))]
    #[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent))]
    pub enum Token<'s> {
        /// A keyword.
        #[token("let", ignore(case), push = Code)]
        #[token("var", mode = Code, pop)]
        Let,
        /// A slice.
        #[regex(r"\p{XID_Start}\p{XID_Continue}*\b")]
        #[token("'", |lex| lex.slice())]
        Word(&'s str),
        /// A closure.
        #[regex("[0-9]+", |lex| lex.slice().parse().ok(), followed_by = "[^.]")]
        Number(u8),
        /// A function.
        #[nested("/*", "*/", length)]
        #[token("#", |lex| length(lex))]
        #[token("##", |lex| (lex.span().end + 1))]
        #[token("###", |lex| { lex.span().end })]
        Comment(usize),
        /// A variant that is only ever skipped.
        #[token("\\", lexgen::skip)]
        Backslash,
        /// A variant on its way out.
        #[deprecated = "write `let`"]
        #[token("dim")]
        Dim,
        /// A variant with empty parentheses.
        #[token("()", |_| {})]
        Empty(),
        /// A line end.
        Newline,
        /// A block's start.
        Indent,
        /// A block's end.
        Dedent,
        /// The end.
        #[eof]
        End,
    }

    /// No rules at all.
    #[derive(Lexer, Clone, Copy, Debug)]
    #[lexer(names)]
    pub enum Empty {}

    #[derive(Logos)]
    #[logos(crate = lexgen, utf8 = false)]
    enum Private {
        #[token(b"\xFF")]
        Byte,
        #[token(" ", lexgen::skip)]
        Space,
    }

    #[derive(Lexer)]
    #[lexer(names, modes(Only))]
    enum Unused {
        #[token("a")]
        Letter,
    }

    /// Uses the private lexers, but not all that was generated for them.
    #[must_use]
    pub fn count() -> usize {
        Private::lexer(b"\xFF \xFF").count() + Unused::lexer("a").count()
    }
}

#[test]
fn generated_code_and_callbacks_each_see_their_own_names() {
    use hostile::Token;
    let tokens: Vec<_> = Token::lexer("errorlexer 12 (()) extras\n")
        .flatten()
        .collect();
    let extras = Token::Extras(['t', 'c', 'r']);
    let expected = [
        Token::Error,
        Token::Lexer,
        Token::Source("12"),
        extras,
        Token::Mode,
        Token::None,
    ];
    assert_eq!(tokens, expected);
    assert_eq!(ordinary::count(), 3);
}
