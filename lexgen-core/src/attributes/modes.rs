//! The declared modes: resolves their names, and finds those that nothing enters or that have no rules.

use proc_macro2::Ident;

use super::arguments::Argument;
use super::item::unraw;
use super::tokens::is_punct;
use super::{Callback, Dialect, Grammar};
use crate::diagnostic::{Diagnostic, Report};
use crate::spec::{MAX_MODES, ModeChange, ModeId, Spec};
use crate::suggest::{borrowed, unknown};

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
        let Ok(ident) = syn::parse2::<Ident>(mode.to_stream()) else {
            return Err(mode.error("expected the name of a mode"));
        };
        let name = unraw(&ident);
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
        if is_wildcard(mode) {
            let message =
                "`_` stands for every mode, and only in `mode = _`\nhelp: name one mode here";
            report.error(mode.span(), message);
            return None;
        }
        let ident = mode
            .ident("")
            .map_err(|_| mode.error("expected the name of one mode, with no path or quotes"));
        let name = unraw(&report.keep(ident)?);
        let id = self.names.iter().position(|known| *known == name);
        if id.is_none() && !self.is_broken {
            let mut message = unknown("mode", &name, &borrowed(&self.names));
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

    /// The modes in `First | Second`, sorted, or all of them for `_`.
    pub fn resolve_set(&self, set: &Argument, report: &mut Report) -> Option<Vec<ModeId>> {
        if is_wildcard(set) {
            return Some((0..self.names.len().max(1)).collect());
        }
        let (mut ids, mut is_sound) = (Vec::new(), true);
        for tokens in set.tokens().split(|token| is_punct(token, '|')) {
            let mode = Argument::new(tokens).ok_or_else(|| set.expected("mode = First | Second"));
            match report
                .keep(mode)
                .and_then(|mode| self.resolve(&mode, report))
            {
                Some(id) => ids.push(id),
                None => is_sound = false,
            }
        }
        ids.sort();
        ids.dedup();
        is_sound.then_some(ids)
    }
}

fn is_wildcard(mode: &Argument) -> bool {
    matches!(mode.tokens(), [only] if only.to_string() == "_")
}

/// A warning for each mode that cannot be entered, or in which nothing can be matched.
pub(super) fn useless_modes(grammar: &Grammar) -> Vec<Diagnostic> {
    let (unreached, has_rules) = (unreached(grammar), have_rules(&grammar.spec));
    let mut warnings = Vec::new();
    for (id, mode) in grammar.modes.iter().enumerate() {
        let message = if unreached.contains(&id) {
            format!(
                "no rule leads to the mode `{mode}`\n\
                 help: add `push = {mode}` or `switch = {mode}` to a rule of a mode that is reached; \
                 if other code enters it, put `#[allow(deprecated)]` on the enum"
            )
        } else if !has_rules[id] {
            format!(
                "the mode `{mode}` has no rules, so it makes an error of any text\n\
                 help: add `mode = {mode}` to a rule; one with no `mode` is in the first mode alone"
            )
        } else {
            continue;
        };
        warnings.push(Diagnostic::warning(mode.span(), message));
    }
    warnings
}

/// By mode, whether its author gave it a rule or a skip.
fn have_rules(spec: &Spec) -> Vec<bool> {
    let mut has_rules = vec![false; spec.mode_count()];
    for rule in &spec.rules {
        for &mode in &rule.modes {
            has_rules[mode] |= !rule.implicit;
        }
    }
    has_rules
}

/// The modes that no rule or callback leads to from the initial one.
fn unreached(grammar: &Grammar) -> Vec<ModeId> {
    let mut unreached: Vec<ModeId> = (1..grammar.modes.len()).collect();
    let mut pending = vec![0];
    while let Some(current) = pending.pop() {
        let mut follow = |change: Option<ModeChange>, callback: &Option<Callback>| {
            unreached.retain(|&mode| {
                let enters = change.is_some_and(|change| change.leads_to(mode))
                    || callback
                        .as_ref()
                        .is_some_and(|it| it.may_enter(&grammar.modes[mode]));
                if enters {
                    pending.push(mode);
                }
                !enters
            });
        };
        follow(None, &grammar.error_callback);
        for (id, rule) in grammar.spec.rules.iter().enumerate() {
            if rule.modes.binary_search(&current).is_ok() {
                follow(rule.mode_change, &grammar.origins[id].callback);
            }
        }
        if unreached.is_empty() {
            break;
        }
    }
    unreached
}
