//! Runs the runtime on a grammar that is compiled at run time, with no generated code.
//!
//! It does with values what the derive does with source: `tables` makes the constants, and `dynamic`
//! has the trait impls. Callbacks cannot be run, so a rule with one gives its variant, and a skip with
//! one skips. The runtime wants its tables for ever, so a loaded grammar is never freed.

mod dynamic;
mod groups;
mod tables;

use lexgen::format1::{
    Groups, IndentOptions, MODE_DEPTH, Marker, ModeChange, Role, Room, STRICT_INDENT_DEPTH, Tables,
};
use lexgen::testing::Capacity;
use lexgen::{ErrorKind, Lexer, Source, Span};
use lexgen_core::attributes::{Grammar, VariantId};
use lexgen_core::line_breaks::continuations;
use lexgen_core::machine::Machine;
use lexgen_core::spec::{Action, ModeId, RuleId, Spec};
use lexgen_core::tables as built;

pub use dynamic::{Dynamic, Ordinary, Scan};

/// What a loaded grammar gives in place of a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// This rule matched.
    Rule(RuleId),
    /// The runtime made it, for indentation or for the end of the input.
    Marker(Marker),
}

impl Token {
    /// The variant that the derived lexer would give. A skip has none.
    pub fn variant(self, grammar: &Grammar) -> Option<VariantId> {
        match self {
            Token::Rule(rule) => grammar.origins[rule]
                .variant
                .filter(|_| grammar.spec.rules[rule].action != Action::Skip),
            Token::Marker(wanted) => markers(grammar)
                .find(|&(marker, _)| marker == wanted)
                .map(|(_, variant)| variant),
        }
    }
}

/// One item of a lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// The token, or why there is none.
    pub token: Result<Token, ErrorKind>,
    /// The bytes that it stands for.
    pub span: Span,
    /// Of a delimited token, the bytes between its opener and its closer.
    pub body: Option<Span>,
    /// The mode that the lexer was in when it was asked for this item.
    pub mode: ModeId,
}

/// A grammar in the form that the runtime reads.
#[derive(Clone, Copy)]
pub struct Loaded {
    tables: &'static Tables,
    /// By the runtime's number, the rule that gives a token.
    rules: &'static [Option<RuleId>],
    /// By rule, its part in indentation. Empty when there is no indentation.
    roles: &'static [Role],
    /// By rule, whether it has a closer.
    delimited: &'static [bool],
    markers: &'static [Marker],
    /// By rule, the table that fills its named fields.
    groups: &'static [Option<Groups>],
    indentation: IndentOptions,
}

/// How many entries each of the runtime's caches may hold. The derive computes the size for each
/// grammar, but here it is part of one type for all. It affects only speed, never the tokens.
const CACHE_SIZE: usize = 1024;

impl Loaded {
    const EMPTY: Loaded = Loaded {
        tables: &Tables::EMPTY,
        rules: &[],
        roles: &[],
        delimited: &[],
        markers: &[],
        groups: &[],
        indentation: IndentOptions::UNSTATED,
    };

    /// The rules of `spec` alone, with no indentation and no end token.
    pub fn of_rules(spec: &Spec, built: &built::Tables) -> Loaded {
        Loaded::with_tokens(spec, built, |rule| spec.rules[rule].action != Action::Skip)
    }

    /// A grammar that gives what its derived lexer gives.
    pub fn of_grammar(grammar: &Grammar, machine: &Machine) -> Loaded {
        let spec = &grammar.spec;
        let is_token = |rule| Token::Rule(rule).variant(grammar).is_some();
        let groups = grammar.origins.iter().map(|origin| origin.groups.as_ref());
        let groups = groups.map(|it| it.map(|it| groups::load(&it.table)));
        Loaded {
            groups: Vec::from_iter(groups).leak(),
            roles: roles(grammar).leak(),
            markers: Vec::from_iter(markers(grammar).map(|(marker, _)| marker)).leak(),
            indentation: indent_options(grammar),
            ..Loaded::with_tokens(spec, &built::build(spec, machine), is_token)
        }
    }

    /// A grammar that gives every match as a token, skips too.
    pub fn of_matches(spec: &Spec, machine: &Machine) -> Loaded {
        let mut spec = spec.clone();
        for rule in &mut spec.rules {
            rule.action = Action::Callback;
        }
        Loaded::of_rules(&spec, &built::build(&spec, machine))
    }

    fn with_tokens(
        spec: &Spec,
        built: &built::Tables,
        is_token: impl Fn(RuleId) -> bool,
    ) -> Loaded {
        let mut rules = vec![None; built.rules.first_choice.into()];
        for (rule, &number) in built.rules.of_rule.iter().enumerate() {
            rules[usize::from(number)] = is_token(rule).then_some(rule);
        }
        Loaded {
            tables: tables::load(spec, built),
            rules: rules.leak(),
            delimited: Vec::from_iter(spec.rules.iter().map(|rule| rule.closer.is_some())).leak(),
            ..Loaded::EMPTY
        }
    }

    /// The items of `text`.
    ///
    /// # Panics
    ///
    /// If the grammar's input is a `str`, and `text` is not UTF-8.
    pub fn lex(self, text: &[u8]) -> Box<dyn Iterator<Item = Lexeme> + '_> {
        let as_str = || str::from_utf8(text).expect("the caller has checked the encoding");
        match (self.tables.utf8, self.roles.is_empty()) {
            (true, true) => Box::new(self.lex_source::<str, 0>(as_str())),
            (true, false) => Box::new(self.lex_source::<str, STRICT_INDENT_DEPTH>(as_str())),
            (false, true) => Box::new(self.lex_source::<[u8], 0>(text)),
            (false, false) => Box::new(self.lex_source::<[u8], STRICT_INDENT_DEPTH>(text)),
        }
    }

    fn lex_source<S, const LEVELS: usize>(self, source: &S) -> impl Iterator<Item = Lexeme>
    where
        S: Source + AsRef<[u8]> + ?Sized + 'static,
        Room<CACHE_SIZE, CACHE_SIZE, MODE_DEPTH, LEVELS, 1>: Capacity,
    {
        self.select();
        let mut lexer =
            Lexer::<Dynamic<S, Ordinary, CACHE_SIZE, CACHE_SIZE, MODE_DEPTH, LEVELS>>::new(source);
        std::iter::from_fn(move || {
            // Another grammar may have been used on this thread since the last item.
            self.select();
            let mode = lexer.mode().into();
            let token = lexer.next()?.map(Token::from);
            let span = lexer.span();
            let is_delimited = matches!(token, Ok(Token::Rule(rule)) if self.delimited[rule]);
            let body = is_delimited.then(|| lexgen::format1::body(&lexer));
            Some(Lexeme {
                token,
                span,
                body,
                mode,
            })
        })
    }

    /// As in the derive: a rule with no callback is plain, unless it pushes or pops.
    fn is_plain(self, rule: u16) -> bool {
        match rule.checked_sub(self.tables.first_mode_change) {
            Some(index) => matches!(
                self.tables.mode_changes.get(usize::from(index)),
                Some(ModeChange::Switch(_))
            ),
            None => rule < self.tables.first_callback,
        }
    }
}

/// The tokens that the runtime makes, each with its variant.
fn markers(grammar: &Grammar) -> impl Iterator<Item = (Marker, VariantId)> {
    let of_indentation = grammar.indentation.iter().flat_map(|indentation| {
        [
            (Marker::Newline, indentation.newline),
            (Marker::Indent, indentation.indent),
            (Marker::Dedent, indentation.dedent),
        ]
        .into_iter()
        .chain(indentation.blank.map(|blank| (Marker::Blank, blank)))
    });
    of_indentation.chain(grammar.eof.map(|variant| (Marker::End, variant)))
}

fn indent_options(grammar: &Grammar) -> IndentOptions {
    let Some(indentation) = &grammar.indentation else {
        return IndentOptions::UNSTATED;
    };
    let numbers = built::RuleNumbers::of_rules(&grammar.spec);
    let continuations = Vec::from_iter(continuations(grammar).map(|rule| numbers[rule]));
    IndentOptions::new(
        indentation.tab_width,
        indentation.strict_tabs,
        continuations.leak(),
    )
}

fn roles(grammar: &Grammar) -> Vec<Role> {
    let Some(indentation) = &grammar.indentation else {
        return Vec::new();
    };
    let brackets = &indentation.brackets;
    let role = |variant| match variant {
        Some(variant) if variant == indentation.newline => Role::Newline,
        Some(variant) if brackets.iter().any(|pair| pair.0 == variant) => Role::Open,
        Some(variant) if brackets.iter().any(|pair| pair.1 == variant) => Role::Close,
        Some(variant) if indentation.trivia.contains(&variant) => Role::Trivia,
        _ => Role::Other,
    };
    let origins = grammar.origins.iter();
    origins.map(|origin| role(origin.variant)).collect()
}
