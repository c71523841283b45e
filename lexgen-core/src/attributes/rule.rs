//! Reads the arguments of one rule or skip.
//!
//! Modes are resolved here. Patterns are still text.

use proc_macro2::Span;

use super::Callback;
use super::arguments::{Argument, Quoted};
use super::modes::Modes;
use crate::diagnostic::{Diagnostic, Report};
use crate::pattern::{IgnoreCase, Text};
use crate::spec::{ModeChange, ModeId};
use crate::suggest::unknown;

pub(super) const OPTIONS: &[&str] = &[
    "priority",
    "callback",
    "ignore",
    "allow_greedy",
    "mode",
    "push",
    "pop",
    "switch",
    "followed_by",
    "not_followed_by",
    "name",
    "joins_lines",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RuleKind {
    Token,
    Regex,
    Nested,
    Delimited,
    Fallback,
}

/// A rule as it was written.
pub(super) struct WrittenRule {
    pub kind: RuleKind,
    /// For a nested or delimited rule, its opener. For a fallback it is empty.
    pub pattern: Quoted,
    pub closer: Option<Quoted>,
    pub options: RuleOptions,
    /// Whether an option had an error, so that the rule is not what its author meant.
    pub is_broken: bool,
}

#[derive(Default)]
pub(super) struct RuleOptions {
    pub priority: Option<usize>,
    pub callback: Option<Callback>,
    pub ignore_case: IgnoreCase,
    pub modes: Option<Vec<ModeId>>,
    pub mode_change: Option<ModeChange>,
    pub followed_by: Option<Quoted>,
    pub not_followed_by: Option<Quoted>,
    pub name: Option<(String, Span)>,
    pub joins_lines: Option<Argument>,
}

impl WrittenRule {
    /// `span` is that of the word before the arguments.
    pub fn read(
        kind: RuleKind,
        span: Span,
        arguments: &[Argument],
        modes: &Modes,
        report: &mut Report,
    ) -> Option<Self> {
        let (count, missing) = match kind {
            RuleKind::Nested => (
                2,
                "expected an opener and a closer, as in `(\"/*\", \"*/\")`",
            ),
            RuleKind::Delimited => (
                2,
                "expected a pattern for the opener and a text for the closer, as in `(\"<!--\", \"-->\")`",
            ),
            RuleKind::Fallback => (0, ""),
            _ => (1, "expected a pattern in the parentheses"),
        };
        let Some((patterns, rest)) = arguments.split_at_checked(count) else {
            report.error(span, missing);
            return None;
        };
        let pattern = match patterns.first() {
            Some(pattern) => report.keep(pattern.quoted()),
            None => Some(Quoted {
                text: Text::Str(String::new()),
                written: "#[fallback]".to_owned(),
                span,
            }),
        };
        let closer = patterns.get(1).map(|closer| report.keep(closer.quoted()));
        let mut options = RuleOptions::default();
        let mut is_broken = false;
        for (position, argument) in rest.iter().enumerate() {
            let result = match argument.name() {
                Some(name) if position > 0 || !is_callback_name(argument, &name, modes) => {
                    options.read(&name, argument, kind, modes, report)
                }
                None if kind == RuleKind::Fallback && argument.is_literal() => {
                    Err(fallback_refuses("a pattern", argument))
                }
                _ => options.set_callback(argument.clone()),
            };
            is_broken |= report.keep(result) != Some(true);
        }
        Some(WrittenRule {
            kind,
            pattern: pattern?,
            closer: closer.map_or(Some(None), |closer| closer.map(Some))?,
            options,
            is_broken,
        })
    }
}

/// A lone word straight after the pattern names a function, unless it is the option `pop` or
/// `joins_lines`.
fn is_callback_name(argument: &Argument, name: &str, modes: &Modes) -> bool {
    argument.rest().is_none() && name != "joins_lines" && (name != "pop" || !modes.reserve_pop())
}

impl RuleOptions {
    /// Gives whether the option was understood; if not, its errors are already in `report`.
    fn read(
        &mut self,
        name: &str,
        option: &Argument,
        kind: RuleKind,
        modes: &Modes,
        report: &mut Report,
    ) -> Result<bool, Diagnostic> {
        let value = |usage| option.value(&format!("{name} = {usage}"));
        match name {
            "ignore" if kind == RuleKind::Nested => {
                return Err(option.error("a nested rule cannot take `ignore`"));
            }
            "priority" | "ignore" | "allow_greedy" | "followed_by" | "not_followed_by"
                if kind == RuleKind::Fallback =>
            {
                return Err(fallback_refuses(&format!("`{name}`"), option));
            }
            "priority" => option.set(&mut self.priority, value("3")?.number()?)?,
            "callback" => return self.set_callback(value("function")?),
            "ignore" => self.read_ignore(option)?,
            "allow_greedy" => drop(value("true")?.boolean()?),
            "followed_by" => option.set(&mut self.followed_by, value("\"regex\"")?.quoted()?)?,
            "not_followed_by" => {
                option.set(&mut self.not_followed_by, value("\"regex\"")?.quoted()?)?;
            }
            "name" => option.set(
                &mut self.name,
                (value("\"text\"")?.string()?, option.span()),
            )?,
            "mode" => match modes.resolve_set(&value("First | Second")?, report) {
                Some(set) => option.set(&mut self.modes, set)?,
                None => return Ok(false),
            },
            "push" | "switch" => match modes.resolve(&value("Mode")?, report) {
                Some(mode) if name == "push" => self.set_change(option, ModeChange::Push(mode))?,
                Some(mode) => self.set_change(option, ModeChange::Switch(mode))?,
                None => return Ok(false),
            },
            "pop" => {
                option.flag()?;
                modes.check_pop(option)?;
                self.set_change(option, ModeChange::Pop)?;
            }
            "joins_lines" => {
                option.flag()?;
                option.set(&mut self.joins_lines, option.clone())?;
            }
            _ => return Err(unknown_option(name, option)),
        }
        Ok(true)
    }

    /// In a grammar without indentation, the word `joins_lines` can only name a function.
    pub fn read_joins_lines_as_callback(&mut self) -> Result<bool, Diagnostic> {
        match self.joins_lines.take() {
            Some(word) if self.callback.is_some() => {
                Err(word.error("`joins_lines` needs the option `indentation(...)` on the enum"))
            }
            Some(word) => self.set_callback(word),
            None => Ok(true),
        }
    }

    fn set_callback(&mut self, argument: Argument) -> Result<bool, Diagnostic> {
        let span = argument.span();
        match self.callback.replace(Callback::read(argument)?) {
            Some(_) => Err(Diagnostic::error(span, "this rule already has a callback")),
            None => Ok(true),
        }
    }

    fn set_change(&mut self, option: &Argument, change: ModeChange) -> Result<(), Diagnostic> {
        use ModeChange::{Pop, Push, Switch, SwitchAndPush};
        self.mode_change = Some(match (self.mode_change, change) {
            (None, _) => change,
            (Some(Switch(outer)), Push(inner)) | (Some(Push(inner)), Switch(outer)) => {
                SwitchAndPush(outer, inner)
            }
            (Some(Pop), Push(_) | Switch(_))
            | (Some(Push(_) | Switch(_) | SwitchAndPush(..)), Pop) => {
                return Err(option.error(
                    "`pop` cannot go with `push` or `switch`\n\
                     help: to replace the current mode, write `switch = A` alone; \
                     to enter `B` and later pop to `A`, write `switch = A, push = B`",
                ));
            }
            _ => {
                let name = option.name().unwrap_or_default();
                return Err(option.error(format!("`{name}` is given twice")));
            }
        });
        Ok(())
    }

    fn read_ignore(&mut self, option: &Argument) -> Result<(), Diagnostic> {
        const USAGE: &str = "ignore(case)` or `ignore(ascii_case)";
        for flag in &option.list(USAGE)? {
            let ignored = match flag.ident(USAGE)?.to_string().as_str() {
                "case" => IgnoreCase::All,
                "ascii_case" => IgnoreCase::Ascii,
                other => return Err(flag.error(unknown("flag", other, &["case", "ascii_case"]))),
            };
            self.ignore_case = self.ignore_case.max(ignored);
        }
        Ok(())
    }
}

fn fallback_refuses(what: &str, argument: &Argument) -> Diagnostic {
    argument.error(format!(
        "a fallback cannot take {what}: it has whatever text no other rule matches\n\
         help: remove it, or write a `#[regex]` for the text that you mean"
    ))
}

fn unknown_option(name: &str, option: &Argument) -> Diagnostic {
    let mut message = unknown("option", name, OPTIONS);
    if option.rest().is_none() {
        message += &format!("\nhelp: if it is a function, write `callback = {name}`");
    }
    option.error(message)
}
