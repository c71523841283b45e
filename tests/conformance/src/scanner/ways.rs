//! The ways to lex a text with a loaded grammar.

use std::cell::Cell;
use std::io::Read;

use lexgen::format1::{MODE_DEPTH, Next};
use lexgen::testing::Path;
use lexgen::{ChunkLexer, ErrorKind, Lex, Lexer, Modal, Span, State, Stream, TokenBuffer};
use lexgen_cli::loader::{self, Dynamic, Ordinary, Scan};

use super::edits::follow_edits;
use super::meddle::meddle;
use super::{Scanner, Way};
use crate::dice::Dice;
use crate::oracle::{Kind, Token};

thread_local! {
    /// The path that `next` and `peek` take, if not the ordinary one.
    static PATH: Cell<Option<Path>> = const { Cell::new(None) };
}

/// Scans by `PATH`.
struct ChosenPath;

impl Scan for ChosenPath {
    fn next<'s, T: Lex<'s, Source: AsRef<[u8]>>>(lexer: &mut Lexer<'s, T>) -> Next<T, T::Error> {
        match PATH.get() {
            Some(path) => path.next(lexer),
            None => Ordinary::next(lexer),
        }
    }
}

/// Lexes a text with a loaded grammar.
pub type Lexing = fn(&Scanner, &[u8], Way) -> Vec<Token>;

/// More doomed states, and more runs of lookaheads, than a generated grammar has at once.
const AMPLE: usize = 128;

/// Room is part of a lexer's type, and room for none of a thing leaves its code out.
pub fn lexing(utf8: bool, memo_size: lexgen_core::tables::MemoSize, has_modes: bool) -> Lexing {
    macro_rules! with_room {
        ($($size:expr),*) => {
            match utf8 {
                true => |scanner, text, way| {
                    let to_str: fn(&[u8]) -> &str = |text| str::from_utf8(text).unwrap();
                    lex::<Dynamic<str, ChosenPath, $($size),*, 0>, _>(scanner, text, to_str, way)
                },
                false => |scanner, text, way| {
                    lex::<Dynamic<[u8], ChosenPath, $($size),*, 0>, _>(scanner, text, |it| it, way)
                },
            }
        };
    }
    match (memo_size.doomed, memo_size.lookaheads, has_modes) {
        (0, 0, false) => with_room!(0, 0, 0),
        (_, 0, _) => with_room!(AMPLE, 0, MODE_DEPTH),
        _ => with_room!(AMPLE, AMPLE, MODE_DEPTH),
    }
}

fn token(result: Result<impl Into<loader::Token>, ErrorKind>, span: Span) -> Token {
    let kind = match result.map(Into::into) {
        Ok(loader::Token::Rule(rule)) => Kind::Rule(rule),
        Err(ErrorKind::Unmatched) => Kind::Unmatched,
        Err(ErrorKind::Unclosed) => Kind::Unclosed,
        Err(ErrorKind::ModesTooDeep | ErrorKind::NoModeToPop) => Kind::BadModeChange,
        other => panic!("{other:?} in a grammar with neither callbacks nor indentation"),
    };
    (kind, span)
}

fn lex<T, S>(scanner: &Scanner, text: &[u8], to_source: fn(&[u8]) -> &S, way: Way) -> Vec<Token>
where
    T: for<'s> Lex<'s, Source = S, Extras = (), Error = ErrorKind> + Copy + Into<loader::Token>,
    T: lexgen::StreamToken<StreamExtras = (), StreamError = ErrorKind>,
    T: Modal<Mode = u8> + PartialEq,
    S: lexgen::Source + AsRef<[u8]> + ?Sized,
{
    scanner.loaded.select();
    PATH.set(match way {
        Way::Meddling { path, .. } => Some(path),
        _ => None,
    });
    let source = to_source(text);
    let mut lexer = match way {
        Way::Partial(_) => Lexer::<T>::new_partial(source),
        _ => Lexer::<T>::new(source),
    };
    match way {
        Way::Whole(path) | Way::Partial(path) => {
            std::iter::from_fn(|| Some(token(path.next(&mut lexer)?, lexer.span()))).collect()
        }
        Way::Batch => {
            let mut buffer = TokenBuffer::new();
            lexer.fill(&mut buffer);
            let items = buffer.kinds().iter().zip(buffer.spans());
            items
                .map(|(&kind, span)| token(kind, span.clone()))
                .collect()
        }
        Way::Rewinding => std::iter::from_fn(|| {
            let checkpoint = lexer.checkpoint();
            lexer.nth(lexer.span().end % 5);
            lexer.rewind(checkpoint);
            lexer.peek();
            Some(token(lexer.next()?, lexer.span()))
        })
        .collect(),
        Way::Meddling { seed, one_in, .. } => {
            let mut dice = Dice::seeded(seed);
            std::iter::from_fn(|| {
                while dice.one_in(one_in) {
                    meddle(&mut lexer, &mut dice, scanner.mode_count);
                }
                Some(token(lexer.next()?, lexer.span()))
            })
            .collect()
        }
        Way::Resuming => std::iter::from_fn(|| {
            let (state, offset) = (State::of(&lexer), lexer.span().end);
            lexer = Lexer::new(source);
            state.resume(&mut lexer, offset);
            Some(token(lexer.next()?, lexer.span()))
        })
        .collect(),
        Way::Edited(revisions) => follow_edits::<T, S>(source, revisions, to_source)
            .into_iter()
            .map(|(kind, span)| token(kind, span))
            .collect(),
        Way::Pushed(cuts) => {
            let mut stream = ChunkLexer::<T>::new();
            let mut items = Vec::new();
            for chunk in chunks(text, cuts) {
                stream.push(chunk);
                items.extend(stream.by_ref().map(Result::unwrap));
            }
            stream.finish();
            items.extend(stream.map(Result::unwrap));
            items
                .into_iter()
                .map(|(kind, span)| token(kind, span))
                .collect()
        }
        Way::Read(cuts) => {
            let stream = Stream::<T, _>::new(Reader {
                chunks: chunks(text, cuts),
                current: &[],
            });
            stream
                .map(Result::unwrap)
                .map(|(kind, span)| token(kind, span))
                .collect()
        }
    }
}

fn chunks<'t>(text: &'t [u8], cuts: &[usize]) -> std::vec::IntoIter<&'t [u8]> {
    let borders = [&[0], cuts, &[text.len()]].concat();
    borders
        .windows(2)
        .map(|pair| &text[pair[0]..pair[1]])
        .collect::<Vec<_>>()
        .into_iter()
}

/// No read goes past the end of a chunk.
struct Reader<'t> {
    chunks: std::vec::IntoIter<&'t [u8]>,
    current: &'t [u8],
}

impl Read for Reader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        if self.current.is_empty() {
            self.current = self
                .chunks
                .find(|chunk| !chunk.is_empty())
                .unwrap_or_default();
        }
        self.current.read(buffer)
    }
}
