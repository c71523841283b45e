//! Finds the next match when the queue has no certain one: by a new batch, or else by the full search.

use super::Cursor;
use crate::BOM;
use crate::grammar::Grammar;
use crate::memory::Capacity;
use crate::scanner::longest::longest_match;
use crate::scanner::queue::{Job, Standing};
use crate::scanner::tables::SKIP;
use crate::scanner::vector::ScanPath;
use crate::scanner::{Match, Text, lanes, serial};

impl<R: Capacity> Cursor<R> {
    /// The rest of [`advance`](Self::advance).
    #[inline(never)]
    pub(super) fn refill<G, P>(&mut self, text: Text<'_>) -> Option<u16>
    where
        G: Grammar<ScanRoom = R>,
        P: ScanPath,
    {
        if G::scan_tables().skip_bom && self.resume == 0 {
            if text.bytes.starts_with(BOM) {
                self.resume = BOM.len();
            } else if text.partial && BOM.starts_with(text.bytes) {
                return None;
            }
        }
        let end_of_text = text.offset + text.bytes.len();
        loop {
            if const { P::RUNS_AHEAD }
                && G::scan_tables().transducer.exists()
                && self.queue.front().is_none()
                && self.resume < end_of_text
                && self.memory.is_calm(self.resume)
            {
                self.run_ahead::<G, P>(text);
                if let Some(rule) = self.take_certain::<G>() {
                    return Some(rule);
                }
            }
            if let Some((_, uncertain)) = self.queue.front() {
                self.queue.pop();
                self.queue.leave();
                self.resume = uncertain.start;
            }
            self.set_span(self.resume..self.resume);
            if self.resume >= end_of_text {
                return None;
            }
            let start = self.resume - text.offset;
            let Match { rule, end } =
                longest_match::<G, P::Search>(&mut self.memory, text, start).ok()?;
            self.extend_to(text.offset + end);
            if rule != SKIP {
                return Some(rule);
            }
        }
    }

    /// Rejoins the queue or fills it anew, unless the full search had better go on for now.
    #[inline(always)]
    fn run_ahead<G: Grammar<ScanRoom = R>, P: ScanPath>(&mut self, text: Text<'_>) {
        let left_at = self.queue.left_at();
        if left_at.is_some() {
            let leads_here = |state| self.memory.follows::<G>(state);
            match self.queue.rejoin(self.resume, leads_here) {
                Standing::InStep => return self.resume = self.queue.stop(),
                Standing::Near => return,
                Standing::Away => {}
            }
        }
        if !self.debt.allows_batch_at(self.resume) {
            return;
        }
        if let Some(taken) = left_at {
            self.pace.interrupted(taken);
        }
        let rest = &text.bytes[self.resume - text.offset..];
        let job = Job {
            matches: self.queue.matches(),
            text: rest,
            partial: text.partial,
            mode: self.memory.mode(),
            pace: self.pace,
        };
        let progress = match rest.len() < lanes::LEAST || self.pace.symbols() < lanes::LEAST {
            true => serial::fill::<G, P::Search>(job),
            false => P::fill_in_lanes::<G>(job),
        };
        self.queue.filled(self.resume, self.resume + progress.stop);
        self.debt.add(self.resume, progress.read);
        self.resume += progress.stop;
        if progress.stop < rest.len() {
            self.pace.filled(&progress, self.queue.len());
        }
    }
}
