//! Follows a text through its edits with a `TokenList`, and holds the list against a new lexer.

use lexgen::{ErrorKind, Lex, Lexer, Source, Span, StreamToken, TokenChange, TokenList};

/// An edit, and the text that it gives.
#[derive(Clone, Debug)]
pub struct Revision {
    pub text: Vec<u8>,
    pub old_range: Span,
    pub new_length: usize,
}

type Tokens<T> = Vec<(Result<T, ErrorKind>, Span)>;

/// The tokens after the last edit. `source` reads bytes as the grammar's input.
pub fn follow_edits<T, S>(first: &S, revisions: &[Revision], source: fn(&[u8]) -> &S) -> Tokens<T>
where
    T: for<'s> Lex<'s, Source = S, Extras = (), Error = ErrorKind> + Copy + PartialEq,
    T: StreamToken<StreamExtras = (), StreamError = ErrorKind>,
    S: Source + AsRef<[u8]> + ?Sized,
{
    let listed = |list: &TokenList<T>| Vec::from_iter(list.iter().map(|(&it, span)| (it, span)));
    let mut list = TokenList::<T>::new(first);
    let (mut old, mut old_text) = (listed(&list), first.as_ref());
    for revision in revisions {
        let text = source(&revision.text);
        let change = list.edit(text, revision.old_range.clone(), revision.new_length);
        let new: Tokens<T> = Lexer::<T>::new(text).spanned().collect();
        let (found, least) = (listed(&list), least_change(&old, &new, revision));
        assert!(
            found == new && change == least,
            "{change:?} for {least:?}; the first wrong token is {:?}\nfrom \"{}\"\nto   \"{}\"\nat {:?}",
            found.iter().zip(&new).position(|(a, b)| a != b),
            old_text.escape_ascii(),
            revision.text.escape_ascii(),
            revision.old_range,
        );
        (old, old_text) = (new, &revision.text);
    }
    old
}

/// Leaves out the tokens at either end that are the same, and that the edit did not touch.
fn least_change<T: PartialEq>(old: &Tokens<T>, new: &Tokens<T>, edit: &Revision) -> TokenChange {
    let Span { start, end } = edit.old_range;
    let moved = |offset: usize| offset - end + start + edit.new_length;
    let before = (old.iter().zip(new))
        .take_while(|(old, new)| old.1.end <= start && old == new)
        .count();
    let after = (old[before..].iter().rev().zip(new[before..].iter().rev()))
        .take_while(|((token, span), new)| {
            span.start >= end && *token == new.0 && (moved(span.start)..moved(span.end)) == new.1
        })
        .count();
    TokenChange {
        removed: before..old.len() - after,
        inserted: before..new.len() - after,
    }
}
