//! A lexer's state between two tokens, as a value that outlives the text.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::snapshot::{Snapshot, resume};
use crate::driver::Grammar;
use crate::lexer::{Lex, Lexer};
use crate::tables::Tables;

/// What a lexer remembers between two tokens: its modes, its indentation, and the tokens that are still
/// due. It holds no text, no offset and no extras. Equal states lex the same text alike.
///
/// ```
/// use lexgen::{Lexer, State};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Outside, Quoted))]
/// enum Token {
///     #[token("'", push = Quoted)]
///     #[token("'", mode = Quoted, pop)]
///     Quote,
///     #[regex("[^']+", mode = Quoted)]
///     Text,
/// }
///
/// let mut lexer = Token::lexer("'old'");
/// lexer.next();
/// let state = State::of(&lexer);
///
/// let mut other = Token::lexer("'and new'");
/// state.resume(&mut other, lexer.span().end);
/// assert_eq!((other.next(), other.slice()), (Some(Ok(Token::Text)), "and new"));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct State {
    grammar: GrammarId,
    snapshot: Snapshot,
}

impl State {
    /// The state after the lexer's current token. A peeked token does not count.
    pub fn of<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> State {
        let mut context = *lexer.current_context();
        context.undo_held();
        State {
            grammar: GrammarId::of::<T>(),
            snapshot: Snapshot::of(&context, lexer.span().end),
        }
    }

    /// Makes `lexer` go on in this state from `offset`, which is where the current token ended when the
    /// state was saved, or where it ends in the lexer's text. The extras stay as they are.
    ///
    /// # Panics
    ///
    /// If the state is from another enum of tokens, or `offset` passes the end of the source or is
    /// inside a character. The lexer is then unchanged.
    #[track_caller]
    pub fn resume<'s, T: Lex<'s>>(&self, lexer: &mut Lexer<'s, T>, offset: usize) {
        let wanted = GrammarId::of::<T>();
        assert!(
            self.grammar == wanted,
            "cannot resume `{}`: the state is from another grammar, `{}`",
            wanted.name(),
            self.grammar.name(),
        );
        resume(lexer, Some(&self.snapshot), offset);
    }
}

impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_tuple("State");
        (fields.field(&self.grammar.name()).field(&self.snapshot)).finish()
    }
}

/// Gives an enum's name and tables. An enum with a lifetime has no `TypeId`.
#[derive(Clone, Copy)]
struct GrammarId(fn() -> (&'static str, &'static Tables));

impl GrammarId {
    fn of<G: Grammar>() -> Self {
        GrammarId(|| (core::any::type_name::<G>(), G::scan_tables()))
    }

    fn name(self) -> &'static str {
        self.0().0
    }
}

/// Two enums in one function can have one name, and one constant can have several addresses.
impl PartialEq for GrammarId {
    fn eq(&self, other: &Self) -> bool {
        let ((name, tables), (other_name, other_tables)) = (self.0(), other.0());
        name == other_name
            && (core::ptr::eq(tables, other_tables) || same_dfa(tables, other_tables))
    }
}

fn same_dfa(one: &Tables, other: &Tables) -> bool {
    let parts = |it: &Tables| (it.class, it.next, it.sparse, it.accept, it.start);
    parts(one) == parts(other)
}

impl Eq for GrammarId {}

/// The states in one table are nearly always of one grammar.
impl Hash for GrammarId {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
