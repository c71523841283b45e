//! Chooses how to find the next match: from the queue, by the walk, by a new batch or by the full search.

use super::batch::{Batcher, HAS_QUEUE};
use super::found::{Found, MatchKind};
use super::gauge::Gauge;
use super::longest::longest_match;
use super::memo::MemoCapacity;
use super::path::ScanPath;
use super::scan::Scanner;
use super::text::{BOM, Match, Text};
use super::walk::walk;
use crate::tables::{Automaton, ModeChange, SKIP, UNMATCHED};

// The functions that are not inlined take the text in parts, which fit in registers.
impl<C: MemoCapacity> Scanner<C> {
    /// Moves past the next match that is not a plain skip. The caller must make it the current one. At the
    /// end of the text, or where a partial text does not decide the match, it is empty.
    ///
    /// This is inlined everywhere. The walk is a call, but one that leaves the scanner in registers.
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
        loop {
            let kind = 'slowly: {
                if HAS_QUEUE && self.has_queued() {
                    match self.take_queued::<G>() {
                        Some(found) => return found,
                        None => {
                            break 'slowly self.read_ahead::<G, P>(bytes, offset, partial, mode);
                        }
                    }
                }
                let (tables, start) = (G::tables(), self.resume - offset);
                if start >= bytes.len() {
                    return self.pass(MatchKind::NOTHING, self.resume, self.resume);
                }
                if HAS_QUEUE {
                    if self.walks_left == 0 {
                        break 'slowly self.read_ahead::<G, P>(bytes, offset, partial, mode);
                    }
                    self.walks_left -= 1;
                }
                let may_walk = P::HAS_SHORTCUTS
                    && tables.transducer.pauses > 0
                    && !self.memo.applies_at(self.resume)
                    && !(tables.skip_bom && self.resume == 0 && bytes[0] == BOM[0]);
                if may_walk {
                    let Found { kind, start, end } =
                        walk::<G, P::Search>(bytes, partial, start, mode);
                    if kind.rule() > SKIP {
                        return self.pass(kind, offset + start, offset + end);
                    } else if kind.rule() == SKIP {
                        self.resume = offset + end;
                        break 'slowly kind;
                    }
                    self.resume = offset + start;
                }
                self.search_fully::<G, P>(bytes, offset, partial, mode, gauge)
            };
            if kind.rule() != SKIP {
                let (start, end) = (self.start, self.end);
                return Found { kind, start, end };
            }
        }
    }

    #[inline(always)]
    fn pass(&mut self, kind: MatchKind, start: usize, end: usize) -> Found {
        self.resume = end;
        Found { kind, start, end }
    }

    /// Moves past the next queued match, if there is one and it is certain.
    #[inline(always)]
    fn take_queued<G: Automaton>(&mut self) -> Option<Found> {
        let front = self.front::<G>().filter(|front| front.rule != UNMATCHED)?;
        self.ahead.queue.pop();
        Some(Found {
            kind: MatchKind::new(front.rule, front.mode_after),
            start: front.span.start,
            end: front.span.end,
        })
    }

    /// Takes the match from the queue, if that can be filled or rejoined. Otherwise it gives a skip, so
    /// that the walk is tried next.
    #[cold]
    #[inline(never)]
    fn read_ahead<G: Automaton, P: ScanPath>(
        &mut self,
        bytes: &[u8],
        offset: usize,
        partial: bool,
        mode: usize,
    ) -> MatchKind {
        let text = Text {
            bytes,
            offset,
            partial,
        };
        if !P::Batcher::is_available() || !G::tables().transducer.exists() {
            self.walks_left = usize::MAX;
        } else if !self.has_queued() && !self.memo.applies_at(self.resume) && self.resume > 0 {
            match self.ahead.refill::<G, P::Batcher>(text, self.resume, mode) {
                Ok(stop) => self.resume = stop,
                Err(walks) => self.walks_left = walks,
            }
            if let Some(found) = self.take_queued::<G>() {
                self.set_span(found.start..found.end);
                return found.kind;
            }
        }
        if let Some((_, uncertain)) = self.ahead.queue.front() {
            self.ahead.queue.pop();
            self.ahead.queue.leave();
            self.resume = uncertain.start;
        }
        self.walks_left = self.walks_left.max(1);
        MatchKind::new(SKIP, mode)
    }

    #[cold]
    #[inline(never)]
    fn search_fully<G: Automaton, P: ScanPath>(
        &mut self,
        bytes: &[u8],
        offset: usize,
        partial: bool,
        mode: usize,
        gauge: impl Gauge,
    ) -> MatchKind {
        let tables = G::tables();
        if tables.skip_bom && self.resume == 0 {
            if bytes.starts_with(BOM) {
                self.resume = BOM.len();
            } else if partial && BOM.starts_with(bytes) {
                return MatchKind::NOTHING;
            }
        }
        loop {
            self.set_span(self.resume..self.resume);
            let (text, start) = (
                Text {
                    bytes,
                    offset,
                    partial,
                },
                self.resume - offset,
            );
            if start >= bytes.len() {
                return MatchKind::NOTHING;
            }
            let Ok(Match { rule, end }) =
                longest_match::<G, P::Search, C>(&mut self.memo, text, start, mode, gauge)
            else {
                return MatchKind::NOTHING;
            };
            self.extend_to(offset + end);
            let mode_after = match tables.mode_change(rule) {
                Some(ModeChange::Switch(mode)) => mode.into(),
                _ => mode,
            };
            if rule != SKIP {
                return MatchKind::new(rule, mode_after);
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
