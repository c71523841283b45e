//! The tables that find each rule's groups, and the spans that they give a token's fields.

use lexgen::Span;
use lexgen::format1::{Groups, Run, group_spans};
use lexgen_core::groups::GroupTable;
use lexgen_core::spec::RuleId;

use super::{Dynamic, Loaded, Ordinary};

impl Loaded {
    /// The span of each named field of a token of `rule` in `text`. `None` is an absent group.
    pub fn groups(self, rule: RuleId, text: &[u8], token: Span) -> Vec<Option<Span>> {
        let Some(Some(groups)) = self.groups.get(rule) else {
            return Vec::new();
        };
        self.select();
        let mut spans = Vec::new();
        group_spans::<Dynamic<[u8], Ordinary, 0, 0, 0, 0>>(groups, text, token, |it| {
            spans.push(it)
        });
        spans
    }
}

pub(super) fn load(table: &GroupTable) -> Groups {
    let table = table.clone();
    let runs = table.runs.into_iter().map(|ranges| Run::new(ranges.leak()));
    Groups {
        bounds: table.bounds.leak(),
        starts: table.starts.leak(),
        byte_columns: Box::leak(Box::new(table.byte_columns)),
        character_columns: table.character_columns.leak(),
        end_columns: table.end_columns.leak(),
        width: table.width,
        transitions: table.transitions.leak(),
        copies: table.copies.leak(),
        shortcuts: table.shortcuts.leak(),
        runs: Vec::from_iter(runs).leak(),
    }
}
