//! Every way of lexing a text, held against one another.

use std::fmt::Debug;

use lexgen::testing::Path;
use lexgen::{ChunkLexer, Lex, Lexer, Span, TokenBuffer};

pub type Tokens<T, E> = Vec<(Result<T, E>, Span)>;

/// An enum whose tokens own their data, and that has no extras.
pub trait Sample: Sized {
    type Fault;

    /// The tokens by one scanner path.
    fn by_path(text: &str, path: Path) -> Tokens<Self, Self::Fault>;

    /// The tokens of a text that arrives in these chunks.
    fn by_chunks<'a>(chunks: impl IntoIterator<Item = &'a [u8]>) -> Tokens<Self, Self::Fault>;

    /// The tokens, on which the scanner paths, `fill`, `peek` and `rewind` agree.
    fn in_memory(text: &str) -> Tokens<Self, Self::Fault>;

    /// The same, and streams agree too, wherever the text is cut.
    fn every_way(text: &str) -> Tokens<Self, Self::Fault>;

    /// Every way gives `expected`, which shows a token as `Name(text)`, or `Name` if it has no text.
    fn assert_lexes(text: &str, expected: &str);
}

impl<T, E> Sample for T
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = E> + Clone + Debug + PartialEq,
    E: Clone + Debug + PartialEq,
{
    type Fault = E;

    fn by_path(text: &str, path: Path) -> Tokens<T, E> {
        let mut lexer = Lexer::<T>::new(text);
        std::iter::from_fn(|| Some((path.next(&mut lexer)?, lexer.span()))).collect()
    }

    fn by_chunks<'a>(chunks: impl IntoIterator<Item = &'a [u8]>) -> Tokens<T, E> {
        let (mut lexer, mut tokens) = (ChunkLexer::<T>::new(), Vec::new());
        for chunk in chunks {
            lexer.push(chunk);
            tokens.extend(lexer.by_ref().map(Result::unwrap));
        }
        lexer.finish();
        tokens.extend(lexer.map(Result::unwrap));
        tokens
    }

    #[track_caller]
    fn in_memory(text: &str) -> Tokens<T, E> {
        let tokens: Vec<_> = Lexer::<T>::new(text).spanned().collect();
        for path in Path::ALL {
            assert_eq!(T::by_path(text, path), tokens, "{path:?} on {text:?}");
        }

        let mut buffer = TokenBuffer::new();
        Lexer::<T>::new(text).fill(&mut buffer);
        let (kinds, spans): (Vec<_>, Vec<_>) = tokens.iter().cloned().unzip();
        assert_eq!(buffer.kinds(), kinds, "fill on {text:?}");
        assert_eq!(buffer.spans(), spans, "fill on {text:?}");

        let mut lexer = Lexer::<T>::new(text);
        for (token, span) in &tokens {
            let (before, checkpoint) = (lexer.span(), lexer.checkpoint());
            lexer.nth(2);
            lexer.rewind(checkpoint);
            assert_eq!(lexer.peek(), Some(token), "peek on {text:?}");
            assert_eq!(lexer.span(), before, "peek on {text:?}");
            assert_eq!(lexer.next().as_ref(), Some(token), "peek on {text:?}");
            assert_eq!(&lexer.span(), span, "peek on {text:?}");
        }
        assert_eq!(lexer.peek(), None);
        assert_eq!((lexer.next(), lexer.next()), (None, None));
        tokens
    }

    #[track_caller]
    fn every_way(text: &str) -> Tokens<T, E> {
        let (tokens, bytes) = (T::in_memory(text), text.as_bytes());
        assert_eq!(T::by_chunks(bytes.chunks(1)), tokens, "bytes of {text:?}");
        for cut in (0..=bytes.len()).step_by(1 + bytes.len() / 64) {
            let streamed = T::by_chunks([&bytes[..cut], &bytes[cut..]]);
            assert_eq!(streamed, tokens, "{text:?} cut at {cut}");
        }
        tokens
    }

    #[track_caller]
    fn assert_lexes(text: &str, expected: &str) {
        assert_eq!(show(text, T::every_way(text)), expected);
    }
}

pub fn show<T: Debug, E>(
    text: &str,
    tokens: impl IntoIterator<Item = (Result<T, E>, Span)>,
) -> String {
    let shown = tokens.into_iter().map(|(token, span)| {
        let name = token.map_or("Err".to_owned(), |token| format!("{token:?}"));
        match &text[span] {
            "" => name,
            slice => format!("{name}({slice})"),
        }
    });
    shown.collect::<Vec<_>>().join(" ")
}

/// A text of `count` pieces, chosen at random.
pub fn random_text(rng: &mut fastrand::Rng, pieces: &[&str], count: usize) -> String {
    (0..count)
        .map(|_| pieces[rng.usize(..pieces.len())])
        .collect()
}

/// Each path, with how often a very long case repeats its text there: in full on the two that the
/// iterator takes, and on the others a twentieth as often, which shows the same faults.
pub fn repeats_by_path(full: usize) -> [(Path, usize); Path::ALL.len()] {
    Path::ALL.map(|path| match path {
        Path::Walk | Path::Best => (path, full),
        _ => (path, full / 20),
    })
}
