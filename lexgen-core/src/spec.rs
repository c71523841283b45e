//! A grammar as plain data, between the attributes and the automata.
//!
//! Patterns are parsed and names are resolved. Nothing here knows of Rust syntax.

use regex_syntax::hir::Hir;

use crate::groups::GroupTable;

/// The index of a rule in [`Spec::rules`].
pub type RuleId = usize;

/// The index of a mode in [`Spec::modes`].
pub type ModeId = usize;

/// The most rules in one grammar: the runtime numbers them in 16 bits.
pub const MAX_RULES: usize = 60_000;

/// The most modes in one grammar: the runtime numbers them in 8 bits.
pub const MAX_MODES: usize = 256;

/// The most groups that one closer repeats: a stream keeps their spans in an array.
pub const MAX_CLOSER_GROUPS: usize = 4;

/// Everything that decides how text is cut into tokens.
#[derive(Clone)]
pub struct Spec {
    /// The rules, in the order written.
    pub rules: Vec<Rule>,
    /// The names of the modes, the initial one first. Empty when the grammar declares none, and
    /// every rule is then in mode 0.
    pub modes: Vec<String>,
    /// Whether the input is a `str`, rather than bytes.
    pub utf8: bool,
    /// Whether a UTF-8 byte-order mark at the start of the input is skipped.
    pub skip_bom: bool,
    /// Whether lines are measured, so that the skips which can end one must not pass unseen.
    pub has_indentation: bool,
    /// Whether a rule that can match the empty string matches its other texts, and is not refused.
    pub ignores_empty_matches: bool,
    /// The sizes past which the grammar is refused.
    pub limits: Limits,
}

impl Spec {
    /// The number of modes, counting the unnamed one of a grammar that declares none.
    pub fn mode_count(&self) -> usize {
        self.modes.len().max(1)
    }
}

/// One `#[token]`, `#[regex]`, `#[nested]`, `#[delimited]`, `#[fallback]` or skip.
#[derive(Clone)]
pub struct Rule {
    /// The variant's name, or `skip`.
    pub name: String,
    /// The pattern as its author wrote it, quotes included, for messages.
    pub written: String,
    /// What the rule matches. For a nested or delimited rule, its opener. For a fallback, nothing.
    pub pattern: Hir,
    /// Settles matches of equal length: the higher wins.
    pub priority: usize,
    /// What a match becomes.
    pub action: Action,
    /// The modes in which the rule applies: sorted, and never empty.
    pub modes: Vec<ModeId>,
    /// How a match changes the mode.
    pub mode_change: Option<ModeChange>,
    /// A pattern that must match just after the token.
    pub followed_by: Option<Hir>,
    /// A pattern that must not match just after the token.
    pub not_followed_by: Option<Hir>,
    /// The delimiters of a nested rule.
    pub nested: Option<Nested>,
    /// What ends a delimited rule.
    pub closer: Option<Closer>,
    /// Whether the rule takes the text that no other rule of its modes matches.
    pub is_fallback: bool,
    /// Whether an option added the rule. It loses every tie, and may be hidden without a warning.
    pub implicit: bool,
}

/// What a match becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Nothing: a skip with no callback.
    Skip,
    /// A variant with no field, and no callback.
    Unit,
    /// A variant that holds the matched text, with no callback.
    Slice,
    /// A variant whose named fields are filled from the pattern's groups.
    Fields,
    /// Whatever a callback returns, for a variant or a skip.
    Callback,
}

/// How a match changes the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Enters a mode, remembering the current one.
    Push(ModeId),
    /// Returns to the remembered mode.
    Pop,
    /// Replaces the current mode.
    Switch(ModeId),
    /// Enters the second mode, remembering the first in place of the current one.
    SwitchAndPush(ModeId, ModeId),
}

impl ModeChange {
    /// Whether the change names `mode`, as the next mode or as the one to return to.
    pub fn leads_to(self, mode: ModeId) -> bool {
        match self {
            ModeChange::Push(to) | ModeChange::Switch(to) => to == mode,
            ModeChange::SwitchAndPush(outer, inner) => outer == mode || inner == mode,
            ModeChange::Pop => false,
        }
    }
}

/// The delimiters of a nested rule: different, and neither empty.
#[derive(Clone, PartialEq, Eq)]
pub struct Nested {
    /// Starts the token, and each level inside it.
    pub open: Vec<u8>,
    /// Ends a level.
    pub close: Vec<u8>,
}

/// The text that ends a delimited rule.
#[derive(Clone)]
pub struct Closer {
    /// Its parts, in order. There is at least one, and no text among them is empty.
    pub parts: Vec<CloserPart>,
    /// The names of the opener's groups that it repeats, at most [`MAX_CLOSER_GROUPS`].
    pub groups: Vec<String>,
    /// Finds those groups.
    pub table: GroupTable,
    /// Whether ASCII letters match in either case.
    pub ignore_case: bool,
}

/// A part of a [`Closer`].
#[derive(Clone, PartialEq, Eq)]
pub enum CloserPart {
    /// These bytes.
    Text(Vec<u8>),
    /// What the group with this index in [`Closer::groups`] matched in the opener.
    Group(usize),
}

/// The sizes past which a grammar is refused. Each field is named for the option that raises it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The most states in any one automaton.
    pub max_states: usize,
    /// The deepest nesting of groups, classes and repetitions in one pattern.
    pub max_nesting: usize,
}

impl Limits {
    /// The most that `max_states` may be: a state's row of 256 entries is indexed in 32 bits.
    pub(crate) const MOST_STATES: usize = 16_000_000;

    /// What to do about the limit on states, in words that can follow "or".
    pub(crate) fn advice_on_states(self) -> String {
        match self
            .max_states
            .saturating_mul(4)
            .clamp(1000, Limits::MOST_STATES)
        {
            raised if raised > self.max_states => {
                format!("raise the limit with `#[lexer(max_states = {raised})]`")
            }
            _ => "divide the rules among several enums".to_owned(),
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            max_states: 250_000,
            max_nesting: 250,
        }
    }
}
