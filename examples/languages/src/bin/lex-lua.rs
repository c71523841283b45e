//! Prints the tokens of Lua source, given as an argument or with `--file PATH`.

#[path = "../../../common/mod.rs"]
mod common;

use example_languages::lua::Token;

fn main() -> std::process::ExitCode {
    common::main(|text, output| common::print_tokens(text, Token::lexer(text).spanned(), output))
}
