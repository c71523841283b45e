//! The keywords `ebay` and `web`, other words, and decimal numbers.
//!
//! ```sh
//! cargo run --example keywords -- "web 5.6 ebay webs"
//! cargo run --example keywords -- --file notes.txt
//! ```

mod common;

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip_bom, error = lexgen::Error)]
enum Token<'s> {
    #[token("ebay")]
    Ebay,
    #[token("web")]
    Web,
    #[regex(r"[+-]?([0-9]+\.[0-9]*|\.[0-9]+)", |lex| lex.slice().parse().ok())]
    Decimal(f64),
    #[regex("[a-z]+")]
    Word(&'s str),
}

fn main() -> std::process::ExitCode {
    common::main(|text, output| common::print_tokens(text, Token::lexer(text).spanned(), output))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(text: &str) -> (String, bool) {
        let mut output = Vec::new();
        let valid = common::print_tokens(text, Token::lexer(text).spanned(), &mut output).unwrap();
        (String::from_utf8(output).unwrap(), valid)
    }

    #[test]
    fn the_longest_match_wins_and_a_keyword_beats_a_word() {
        let tokens: Result<Vec<_>, _> = Token::lexer("web webs ebay -.5 5.").collect();
        let (word, decimal) = (Token::Word, Token::Decimal);
        assert_eq!(
            tokens.unwrap(),
            [
                Token::Web,
                word("webs"),
                Token::Ebay,
                decimal(-0.5),
                decimal(5.0)
            ]
        );
    }

    #[test]
    fn crlf_and_a_byte_order_mark_change_nothing() {
        let expected = "1:1\tWeb\t\"web\"\n2:2\tDecimal(5.6)\t\"5.6\"\n";
        for text in ["web\n 5.6\n", "\u{FEFF}web\r\n 5.6"] {
            assert_eq!(printed(text), (expected.into(), true));
        }
    }

    #[test]
    fn lexing_goes_on_after_unmatched_input() {
        assert_eq!(printed("? web"), ("1:3\tWeb\t\"web\"\n".into(), false));
    }

    #[test]
    fn a_wide_character_takes_two_cells_under_a_snippet() {
        let source = "日本 🦀 x";
        let snippet = common::snippet(source, &lexgen::LineIndex::new(source), 7..11, "bad");
        assert!(
            snippet.ends_with("\n1 | 日本 🦀 x\n  |      ^^"),
            "{snippet}"
        );
    }

    #[test]
    fn a_snippet_shows_the_place_and_escapes_control_characters() {
        let source = "web\r\né\u{1b} ?? x";
        let snippet = common::snippet(source, &lexgen::LineIndex::new(source), 9..11, "bad");
        assert_eq!(
            snippet,
            "error: line 2, column 4: bad\n2 | é\\u{1b} ?? x\n  |         ^^"
        );
    }

    #[test]
    fn other_encodings_are_named() {
        for (bytes, cause) in [
            (&b"\xFF\xFEw\0"[..], "is UTF-16"),
            (b"\xFE\xFF\0w", "is UTF-16"),
            (b"w\0e\0b\0", "is UTF-16"),
            (b"\xFF\xFE\0\0w\0\0\0", "is UTF-32"),
            (
                b"web\ncaf\xE9",
                "is not UTF-8 (byte 0xE9 at line 2, column 4)",
            ),
        ] {
            assert_eq!(
                common::decode(bytes.into()),
                Err(format!("{cause}: save it as UTF-8"))
            );
        }
    }
}
