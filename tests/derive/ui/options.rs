use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(extra = u8, frobnicate, "skip", priority = 3)]
#[lexer(skip = " ", skip_nested("("), skip_bom = true)]
#[lexer(extras = u8, extras = u16, error(u8, calback = f))]
#[lexer(utf8 = 0, max_states = 0, max_nesting = many)]
#[lexer(crate = "lexgen", export_dir = b"out", lifetime = a, type T, source = 3)]
#[lexer]
#[token("a")]
enum Misspelt {
    #[lexer(skip " ")]
    #[lexer(nam = "b")]
    A(#[regex("a")] u8),
}

#[derive(Lexer)]
#[lexer(lifetime = 'b, type U = u8, type T = u8, type T = u16)]
#[lexer(source = [u8], utf8 = true)]
enum Parameters<'a, T> {
    A(&'a T),
}

fn main() {
    // The stub keeps uses of a broken lexer from adding errors of their own.
    for _token in Misspelt::lexer("a") {}
}
