//! For `lexgen::Error`: which tokens each state has begun.

use super::Tables;
use super::moves::Successors;
use crate::automata::StateId;
use crate::machine::{Accept, Machine};
use crate::numbering::Numbering;

/// A longer list would not help a reader.
const MAX_NAMES: usize = 16;

/// The names of the tokens that are under way in each state.
pub struct UnderWay {
    /// For each state, an index into `lists`.
    pub by_state: Vec<u32>,
    /// The distinct lists of names.
    pub lists: Vec<Vec<String>>,
}

impl UnderWay {
    /// `names` has one name for each of the spec's rules. A state that accepts a rule outright lists
    /// that alone, since an error there is the rule's own.
    pub fn new(machine: &Machine, tables: &Tables, names: &[String]) -> UnderWay {
        let dfa = &machine.dfa;
        let mut accepting = vec![Vec::new(); names.len()];
        let mut own_rule = vec![None; dfa.state_count()];
        for (state, own_rule) in own_rule.iter_mut().enumerate() {
            if let Some(label) = dfa.accept(StateId::new(state))
                && let Accept::Rules(candidates) = &machine.accepts[label as usize]
            {
                for candidate in candidates {
                    accepting[candidate.rule].push(state as u32);
                }
                let accept = tables.accept[tables.layout.number[state] as usize];
                *own_rule =
                    (accept < tables.rules.first_choice.into()).then_some(candidates[0].rule);
            }
        }
        let (mut distinct_names, mut name_of_rule) = (Numbering::default(), Vec::new());
        for name in names {
            name_of_rule.push(distinct_names.number(name.clone()));
        }
        let successors = Successors::new(dfa.transitions(), dfa.class_count());
        let begun = spread_back(&successors.reversed(&|_| true), &accepting, &name_of_rule);
        let (mut distinct, mut by_state, mut lists) =
            (Numbering::default(), Vec::new(), Vec::new());
        for &state in &tables.layout.order {
            by_state.push(distinct.number(match own_rule[state as usize] {
                Some(rule) => vec![name_of_rule[rule]],
                None => begun[state as usize].clone(),
            }) as u32);
        }
        for list in distinct.keys() {
            lists.push(
                list.iter()
                    .map(|&name| distinct_names.keys()[name].clone())
                    .collect(),
            );
        }
        UnderWay { by_state, lists }
    }
}

/// Gives the number of each rule's name to every state from which the rule can be accepted.
fn spread_back(
    predecessors: &[Vec<u32>],
    accepting: &[Vec<u32>],
    names: &[usize],
) -> Vec<Vec<usize>> {
    let mut begun = vec![Vec::new(); predecessors.len()];
    for (rule, &name) in names.iter().enumerate() {
        let mut pending = accepting[rule].clone();
        while let Some(state) = pending.pop() {
            let list = &mut begun[state as usize];
            if list.len() < MAX_NAMES && !list.contains(&name) {
                list.push(name);
                pending.extend_from_slice(&predecessors[state as usize]);
            }
        }
    }
    begun
}
