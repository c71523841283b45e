//! Prints the tokens of a template as it arrives on standard input, however long it is.

#[path = "../../../common/mod.rs"]
mod common;

use example_languages::template::Token;
use lexgen::Stream;
use std::io::{self, Write};

fn print_tokens(output: &mut dyn Write) -> io::Result<bool> {
    let mut stream = Stream::<Token, _>::new(io::stdin().lock());
    let (mut open, mut valid) = (Vec::new(), true);
    while let Some((token, span)) = stream.next().transpose()? {
        match token {
            Ok(Token::OpenCode | Token::OpenQuote) => open.push(span.start),
            Ok(Token::CloseCode | Token::CloseQuote) => drop(open.pop()),
            _ => {}
        }
        match token {
            Ok(token) => writeln!(output, "{span:?}\t{token:?}\t{:?}", stream.slice())?,
            Err(error) => {
                output.flush()?;
                common::complain(format_args!("error: {error}"));
                valid = false;
            }
        }
    }
    output.flush()?;
    if let Some(start) = open.last() {
        common::complain(format_args!(
            "error: what opens at byte {start} is never closed"
        ));
    }
    Ok(valid && open.is_empty())
}

fn main() -> std::process::ExitCode {
    common::with_output(print_tokens)
}
