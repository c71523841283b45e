//! The grammars that several modules test.

use lexgen::Lexer;

/// The shapes that get a fast path: skipped blanks, keywords, words, strings and comments.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip r"//[^\n]*", skip r"/\*([^*]|\*+[^*/])*\*+/", skip_bom)]
pub enum Code {
    #[token("if")]
    #[token("select", ignore(ascii_case))]
    #[token("a_keyword_of_thirty_letters_ok")]
    Keyword,
    #[regex("[a-zA-Z_é][a-zA-Z0-9_é]*")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Quoted,
    #[token("/")]
    Slash,
    #[token("*")]
    Star,
    #[regex("==?|;")]
    Operator,
}

/// Quadratic on `aaa..` under plain longest match.
#[derive(Lexer, Clone, Debug, PartialEq)]
pub enum Backtrack {
    #[regex("a(.*b)?")]
    A,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Text, Code), error = lexgen::Error)]
#[lexer(skip(" +", mode = Code), skip(r"/\*([^*]|\*+[^*/])*\*+/", mode = Code))]
pub enum Template {
    #[regex("[^{}]+")]
    Text,
    #[token("{", mode = Text | Code, push = Code)]
    Open,
    #[token("}", mode = Text | Code, pop)]
    Close,
    #[regex("[a-z]+", mode = Code)]
    Name,
    #[regex("[/*]", mode = Code)]
    Operator,
    #[token(";", mode = Code, switch = Text)]
    Leave,
}

/// Every feature at once.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Code, Quoted), error = lexgen::Error, skip_bom)]
#[lexer(skip r"[ \t\x0C]+", skip r"\\\r?\n", skip r"#[^\r\n]*", skip_nested("/*", "*/"))]
#[lexer(indentation(
    newline = Newline, indent = Indent, dedent = Dedent,
    brackets(Open, Close), brackets(Left, Right), trivia(Note)
))]
pub enum Script {
    #[regex("[a-zé]+")]
    Word,
    #[regex("[a-zé]+", followed_by = " *=", priority = 3)]
    Key,
    #[token("=")]
    Equals,
    #[regex(r"%[^\r\n]*")]
    Note,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    Left,
    #[token("]")]
    Right,
    #[token("'", push = Quoted)]
    #[token("'", mode = Quoted, pop)]
    Quote,
    #[regex(r"[^'\r\n]+", mode = Quoted)]
    Text,
    Newline,
    Indent,
    Dedent,
    #[eof]
    End,
}

/// Pieces from which random texts for [`Script`] are made.
pub const SCRIPT_PIECES: &[&str] = &[
    "a", "bé", " ", "  ", "\t", "\n", "\n", "\n ", "\n   ", "\r\n", "\r", "\\\n", "#c", "%n", "=",
    "(", ")", "'", "/*", "*/", "/* x */", "🦀", "?",
];
