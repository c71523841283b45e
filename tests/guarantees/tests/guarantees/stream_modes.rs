//! A parser changes a stream's mode by hand, and gets the tokens that it would get from a `Lexer`.

use std::io::Read;

use lexgen::{ChunkLexer, Lexer, Stream};

use crate::ways::random_text;

macro_rules! grammar {
    ($name:ident, $($option:tt)*) => {
        #[derive(Lexer, Clone, Debug, PartialEq)]
        #[lexer(modes(Words, Letters), skip(" ", mode = _), $($option)*)]
        enum $name {
            #[regex("[a-zé]+")]
            Word,
            #[regex("[a-zé]", mode = Letters)]
            Letter,
            #[token("(", mode = _, push = Letters)]
            Open,
            #[token(")", mode = _, pop)]
            Close,
            #[token(";", mode = _)]
            Newline,
            #[token(">")]
            Indent,
            #[token("<")]
            Dedent,
        }
    };
}

grammar!(Flat,);
grammar!(
    Blocks,
    indentation(newline = Newline, indent = Indent, dedent = Dedent)
);

/// The items that `$next` takes from `$lexer`, each with the modes after a random change of them.
macro_rules! meddled {
    ($lexer:ident, $modes:expr, $seed:expr, $next:expr) => {{
        let (mut rng, mut seen) = (fastrand::Rng::with_seed($seed), Vec::new());
        let rarity = rng.u32(3..200);
        while let Some(item) = $next {
            let mode = $modes[rng.usize(..2)];
            let done = match rng.u32(..rarity) {
                0 => Some($lexer.push_mode(mode)),
                1 => Some($lexer.pop_mode()),
                2 => {
                    $lexer.switch_mode(mode);
                    None
                }
                _ => None,
            };
            seen.push((item, done, $lexer.mode(), $lexer.mode_depth()));
        }
        seen
    }};
}

macro_rules! assert_streams_agree {
    ($token:ty, $modes:expr) => {
        for seed in 0..60 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let pieces = ["ab", "é", " ", " ", "(", ")", "\n", "\n  ", "\n ", "c "];
            let text = random_text(&mut rng, &pieces, 600);
            let mut whole = <$token>::lexer(&text);
            let expected = meddled!(
                whole,
                $modes,
                seed,
                whole.next().map(|it| (it, whole.span()))
            );
            assert!(expected.len() > 100);

            let size = [1, 3, 64, 5000][seed as usize % 4];
            let (head, tail) = text.as_bytes().split_at(size.min(text.len()));
            let mut stream = Stream::<$token, _>::new(head.chain(tail));
            let read = meddled!(stream, $modes, seed, stream.next().map(Result::unwrap));
            assert_eq!(read, expected, "{text:?}");

            let mut lexer = ChunkLexer::<$token>::new();
            let mut chunks = text.as_bytes().chunks(size).map(Some).chain([None]);
            let pushed = meddled!(
                lexer,
                $modes,
                seed,
                loop {
                    match lexer.next().ok_or_else(|| chunks.next()) {
                        Ok(item) => break Some(item.unwrap()),
                        Err(Some(Some(chunk))) => lexer.push(chunk),
                        Err(Some(None)) => lexer.finish(),
                        Err(None) => break None,
                    }
                }
            );
            assert_eq!(pushed, expected, "{text:?} in chunks of {size}");
        }
    };
}

#[test]
fn a_change_drops_what_was_scanned_ahead() {
    assert_streams_agree!(Flat, [FlatMode::Words, FlatMode::Letters]);
}

#[test]
fn a_change_after_an_indent_applies_to_the_lines_first_token() {
    assert_streams_agree!(Blocks, [BlocksMode::Words, BlocksMode::Letters]);
}

#[test]
fn text_that_was_waiting_is_lexed_in_the_new_mode_with_no_more_chunks() {
    let mut lexer = ChunkLexer::<Flat>::new();
    lexer.push("ab");
    assert!(lexer.next().is_none());
    lexer.switch_mode(FlatMode::Letters);
    let tokens: Vec<_> = lexer.map(Result::unwrap).collect();
    assert_eq!(tokens, [(Ok(Flat::Letter), 0..1), (Ok(Flat::Letter), 1..2)]);
}
