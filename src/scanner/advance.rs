//! Chooses how to find the next match: from the queue, by the walk, by a new batch or by the full search.

use super::batch::{Batcher, ReadAhead, ReadAheadSlot};
use super::found::{Found, MatchKind};
use super::gauge::Gauge;
use super::longest::longest_match;
use super::memo::{Memo, MemoCapacity};
use super::path::ScanPath;
use super::reads::count_reads;
use super::scan::{Ready, ScanCapacity, Scanner};
use super::text::{BOM, Match, Span, Text};
use super::walk::walk;
use crate::tables::{Automaton, BLANK, FIRST_LOOP, ModeChange, SKIP, UNMATCHED};

// The functions that are not inlined take the text in parts, which fit in registers, and never the whole
// scanner, which can then stay in registers too.
impl<C: ScanCapacity> Scanner<C> {
    /// The next match, if it needs no scanning: the front of the queue, or in a lexer without one, a byte that
    /// is a token whatever follows. Its rule is no token's if it is not certain.
    #[inline(always)]
    pub fn ready<G: Automaton, P: ScanPath>(&self, text: Text<'_>, mode: usize) -> Option<Ready> {
        if const { C::ReadAhead::IS_USED } {
            return self.front::<G>();
        }
        let (starts, at) = (G::tables().transducer.starts, self.resume - text.offset);
        if P::HAS_SHORTCUTS && mode < starts.len() && at < text.bytes.len() {
            let first = starts[mode].first[text.bytes[at] as usize];
            if first > BLANK && first < FIRST_LOOP {
                count_reads(1);
                return Some(Ready {
                    rule: first as u16,
                    span: self.resume..self.resume + 1,
                    mode_after: mode,
                });
            }
        }
        None
    }

    /// Makes the match that [`ready`](Self::ready) gave, which has this span, the current one.
    #[inline(always)]
    pub fn take_ready(&mut self, span: Span) {
        match const { C::ReadAhead::IS_USED } {
            true => self.skip_queued(1),
            false => self.resume = span.end,
        }
        self.set_span(span);
    }

    /// Moves past the next match that is not a plain skip. The caller must make it the current one. At the
    /// end of the text, or where a partial text does not decide the match, it is empty.
    #[inline(always)]
    pub fn find<G: Automaton, P: ScanPath>(
        &mut self,
        text: Text<'_>,
        mode: usize,
        gauge: impl Gauge,
    ) -> Found {
        let Text {
            bytes,
            offset,
            partial,
        } = text;
        let tables = G::tables();
        loop {
            if const { C::ReadAhead::IS_USED }
                && let Some(found) = self.find_in_batch::<G, P::Batcher>(text, mode)
            {
                return found;
            }
            let start = self.resume - offset;
            if start >= bytes.len() {
                let (kind, start, end) = (MatchKind::NOTHING, self.resume, self.resume);
                return Found { kind, start, end };
            }
            if P::HAS_SHORTCUTS
                && tables.transducer.pauses > 0
                && !(const { Memo::<C>::IS_USED } && self.memo.applies_at(self.resume))
                && !(tables.skip_bom && self.resume == 0 && bytes[0] == BOM[0])
            {
                let Found { kind, start, end } = walk::<G, P::Search>(bytes, partial, start, mode);
                let rule = kind.rule();
                if rule > SKIP {
                    self.resume = offset + end;
                    return Found {
                        kind,
                        start: offset + start,
                        end: self.resume,
                    };
                } else if rule == SKIP {
                    self.resume = offset + end;
                    continue;
                }
                self.resume = offset + start;
            }
            let memo = match const { Memo::<C>::IS_USED } {
                true => &mut self.memo,
                false => &mut { Memo::EMPTY },
            };
            let mut start = self.resume;
            let (kind, end) =
                search_fully::<G, P, C>(memo, bytes, offset, partial, &mut start, mode, gauge);
            self.resume = end;
            return Found { kind, start, end };
        }
    }

    /// Moves past the next match if it is queued and certain, or if it is time for a batch and that has it.
    #[inline(always)]
    fn find_in_batch<G: Automaton, B: Batcher>(
        &mut self,
        text: Text<'_>,
        mode: usize,
    ) -> Option<Found> {
        loop {
            let front = self.front::<G>();
            let ahead = self.ahead.get_mut()?;
            match front {
                Some(front) if front.rule != UNMATCHED => {
                    ahead.queue.skip(1);
                    return Some(Found {
                        kind: MatchKind::new(front.rule, front.mode_after),
                        start: front.span.start,
                        end: front.span.end,
                    });
                }
                Some(uncertain) => {
                    ahead.queue.skip(1);
                    ahead.queue.leave();
                    self.resume = uncertain.span.start;
                    return None;
                }
                None if self.walks_left > 0 => {
                    self.walks_left -= 1;
                    return None;
                }
                None if self.memo.applies_at(self.resume) || self.resume == 0 => return None,
                None => {
                    let Text {
                        bytes,
                        offset,
                        partial,
                    } = text;
                    (self.resume, self.walks_left) =
                        refill::<G, B>(ahead, bytes, offset, partial, self.resume, mode);
                }
            }
        }
    }

    /// After [`find`](Self::find) has given nothing: the scan that waits for more text, if any.
    #[cfg(feature = "alloc")]
    #[cold]
    pub fn watch<G: Automaton>(&self, text: Text<'_>, mode: usize) -> Option<super::watch::Watch> {
        use super::{gauge::NoGauge, runs::Native, watch::Watch};
        let start = self.resume - text.offset;
        let may_be_bom = G::tables().skip_bom && text.offset + text.bytes.len() < BOM.len();
        if start == text.bytes.len() || may_be_bom {
            return None;
        }
        let found = longest_match::<G, Native, C>(&mut { self.memo }, text, start, mode, NoGauge);
        Some(Watch::new(found.err()?, text))
    }
}

/// Queues matches from `start` on, if it can. Gives where scanning goes on after the queue, and how many
/// matches to walk from there.
#[cold]
#[inline(never)]
fn refill<G: Automaton, B: Batcher>(
    ahead: &mut ReadAhead,
    bytes: &[u8],
    offset: usize,
    partial: bool,
    start: usize,
    mode: usize,
) -> (usize, usize) {
    let text = Text {
        bytes,
        offset,
        partial,
    };
    let refilled = match B::is_available() && G::tables().transducer.exists() {
        true => ahead.refill::<G, B>(text, start, mode),
        false => Err(usize::MAX),
    };
    match refilled {
        Ok(stop) => (stop, usize::from(ahead.queue.front().is_none())),
        Err(walks) => (start, walks),
    }
}

/// Moves `start` past plain skips, and gives the kind and the end of the match there. Offsets are in the
/// whole text.
#[cold]
#[inline(never)]
fn search_fully<G: Automaton, P: ScanPath, C: MemoCapacity>(
    memo: &mut Memo<C>,
    bytes: &[u8],
    offset: usize,
    partial: bool,
    start: &mut usize,
    mode: usize,
    gauge: impl Gauge,
) -> (MatchKind, usize) {
    let tables = G::tables();
    if tables.skip_bom && *start == 0 {
        if bytes.starts_with(BOM) {
            *start = BOM.len();
        } else if partial && BOM.starts_with(bytes) {
            return (MatchKind::NOTHING, *start);
        }
    }
    let text = Text {
        bytes,
        offset,
        partial,
    };
    while *start - offset < bytes.len()
        && let Ok(Match { rule, end }) =
            longest_match::<G, P::Search, C>(memo, text, *start - offset, mode, gauge)
    {
        if rule != SKIP {
            let mode_after = match tables.mode_change(rule) {
                Some(ModeChange::Switch(mode)) => mode.into(),
                _ => mode,
            };
            return (MatchKind::new(rule, mode_after), offset + end);
        }
        *start = offset + end;
    }
    (MatchKind::NOTHING, *start)
}
