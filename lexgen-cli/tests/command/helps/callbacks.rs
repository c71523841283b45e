//! Helps that lead to a callback, which only a compiled lexer can run.

use lexgen::Lexer;

use super::help;
use crate::{assert_holds, file};

/// Checks that the help for a variant with no callback offers `$callback`, and lexes with that.
macro_rules! follow {
    ($utf8:tt, $pattern:tt, $field:ty, $text:expr, $($callback:tt)*) => {{
        let (utf8, field) = ($utf8, stringify!($field));
        let wrong = format!("#[derive(Lexer)] #[lexer(utf8 = {utf8})] enum T {{ #[regex({:?})] A({field}) }}", $pattern);
        let help = help(&[&file(&format!("callback-{utf8}-{field}.rs"), wrong)]);
        assert_holds(&help.replace(' ', ""), &[&stringify!($($callback)*).replace([' ', '\n'], "")]);

        #[derive(Lexer)]
        #[lexer(utf8 = $utf8)]
        enum Mended {
            #[regex($pattern, $($callback)*)]
            Value($field),
        }
        let Mended::Value(value) = Mended::lexer($text).next().unwrap().unwrap();
        value
    }};
}

#[test]
fn an_owned_field_gets_a_callback_that_fits_the_input() {
    assert_eq!(
        follow!(true, "[a-z]+", String, "ab", |lex| lex.slice().to_owned()),
        "ab"
    );
    assert_eq!(
        follow!(true, "[0-9]+", u32, "12", |lex| lex.slice().parse().ok()),
        12
    );
    let number = follow!(false, "[0-9]+", u32, b"12", |lex| str::from_utf8(
        lex.slice()
    )
    .ok()?
    .parse()
    .ok());
    assert_eq!(number, 12);
    let word = follow!(false, "[a-z]+", String, b"ab", |lex| str::from_utf8(
        lex.slice()
    )
    .ok()?
    .parse()
    .ok());
    assert_eq!(word, "ab");
}

#[test]
fn a_function_after_an_option_is_named_as_the_callback_and_may_fill_a_tuple() {
    let help = |name, variant| {
        help(&[&file(
            name,
            format!("#[derive(Lexer)] enum T {{ {variant} }}"),
        )])
    };
    let misplaced = r#"#[regex("..", priority = 3, halves)] Pair((u8, u8))"#;
    assert_holds(&help("misplaced.rs", misplaced), &["`callback = halves`"]);
    assert_holds(
        &help("two-fields.rs", r#"#[regex("..")] Pair(u8, u8)"#),
        &["`Pair((A, B))`"],
    );

    #[derive(Lexer, Debug, PartialEq)]
    enum Mended {
        #[regex("..", priority = 3, callback = halves)]
        Pair((u8, u8)),
    }
    fn halves(lex: &mut Lexer<Mended>) -> (u8, u8) {
        (lex.slice().as_bytes()[0], lex.slice().as_bytes()[1])
    }
    assert_eq!(
        Mended::lexer("ab").next(),
        Some(Ok(Mended::Pair((b'a', b'b'))))
    );
}
