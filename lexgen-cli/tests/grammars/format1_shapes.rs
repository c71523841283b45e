//! The grammar of the second format-1 sample: the shapes that the fast paths serve.

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Data, Program), skip(r"[ \n]+", mode = Data | Program))]
pub enum Token {
    #[regex(r#""([^"\\]|\\.)*""#)]
    Quoted,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?")]
    Number,
    #[token("{", switch = Program)]
    Open,
    #[regex("[a-h][k-r]", mode = Program)]
    Short,
    #[token("unchangeably", ignore(ascii_case), mode = Program)]
    Long,
    #[regex("[A-Za-z]+", mode = Program)]
    Name,
    #[regex(r"[-+=:>]", mode = Program)]
    Sign,
    #[regex(r"[-+]=|->|::", mode = Program)]
    Pair,
}
