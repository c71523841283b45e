//! Logs such as a package manager's: dates, times, versions, paths, and line ends as tokens.

use logos::Logos;

crate::lexers::coded_by_discriminant!(Token);

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t]+")]
pub enum Token {
    #[token("configure")] Configure,
    #[token("half-configured")] HalfConfigured,
    #[token("half-installed")] HalfInstalled,
    #[token("install")] Install,
    #[token("installed")] Installed,
    #[token("remove")] Remove,
    #[token("startup")] Startup,
    #[token("status")] Status,
    #[token("trigproc")] Trigproc,
    #[token("unpacked")] Unpacked,
    #[token("upgrade")] Upgrade,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("=")] Eq,
    #[regex(r"\r?\n")] Newline,
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}")] Date,
    #[regex("[0-9]{2}:[0-9]{2}:[0-9]{2}")] Time,
    #[regex("([0-9]+:)?[0-9][A-Za-z0-9.+~-]*")] Version,
    #[regex("[A-Za-z_-][A-Za-z0-9_.+-]*")] Word,
    #[regex(r"/[^ \t\r\n]*")] Path,
    #[regex(r#""[^"\n]*""#)] Quoted,
}
