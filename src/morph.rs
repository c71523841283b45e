//! Going on in the same text with another enum's rules.

use crate::driver::Cursor;
use crate::lexer::{Lex, Lexer};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Goes on from here with another enum's rules, converting the extras.
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Goes on from here with another enum's rules, and these extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Goes on from here with another enum's rules, and its default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// Goes on from here with another enum's rules, and the extras that `map` makes of these.
    #[inline]
    pub fn morph_map_extras<U, F>(self, map: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let cursor = Cursor::after(self.span());
        let extras = map(self.extras);
        Lexer::resume(self.source, self.offset, self.partial, cursor, extras)
    }
}
