//! The grammar of a format-1 sample whose skips and trivia take line breaks.

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", skip r"\\\r?\n", skip r"#[^\n]*\n", skip_nested("/*", "*/"))]
#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent, trivia(Note)))]
pub enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex(r"%[a-z]*(\n *)?|\t")]
    Note,
    Newline,
    Indent,
    Dedent,
}
