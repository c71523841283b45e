#![deny(deprecated)]

use lexgen::{Lexer, Logos};

#[derive(Lexer)]
#[lexer(modes(Text, Pushed, Named, Island, BeyondIsland), export_dir = "graph.png")]
enum Warned {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    Hidden,
    #[regex("[a&&b]")]
    Nothing,
    #[token("{", push = Pushed)]
    #[token("<", |lex| lex.switch_mode(WarnedMode::Named), mode = Pushed)]
    #[token("!", mode = Island, switch = BeyondIsland)]
    Change,
}

#[derive(Lexer)]
#[lexer(modes(Text, EnteredByTheParser))]
#[allow(deprecated)]
enum Allowed {}

#[derive(Logos)]
#[logos(crate = lexgen)]
enum Silent {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    Hidden,
}

fn main() {}
