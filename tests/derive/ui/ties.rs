use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Text), names, extras = u8)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[a-f0-9]+")]
    Hex,
    // An error elsewhere does not hide the tie.
    #[regex("(", used_only_here)]
    Open,
}

fn used_only_here(_: &mut Lexer<Token>) {}

fn main() {
    let mut lexer = Token::lexer_with_extras("a", 1);
    lexer.switch_mode(TokenMode::Text);
    let _ = lexer.next().map(|token| token.map(|token| token.name()));
}
