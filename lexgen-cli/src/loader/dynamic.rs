//! A token type whose grammar is chosen at run time. Its impls are those that the derive writes.

use std::cell::Cell;
use std::marker::PhantomData;

use lexgen::format1::{Grammar, IndentOptions, Marker, Next, Outcome, Role, Room, Tables};
use lexgen::testing::Capacity;
use lexgen::{ErrorKind, Lex, Lexer, Modal, Source, Span};
use lexgen_core::spec::MAX_MODES;

use super::{Loaded, Token};

thread_local! {
    /// The runtime asks a type for its tables, so they cannot come with the lexer.
    static SELECTED: Cell<Loaded> = const { Cell::new(Loaded::EMPTY) };
}

impl Loaded {
    /// Makes this the grammar of every [`Dynamic`] on this thread.
    pub fn select(self) {
        SELECTED.set(self);
    }
}

/// How a [`Dynamic`] finds its next token. Tests choose among the scanner's paths with it.
pub trait Scan: 'static {
    /// The body of [`Lex::lex`].
    fn next<'s, T: Lex<'s, Source: AsRef<[u8]>>>(lexer: &mut Lexer<'s, T>) -> Next<T, T::Error>;
}

/// As a derived lexer does.
pub struct Ordinary;

impl Scan for Ordinary {
    fn next<'s, T: Lex<'s, Source: AsRef<[u8]>>>(lexer: &mut Lexer<'s, T>) -> Next<T, T::Error> {
        lexgen::format1::next(lexer)
    }
}

/// A token of the selected grammar, from a source `S`. The numbers are those of [`Room`].
pub struct Dynamic<S: ?Sized, P, const D: usize, const F: usize, const M: usize, const L: usize>(
    Token,
    PhantomData<fn(&S, P)>,
);

/// Implements a trait for every `Dynamic`.
macro_rules! impl_for_dynamic {
    ($(<$lifetime:lifetime>)? $name:path { $($items:tt)* }) => {
        impl<$($lifetime,)? S, P, const D: usize, const F: usize, const M: usize, const L: usize>
            $name for Dynamic<S, P, D, F, M, L>
        where
            S: Source + AsRef<[u8]> + ?Sized + 'static,
            P: Scan,
            Room<D, F, M, L, 1>: Capacity,
        {
            $($items)*
        }
    };
}

impl_for_dynamic!(Copy {});

impl_for_dynamic!(Clone {
    fn clone(&self) -> Self {
        *self
    }
});

impl_for_dynamic!(PartialEq {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
});

impl_for_dynamic!(Grammar {
    type ScanRoom = Room<D, F, M, L, 1>;

    fn scan_tables() -> &'static Tables {
        SELECTED.get().tables
    }

    fn scan_marker(marker: Marker) -> Option<Self> {
        let is_used = SELECTED.get().markers.contains(&marker);
        is_used.then_some(Self(Token::Marker(marker), PhantomData))
    }

    fn scan_indentation() -> IndentOptions {
        SELECTED.get().indentation
    }

    fn scan_role(&self) -> Role {
        match self.0 {
            Token::Rule(rule) => SELECTED.get().roles[rule],
            Token::Marker(Marker::Newline) => Role::Newline,
            Token::Marker(_) => Role::Other,
        }
    }
});

impl_for_dynamic!(<'s> Lex<'s> {
    type Extras = ();
    type Source = S;
    type Error = ErrorKind;

    fn lex(lexer: &mut Lexer<'s, Self>) -> Next<Self, ErrorKind> {
        P::next(lexer)
    }

    fn scan_plain(number: u16, _: &'s S, _: Span) -> Option<Self> {
        let loaded = SELECTED.get();
        let rule = loaded.is_plain(number).then(|| loaded.rules[usize::from(number)])??;
        Some(Self(Token::Rule(rule), PhantomData))
    }

    fn scan_act(number: u16, _: &mut Lexer<'s, Self>) -> Outcome<Self, ErrorKind> {
        let loaded = SELECTED.get();
        match loaded.rules[usize::from(number)].filter(|_| !loaded.is_plain(number)) {
            Some(rule) => Outcome::Emit(Self(Token::Rule(rule), PhantomData)),
            None => Outcome::Skip,
        }
    }

    fn scan_error(_: &mut Lexer<'s, Self>, kind: ErrorKind) -> ErrorKind {
        kind
    }
});

impl_for_dynamic!(Modal {
    type Mode = u8;

    const MODES: &'static [u8] = &EVERY_MODE;

    fn mode_number(mode: u8) -> u8 {
        mode
    }
});

const EVERY_MODE: [u8; MAX_MODES] = {
    let (mut modes, mut mode) = ([0; MAX_MODES], 0);
    while mode < MAX_MODES {
        modes[mode] = mode as u8;
        mode += 1;
    }
    modes
};

impl<S: ?Sized, P, const D: usize, const F: usize, const M: usize, const L: usize>
    From<Dynamic<S, P, D, F, M, L>> for Token
{
    fn from(token: Dynamic<S, P, D, F, M, L>) -> Token {
        token.0
    }
}
