//! Says in words why a match came out as it did: who won, and why each rival lost.

use std::collections::BTreeMap;

use lexgen::ErrorKind;
use lexgen_cli::loader::{Lexeme, Token};
use lexgen_core::attributes::Grammar;
use lexgen_core::spec::{ModeChange, Rule, RuleId};

use super::describe;
use super::trace::Step;
use crate::terminal::{count, quoted};
use crate::tokenize::describe_error;

/// `steps` are those of `text`, which begins where `found` does.
pub fn explain(grammar: &Grammar, found: &Lexeme, steps: &[Step], text: &[u8]) -> Vec<String> {
    let rules = &grammar.spec.rules;
    let winner = winner(rules, found, steps);
    let matched = longest_by_rule(steps);
    // Of a delimited rule, only the opener competes.
    let len = match (&found.body, winner) {
        (Some(body), _) => body.start - found.span.start,
        (None, Some(rule)) if rules[rule].closer.is_some() => matched[&rule],
        _ => found.span.len(),
    };
    let mut sentences = vec![match winner {
        Some(rule) if rules[rule].is_fallback => format!(
            "No rule matches here, so {} takes the text up to the next match, {}.",
            describe(&rules[rule]),
            count(len, "byte")
        ),
        Some(rule) if rules[rule].closer.is_some() => format!(
            "{} wins with its opener, of {}.",
            describe(&rules[rule]),
            count(len, "byte")
        ),
        Some(rule) => format!(
            "{} wins with the longest match, of {}.",
            describe(&rules[rule]),
            count(len, "byte")
        ),
        None => "No rule matches, so this is an error.".to_owned(),
    }];
    // The last step is the one that died, unless the text ended first.
    let read =
        steps.len() - 1 - usize::from(steps.last().is_some_and(Step::is_dead) && steps.len() > 1);
    if winner.is_some_and(|rule| !rules[rule].is_fallback) && read > len {
        let read = quoted(&text[..read]);
        sentences.push(format!(
            "The automaton read on to {read}, found nothing longer, and fell back."
        ));
    }
    for (rival, rival_len) in matched {
        if Some(rival) != winner {
            let winner = winner.map(|rule| (&rules[rule], len));
            let winner = winner.filter(|(rule, _)| !rule.is_fallback);
            let reason = why_lost(&rules[rival], &text[..rival_len], winner);
            sentences.push(format!("{} {reason}.", describe(&rules[rival])));
        }
    }
    if let Some(rule) = winner {
        sentences.extend(consequences(grammar, rule, found.token.err()));
    }
    sentences
}

/// The rule that matched. An error does not name it, so then it is the best that can fail in that way.
fn winner(rules: &[Rule], found: &Lexeme, steps: &[Step]) -> Option<RuleId> {
    let can_fail = |rule: &Rule| match (found.token, rule.mode_change) {
        (Err(ErrorKind::Unclosed), _) => has_opener(rule),
        (Err(ErrorKind::NoModeToPop), Some(change)) => change == ModeChange::Pop,
        (Err(ErrorKind::ModesTooDeep), Some(change)) => {
            matches!(change, ModeChange::Push(_) | ModeChange::SwitchAndPush(..))
        }
        _ => false,
    };
    if let Ok(Token::Rule(rule)) = found.token {
        return Some(rule);
    }
    let is_failed_fallback =
        |rule: &Rule| rule.is_fallback && rule.modes.contains(&found.mode) && can_fail(rule);
    // An opener is only the start of its token. Any other rule has matched all of it.
    let is_whole =
        |&(rule, len): &(RuleId, usize)| has_opener(&rules[rule]) || len == found.span.len();
    let matched = longest_by_rule(&steps[..steps.len().min(found.span.len() + 1)]);
    let candidates = matched.into_iter().filter(is_whole).map(|(rule, _)| rule);
    candidates
        .filter(|&rule| can_fail(&rules[rule]))
        .max_by_key(|&rule| rules[rule].priority)
        .or_else(|| rules.iter().position(is_failed_fallback))
}

fn has_opener(rule: &Rule) -> bool {
    rule.nested.is_some() || rule.closer.is_some()
}

/// For each rule whose pattern matches some prefix, the length of the longest.
fn longest_by_rule(steps: &[Step]) -> BTreeMap<RuleId, usize> {
    let lengths = steps.iter().enumerate();
    lengths
        .flat_map(|(len, step)| step.rules.iter().map(move |&rule| (rule, len)))
        .collect()
}

fn why_lost(rival: &Rule, matched: &[u8], winner: Option<(&Rule, usize)>) -> String {
    let shown = quoted(matched);
    let has_lookahead = rival.followed_by.is_some() || rival.not_followed_by.is_some();
    match winner {
        Some((winner, _)) if winner.closer.is_some() && rival.priority < winner.priority => {
            format!(
                "loses however long its match is, since its priority {} is below the opener's {}",
                rival.priority, winner.priority
            )
        }
        Some(_) if rival.nested.is_some() && has_lookahead => {
            format!("opens with {shown}, but its lookahead does not hold, or it closes no later")
        }
        Some(_) if rival.nested.is_some() => format!("opens with {shown}, but closes no later"),
        // Had the opener held, it would have won at any length.
        Some((winner, _))
            if rival.closer.is_some()
                && rival.priority > winner.priority
                && winner.closer.is_none() =>
        {
            format!("opens with {shown}, but its lookahead or anchor does not hold after that")
        }
        Some((_, len)) if matched.len() < len => format!("matches only {shown}, which is shorter"),
        Some((winner, len)) if matched.len() == len && rival.priority < winner.priority => format!(
            "matches as much, but its priority {} is below {}",
            rival.priority, winner.priority
        ),
        Some((_, len)) if matched.len() == len && rival.implicit => {
            "matches as much, but a rule that an option adds loses every tie".to_owned()
        }
        _ => format!("matches {shown}, but its lookahead or anchor does not hold after that"),
    }
}

fn consequences(grammar: &Grammar, rule: RuleId, error: Option<ErrorKind>) -> Vec<String> {
    if let Some(kind) = error {
        return vec![format!("It is an error: {}.", describe_error(kind))];
    }
    let (modes, written) = (&grammar.spec.modes, &grammar.spec.rules[rule]);
    let nesting = written.nested.as_ref().map(|nested| {
        format!(
            "The automaton finds the opener, and a counter the {} that closes it.",
            quoted(&nested.close)
        )
    });
    let closing = (written.closer.as_ref())
        .map(|_| "A search then finds the first closer, which ends the token.".to_owned());
    let skip = Token::Rule(rule)
        .variant(grammar)
        .is_none()
        .then(|| "The text is skipped.".to_owned());
    let change = written.mode_change.map(|change| match change {
        ModeChange::Push(mode) => format!("It pushes the mode {}.", modes[mode]),
        ModeChange::SwitchAndPush(outer, inner) => format!(
            "It switches to the mode {}, and then pushes the mode {}.",
            modes[outer], modes[inner]
        ),
        ModeChange::Pop => "It pops the mode.".to_owned(),
        ModeChange::Switch(mode) => format!("It switches to the mode {}.", modes[mode]),
    });
    [nesting, closing, skip, change]
        .into_iter()
        .flatten()
        .collect()
}
