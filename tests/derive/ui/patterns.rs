use lexgen::Lexer;

#[derive(Lexer)]
enum Regexes {
    #[regex("[a-z]+(x")]
    #[regex("+")]
    #[regex("é[z-a]")]
    #[regex(r"\p{Leter}")]
    #[regex(br"\pL")]
    #[regex(r"\012")]
    #[regex("a", followed_by = "[")]
    Syntax,
    #[regex(r#"(['"]).*\1"#)]
    #[regex(r"1\.(?!\.)")]
    #[regex(r"f(?=\()")]
    #[regex(r"(?<=\.)b")]
    Unsupported,
    #[regex("c*")]
    #[token("")]
    Empty,
    #[token(b"\xFF")]
    Binary,
}

#[derive(Lexer)]
#[lexer(subpattern hex = "[0-9a-f]", subpattern hex = "a")]
#[lexer(subpattern broken = "(", subpattern unquoted = 1, subpattern early = "(?&late)")]
#[lexer(subpattern late = "l")]
enum Subpatterns {
    #[regex("[^(?&hex)]+")]
    InClass,
    #[regex("x(?&hexx)")]
    Unknown,
    #[regex("(?&broken)(?&unquoted)")]
    Quiet,
}

fn main() {}
