//! The smallest useful lexer, to read with `cargo expand --example expand`.

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[token("ebay")]
    Ebay,
    #[token("web")]
    Web,
    #[regex(r"[+-]?([0-9]+\.[0-9]*|\.[0-9]+)", |lex| lex.slice().parse().ok())]
    Decimal(f64),
    #[regex("[a-z]+")]
    Word(&'s str),
}

fn main() {
    println!("{:?}", Token::lexer("web 5.6 webs").collect::<Vec<_>>());
}
