//! A token type whose grammar is chosen at run time, and the ways to lex a text with it.

use std::cell::Cell;
use std::io::Read;

use lexgen::format1::{Grammar, MODE_DEPTH, ModeChange, Outcome, Room, Tables};
use lexgen::testing::Path;
use lexgen::{ChunkLexer, ErrorKind, Lex, Lexer, Modal, Span, Stream, TokenBuffer};
use lexgen_core::spec::RuleId;

use super::Way;
use super::meddle::meddle;
use crate::dice::Dice;
use crate::oracle::{Kind, Token};

/// The grammar of the moment.
#[derive(Clone, Copy)]
pub struct Loaded {
    pub tables: &'static Tables,
    /// By the runtime's number, the rule that gives a token.
    pub rules: &'static [Option<RuleId>],
    pub mode_count: usize,
}

impl Loaded {
    const NONE: Loaded = Loaded {
        tables: &Tables::EMPTY,
        rules: &[],
        mode_count: 1,
    };

    /// As in the derive: a rule with no callback is plain, unless it pushes or pops.
    fn is_plain(self, rule: u16) -> bool {
        match rule.checked_sub(self.tables.first_mode_change) {
            Some(index) => matches!(
                self.tables.mode_changes.get(usize::from(index)),
                Some(ModeChange::Switch(_))
            ),
            None => rule < self.tables.first_callback,
        }
    }
}

thread_local! {
    static LOADED: Cell<Loaded> = const { Cell::new(Loaded::NONE) };
    /// The path that `next` and `peek` take, if not the ordinary one.
    static PATH: Cell<Option<Path>> = const { Cell::new(None) };
}

/// Lexes a text with a loaded grammar.
pub type Lexing = fn(Loaded, &[u8], Way) -> Vec<Token>;

/// More doomed states, and more runs of lookaheads, than a generated grammar has at once.
const AMPLE: usize = 128;

/// Room is part of a lexer's type, and room for none of a thing leaves its code out.
pub fn lexing(utf8: bool, room: lexgen_core::tables::Room, has_modes: bool) -> Lexing {
    macro_rules! with_room {
        ($($size:expr),*) => {
            match utf8 {
                true => |loaded, text, way| {
                    lex::<Dynamic<true, $($size),*>, _>(loaded, str::from_utf8(text).unwrap(), way)
                },
                false => |loaded, text, way| lex::<Dynamic<false, $($size),*>, _>(loaded, text, way),
            }
        };
    }
    match (room.doomed, room.fates, has_modes) {
        (0, 0, false) => with_room!(0, 0, 0),
        (_, 0, _) => with_room!(AMPLE, 0, MODE_DEPTH),
        _ => with_room!(AMPLE, AMPLE, MODE_DEPTH),
    }
}

#[derive(Clone, Copy)]
struct Dynamic<const UTF8: bool, const DOOMED: usize, const FATES: usize, const MODES: usize>(
    RuleId,
);

impl<const U: bool, const D: usize, const F: usize, const M: usize> Grammar
    for Dynamic<U, D, F, M>
{
    type ScanRoom = Room<D, F, M, 0>;

    fn scan_tables() -> &'static Tables {
        LOADED.get().tables
    }
}

impl<const U: bool, const D: usize, const F: usize, const M: usize> Modal for Dynamic<U, D, F, M> {
    type Mode = u8;

    const MODES: &'static [u8] = &[0, 1, 2];

    fn mode_number(mode: u8) -> u8 {
        mode
    }
}

impl<const U: bool, const D: usize, const F: usize, const M: usize> From<Dynamic<U, D, F, M>>
    for Kind
{
    fn from(token: Dynamic<U, D, F, M>) -> Kind {
        Kind::Rule(token.0)
    }
}

macro_rules! impl_lex {
    ($utf8:literal, $source:ty) => {
        impl<'s, const D: usize, const F: usize, const M: usize> Lex<'s>
            for Dynamic<$utf8, D, F, M>
        {
            type Extras = ();
            type Source = $source;
            type Error = ErrorKind;

            fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ErrorKind>> {
                match PATH.get() {
                    Some(path) => path.next(lexer),
                    None => lexgen::format1::next(lexer),
                }
            }

            fn scan_plain(rule: u16, _: &'s $source, _: Span) -> Option<Self> {
                let loaded = LOADED.get();
                loaded
                    .is_plain(rule)
                    .then(|| loaded.rules[usize::from(rule)])?
                    .map(Self)
            }

            fn scan_act(rule: u16, _: &mut Lexer<'s, Self>) -> Outcome<Self, ErrorKind> {
                let loaded = LOADED.get();
                loaded.rules[usize::from(rule)]
                    .filter(|_| !loaded.is_plain(rule))
                    .map_or(Outcome::Skip, |rule| Outcome::Emit(Self(rule)))
            }

            fn scan_error(_: &mut Lexer<'s, Self>, kind: ErrorKind) -> ErrorKind {
                kind
            }
        }
    };
}

impl_lex!(true, str);
impl_lex!(false, [u8]);

fn token(result: Result<impl Into<Kind>, ErrorKind>, span: Span) -> Token {
    let kind = match result {
        Ok(token) => token.into(),
        Err(ErrorKind::Unmatched) => Kind::Unmatched,
        Err(ErrorKind::Unclosed) => Kind::Unclosed,
        Err(ErrorKind::ModesTooDeep | ErrorKind::NoModeToPop) => Kind::BadModeChange,
        Err(other) => panic!("{other:?} in a grammar with neither callbacks nor indentation"),
    };
    (kind, span)
}

fn lex<T, S>(loaded: Loaded, source: &S, way: Way) -> Vec<Token>
where
    T: for<'s> Lex<'s, Source = S, Extras = (), Error = ErrorKind> + Copy + Into<Kind>,
    T: lexgen::StreamToken<StreamExtras = (), StreamError = ErrorKind> + Modal<Mode = u8>,
    S: lexgen::Source + AsRef<[u8]> + ?Sized,
{
    LOADED.set(loaded);
    PATH.set(match way {
        Way::Meddling { path, .. } => Some(path),
        _ => None,
    });
    let text = source.as_ref();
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
                    meddle(&mut lexer, &mut dice, loaded.mode_count);
                }
                Some(token(lexer.next()?, lexer.span()))
            })
            .collect()
        }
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
