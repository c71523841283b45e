//! The grammar of the format-1 sample: all features in one lexer, so that every table is there.

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = lexgen::Error, extras = usize, names, skip_bom, modes(Code, Text))]
#[lexer(skip " +", skip("#[a-z ]*", |lex| lex.extras += 1), skip_nested("/*", "*/"))]
#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent, brackets(Open, Close)))]
pub enum Token<'s> {
    #[token("if", ignore(case))]
    If,
    #[regex("[a-zA-Zé][a-zA-Z0-9é]*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
    Float,
    #[regex(r"\.\.|=|==|<")]
    Operator,
    #[regex("<[a-z<]*>")]
    Tag,
    #[token("@", followed_by = "@*!")]
    Call,
    #[regex(r"(?m)^![a-z]+\b")]
    Directive,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex(r#"[^"\r\n]+"#, mode = Text)]
    Characters(&'s str),
    Newline,
    Indent,
    Dedent,
    #[eof]
    End,
}
