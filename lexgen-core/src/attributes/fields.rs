//! Pairs a variant's named fields with the groups of its rules, and builds the tables that find them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use regex_syntax::hir::Hir;
use syn::Type;
use syn::spanned::Spanned;

use super::item::unraw;
use super::lower::is_owned_type;
use super::{Grammar, Variant, VariantId};
use crate::diagnostic::{Diagnostic, Report};
use crate::groups::{self, GroupTable, MAX_REGISTERS, Presence};
use crate::spec::{Action, Rule};
use crate::suggest::suggestion;

/// The name of the field for the text between an opener and its closer.
const BODY: &str = "body";

/// A named field of a variant.
pub struct Field {
    /// Its identifier.
    pub ident: Ident,
    /// The name of its group: the identifier, with no `r#`.
    pub name: String,
    /// Its type.
    pub type_tokens: TokenStream,
    /// Where that type is.
    pub type_span: Span,
    /// Whether its type is surely no `Option`. An alias is left for the compiler to judge.
    is_required: bool,
}

impl Field {
    /// `None` for an unnamed field.
    pub(super) fn of(field: &syn::Field) -> Option<Field> {
        let ident = field.ident.clone()?;
        let is_known = |name: &Ident| is_owned_type(&name.to_string());
        Some(Field {
            name: unraw(&ident),
            ident,
            type_tokens: field.ty.to_token_stream(),
            type_span: field.ty.span(),
            is_required: match &field.ty {
                Type::Reference(_) => true,
                Type::Path(it) => it.path.get_ident().is_some_and(is_known),
                _ => false,
            },
        })
    }
}

/// How one rule fills the fields of its variant.
pub struct RuleGroups {
    /// Its group `i` fills field `i`.
    pub table: GroupTable,
    /// By field. A group that only another rule of the variant has is never present.
    pub presence: Vec<Presence>,
    /// The field that takes the text between a delimited rule's opener and closer, in place of a group.
    pub body: Option<usize>,
}

/// Gives each rule that fills fields its groups. The `incomplete` variants have lost a rule to an
/// error, and perhaps a group with it.
pub(super) fn connect(grammar: &mut Grammar, incomplete: &[VariantId], report: &mut Report) {
    let Grammar {
        spec,
        origins,
        variants,
        ..
    } = grammar;
    let mut next = 0;
    while let Some(first) = origins.get(next) {
        let (owner, start) = (first.variant, next);
        while origins.get(next).is_some_and(|it| it.variant == owner) {
            next += 1;
        }
        let rules = &mut spec.rules[start..next];
        let Some(id) =
            owner.filter(|id| rules[0].action == Action::Fields && !incomplete.contains(id))
        else {
            continue;
        };
        let (variant, reported) = (&variants[id], report.0.len());
        for field in variant.shape.named_fields() {
            if let Some(error) = check(field, variant, rules) {
                report.0.push(error);
            }
        }
        if report.0.len() > reported {
            continue;
        }
        for (index, rule) in rules.iter_mut().enumerate() {
            let origin = &mut origins[start + index];
            match rule_groups(rule, variant, spec.utf8) {
                Ok(groups) => origin.groups = Some(groups),
                Err(too_large) => report.error(origin.span, too_large.to_string()),
            }
        }
    }
}

fn rule_groups(
    rule: &mut Rule,
    variant: &Variant,
    utf8: bool,
) -> Result<RuleGroups, groups::TooLarge> {
    let (mut names, mut presences) = (Vec::new(), Vec::new());
    for field in variant.shape.named_fields() {
        names.push(field.name.as_str());
        presences.push(presence(rule, &field.name).unwrap_or(Presence::Sometimes));
    }
    let table = groups::build(&rule.pattern, &names, MAX_REGISTERS)?;
    if table.end_columns.len() > 1 && rule.followed_by.is_none() {
        rule.followed_by = Some(next_character_or_end(&rule.pattern, utf8));
    }
    Ok(RuleGroups {
        table,
        body: names.iter().position(|name| is_body(rule, name)),
        presence: presences,
    })
}

fn is_body(rule: &Rule, name: &str) -> bool {
    name == BODY && rule.closer.is_some()
}

/// Whether each match of `rule` fills the field `name`. `None` if none does.
fn presence(rule: &Rule, name: &str) -> Option<Presence> {
    match is_body(rule, name) {
        true => Some(Presence::Always),
        false => groups::presence(&rule.pattern, name),
    }
}

/// A lookahead that always holds. Where an anchor at the end of `pattern` chooses between groups, it
/// makes a stream wait for the character that the anchor looks at.
pub(super) fn next_character_or_end(pattern: &Hir, utf8: bool) -> Hir {
    let regex = match pattern.properties().look_set().contains_word_unicode() {
        _ if utf8 => r"(?s).|\z",
        true => r"(?s-u)[\x00-\x7F]|.{4}|.{0,3}\z",
        false => r"(?s-u).|\z",
    };
    let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
    parser
        .parse(regex)
        .unwrap_or_else(|_| unreachable!("the pattern is valid"))
}

/// Why the `rules` of `variant` cannot fill `field`, if they cannot.
fn check(field: &Field, variant: &Variant, rules: &[Rule]) -> Option<Diagnostic> {
    let name = &field.name;
    let is_both =
        |rule: &Rule| is_body(rule, name) && groups::presence(&rule.pattern, name).is_some();
    if rules.iter().any(is_both) {
        let message = "`body` is the text between the opener and the closer, but the opener has a group of that name too\n\
                       help: give the group another name";
        return Some(Diagnostic::error(field.ident.span(), message));
    }
    let presence = |rule: &Rule| presence(rule, name);
    if rules.iter().all(|rule| presence(rule).is_none()) {
        return Some(no_group(field, variant, rules));
    }
    let rule = (rules.iter()).find(|rule| presence(rule) != Some(Presence::Always))?;
    let written = &rule.written;
    let (cause, remedy) = match presence(rule) {
        Some(_) => (
            format!("the group `{name}` may be absent from a match of {written}"),
            format!("let the group match the empty text, as in `(?<{name}>x?)`"),
        ),
        None => (
            format!("the rule {written} has no group `{name}`"),
            "give that rule the group too".to_owned(),
        ),
    };
    let held = field.type_tokens.to_string().replace("& ", "&");
    let message = format!("{cause}\nhelp: make the field an `Option<{held}>`, or {remedy}");
    (field.is_required).then(|| Diagnostic::error(field.type_span, message))
}

fn no_group(field: &Field, variant: &Variant, rules: &[Rule]) -> Diagnostic {
    let fields = variant.shape.named_fields();
    let mut spare = Vec::new();
    for rule in rules {
        spare.append(&mut groups::names(&rule.pattern));
    }
    let is_delimited = rules.iter().any(|rule| rule.closer.is_some());
    if is_delimited {
        spare.push(BODY);
    }
    spare.retain(|group| fields.iter().all(|field| field.name != *group));
    let (name, variant) = (&field.name, &variant.ident);
    let advice = suggestion(name, &spare).unwrap_or_else(|| {
        if is_delimited {
            format!("put `(?<{name}>...)` around a part of the opener, or call the field `body` for the text up to the closer")
        } else if rules.iter().all(|rule| rule.is_fallback) {
            format!("a fallback has no groups; hold its text in one unnamed field, as in `{variant}(&'s str)`")
        } else {
            format!("in a `#[regex]`, put `(?<{name}>...)` around the part that fills it")
        }
    });
    let message = format!("no rule of `{variant}` has a group called `{name}`\nhelp: {advice}");
    Diagnostic::error(field.ident.span(), message)
}
