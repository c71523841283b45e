//! Finds the end of a delimited token whose opener has won: first the opener's groups, then the closer.

use super::closer::{Closer, CloserSearch};
use super::groups::{Registers, find_groups};
use super::memo::{Memo, MemoCapacity};
use super::note::{Note, NoteSlot};
use super::runs::RunSearch;
use super::text::{Match, Span, Text};
use super::undecided::{Undecided, Waiting};
use crate::tables::{Automaton, CLOSER_GROUPS, OPENER_REGISTERS, UNCLOSED};

/// The whole token of the delimited rule with this `index`, whose `opener` begins at `start`.
#[inline]
pub(super) fn close<G: Automaton, S: RunSearch, C: MemoCapacity>(
    memo: &mut Memo<C>,
    text: Text<'_>,
    start: usize,
    opener: Match,
    index: usize,
) -> Result<Match, Waiting> {
    let opener_length = opener.end - start;
    let mut search = closer_search::<G>(text, start..opener.end, index);
    match search.find::<S>(&text.bytes[start..]) {
        Some(closer) => {
            memo.note.set(Note::Delimiters {
                opener: opener_length,
                closer: closer.len(),
            });
            let end = start + closer.end;
            Ok(Match { end, ..opener })
        }
        None if text.partial => Err((
            Undecided::Closer {
                index,
                opener_length,
            },
            start,
        )),
        None => Ok(Match {
            rule: UNCLOSED,
            end: text.bytes.len(),
        }),
    }
}

/// The search for the closer after `opener`. Its offsets are from the opener's start.
#[inline]
pub(super) fn closer_search<G: Automaton>(
    text: Text<'_>,
    opener: Span,
    index: usize,
) -> CloserSearch {
    let rule = &G::tables().delimited[index];
    let mut registers = Registers::<OPENER_REGISTERS>::UNSET;
    let groups = find_groups::<G, _>(rule.groups, text, opener.clone(), &mut registers);
    let in_token = |group: Span| group.start - opener.start..group.end - opener.start;
    let mut spans = [const { 0..0 }; CLOSER_GROUPS];
    for (index, span) in spans.iter_mut().enumerate().take(rule.groups.bounds.len()) {
        *span = groups.get(index).map_or(0..0, in_token);
    }
    let closer = Closer::new(rule, spans);
    CloserSearch::new(closer, &text.bytes[opener.start..], opener.len())
}
