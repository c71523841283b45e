//! One lexer for each group of features. The tests both compile this file and give it to the command.

use lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(error = lexgen::Error, skip " +", skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub enum FallBack {
    #[token("if", ignore(case))]
    If,
    #[regex("if +let")]
    IfLet,
    #[regex(r"[a-zé]+")]
    Word,
    #[regex(r"-?(0x)?[0-9]+")]
    Number,
    #[regex(r#""[^"\n]*""#)]
    Text,
    #[regex("<!(.|\n)*?->")]
    Lazy,
    #[regex("[-/*]")]
    Operator,
    #[token("#", lexgen::skip)]
    Ignored,
}

#[derive(Lexer, Debug)]
#[lexer(error = lexgen::Error, modes(Text, Code, Quoted), skip(" +", mode = Code))]
pub enum Modal {
    #[regex("[a-z ]+", mode = Text | Quoted)]
    Plain,
    #[token("{", mode = Text | Code | Quoted, push = Code)]
    Open,
    #[token("}", mode = Text | Code, pop)]
    Close,
    #[token("\"", mode = Code, switch = Quoted)]
    BeginQuote,
    #[token("\"", mode = Quoted, switch = Code)]
    EndQuote,
    #[regex("[a-z]+", mode = Code)]
    Name,
    #[eof]
    End,
}

#[derive(Lexer, Debug)]
#[lexer(error = lexgen::Error, skip_bom, skip r"[ \r\n]")]
pub enum Context {
    #[regex(r"[0-9]+\.", not_followed_by = r"[.a-z]")]
    Float,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"\.\.?")]
    Dots,
    #[regex("[a-z]+", followed_by = r"[ a-z]*\(", priority = 9)]
    Call,
    #[regex(r"\b[a-z]+\b", priority = 5)]
    Word,
    #[regex("[a-zé]", priority = 1)]
    Letter,
    #[regex("(?m)^#[a-z]*$")]
    Heading,
    #[regex("^!|;$")]
    Edge,
    #[token("(")]
    Open,
}

#[derive(Lexer, Debug)]
#[lexer(error = lexgen::Error, skip_nested("(*", "*)"))]
pub enum Nesting {
    #[nested("/*", "*/")]
    Comment,
    #[regex(r"/\*\*+/?", priority = 20)]
    Stars,
    #[regex(r"/\*[a*]+/", priority = 1)]
    Low,
    #[nested("<", "<>")]
    Angle,
    #[token("<<")]
    Shift,
    #[regex("[(*)/a]")]
    Other,
}

#[derive(Lexer, Debug)]
#[lexer(error = lexgen::Error, skip_delimited("<", ">", not_followed_by = "="))]
pub enum Closers {
    #[delimited(r"--\[(?<level>=*)\[", "]{level}]")]
    Long,
    #[regex("--.*")]
    Line,
    #[regex("<[a=>]*", priority = 1)]
    Less,
    #[fallback]
    Text,
}

#[derive(Lexer, Debug)]
#[lexer(error = lexgen::Error, skip_bom, skip r"\\\n", skip("%[a-z]*\n", joins_lines), skip r"\t")]
#[lexer(indentation(
    newline = Newline, indent = Indent, dedent = Dedent, brackets(Open, Close), trivia(Comment)
))]
pub enum Blocks {
    Newline,
    Indent,
    Dedent,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("#[a-z ]*| +@")]
    Comment,
    #[regex("[a-z]+")]
    Name,
    #[eof]
    End,
}

#[derive(Lexer, Debug)]
#[lexer(error = lexgen::Error, utf8 = false)]
pub enum Binary {
    #[token(b"\xCA\xFE\xBA")]
    Magic,
    #[regex(b"\x00[\x80-\xFF]+")]
    Run,
    #[regex(r"\ba+\b")]
    Word,
    #[token("é")]
    Letter,
}
