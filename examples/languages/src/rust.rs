//! Rust, cut as rustc's lexer cuts it: keywords are identifiers, and punctuation is single characters.
//!
//! No rule has a callback. A literal's suffix is ASCII here, as every suffix with a meaning is. A raw
//! string ends at its closer, so a suffix on one, which only a macro can take, is an identifier of its own.

use lexgen::Lexer;

/// A token of Rust.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip_bom, error = lexgen::Error)]
#[lexer(subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*")]
#[lexer(subpattern suffix = "[A-Za-z_][A-Za-z0-9_]*")]
#[lexer(subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern character = r"'([^'\\\n]|\\[^\n][^'\\/\n]*)'")]
#[lexer(subpattern string = r#""([^"\\]|\\(?s:.))*""#)]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,
    /// `// note`
    #[regex("//.*")]
    LineComment,
    /// `/// Does it.` or `//! Does it all.`
    #[regex("//!.*|///([^/\n].*)?", priority = 10)]
    DocComment,
    /// `/* a /* nested */ comment */`
    #[nested("/*", "*/")]
    BlockComment,
    /// `größe`
    #[regex("(?&name)")]
    Ident,
    /// `r#fn`
    #[regex("r#(?&name)")]
    RawIdent,
    /// `'a`
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    /// `1_000u32` or `0xFF`, which are digits and a suffix alike.
    #[regex("(?&digits)([A-DF-Za-df-z][A-Za-z0-9_]*)?")]
    Int,
    /// `1.5e3`, or `1.` but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)(\.(?&digits)|(\.(?&digits))?[eE][+-]?[0-9_]+)(?&suffix)?")]
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    /// `'\u{e9}'`
    #[regex("(?&character)(?&suffix)?")]
    Char,
    /// `b'a'`
    #[regex("b(?&character)(?&suffix)?")]
    Byte,
    /// `"text"`, `b"bytes"` or `c"text"`
    #[regex("[bc]?(?&string)(?&suffix)?")]
    Str,
    /// `r#"a "quoted" text"#`, also after `b` or `c`.
    #[delimited(r#"[bc]?r(?<hashes>#*)""#, "\"{hashes}")]
    RawStr,
    /// `#"` or `##`, which the 2024 edition reserves.
    #[regex(r##"#["#]"##)]
    GuardedStrPrefix,
    #[token(";")]
    Semi,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("@")]
    At,
    #[token("#")]
    Pound,
    #[token("~")]
    Tilde,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("$")]
    Dollar,
    #[token("=")]
    Eq,
    #[token("!")]
    Bang,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("-")]
    Minus,
    #[token("&")]
    And,
    #[token("|")]
    Or,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("%")]
    Percent,
}
