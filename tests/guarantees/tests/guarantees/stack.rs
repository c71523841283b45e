//! The stack does not grow with the input, even unoptimised.

use lexgen::testing::Path;
use lexgen::{Lex, Lexer, Span, Stream};

use crate::grammars::{Code, Script};
use crate::ways::repeats_by_path;

fn on_a_small_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(64 << 10);
        thread.spawn_scoped(scope, work).unwrap().join().unwrap()
    })
}

#[track_caller]
fn assert_tokens<'s, T>(path: Path, text: &'s str, expected: &[(T, Span)])
where
    T: Lex<'s, Source = str, Extras = ()> + PartialEq + Send + std::fmt::Debug,
{
    let tokens: Vec<_> = on_a_small_stack(|| {
        let mut lexer = Lexer::<T>::new(text);
        std::iter::from_fn(|| Some((path.next(&mut lexer)?.unwrap(), lexer.span()))).collect()
    });
    assert_eq!(tokens, expected, "{path:?}");
}

#[test]
fn a_string_of_ten_megabytes_is_one_token() {
    for (path, repeats) in repeats_by_path(500_000) {
        let text = format!("\"{}\"", r#"some text \" and \\ "#.repeat(repeats));
        assert_tokens(path, &text, &[(Code::Quoted, 0..20 * repeats + 2)]);
    }
}

#[test]
fn a_million_comment_lines_give_no_token() {
    for (path, repeats) in repeats_by_path(1_000_000) {
        assert_tokens::<Code>(path, &"// c\n".repeat(repeats), &[]);
    }
}

#[test]
fn skips_by_a_callback_do_not_recurse() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", lexgen::skip)]
        A,
    }
    for path in Path::ALL {
        assert_tokens::<Token>(path, &"a".repeat(100_000), &[]);
    }
}

#[test]
fn deep_nesting_and_blank_lines_do_not_recurse() {
    let text = ["/*", "*/", " \n"].map(|part| part.repeat(50_000)).concat();
    for path in Path::ALL {
        assert_tokens(path, &text, &[(Script::End, text.len()..text.len())]);
    }
}

#[test]
fn a_stream_and_a_peek_fit_too() {
    let text = "a =\n  'b' /* c */\n".repeat(2_000);
    let streamed = on_a_small_stack(|| Stream::<Script, _>::new(text.as_bytes()).count());
    let peeked = on_a_small_stack(|| {
        let mut lexer = Script::lexer(&text);
        std::iter::from_fn(|| lexer.peek().is_some().then(|| lexer.next())).count()
    });
    assert_eq!((streamed, peeked), (18_001, 18_001));
}
