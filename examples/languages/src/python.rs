//! Python 3.11, with no callback. Tokens are cut as its `tokenize` module cuts them, and blocks are found
//! as its compiler finds them.
//!
//! Line breaks that end no statement, which that module calls `NL`, give no token.

use lexgen::Lexer;

/// A token of Python.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip r"[ \t\x0C]+", skip r"\\(\r\n|\n|\r)", skip_bom, error = lexgen::Error)]
#[lexer(indentation(
    newline = Newline,
    indent = Indent,
    dedent = Dedent,
    brackets(OpenParen, CloseParen),
    brackets(OpenBracket, CloseBracket),
    brackets(OpenBrace, CloseBrace),
    trivia(Comment),
    strict_tabs,
))]
#[lexer(subpattern prefix = "(?i:[rubf]|r[bf]|[bf]r)?")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern exponent = "[eE][+-]?(?&digits)")]
pub enum Token {
    /// `größe` or `def`
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    /// `1_000`, `0xFF`, `.5e3` or `2j`
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex("0(_?0)*|[1-9](_?[0-9])*")]
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?[jJ]?")]
    #[regex("(?&digits)((?&exponent)[jJ]?|[jJ])")]
    Number,
    /// `'text'` or `rb"""bytes"""`. Two quotes before a third are no empty string.
    #[regex(r#"(?&prefix)('([^'\\\r\n]|(?&escape))+'|"([^"\\\r\n]|(?&escape))+")"#)]
    #[regex("(?&prefix)''", not_followed_by = "'")]
    #[regex(r#"(?&prefix)"""#, not_followed_by = "\"")]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''")]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#)]
    String,
    /// `+`, `**=` or `->`
    #[regex(r"([-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~.,;]")]
    Operator,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    /// `# note`
    #[regex(r"#[^\r\n]*")]
    Comment,
    /// The end of a statement.
    Newline,
    /// The start of a block.
    Indent,
    /// The end of a block.
    Dedent,
    /// The end of the file.
    #[eof]
    EndMarker,
}
