//! Chooses how to find the next match: from the queue, by the walk, by a new batch or by the full search.

use super::batch::{Batcher, HAS_QUEUE};
use super::gauge::Gauge;
use super::longest::longest_match;
use super::memo::MemoCapacity;
use super::path::ScanPath;
use super::reads::count_reads;
use super::scan::Scanner;
use super::text::{BOM, Match, Text};
use super::walk::walk;
use crate::tables::{Automaton, BLANK, FIRST_LOOP, ModeChange, SKIP, UNMATCHED};

/// The rule of the current match.
#[derive(Clone, Copy)]
pub struct Found {
    pub rule: u16,
    /// The mode after it, if it is a plain token.
    pub mode_after: u8,
}

impl Found {
    /// No match. Plain skips are never given, so their rule is free to say so. An `Option` would be packed
    /// into one register, and unpacked again.
    pub const NOTHING: Found = Found {
        rule: SKIP,
        mode_after: 0,
    };
}

// The functions that are not inlined take the text in parts, which fit in registers.
impl<C: MemoCapacity> Scanner<C> {
    /// When nothing is queued: makes the next byte the current match, if it is a token whatever follows it.
    #[inline(always)]
    pub fn take_single<G: Automaton, P: ScanPath>(
        &mut self,
        text: Text<'_>,
        mode: usize,
    ) -> Option<Found> {
        let (starts, at) = (G::tables().transducer.starts, self.resume - text.offset);
        if P::HAS_SHORTCUTS && mode < starts.len() && at < text.bytes.len() {
            let rule = starts[mode].first[text.bytes[at] as usize];
            if rule > BLANK && rule < FIRST_LOOP {
                count_reads(1);
                self.start = self.resume;
                self.extend_to(self.resume + 1);
                return Some(Found {
                    rule: rule as u16,
                    mode_after: mode as u8,
                });
            }
        }
        None
    }

    /// Makes the next queued match the current one, if there is one and it is certain.
    #[inline(always)]
    pub fn take_queued<G: Automaton>(&mut self) -> Option<Found> {
        let front = self.front::<G>().filter(|front| front.rule != UNMATCHED)?;
        self.take_front(front.span);
        Some(Found {
            rule: front.rule,
            mode_after: front.mode_after as u8,
        })
    }

    /// Unless a certain match is queued: makes the next match that is not a plain
    /// skip the current one. At the end of the text, or where a partial text does not decide the match,
    /// the current match is empty.
    #[inline(always)]
    pub fn advance<G: Automaton, P: ScanPath>(
        &mut self,
        text: Text<'_>,
        mode: usize,
        gauge: impl Gauge,
    ) -> Found {
        let (
            tables,
            Text {
                bytes,
                offset,
                partial,
            },
        ) = (G::tables(), text);
        if HAS_QUEUE {
            if self.walks_left == 0 || self.has_queued() {
                return self.read_ahead::<G, P>(bytes, offset, partial, mode, gauge);
            }
            self.walks_left -= 1;
        }
        let may_walk = P::HAS_SHORTCUTS
            && tables.transducer.pauses > 0
            && !self.memo.applies_at(self.resume)
            && !(tables.skip_bom && self.resume == 0 && matches!(bytes, [0xEF, ..]));
        if may_walk {
            let walked = walk::<P::Search>(tables, bytes, partial, self.resume - offset, mode);
            self.start = offset + walked.start;
            if walked.rule != UNMATCHED {
                self.extend_to(offset + walked.end);
                let mode_after = walked.mode_after as u8;
                return Found {
                    rule: walked.rule,
                    mode_after,
                };
            }
            self.extend_to(self.start);
            if walked.start >= bytes.len() {
                return Found::NOTHING;
            }
        }
        self.search_fully::<G, P>(bytes, offset, partial, mode, gauge)
    }

    /// Takes the match from the queue if that can be filled or rejoined, and otherwise walks.
    #[cold]
    #[inline(never)]
    fn read_ahead<G: Automaton, P: ScanPath>(
        &mut self,
        bytes: &[u8],
        offset: usize,
        partial: bool,
        mode: usize,
        gauge: impl Gauge,
    ) -> Found {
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
                return found;
            }
        }
        if let Some((_, uncertain)) = self.ahead.queue.front() {
            self.ahead.queue.pop();
            self.ahead.queue.leave();
            self.resume = uncertain.start;
        }
        // So that it does not come back here.
        self.walks_left = self.walks_left.max(1);
        self.advance::<G, P>(text, mode, gauge)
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
    ) -> Found {
        let tables = G::tables();
        if tables.skip_bom && self.resume == 0 {
            if bytes.starts_with(BOM) {
                self.resume = BOM.len();
            } else if partial && BOM.starts_with(bytes) {
                return Found::NOTHING;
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
                return Found::NOTHING;
            }
            let Ok(Match { rule, end }) =
                longest_match::<G, P::Search, C>(&mut self.memo, text, start, mode, gauge)
            else {
                return Found::NOTHING;
            };
            self.extend_to(offset + end);
            let mode_after = match tables.mode_change(rule) {
                Some(ModeChange::Switch(mode)) => mode,
                _ => mode as u8,
            };
            if rule != SKIP {
                return Found { rule, mode_after };
            }
        }
    }

    /// After [`advance`](Self::advance) has given `None`: the scan that waits for more text, if any.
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
