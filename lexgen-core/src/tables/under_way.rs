//! For `lexgen::Error`: which tokens each state has begun.

use super::Tables;
use super::moves::Successors;
use crate::automata::StateId;
use crate::machine::{Accept, Machine};
use crate::numbering::Numbering;

/// A longer list would not help a reader.
const MAX_NAMES: usize = 16;

/// The names of the tokens that are under way in each state.
#[derive(Clone, Debug)]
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
            let label = dfa.accept(StateId::new(state)).map(|label| label as usize);
            let Some(Accept::Rules(candidates)) = label.map(|label| &machine.accepts[label]) else {
                continue;
            };
            for candidate in candidates {
                accepting[candidate.rule].push(state as u32);
            }
            let accept = tables.accept[tables.layout.number[state] as usize];
            *own_rule = (accept < tables.rules.first_choice.into()).then_some(candidates[0].rule);
        }
        let successors = Successors::new(dfa.transitions(), dfa.class_count());
        let begun = spread_back(&successors.reversed(|_| true), accepting, names);
        let mut distinct = Numbering::default();
        let by_state: Vec<_> = tables
            .layout
            .order
            .iter()
            .map(|&state| {
                distinct.number(match own_rule[state as usize] {
                    Some(rule) => vec![names[rule].as_str()],
                    None => begun[state as usize].clone(),
                }) as u32
            })
            .collect();
        let lists: Vec<_> = distinct
            .keys()
            .iter()
            .map(|list| list.iter().map(|&name| name.into()).collect())
            .collect();
        UnderWay { by_state, lists }
    }
}

/// Gives each rule's name to every state from which it can be accepted.
fn spread_back<'a>(
    predecessors: &[Vec<u32>],
    accepting: Vec<Vec<u32>>,
    names: &'a [String],
) -> Vec<Vec<&'a str>> {
    let mut begun = vec![Vec::new(); predecessors.len()];
    for (mut pending, name) in accepting.into_iter().zip(names) {
        while let Some(state) = pending.pop() {
            let list = &mut begun[state as usize];
            if list.len() < MAX_NAMES && !list.contains(&name.as_str()) {
                list.push(name.as_str());
                pending.extend_from_slice(&predecessors[state as usize]);
            }
        }
    }
    begun
}
