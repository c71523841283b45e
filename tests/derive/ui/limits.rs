use lexgen::{Lexer, Logos};

#[derive(Lexer)]
#[lexer(max_nesting = 3, max_states = 200)]
#[lexer(subpattern a = "a", subpattern b = "(?&a)(?&a)", subpattern c = "(?&b)(?&b)")]
#[lexer(subpattern d = "(?&c)(?&c)", subpattern e = "(?&d)(?&d)")]
enum Patterns {
    #[regex("((((a))))")]
    Deep,
    #[regex("b{1000}")]
    Long,
    #[regex("(?&e)")]
    Doubled,
}

#[derive(Logos)]
#[logos(crate = lexgen, max_states = 1000)]
enum Subsets {
    #[regex("[a-z]+")]
    Word,
    #[regex("[01]*1[01]{30}")]
    Exponential,
}

fn main() {}
