//! Says in words why a match came out as it did: who won, and why each rival lost.

use std::collections::BTreeMap;

use lexgen_core::attributes::Grammar;
use lexgen_core::interpreter::{Fault, Match, variant_of};
use lexgen_core::spec::{ModeChange, Rule, RuleId};

use super::describe;
use super::trace::Step;
use crate::terminal::{count, quoted};

/// `steps` are those of `text`, which begins where `found` does.
pub fn explain(grammar: &Grammar, found: &Match, steps: &[Step], text: &[u8]) -> Vec<String> {
    let rules = &grammar.spec.rules;
    let len = found.span.len();
    let mut sentences = vec![match found.rule {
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
    if found.rule.is_some() && read > len {
        let read = quoted(&text[..read]);
        sentences.push(format!(
            "The automaton read on to {read}, found nothing longer, and fell back."
        ));
    }
    for (rival, rival_len) in longest_by_rule(steps) {
        if Some(rival) != found.rule {
            let winner = found.rule.map(|rule| (&rules[rule], len));
            let reason = why_lost(&rules[rival], &text[..rival_len], winner);
            sentences.push(format!("{} {reason}.", describe(&rules[rival])));
        }
    }
    sentences.extend(
        found
            .rule
            .map_or_else(Vec::new, |rule| consequences(grammar, rule, found.fault)),
    );
    sentences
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
    match winner {
        Some(_) if rival.nested.is_some() => format!("opens with {shown}, but closes no later"),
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

fn consequences(grammar: &Grammar, rule: RuleId, fault: Option<Fault>) -> Vec<String> {
    if let Some(fault) = fault {
        return vec![format!("It is an error: {fault}.")];
    }
    let (modes, written) = (&grammar.spec.modes, &grammar.spec.rules[rule]);
    let nesting = written.nested.as_ref().map(|nested| {
        format!(
            "The automaton finds the opener, and a counter the {} that closes it.",
            quoted(&nested.close)
        )
    });
    let skip = variant_of(grammar, rule)
        .is_none()
        .then(|| "The text is skipped.".to_owned());
    let change = written.mode_change.map(|change| match change {
        ModeChange::Push(mode) => format!("It pushes the mode {}.", modes[mode]),
        ModeChange::Pop => "It pops the mode.".to_owned(),
        ModeChange::Switch(mode) => format!("It switches to the mode {}.", modes[mode]),
    });
    [nesting, skip, change].into_iter().flatten().collect()
}
