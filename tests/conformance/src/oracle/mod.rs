//! The naive lexer: at each place it asks every rule for its match, and takes the longest.
//!
//! It shares the parsed patterns with lexgen and nothing else. The matching is regex-automata's.

mod backtrack;
mod closer;
pub mod indentation;
mod matcher;
mod prefix;

use std::cmp::Reverse;
use std::ops::Range;

use lexgen_core::spec::{Action, ModeChange, ModeId, Nested, Rule, RuleId, Spec};
use regex_automata::nfa::thompson::NFA;

pub use closer::NaiveCloser;
pub use matcher::Matcher;
use prefix::Prefixes;

/// How many modes may be pushed and not yet popped.
const MODE_DEPTH: usize = 256;

const BOM: &[u8] = "\u{feff}".as_bytes();

/// What a stretch of input is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Rule(RuleId),
    Unmatched,
    /// A nested or delimited rule that the input ends in.
    Unclosed,
    /// A `pop` in the outermost mode, or a `push` past the limit.
    BadModeChange,
}

pub type Token = (Kind, Range<usize>);

pub struct Oracle<'s> {
    spec: &'s Spec,
    rules: Vec<NaiveRule>,
}

struct NaiveRule {
    token: Matcher,
    prefixes: Prefixes,
    /// For a lazy rule with a lookahead, whose matches are tried in turn.
    backtracking: Option<NFA>,
    followed_by: Option<Matcher>,
    not_followed_by: Option<Matcher>,
    closer: Option<NaiveCloser>,
}

/// One rule's best match at a place.
struct Match {
    rule: RuleId,
    end: usize,
    /// False for a nested or delimited token that the input ends in.
    closed: bool,
}

impl Match {
    /// With no `end`, the match is open to the end of `text`.
    fn closed_at(rule: RuleId, end: Option<usize>, text: &[u8]) -> Match {
        Match {
            rule,
            end: end.unwrap_or(text.len()),
            closed: end.is_some(),
        }
    }
}

impl<'s> Oracle<'s> {
    pub fn new(spec: &'s Spec) -> Self {
        let naive = |rule: &Rule| {
            let nfa = matcher::nfa(&rule.pattern);
            let has_lookahead = rule.followed_by.is_some() || rule.not_followed_by.is_some();
            let backtracks = has_lookahead && matcher::is_lazy(&rule.pattern);
            NaiveRule {
                backtracking: backtracks.then(|| nfa.clone()),
                token: Matcher::with_nfa(&rule.pattern, nfa.clone()),
                prefixes: Prefixes::new(&rule.pattern, nfa, backtracks),
                followed_by: rule.followed_by.as_ref().map(Matcher::new),
                not_followed_by: rule.not_followed_by.as_ref().map(Matcher::new),
                closer: (rule.closer.as_ref()).map(|it| NaiveCloser::new(&rule.pattern, it)),
            }
        };
        Oracle {
            spec,
            rules: spec.rules.iter().map(naive).collect(),
        }
    }

    /// The tokens and errors of `text`. It panics at a tie, which the compiler should have refused.
    ///
    /// Where a rule has a Unicode word boundary or backtracks, the end of an unmatched stretch is known only within
    /// bounds. The end that `claimed` gives is then taken, if it lies within them.
    pub fn tokens(&mut self, text: &[u8], claimed: &[Token]) -> Vec<Token> {
        let bom = if self.spec.skip_bom && text.starts_with(BOM) {
            BOM.len()
        } else {
            0
        };
        let text = &text[bom..];
        let mut tokens = Vec::new();
        let mut modes = vec![0];
        let mut start = 0;
        while start < text.len() {
            let mode = modes[modes.len() - 1];
            let (kind, end) = match self.token_at(text, start, mode) {
                Some(Match {
                    closed: false, end, ..
                }) => (Kind::Unclosed, end),
                Some(Match { rule, end, .. }) => {
                    match change_mode(&mut modes, self.spec.rules[rule].mode_change) {
                        true => (Kind::Rule(rule), end),
                        false => (Kind::BadModeChange, end),
                    }
                }
                None => {
                    let (least, most) = self.unmatched_end(text, start, mode);
                    let claim = claimed
                        .get(tokens.len())
                        .map_or(least, |(_, span)| span.end.saturating_sub(bom));
                    (
                        Kind::Unmatched,
                        self.boundary(text, claim.clamp(least, most)),
                    )
                }
            };
            if !matches!(kind, Kind::Rule(rule) if self.spec.rules[rule].action == Action::Skip) {
                tokens.push((kind, bom + start..bom + end));
            }
            start = end;
        }
        tokens
    }

    fn token_at(&mut self, text: &[u8], start: usize, mode: ModeId) -> Option<Match> {
        let Some(found) = self.longest_match(text, start, mode) else {
            return self.fallback(text, start, mode);
        };
        let Some(closer) = &mut self.rules[found.rule].closer else {
            return Some(found);
        };
        let end = closer.end(text, start..found.end);
        Some(Match::closed_at(found.rule, end, text))
    }

    /// The mode's fallback, up to the next character at which something matches.
    fn fallback(&mut self, text: &[u8], start: usize, mode: ModeId) -> Option<Match> {
        let applies = |rule: &Rule| rule.is_fallback && rule.modes.contains(&mode);
        let rule = self.spec.rules.iter().position(applies)?;
        let mut end = start;
        while end < text.len() && self.longest_match(text, end, mode).is_none() {
            end = self.boundary(text, end + 1);
        }
        Some(Match::closed_at(rule, Some(end), text))
    }

    /// Of a delimited rule, this gives the opener.
    fn longest_match(&mut self, text: &[u8], start: usize, mode: ModeId) -> Option<Match> {
        let rules = &self.spec.rules;
        let in_mode = (0..rules.len()).filter(|&rule| rules[rule].modes.contains(&mode));
        let mut matches: Vec<Match> = in_mode
            .filter_map(|rule| self.match_of(rule, text, start))
            .collect();
        let priority = |found: &Match| rules[found.rule].priority;
        let openers = matches.iter().filter(|it| rules[it.rule].closer.is_some());
        let floor = openers.map(priority).max().unwrap_or(0);
        matches.retain(|found| priority(found) >= floor);
        // No compiler can tell where a nested token ends, so at equal priority it does not tie: it
        // wins, and of two the one with the shorter opener.
        let rank = |found: &Match| {
            let opener = rules[found.rule]
                .nested
                .as_ref()
                .map(|nested| Reverse(nested.open.len()));
            (found.end, found.closed, rules[found.rule].priority, opener)
        };
        matches.sort_by_key(rank);
        let best = matches.pop()?;
        if let Some(second) = matches.pop().filter(|second| rank(second) == rank(&best)) {
            assert!(
                rules[best.rule].nested.is_some(),
                "rules {} and {} tie at {start}",
                second.rule,
                best.rule
            );
        }
        Some(best)
    }

    fn match_of(&mut self, id: RuleId, text: &[u8], start: usize) -> Option<Match> {
        let (rule, naive) = (&self.spec.rules[id], &mut self.rules[id]);
        let mut passes = |end: usize| {
            let follows = |pattern: &mut Matcher| pattern.end(text, end..text.len()).is_some();
            naive.followed_by.as_mut().is_none_or(follows)
                && !naive.not_followed_by.as_mut().is_some_and(follows)
        };
        let end = match &naive.backtracking {
            Some(nfa) => backtrack::first_match(nfa, text, start, passes)?,
            None => {
                let mut end = naive
                    .token
                    .end(text, start..naive.prefixes.longest(text, start))?;
                while !passes(end) {
                    end = naive.token.end(text, start..end - 1)?;
                }
                end
            }
        };
        let nested = rule.nested.as_ref();
        let end = nested.map_or(Some(end), |nested| close_of(nested, text, start));
        Some(Match::closed_at(id, end, text))
    }

    /// As in logos, an error covers the longest text that could begin a token, and at least a byte.
    /// Gives the least and the most that its end can be.
    fn unmatched_end(&mut self, text: &[u8], start: usize, mode: ModeId) -> (usize, usize) {
        let (mut least, mut most) = (start + 1, start + 1);
        for (rule, naive) in self.spec.rules.iter().zip(&mut self.rules) {
            if rule.modes.contains(&mode) {
                let end = naive.prefixes.longest(text, start);
                most = most.max(end);
                least = least.max(if naive.prefixes.is_exact() { end } else { 0 });
            }
        }
        (least, most)
    }

    /// In a `str`, the end of the character that `at` is inside.
    fn boundary(&self, text: &[u8], at: usize) -> usize {
        let inside = |byte: &&u8| self.spec.utf8 && (0x80..0xc0).contains(*byte);
        at + text[at..].iter().take_while(inside).count()
    }
}

fn change_mode(modes: &mut Vec<ModeId>, change: Option<ModeChange>) -> bool {
    let depth = modes.len() - 1;
    match change {
        None => {}
        Some(ModeChange::Switch(mode)) => modes[depth] = mode,
        Some(ModeChange::Push(mode)) if depth < MODE_DEPTH => modes.push(mode),
        Some(ModeChange::SwitchAndPush(outer, inner)) if depth < MODE_DEPTH => {
            modes[depth] = outer;
            modes.push(inner);
        }
        Some(ModeChange::Pop) if depth > 0 => modes.truncate(depth),
        Some(_) => return false,
    }
    true
}

/// Where the nested token that opens at `start` ends. Of two delimiters at one place, the longer counts.
fn close_of(nested: &Nested, text: &[u8], start: usize) -> Option<usize> {
    let (mut at, mut depth) = (start + nested.open.len(), 1);
    while depth > 0 {
        let delimiters = [(&nested.open, 1), (&nested.close, -1)].into_iter();
        let here = delimiters.filter(|(delimiter, _)| text[at..].starts_with(delimiter));
        match here.max_by_key(|(delimiter, _)| delimiter.len()) {
            Some((delimiter, change)) => (at, depth) = (at + delimiter.len(), depth + change),
            None if at == text.len() => return None,
            None => at += 1,
        }
    }
    Some(at)
}
