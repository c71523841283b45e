//! `lexgen graph`, and the choice of a stage that `explain` shares.

use std::io::Write;

use lexgen_core::automata::{Diagram, graph};

use crate::Failure;
use crate::arguments::{Format, Stage};
use crate::grammar::Compiled;
use crate::terminal::Output;

/// What comes before a token, in the order of the machine's sides.
const SIDES: [&str; 6] = [
    "the start",
    "LF",
    "CR",
    "an ASCII word",
    "a Unicode word",
    "other text",
];

pub fn run(
    compiled: &Compiled,
    stage: Stage,
    format: Format,
    bytes: bool,
    output: &mut Output,
) -> Result<(), Failure> {
    let (diagram, names) = diagram(compiled, stage);
    let diagram = if bytes {
        diagram
    } else {
        diagram.by_characters()
    };
    let diagram = diagram.with_start_names(start_names(compiled));
    let name = |label| names[label as usize].clone();
    let text = match format {
        Format::Dot => graph::dot(diagram, &name),
        Format::Mermaid => graph::mermaid(diagram, &name),
    };
    Ok(output.write_all(text.as_bytes())?)
}

/// The automaton of `stage`, and the name of each of its labels.
pub fn diagram(compiled: &Compiled, stage: Stage) -> (Diagram, Vec<String>) {
    let (spec, stages) = (&compiled.grammar.spec, &compiled.stages);
    match stage {
        Stage::Enfa => ((&stages.epsilon_nfa).into(), stages.nfa_label_names(spec)),
        Stage::Nfa => ((&stages.nfa).into(), stages.nfa_label_names(spec)),
        Stage::Dfa => ((&stages.dfa).into(), stages.dfa_label_names(spec)),
        Stage::Min => (
            Diagram::from(&stages.machine.dfa).renumbered(compiled.state_numbers()),
            stages.dfa_label_names(spec),
        ),
    }
}

/// What each start is for: a mode, a context that anchors tell apart, or a lookahead. The one start
/// of a plain grammar has an empty name.
pub fn start_names(
    Compiled {
        grammar, stages, ..
    }: &Compiled,
) -> Vec<String> {
    let mut names = vec!["lookahead".to_owned(); stages.epsilon_nfa.starts().len()];
    // The DFAs have more: where a scan goes on once the lookahead of a delimited rule has held.
    names.resize(stages.dfa.starts().len(), "after an opener".to_owned());
    for (mode, starts) in stages.mode_starts.iter().enumerate() {
        let mode = grammar.spec.modes.get(mode).map_or("", String::as_str);
        for &start in starts {
            let sides = SIDES
                .iter()
                .zip(starts)
                .filter(|&(_, &other)| other == start);
            let sides: Vec<&str> = sides.map(|(&side, _)| side).collect();
            names[start] = if sides.len() == SIDES.len() {
                mode.to_owned()
            } else {
                format!("{mode} after {}", sides.join(", "))
                    .trim_start()
                    .to_owned()
            };
        }
    }
    names
}
