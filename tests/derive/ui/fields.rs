use lexgen::{Lexer, Span};

#[derive(Lexer)]
enum Names<'s> {
    #[regex("(?<whole>[0-9]+)[.](?<fraction>[0-9]+)")]
    Misspelt { whole: u8, fractoin: &'s str },
    #[token("b")]
    NoGroup { text: &'s str },
    #[regex("(?<sign>-)?x")]
    MayBeAbsent { sign: char },
    #[regex("<(?<name>[a-z]+)>")]
    #[token("<>")]
    InOneRule { name: &'s str },
    #[regex("#(?<digits>[0-9]+)", |lex| lex.slice().parse().ok())]
    WithCallback { digits: u8 },
    #[regex("@(?<name>[a-z]+")]
    #[token("@")]
    Broken { name: Option<&'s str> },
}

type Byte = u8;

#[derive(Lexer)]
enum Types<'s> {
    #[regex("a(?<list>[0-9]+)")]
    NotParsed { list: Vec<u8> },
    #[regex("b(?<bytes>[0-9]+)")]
    OtherSlice { bytes: &'s [u8] },
    #[regex("c(?<byte>[0-9]+)?")]
    Alias { byte: Byte },
    #[regex("d(?<list>[0-9]+)?")]
    InOption { list: Option<Vec<u8>> },
}

#[derive(Lexer)]
enum TooLarge {
    #[regex("(?<head>[ab]*)a[ab]{15}(?<tail>[ab]*)")]
    States { head: Span, tail: Span },
    #[regex("(?<head>[xy]*)(?<tail>[xy]{300}z*)")]
    Registers { head: Span, tail: Span },
}

fn main() {}
