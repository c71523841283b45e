//! What the derive tells the driver of a grammar's `indentation(...)`.

/// How lines are measured.
#[derive(Clone, Copy)]
pub struct IndentOptions {
    pub(super) tab_width: u8,
    pub(super) strict_tabs: bool,
    continuations: &'static [u16],
    /// Whether every skip that can end a line has a rule number of its own.
    pub(super) reports_skips: bool,
}

impl IndentOptions {
    /// For stored source that names no options, and in which all plain skips share one number.
    pub const UNSTATED: Self = IndentOptions {
        reports_skips: false,
        ..Self::new(8, false, &[])
    };

    /// `continuations` are the rules that continue a line, as a backslash does in Python.
    pub const fn new(tab_width: u8, strict_tabs: bool, continuations: &'static [u16]) -> Self {
        IndentOptions {
            tab_width,
            strict_tabs,
            continuations,
            reports_skips: true,
        }
    }

    #[inline]
    pub(super) fn is_continuation(self, rule: u16) -> bool {
        self.continuations.contains(&rule)
    }
}
