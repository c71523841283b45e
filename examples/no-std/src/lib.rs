//! Reads commands such as `led on` from a serial line, with no standard library and no allocator.

#![no_std]

use lexgen::{Lexer, Span};

#[derive(Lexer, Clone, Copy)]
#[lexer(utf8 = false, skip r"[ \t\r\n]+", skip_bom)]
enum Token {
    #[token("led", ignore(case))]
    Led,
    #[token("wait", ignore(case))]
    Wait,
    #[token("on", |_| true, ignore(case))]
    #[token("off", |_| false, ignore(case))]
    Switch(bool),
    #[regex("[0-9]+", |lex| str::from_utf8(lex.slice()).ok()?.parse().ok())]
    Number(u16),
}

/// What the device is to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// `led on` or `led off`.
    Led(bool),
    /// `wait 250`, in milliseconds.
    Wait(u16),
}

/// The commands in some received bytes. An error is the span of the token that does not fit.
pub fn commands(bytes: &[u8]) -> impl Iterator<Item = Result<Command, Span>> {
    let mut lexer = Token::lexer(bytes);
    core::iter::from_fn(move || {
        let verb = lexer.next()?;
        let takes_argument = matches!(verb, Ok(Token::Led | Token::Wait));
        let argument = if takes_argument { lexer.next() } else { None };
        Some(match (verb, argument) {
            (Ok(Token::Led), Some(Ok(Token::Switch(on)))) => Ok(Command::Led(on)),
            (Ok(Token::Wait), Some(Ok(Token::Number(time)))) => Ok(Command::Wait(time)),
            _ => Err(lexer.span()),
        })
    })
}

#[cfg(test)]
mod tests {
    use super::Command::{Led, Wait};
    use super::commands;

    #[test]
    fn commands_are_read_in_any_case() {
        let expected = [Ok(Led(true)), Ok(Wait(250)), Ok(Led(false))];
        assert!(commands(b"\xEF\xBB\xBFled on\r\nWAIT 250\r\nLed Off").eq(expected));
    }

    #[test]
    fn noise_and_a_number_too_large_are_errors_and_reading_goes_on() {
        let expected = [Err(0..1), Err(6..11), Ok(Led(true))];
        assert!(commands(b"\xFFwait 70000 led on").eq(expected));
    }
}
