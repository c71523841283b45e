//! Prints the tokens of Rust source, given as an argument or with `--file PATH`.

#[path = "../../../common/mod.rs"]
mod common;

use example_languages::rust::Token;

fn main() -> std::process::ExitCode {
    common::main(|text, output| common::print_tokens(text, Token::lexer(text).spanned(), output))
}
