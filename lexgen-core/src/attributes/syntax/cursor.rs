//! Reads a list of tokens from left to right.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

use super::Lifetime;
use crate::diagnostic::Diagnostic;

pub(super) struct Cursor {
    /// The tokens still to be read, the next one last.
    rest: Vec<TokenTree>,
}

impl Cursor {
    pub fn new(tokens: TokenStream) -> Cursor {
        let mut cursor = Cursor { rest: Vec::new() };
        cursor.put_back(tokens);
        cursor
    }

    fn put_back(&mut self, tokens: TokenStream) {
        let start = self.rest.len();
        self.rest.extend(tokens);
        self.rest[start..].reverse();
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// The token that comes after `skipped` others.
    pub fn peek(&self, skipped: usize) -> Option<&TokenTree> {
        self.rest.get(self.rest.len().checked_sub(skipped + 1)?)
    }

    pub fn take(&mut self) -> Option<TokenTree> {
        self.rest.pop()
    }

    pub fn take_last(&mut self) -> Option<TokenTree> {
        (!self.is_empty()).then(|| self.rest.remove(0))
    }

    /// Takes off the invisible group that `macro_rules!` puts around a fragment, if one is next.
    pub fn open_fragment(&mut self) {
        while let Some(TokenTree::Group(group)) = self.rest.last()
            && group.delimiter() == Delimiter::None
        {
            let tokens = group.stream();
            self.rest.pop();
            self.put_back(tokens);
        }
    }

    /// Whether these punctuation marks are next, with no space between them.
    pub fn is_at(&self, marks: &str) -> bool {
        let (marks, mut at) = (marks.as_bytes(), 0);
        while at < marks.len()
            && let Some(TokenTree::Punct(punct)) = self.peek(at)
            && punct.as_char() == marks[at] as char
            && (at + 1 == marks.len() || punct.spacing() == Spacing::Joint)
        {
            at += 1;
        }
        at == marks.len()
    }

    /// Takes these punctuation marks, if they are next.
    pub fn eat(&mut self, marks: &str) -> bool {
        let is_next = self.is_at(marks);
        if is_next {
            self.rest.truncate(self.rest.len() - marks.len());
        }
        is_next
    }

    pub fn is_at_word(&self, word: &str) -> bool {
        matches!(self.rest.last(), Some(TokenTree::Ident(ident)) if ident == word)
    }

    /// Takes this word, if it is next.
    pub fn eat_word(&mut self, word: &str) -> bool {
        self.is_at_word(word) && self.take().is_some()
    }

    /// Takes an identifier or a keyword.
    pub fn ident(&mut self) -> Result<Ident, Diagnostic> {
        self.open_fragment();
        match self.take() {
            Some(TokenTree::Ident(ident)) => Ok(ident),
            other => {
                let span = other.map_or(Span::call_site(), |token| token.span());
                Err(Diagnostic::error(span, "expected a name"))
            }
        }
    }

    /// Takes a lifetime, if one is next.
    pub fn lifetime(&mut self) -> Option<Lifetime> {
        if let Some(TokenTree::Group(group)) = self.rest.last()
            && group.delimiter() == Delimiter::None
        {
            let lifetime = Cursor::new(group.stream()).lifetime()?;
            self.rest.pop();
            return Some(lifetime);
        }
        if !self.eat("'") {
            return None;
        }
        let ident = self.ident().ok()?;
        Some(Lifetime { ident })
    }

    /// Takes a group with this delimiter, if one is next, and gives a cursor inside it.
    pub fn group(&mut self, delimiter: Delimiter) -> Option<Cursor> {
        let inside = match self.rest.last() {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => group.stream(),
            _ => return None,
        };
        self.rest.pop();
        Some(Cursor::new(inside))
    }

    /// Takes types and bounds, up to the first of the marks in `ends` that is not between `<` and `>`.
    pub fn take_until(&mut self, ends: &str) -> TokenStream {
        let (mut taken, mut depth) = (Vec::new(), 0_usize);
        while let Some(token) = self.rest.last() {
            match token {
                // The `>` of an arrow closes nothing.
                _ if self.is_at("->") => taken.extend(self.take()),
                TokenTree::Punct(punct) => match punct.as_char() {
                    mark if depth == 0 && ends.contains(mark) => break,
                    '<' => depth += 1,
                    '>' => depth = depth.saturating_sub(1),
                    _ => {}
                },
                _ => {}
            }
            taken.extend(self.take());
        }
        TokenStream::from_iter(taken)
    }
}
