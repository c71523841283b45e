use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Text, Code))]
enum Twice {
    #[fallback(mode = Text | Code)]
    First,
    #[fallback(mode = Code)]
    Second,
}

#[derive(Lexer)]
enum Options<'s> {
    #[fallback("[a-z]+")]
    Pattern,
    #[fallback(priority = 1)]
    Priority,
    #[fallback(followed_by = "a")]
    Lookahead,
    #[fallback = "text"]
    Value,
    #[fallback]
    Named { text: &'s str },
}

fn main() {}
