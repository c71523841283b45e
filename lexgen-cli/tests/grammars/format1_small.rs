//! The grammar of the fourth format-1 sample: a transducer so small that it is written as numbers.

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
pub enum Token {
    #[regex("[0-9]+")]
    Number,
    #[regex("[a-z]+")]
    Word,
}
