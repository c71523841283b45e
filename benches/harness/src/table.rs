//! Prints Markdown tables a row at a time, so that a long run shows its progress.

use anyhow::Result;
use std::io::Write;

const LABEL_WIDTH: usize = 46;

pub fn say(line: &str) -> Result<()> {
    Ok(writeln!(std::io::stdout(), "{line}")?)
}

/// A column's heading, and its number of decimals.
pub type Column = (&'static str, usize);

pub struct Table {
    columns: &'static [Column],
}

impl Table {
    pub fn start(label: &str, columns: &'static [Column]) -> Result<Table> {
        let table = Table { columns };
        table.line(
            label,
            columns.iter().map(|(heading, _)| heading.to_string()),
        )?;
        let rules = columns
            .iter()
            .map(|column| format!("{}:", "-".repeat(width(column) - 1)));
        table.line(&"-".repeat(LABEL_WIDTH), rules)?;
        Ok(table)
    }

    /// Prints a row. What was not measured stays blank.
    pub fn row(&self, label: &str, values: &[Option<f64>]) -> Result<()> {
        let cells = self
            .columns
            .iter()
            .enumerate()
            .map(|(index, &(_, decimals))| {
                let value = values.get(index).copied().flatten();
                value.map_or(String::new(), |value| format!("{value:.decimals$}"))
            });
        self.line(label, cells)
    }

    fn line(&self, label: &str, cells: impl Iterator<Item = String>) -> Result<()> {
        let cells = cells
            .zip(self.columns)
            .map(|(cell, column)| format!(" {cell:>0$} |", width(column)));
        say(&format!(
            "| {label:LABEL_WIDTH$} |{}",
            cells.collect::<String>()
        ))
    }
}

fn width((heading, _): &Column) -> usize {
    heading.chars().count().max(6)
}

pub fn geometric_mean(ratios: impl IntoIterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<_> = ratios.into_iter().map(f64::ln).collect();
    (!logarithms.is_empty())
        .then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}
