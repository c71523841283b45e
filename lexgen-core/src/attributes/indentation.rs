//! Reads the option `indentation(...)`, and makes the rule for line ends that it implies.

use regex_syntax::hir::Hir;

use super::arguments::Argument;
use super::item::unraw;
use super::{Variant, VariantId};
use crate::diagnostic::{Diagnostic, Report};
use crate::spec::{Action, Rule};
use crate::suggest::{borrowed, unknown};

const USAGE: &str = "indentation(newline = Newline, indent = Indent, dedent = Dedent)";

/// The first four name the tokens that the lexer makes.
const OPTIONS: [&str; 8] = [
    "newline",
    "indent",
    "dedent",
    "blank",
    "brackets",
    "trivia",
    "tab_width",
    "strict_tabs",
];

const DEFAULT_TAB_WIDTH: u8 = 8;

/// The options of indentation. No variant has two parts in it, but a bracket may be in several pairs,
/// and `blank` is trivia.
pub struct Indentation {
    /// Ends a logical line.
    pub newline: VariantId,
    /// Starts a block.
    pub indent: VariantId,
    /// Ends a block.
    pub dedent: VariantId,
    /// Stands for a line break that ends no logical line.
    pub blank: Option<VariantId>,
    /// Openers and closers, between which line ends do not count.
    pub brackets: Vec<(VariantId, VariantId)>,
    /// Tokens that, like skips, leave a line blank.
    pub trivia: Vec<VariantId>,
    /// A tab goes to the next multiple of this many columns.
    pub tab_width: u8,
    /// Whether it is an error if the blocks depend on the width of a tab.
    pub strict_tabs: bool,
}

impl Indentation {
    pub(super) fn read(
        option: &Argument,
        variants: &[Variant],
        report: &mut Report,
    ) -> Option<Self> {
        let mut names = Vec::new();
        for variant in variants {
            names.push(unraw(&variant.ident));
        }
        let mut reader = Reader {
            variants,
            names,
            parts: vec![None; variants.len()],
            made: [None; 4],
            brackets: Vec::new(),
            trivia: Vec::new(),
            tab_width: None,
            strict_tabs: None,
        };
        let mut is_sound = true;
        for argument in &report.keep(option.list(USAGE))? {
            is_sound &= report.keep(reader.read(argument)).is_some();
        }
        let [needed @ .., blank] = reader.made;
        if is_sound && let Some(missing) = needed.iter().position(Option::is_none) {
            let message = format!("`{}` is missing; expected `{USAGE}`", OPTIONS[missing]);
            report.error(option.span(), message);
        }
        let [newline, indent, dedent] = needed;
        reader.trivia.extend_from_slice(blank.as_slice());
        Some(Indentation {
            newline: newline?,
            indent: indent?,
            dedent: dedent?,
            blank,
            brackets: reader.brackets,
            trivia: reader.trivia,
            tab_width: reader.tab_width.unwrap_or(DEFAULT_TAB_WIDTH),
            strict_tabs: reader.strict_tabs.is_some(),
        })
    }

    /// The rule that matches a line end in every mode, unless one of the user's does.
    pub(super) fn newline_rule(&self, variants: &[Variant], mode_count: usize) -> Rule {
        let literal = |text: &str| Hir::literal(text.as_bytes());
        let line_ends = vec![literal("\r\n"), literal("\n"), literal("\r")];
        Rule {
            name: unraw(&variants[self.newline].ident),
            written: r#"r"\r\n|\n|\r""#.to_owned(),
            pattern: Hir::alternation(line_ends),
            priority: 0,
            action: Action::Unit,
            modes: (0..mode_count).collect(),
            mode_change: None,
            followed_by: None,
            not_followed_by: None,
            nested: None,
            closer: None,
            is_fallback: false,
            implicit: true,
        }
    }
}

struct Reader<'a> {
    variants: &'a [Variant],
    names: Vec<String>,
    /// The part that each variant has been given.
    parts: Vec<Option<&'static str>>,
    made: [Option<VariantId>; 4],
    brackets: Vec<(VariantId, VariantId)>,
    trivia: Vec<VariantId>,
    tab_width: Option<u8>,
    strict_tabs: Option<()>,
}

impl Reader<'_> {
    fn read(&mut self, option: &Argument) -> Result<(), Diagnostic> {
        const BRACKETS: &str = "brackets(Open, Close)";
        let name = option.name().ok_or_else(|| option.expected(USAGE))?;
        match OPTIONS.iter().position(|known| *known == name) {
            None => return Err(option.error(unknown("option", &name, &OPTIONS))),
            Some(index) if index < self.made.len() => {
                let value = option.value(&format!("{name} = Variant"))?;
                let part = if name == "blank" {
                    "trivia"
                } else {
                    OPTIONS[index]
                };
                let variant = self.assign(&value, part)?;
                if !self.variants[variant].shape.is_fieldless() {
                    return Err(value.error(format!("the `{name}` variant cannot have a field")));
                }
                option.set(&mut self.made[index], variant)?;
            }
            Some(_) if name == "tab_width" => {
                let value = option.value("tab_width = 4")?;
                let Ok(width @ 1..) = u8::try_from(value.number()?) else {
                    return Err(value.error("a tab is from 1 to 255 columns wide"));
                };
                option.set(&mut self.tab_width, width)?;
            }
            Some(_) if name == "strict_tabs" => {
                option.set(&mut self.strict_tabs, option.flag()?)?
            }
            Some(_) if name == "trivia" => {
                for variant in &option.list("trivia(Comment)")? {
                    let variant = self.assign(variant, "trivia")?;
                    self.trivia.push(variant);
                }
            }
            Some(_) => {
                let [open, close] = &option.list(BRACKETS)?[..] else {
                    return Err(option.error(format!("expected `{BRACKETS}`, once for each pair")));
                };
                let open = self.assign(open, "opening bracket")?;
                let close = self.assign(close, "closing bracket")?;
                self.brackets.push((open, close));
            }
        }
        Ok(())
    }

    fn assign(&mut self, variant: &Argument, part: &'static str) -> Result<VariantId, Diagnostic> {
        let ident = variant
            .ident("")
            .map_err(|_| variant.error("expected the name of a variant"))?;
        let name = unraw(&ident);
        let Some(id) = self.names.iter().position(|known| *known == name) else {
            return Err(variant.error(unknown("variant", &name, &borrowed(&self.names))));
        };
        match *self.parts[id].get_or_insert(part) {
            earlier if earlier == part => Ok(id),
            earlier => Err(variant.error(format!("`{name}` is already the {earlier} token"))),
        }
    }
}
