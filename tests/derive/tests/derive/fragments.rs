//! A fragment of a `macro_rules!` means in a callback what it would mean in a function.

use lexgen::Lexer;

/// The value that the callback gives.
macro_rules! value {
    ($($callback:tt)*) => {{
        #[derive(Lexer)]
        enum Token<'a> {
            #[token("a", $($callback)*)]
            Value(i32),
            #[allow(dead_code)]
            Text(&'a str),
        }
        match Token::lexer("a").next() {
            Some(Ok(Token::Value(value))) => value,
            _ => panic!("no value"),
        }
    }};
}

#[test]
fn an_expression_is_one_operand() {
    macro_rules! values {
        ($e:expr) => {
            [
                value!(|_| $e * 10),
                value!(|_| 10 - $e),
                value!(|_| -$e),
                value!(|_| $e.pow(2)),
                value!(|_| i32::from($e as u8)),
                value!(|_| Some($e * 10)),
                value!(|_| [$e * 10][0]),
                value!(|lex| {
                    let text: &'s str = lex.slice();
                    $e * 10 + text.len() as i32
                }),
            ]
        };
    }
    macro_rules! twice {
        ($e:expr) => {
            values!($e * 2)
        };
    }
    macro_rules! pass_on {
        ($e:expr) => {
            values!($e)
        };
    }
    assert_eq!(values!(2_i32 + 1), [30, 7, -3, 9, 3, 30, 30, 31]);
    assert_eq!(pass_on!(2_i32 + 1), [30, 7, -3, 9, 3, 30, 30, 31]);
    assert_eq!(twice!(2_i32 + 1), [60, 4, -6, 36, 6, 60, 60, 61]);
}

#[test]
fn a_closure_can_be_called_and_a_negative_number_has_methods() {
    macro_rules! values {
        ($f:expr, $n:literal) => {
            [value!(|_| $f(4)), value!(|_| $n.pow(2))]
        };
    }
    assert_eq!(values!(|n: i32| n + 1, -3_i32), [5, 9]);
}

#[test]
fn the_other_kinds_of_fragment_keep_their_form() {
    fn constant<const N: i32>() -> i32 {
        N
    }
    macro_rules! check {
        ($t:ty, $r:ty, $p:path, $n:literal, $pattern:pat, $statement:stmt, $item:item, $l:lifetime) => {
            // `'s` makes the derive copy the block.
            value!(|lex| {
                let _: (&'s str, &$l str) = (lex.slice(), "");
                $statement;
                $item
                (0..1).for_each(drop);
                let list: $t = <$t>::from([$p(2_u8), constant::<$n>()]);
                let _: Option<$r> = None;
                match list[1] {
                    $n..=0 if matches!(Some(1), $pattern) => list[0],
                    _ => 0,
                }
            })
        };
    }
    let value =
        check!(Vec<i32>, &u8, i32::from, -1, None | Some(1), let _ = 1, fn _f() {}, 'static);
    assert_eq!(value, 2);
}

#[test]
fn an_expression_is_one_operand_in_the_length_of_an_array() {
    macro_rules! length {
        ($e:expr) => {{
            #[derive(Lexer)]
            #[lexer(extras = [u8; $e * 10])]
            enum Token {
                #[token("a")]
                A,
            }
            Token::lexer("a").extras.len()
        }};
    }
    assert_eq!(length!(2 + 1), 30);
}
