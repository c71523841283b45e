//! The grammar of the third format-1 sample: every table of the transducer.

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip r"[ \n]+", skip r"//[^\n]*", skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub enum Token {
    #[token("unchangeably")]
    Long,
    #[regex("[a-zà-ÿ]+")]
    Name,
    #[regex("[α-ω]")]
    Greek,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""[^"\n]*""#)]
    Quoted,
    #[token("/")]
    Slash,
    #[token("`", push = Text)]
    #[token("`", mode = Text, pop)]
    Tick,
    #[regex("[^`]+", mode = Text)]
    Characters,
}
