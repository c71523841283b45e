//! Draws any stage as Graphviz DOT or as a Mermaid flowchart.
//!
//! An edge shows its bytes or characters as ranges, and an accepting state the names of its labels. Whatever
//! they hold is escaped, so it appears in the picture as it was written.

use std::fmt::Write;

use super::diagram::{Diagram, Node, printable};
use super::edge_label::{Symbol, describe};
use super::{Label, StateId};
use crate::sorting::sorted_by;

/// The most ranges in a label that is cut short.
const MOST_RANGES: usize = 10;

/// The automaton (`&EpsilonNfa`, `&Nfa` or `&Dfa`) in Graphviz's language.
pub fn dot(automaton: impl Into<Diagram>, name: &dyn Fn(Label) -> String) -> String {
    let diagram = automaton.into();
    let mut out = String::from("digraph automaton {\n    rankdir=LR;\n    node [shape=circle];\n");
    for (index, &(state, start_name)) in start_arrows(&diagram).iter().enumerate() {
        let label = escape_dot(start_name);
        _ = writeln!(
            out,
            "    start{index} [shape=none, width=0, label=\"{label}\"];"
        );
        _ = writeln!(out, "    start{index} -> {state};");
    }
    for node in &diagram.nodes {
        let state = node.state;
        if !node.labels.is_empty() {
            let names = escape_dot(&node.accepted(name));
            _ = writeln!(
                out,
                "    {state} [shape=doublecircle, label=\"{state}\\n{names}\"];"
            );
        } else {
            _ = writeln!(out, "    {state};");
        }
        for (to, text) in &edges(&diagram, node) {
            _ = writeln!(out, "    {state} -> {to} [label=\"{}\"];", escape_dot(text));
        }
    }
    out + "}\n"
}

/// The automaton (`&EpsilonNfa`, `&Nfa` or `&Dfa`) as a Mermaid flowchart.
pub fn mermaid(automaton: impl Into<Diagram>, name: &dyn Fn(Label) -> String) -> String {
    let diagram = automaton.into();
    let mut out = String::from("flowchart LR\n");
    for (index, &(state, start_name)) in start_arrows(&diagram).iter().enumerate() {
        let label = escape_mermaid(if start_name.is_empty() {
            "start"
        } else {
            start_name
        });
        _ = writeln!(out, "    start{index}[\"{label}\"] --> s{state}");
    }
    for node in &diagram.nodes {
        let state = node.state;
        if !node.labels.is_empty() {
            let names = escape_mermaid(&node.accepted(name));
            _ = writeln!(out, "    s{state}(((\"{state}<br>{names}\")))");
        } else {
            _ = writeln!(out, "    s{state}((\"{state}\"))");
        }
        for (to, text) in &edges(&diagram, node) {
            _ = writeln!(out, "    s{state} -->|\"{}\"| s{to}", escape_mermaid(text));
        }
    }
    out
}

/// The distinct pairs of a start state that is drawn and its name.
fn start_arrows(diagram: &Diagram) -> Vec<(StateId, &str)> {
    let mut arrows = Vec::new();
    for (index, &state) in diagram.starts.iter().enumerate() {
        if diagram.node(state).is_some() {
            let name = diagram.start_names.get(index).map_or("", String::as_str);
            arrows.push((state, name));
        }
    }
    let mut arrows = sorted_by(&arrows, Ord::cmp);
    arrows.dedup();
    arrows
}

/// The ε-moves of `node`, then one edge for each state that its other moves lead to.
fn edges(diagram: &Diagram, node: &Node) -> Vec<(StateId, String)> {
    let mut moves = Vec::new();
    for &(low, high, to) in &node.moves {
        for byte in low..=high {
            let symbol = match diagram.cuts_labels {
                true => Symbol::of_byte(byte),
                false => Symbol::Byte(byte),
            };
            moves.push((to, (symbol, symbol)));
        }
    }
    for &(first, last, to) in &node.characters {
        moves.push((to, (Symbol::Character(first), Symbol::Character(last))));
    }
    let mut edges = Vec::new();
    for &to in &node.epsilons {
        edges.push((to, "ε".to_owned()));
    }
    let most = if diagram.cuts_labels {
        MOST_RANGES
    } else {
        usize::MAX
    };
    let (moves, mut ranges) = (sorted_by(&moves, |a, b| a.0.cmp(&b.0)), Vec::new());
    for at in 0..moves.len() {
        let (to, range) = moves[at];
        ranges.push(range);
        if at + 1 == moves.len() || moves[at + 1].0 != to {
            edges.push((to, describe(&ranges, most)));
            ranges.clear();
        }
    }
    edges
}

/// Graphviz reads backslash escapes and HTML entities in a quoted label.
fn escape_dot(text: &str) -> String {
    let text = printable(text).replace('\\', "\\\\");
    text.replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads HTML and Markdown in a label, so all punctuation becomes a numeric entity, except
/// for the harmless kinds inside a word or a range.
fn escape_mermaid(text: &str) -> String {
    let mut escaped = String::new();
    let mut before = ' ';
    for character in printable(text).chars() {
        let is_harmless = matches!(character, '-' | ',') && before.is_alphanumeric();
        if character.is_ascii_punctuation() && !is_harmless {
            _ = write!(escaped, "#{};", character as u32);
        } else {
            escaped.push(character);
        }
        before = character;
    }
    escaped
}
