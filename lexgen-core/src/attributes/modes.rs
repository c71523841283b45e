//! The declared modes: resolves their names, and finds those that nothing enters.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::arguments::{Argument, is_punct};
use super::{Dialect, Grammar};
use crate::diagnostic::{Diagnostic, Report};
use crate::spec::{MAX_MODES, ModeChange, ModeId};
use crate::suggest::unknown;

pub(super) struct Modes {
    pub idents: Vec<Ident>,
    pub names: Vec<String>,
    dialect: Dialect,
    is_declared: bool,
    /// Whether the declaration has an error, after which an unknown name is no news.
    is_broken: bool,
}

impl Modes {
    pub fn read(declaration: Option<&[Argument]>, dialect: Dialect, report: &mut Report) -> Self {
        let mut modes = Modes {
            idents: Vec::new(),
            names: Vec::new(),
            dialect,
            is_declared: declaration.is_some(),
            is_broken: declaration.is_some_and(<[_]>::is_empty),
        };
        for mode in declaration.unwrap_or_default() {
            if modes.names.len() == MAX_MODES {
                report.error(
                    mode.span(),
                    format!("a lexer has at most {MAX_MODES} modes"),
                );
                modes.is_broken = true;
                break;
            }
            modes.is_broken |= report.keep(modes.declare(mode)).is_none();
        }
        modes
    }

    fn declare(&mut self, mode: &Argument) -> Result<(), Diagnostic> {
        // Unlike a bare token, syn's identifier is never a keyword, so it can name a variant.
        let ident: Ident =
            syn::parse2(mode.to_stream()).map_err(|_| mode.error("expected the name of a mode"))?;
        let name = ident.unraw().to_string();
        if self.names.contains(&name) {
            return Err(mode.error(format!("the mode `{name}` is declared twice")));
        }
        self.idents.push(ident);
        self.names.push(name);
        Ok(())
    }

    /// Whether `pop` is an option. In a grammar written for logos it can only be a callback.
    pub fn reserve_pop(&self) -> bool {
        self.is_declared || self.dialect == Dialect::Lexer
    }

    pub fn check_pop(&self, option: &Argument) -> Result<(), Diagnostic> {
        if self.is_declared {
            return Ok(());
        }
        Err(option.error(format!(
            "`pop` leaves a mode, but there are none\nhelp: declare them with \
             `#[{}(modes(First, Second))]`; for a function called `pop`, write `callback = pop`",
            self.dialect.attribute()
        )))
    }

    pub fn resolve(&self, mode: &Argument, report: &mut Report) -> Option<ModeId> {
        let ident = mode
            .ident("")
            .map_err(|_| mode.error("expected the name of one mode, with no path or quotes"));
        let name = report.keep(ident)?.unraw().to_string();
        let id = self.names.iter().position(|known| *known == name);
        if id.is_none() && !self.is_broken {
            let mut message = unknown("mode", &name, &self.names);
            if !self.is_declared {
                let attribute = self.dialect.attribute();
                message += &format!(
                    "\nhelp: declare the modes, the initial one first: `#[{attribute}(modes(Initial, {name}))]`"
                );
            }
            report.error(mode.span(), message);
        }
        id
    }

    /// The modes in `First | Second`, sorted.
    pub fn resolve_set(&self, set: &Argument, report: &mut Report) -> Option<Vec<ModeId>> {
        let mut ids = Vec::new();
        for tokens in set.tokens().split(|token| is_punct(token, '|')) {
            let mode = Argument::new(tokens).ok_or_else(|| set.expected("mode = First | Second"));
            ids.push(
                report
                    .keep(mode)
                    .and_then(|mode| self.resolve(&mode, report)),
            );
        }
        ids.sort_unstable();
        ids.dedup();
        ids.into_iter().collect()
    }
}

/// A warning for each mode that no rule or callback leads to from the initial one.
pub(super) fn unreachable_modes(grammar: &Grammar) -> Vec<Diagnostic> {
    let modes = &grammar.modes;
    let mut unreached: Vec<ModeId> = (1..modes.len()).collect();
    let mut pending = vec![0];
    while let Some(current) = pending.pop() {
        if let Some(callback) = &grammar.error_callback {
            pending.extend(unreached.extract_if(.., |mode| callback.may_enter(&modes[*mode])));
        }
        for (rule, origin) in grammar.spec.rules.iter().zip(&grammar.origins) {
            if unreached.is_empty() {
                return Vec::new();
            }
            if rule.modes.binary_search(&current).is_err() {
                continue;
            }
            pending.extend(unreached.extract_if(.., |&mut mode| {
                matches!(rule.mode_change, Some(ModeChange::Push(to) | ModeChange::Switch(to)) if to == mode)
                    || (origin.callback.as_ref()).is_some_and(|it| it.may_enter(&modes[mode]))
            }));
        }
    }
    let warn = |mode: &Ident| {
        let message = format!(
            "no rule leads to the mode `{mode}`\n\
             help: add `push = {mode}` or `switch = {mode}` to a rule of a mode that is reached; \
             if other code enters it, put `#[allow(deprecated)]` on the enum"
        );
        Diagnostic::warning(mode.span(), message)
    };
    unreached
        .into_iter()
        .map(|mode| warn(&modes[mode]))
        .collect()
}
