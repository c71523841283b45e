//! Random patterns with named groups, and the spans that regex-automata's Pike VM gives those groups.

use lexgen::Span;
use lexgen_cli::loader::{Loaded, Token};
use lexgen_core::attributes::Dialect;
use lexgen_core::spec::Spec;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind, PatternID};

use crate::dice::Dice;
use crate::generate::Patterns;

/// A lexer of one rule, whose variant has a field for each group that its pattern keeps.
pub struct GroupedRule {
    /// Its groups are `g0`, `g1` and so on.
    pub pattern: String,
    pub names: Vec<String>,
    pub spec: Spec,
    loaded: Loaded,
}

/// A token's span, and those of its fields.
pub type Parts = (Span, Vec<Option<Span>>);

impl GroupedRule {
    /// `None` if the pattern is refused, as one that matches the empty text is.
    pub fn generate(dice: &mut Dice, patterns: Patterns) -> Option<GroupedRule> {
        let parts = (0..dice.within(1..=4)).map(|_| {
            let depth = dice.within(0..=3);
            format!("(?:{})", patterns.generate(dice, depth))
        });
        let plain = parts.collect::<String>();
        let flags = if dice.one_in(10) { "(?i)" } else { "" };
        let pattern = format!("{flags}{}", name_groups(dice, &plain));
        GroupedRule::new(&pattern, !patterns.raw_bytes)
    }

    pub fn new(pattern: &str, utf8: bool) -> Option<GroupedRule> {
        let vm = pike_vm(pattern);
        let groups = vm.get_nfa().group_info().pattern_names(PatternID::ZERO);
        let names: Vec<String> = groups.flatten().map(str::to_owned).collect();
        let fields = names.iter().map(|name| format!("{name}: Option<Span>,"));
        let source = format!(
            "#[lexer(utf8 = {utf8})] enum Token {{ #[regex({pattern:?})] Parts {{ {} }} }}",
            fields.collect::<String>()
        );
        let analysis = lexgen_core::analyze(&source.parse().unwrap(), Dialect::Lexer);
        let machine = analysis.stages.filter(|_| !names.is_empty())?.machine;
        Some(GroupedRule {
            pattern: pattern.to_owned(),
            names,
            loaded: Loaded::of_grammar(&analysis.grammar, &machine),
            spec: analysis.grammar.spec,
        })
    }

    /// The tokens of `text`, whose groups are those of the oracle.
    pub fn checked_parts(&self, text: &[u8]) -> Vec<Parts> {
        let vm = pike_vm(&self.pattern);
        let (mut cache, mut captures) = (vm.create_cache(), vm.create_captures());
        let tokens = self.loaded.lex(text);
        let tokens = tokens.filter(|lexeme| lexeme.token == Ok(Token::Rule(0)));
        let check = |span: Span| {
            let input = Input::new(text).span(span.clone()).anchored(Anchored::Yes);
            vm.captures(&mut cache, input, &mut captures);
            let group = |name: &String| captures.get_group_by_name(name).map(|it| it.range());
            let whole = captures.get_match().map(|it| it.range());
            let found = self.loaded.groups(0, text, span.clone());
            assert_eq!(
                (Some(span.clone()), &found),
                (whole, &self.names.iter().map(group).collect()),
                "{:?} on \"{}\"",
                self.pattern,
                text.escape_ascii()
            );
            (span, found)
        };
        tokens.map(|lexeme| lexeme.span).map(check).collect()
    }
}

/// It reports the last match in a span, by the preferred way to it. So it takes a token as a whole,
/// while its anchors still see the text around that.
fn pike_vm(pattern: &str) -> PikeVM {
    PikeVM::builder()
        .syntax(syntax::Config::new().utf8(false))
        .thompson(thompson::Config::new().utf8(false))
        .configure(PikeVM::config().match_kind(MatchKind::All))
        .build(pattern)
        .unwrap()
}

/// Names about half of the groups that set no flags.
fn name_groups(dice: &mut Dice, pattern: &str) -> String {
    let mut pieces = pattern.split('(');
    let mut named = pieces.next().unwrap_or_default().to_owned();
    for (index, piece) in pieces.enumerate() {
        let body = piece.strip_prefix("?:").unwrap_or(piece);
        named += &match body.starts_with('?') || dice.one_in(2) {
            true => format!("({piece}"),
            false => format!("(?<g{index}>{body}"),
        };
    }
    named
}
