//! The command line, and its help.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

/// Try, explain, draw, check and pre-generate a lexer, with no compile step.
///
/// A grammar is a Rust file with an enum that derives Lexer or Logos, or rules given as arguments.
#[derive(Parser)]
#[command(
    name = "lexgen",
    version,
    after_help = "\
Examples:
  lexgen tokenize src/token.rs input.txt
  echo 'web 5' | lexgen tokenize --token Web=web --regex 'Number=[0-9]+' --skip '\\s+'
  lexgen explain src/token.rs 'web 5.6'
  lexgen graph src/token.rs --stage min | dot -Tsvg > token.svg
  lexgen check src/token.rs
  lexgen generate grammar/token.rs --output src/token.rs

Exit status: 0 on success; 1 for unmatched input, a failed check or a stale copy; 2 if the
command could not run. Set NO_COLOR to turn colour off."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the tokens of a text, with line and column. Callbacks are not run
    #[command(after_help = "\
Examples:
  lexgen tokenize src/token.rs input.txt
  lexgen tokenize src/token.rs --json < input.txt
  lexgen tokenize --regex 'Word=\\w+' --skip '\\s+' input.txt")]
    Tokenize {
        #[command(flatten)]
        grammar: GrammarSource,
        /// The text to read. Without it, or with `-`, standard input
        file: Option<OsString>,
        /// Print one JSON object on each line
        #[arg(long)]
        json: bool,
    },
    /// Show each stage's size and transition table, and trace a text through them
    #[command(after_help = "\
Examples:
  lexgen explain src/token.rs
  lexgen explain --token If=if --regex 'Name=[a-z]+' iffy
  lexgen explain src/token.rs -- -5.6")]
    Explain {
        #[command(flatten)]
        grammar: GrammarSource,
        /// A text to trace step by step, of at most 1000 bytes
        text: Option<OsString>,
        /// Print large tables and sets of states too
        #[arg(long)]
        full: bool,
    },
    /// Draw the automaton as DOT or Mermaid
    #[command(after_help = "\
Examples:
  lexgen graph src/token.rs | dot -Tsvg > token.svg
  lexgen graph --regex 'Bits=0*1+' --stage enfa --format mermaid")]
    Graph {
        #[command(flatten)]
        grammar: GrammarSource,
        /// The automaton to draw
        #[arg(long, default_value = "min")]
        stage: Stage,
        /// The language to write
        #[arg(long, default_value = "dot")]
        format: Format,
        /// Show the states inside characters too, and every byte of each edge
        #[arg(long)]
        bytes: bool,
    },
    /// Print the derive's errors and warnings
    #[command(after_help = "\
Examples:
  lexgen check src/token.rs
  lexgen check src/lexers.rs --enum Template")]
    Check {
        #[command(flatten)]
        grammar: GrammarSource,
    },
    /// Write Rust source that needs the runtime alone, and no proc macro
    #[command(after_help = "\
Examples:
  lexgen generate grammar/token.rs --output src/token.rs
  lexgen generate grammar/token.rs --output src/token.rs --check")]
    Generate {
        #[command(flatten)]
        grammar: GrammarSource,
        /// The file to write, in place of standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// Write nothing, and fail if the output file is stale
        #[arg(long, requires = "output")]
        check: bool,
    },
}

/// Where the grammar comes from.
#[derive(Args)]
pub struct GrammarSource {
    /// A Rust file with a derived enum. Leave it out when rules are given as arguments
    #[arg(value_name = "GRAMMAR")]
    pub path: Option<OsString>,
    /// The enum to use, by name or by line, if the file has several
    #[arg(long = "enum", value_name = "NAME", conflicts_with = "Rules")]
    pub enum_name: Option<String>,
    #[command(flatten)]
    pub rules: Rules,
}

const RULES: &str = "Rules, in place of a GRAMMAR";

#[derive(Args)]
pub struct Rules {
    /// A token that is this literal text
    #[arg(short, long = "token", value_name = "NAME=TEXT", value_parser = named::<String>, help_heading = RULES)]
    pub tokens: Vec<(String, String)>,
    /// A token that matches this pattern
    #[arg(short, long = "regex", value_name = "NAME=PATTERN", value_parser = named::<String>, help_heading = RULES)]
    pub regexes: Vec<(String, String)>,
    /// Text to skip
    #[arg(short, long = "skip", value_name = "PATTERN", allow_hyphen_values = true, help_heading = RULES)]
    pub skips: Vec<String>,
    /// The priority of a token's rules, which settles matches of equal length
    #[arg(long = "priority", value_name = "NAME=NUMBER", value_parser = named::<usize>, help_heading = RULES)]
    pub priorities: Vec<(String, usize)>,
    /// An option of `#[lexer(...)]`, such as 'utf8 = false'
    #[arg(long = "option", value_name = "OPTION", help_heading = RULES)]
    pub options: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    /// The ε-NFA of Thompson's construction
    Enfa,
    /// The NFA after ε-elimination
    Nfa,
    /// The DFA of the subset construction
    Dfa,
    /// The minimal DFA
    Min,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// For Graphviz
    Dot,
    /// For Markdown on code hosts
    Mermaid,
}

/// Reads `NAME=VALUE`.
fn named<T: std::str::FromStr<Err: ToString>>(argument: &str) -> Result<(String, T), String> {
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    match argument.split_once('=') {
        Some((name, value)) if is_name(name) => Ok((
            name.to_owned(),
            value.parse().map_err(|error: T::Err| error.to_string())?,
        )),
        _ => Err("expected a token's name and `=` first, as in `Plus=+`".to_owned()),
    }
}
