use lexgen::Lexer;

#[derive(Clone, Debug, Default, PartialEq)]
struct Fault;

#[derive(Lexer)]
#[lexer(error_from = Fault)]
enum NoConversion {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(error = Fault, error_from = Fault)]
enum Both {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(error_from)]
enum NoType {
    #[token("a")]
    A,
}

fn main() {}
