use lexgen::{Lexer, Logos};

#[derive(Lexer)]
struct Struct;

#[derive(Logos)]
#[logos(crate = lexgen)]
union Union {
    byte: u8,
}

#[derive(Lexer)]
enum Fields {
    #[token("a")]
    Pair(u8, u8),
    #[token("b")]
    Named { text: u8 },
    #[regex("[0-9]+")]
    Number(u32),
    #[eof]
    Full(u8),
    #[eof]
    End,
    #[eof]
    #[eof(once)]
    Again,
}

#[derive(Logos)]
#[logos(crate = lexgen)]
enum Old {
    #[error]
    Error,
}

#[derive(Lexer)]
enum Owned {
    #[regex("[a-z]+")]
    Word(String),
}

fn main() {
    let _ = Struct::lexer("");
}
