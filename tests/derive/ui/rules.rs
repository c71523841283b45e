use lexgen::Lexer;

const TEXT: &str = "a";

#[derive(Lexer)]
#[lexer(skip(" ", name = "space"))]
enum Arguments {
    #[token]
    #[token()]
    #[token('a')]
    #[token(TEXT)]
    #[token("a" priority = 3)]
    #[token("b", "c")]
    Pattern,
    #[token("d", priorty = 3)]
    #[token("e", priority = -1)]
    #[token("f", priority = 1, priority = 2)]
    #[token("g", ignore(Case), ignore)]
    #[token("h", allow_greedy = yes)]
    #[token("i", priority = 3, function)]
    #[token("j", name = "one")]
    #[token("k", name = "two")]
    Options,
    #[token("l", |a, b| true)]
    #[token("m", || true)]
    #[token("n", |_| true, callback = |_| false)]
    Callbacks,
}

#[derive(Lexer)]
enum Nesting {
    #[nested("/*")]
    #[nested("", ")")]
    #[nested("'", "'")]
    #[nested("(", ")", ignore(case))]
    Comment,
}

fn main() {}
