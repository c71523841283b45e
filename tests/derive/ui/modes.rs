use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Text, Code))]
enum Uses {
    #[token("a", mode = Txt | Script)]
    #[token("b", push = Cod)]
    #[token("c", push = Code, pop)]
    #[token("d", switch = Text | Code)]
    #[token("e", mode = Text |)]
    #[token("f", pop = Code)]
    #[token("g", switch = Text, push = Code, push = Text)]
    #[token("h", push = _)]
    #[token("i", mode = Text | _)]
    A,
}

#[derive(Lexer)]
enum Undeclared {
    #[token("a", push = Code)]
    #[token("b", pop)]
    A,
}

#[derive(Lexer)]
#[lexer(modes(Text, Text, "Code"))]
enum Declaration {
    #[token("a", push = Code)]
    A,
}

fn main() {}
