use lexgen::Lexer;

fn text(_: &mut Lexer<Token>) -> &'static str {
    "one"
}

fn of_a_slice(_: &str) -> u8 {
    1
}

#[derive(Lexer)]
#[lexer(skip(" ", |_| 'x'), error(u8, |_| "bad"))]
enum Token {
    #[token("a", |_| "one")]
    Closure(u8),
    #[token("b", text)]
    Path(u8),
    #[token("c", |_| 'x')]
    Unit,
    #[token("d", of_a_slice)]
    Parameter(u8),
    #[token("e")]
    Missing(Vec<u8>),
    #[token("f", |lex| lex.slice().parse::<u8>())]
    Unconverted(u8),
}

fn main() {}
