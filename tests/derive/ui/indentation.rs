use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(indentation(newline = Newlin, indent = Level, dedent = Dedent, bracket(Open, Close)))]
enum Names {
    Newline,
    Level(u8),
    Dedent,
}

#[derive(Lexer)]
#[lexer(indentation(newline = A, indent = B, dedent = B, brackets(C), brackets(C, C), trivia(A)))]
enum Parts {
    A,
    B,
    C,
}

#[derive(Lexer)]
#[lexer(indentation(newline = A, indent = B))]
enum Missing {
    A,
    B,
}

#[derive(Lexer)]
#[lexer(skip r"\s+", indentation(newline = A, indent = B, dedent = C))]
enum SkipsLineEnds {
    A,
    B,
    C,
}

fn main() {}
