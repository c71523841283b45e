//! Keeps the shortcuts from passing over an opener that may beat a longer match.
//!
//! The transducer judges a token by its last state alone. But with `/*` nested beside a
//! token `/**`, the nested match that began on the way may be the longer one. So a state past an opener
//! accepts its rule as a choice of one, and choices are left to the full search. The same goes for a
//! delimited rule whose opener has a condition. Past any other, the DFA has dropped the rules it beats.

use super::moves::Moves;
use super::rules::{Candidate, RuleNumbers};

pub(super) fn defer_rivals(moves: &mut Moves<'_>, rules: &mut RuleNumbers) {
    if rules.nested.is_empty() && rules.delimited.is_empty() {
        return;
    }
    let mut choice_of = vec![None; moves.first_choice as usize];
    for state in past_openers(moves, rules) {
        let accept = &mut moves.accept[state as usize];
        if (1..moves.first_choice).contains(accept) {
            let rule = *accept;
            *accept = *choice_of[rule as usize].get_or_insert_with(|| {
                rules.choices.push(vec![Candidate::outright(rule as u16)]);
                moves.first_choice + rules.choices.len() as u32 - 1
            });
        }
    }
}

/// The states that accept an opener, and all that they lead to.
fn past_openers(moves: &Moves<'_>, rules: &RuleNumbers) -> Vec<u32> {
    let mut openers = Vec::new();
    for state in 0..moves.state_count() {
        if let Some(choice) = moves.accept[state as usize].checked_sub(moves.first_choice)
            && (rules.choices[choice as usize].iter())
                .any(|it| it.nested.is_some() || it.resume.is_some())
        {
            openers.push(state);
        }
    }
    let mut is_found = vec![false; moves.accept.len()];
    for &state in &openers {
        is_found[state as usize] = true;
    }
    let (mut found, mut done) = (openers, 0);
    while let Some(&state) = found.get(done) {
        for &next in moves.successors.of(state) {
            if !std::mem::replace(&mut is_found[next as usize], true) {
                found.push(next);
            }
        }
        done += 1;
    }
    found
}
