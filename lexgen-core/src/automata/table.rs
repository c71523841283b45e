//! Transition tables as the textbooks print them: `→` marks a start, and `*` an accepting state.
//!
//! Bytes that no state tells apart share a column, and bytes with no move at all have none.

use std::collections::BTreeMap;
use std::fmt;

use super::diagram::{Diagram, Node, printable};
use super::edge_label::describe_bytes;
use super::{Dfa, EpsilonNfa, Label, Nfa, StateId};

impl Diagram {
    /// The transition table, in which `name` says what each label accepts.
    pub fn table(&self, name: &dyn Fn(Label) -> String) -> String {
        let mut columns = vec![self.column("", |node| self.row_heading(node))];
        if self.nodes.iter().any(|node| !node.epsilons.is_empty()) {
            columns.push(self.column("ε", |node| describe_states(&node.epsilons)));
        }
        for bytes in self.byte_columns() {
            let heading = describe_bytes(bytes.iter().copied());
            columns.push(self.column(&heading, |node| self.cell(node, bytes[0])));
        }
        if self.nodes.iter().any(|node| node.subset.is_some()) {
            columns.push(self.column("subset", |node| {
                describe_states(node.subset.as_deref().unwrap_or(&[]))
            }));
        }
        columns.push(self.column("accepts", |node| printable(&node.accepted(name))));
        lay_out(&columns)
    }

    fn column(&self, heading: &str, cell: impl Fn(&Node) -> String) -> Vec<String> {
        let cells = self.nodes.iter().map(cell);
        std::iter::once(heading.to_owned()).chain(cells).collect()
    }

    fn row_heading(&self, node: &Node) -> String {
        let start = if self.starts.contains(&node.state) {
            '→'
        } else {
            ' '
        };
        let accepting = if node.labels.is_empty() { ' ' } else { '*' };
        format!("{start}{accepting}{}", node.state)
    }

    fn cell(&self, node: &Node, byte: u8) -> String {
        match targets(node, byte).as_slice() {
            [] if self.is_deterministic => "-".to_owned(),
            [only] if self.is_deterministic => only.to_string(),
            several => describe_states(several),
        }
    }

    /// The bytes of each column, in the order of their lowest.
    fn byte_columns(&self) -> Vec<Vec<u8>> {
        let mut moves_by_byte = vec![Vec::new(); 256];
        for node in &self.nodes {
            for &(low, high, to) in &node.moves {
                for byte in low..=high {
                    moves_by_byte[byte as usize].push((node.state, to));
                }
            }
        }
        let mut columns: BTreeMap<_, Vec<u8>> = BTreeMap::new();
        for (byte, mut moves) in (0..=255).zip(moves_by_byte) {
            moves.sort_unstable();
            moves.dedup();
            if !moves.is_empty() {
                columns.entry(moves).or_default().push(byte);
            }
        }
        let mut columns: Vec<Vec<u8>> = columns.into_values().collect();
        columns.sort_unstable();
        columns
    }
}

fn targets(node: &Node, byte: u8) -> Vec<StateId> {
    let reading = node
        .moves
        .iter()
        .filter(|&&(low, high, _)| low <= byte && byte <= high);
    let mut targets: Vec<StateId> = reading.map(|&(_, _, to)| to).collect();
    targets.sort_unstable();
    targets.dedup();
    targets
}

/// A set of states: `{1,4}`, or `∅`.
pub fn describe_states(states: &[StateId]) -> String {
    if states.is_empty() {
        return "∅".to_owned();
    }
    let numbers: Vec<String> = states.iter().map(StateId::to_string).collect();
    format!("{{{}}}", numbers.join(","))
}

/// Columns of equally many cells, side by side.
pub fn lay_out(columns: &[Vec<String>]) -> String {
    let width = |cell: &String| cell.chars().count();
    let widest = |column: &Vec<String>| column.iter().map(width).max().unwrap_or(0);
    let widths: Vec<usize> = columns.iter().map(widest).collect();
    let mut table = String::new();
    for row in 0..columns[0].len() {
        let padded = |(column, &wide): (&Vec<String>, &usize)| {
            column[row].clone() + &" ".repeat(wide - width(&column[row]))
        };
        let cells: Vec<String> = columns.iter().zip(&widths).map(padded).collect();
        table.push_str(cells.join(" | ").trim_end());
        table.push('\n');
    }
    table
}

fn write_table(diagram: &Diagram, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str(&diagram.table(&|label| label.to_string()))
}

/// Writes the transition table, with a column for the ε-moves.
impl fmt::Display for EpsilonNfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_table(&self.into(), f)
    }
}

/// Writes the transition table.
impl fmt::Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_table(&self.into(), f)
    }
}

/// Writes the transition table, with `-` for the dead state, and the subsets if there are any.
impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_table(&self.into(), f)
    }
}
