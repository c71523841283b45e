//! The derive's advice names attributes. For rules that were given as arguments, this names flags.

use lexgen_core::attributes::Grammar;
use lexgen_core::diagnostic::Diagnostic;

/// The message of `diagnostic`, with its help in the words of the command line.
pub fn for_arguments(grammar: &Grammar, diagnostic: &Diagnostic) -> String {
    let Some((problem, help)) = diagnostic.message.rsplit_once("\nhelp: ") else {
        return diagnostic.message.clone();
    };
    let help = priority_flag(grammar, diagnostic, help).unwrap_or_else(|| option_flag(help));
    let needs_file = help.contains("followed_by = ") || help.contains("callback");
    let note = match needs_file {
        true => "\nnote: only a rule in a grammar file can have a lookahead or a callback",
        false => "",
    };
    format!("{problem}\nhelp: {help}{note}")
}

/// In place of ``add `priority = 3` to ..``.
fn priority_flag(grammar: &Grammar, diagnostic: &Diagnostic, help: &str) -> Option<String> {
    let (number, rest) = help.strip_prefix("add `priority = ")?.split_once('`')?;
    let mut origins = grammar.origins.iter();
    let id = origins.position(|origin| origin.span.start() == diagnostic.span.start())?;
    let (name, written) = (
        &grammar.spec.rules[id].name,
        &grammar.spec.rules[id].written,
    );
    let is_tie = rest.contains("the one that should win");
    Some(match grammar.origins[id].variant {
        // The flag would give both the same priority again.
        Some(_) if is_tie && diagnostic.message.starts_with(&format!("`{name}` ")) => {
            "join the two patterns into one, with `|`".to_owned()
        }
        None => format!(
            "give this skip as `--option 'skip({}, priority = {number})'`",
            written.replace('\'', r"'\''")
        ),
        Some(_) if is_tie => {
            format!(
                "raise the priority of the one that should win, as with `--priority {name}={number}`"
            )
        }
        Some(_) => format!("add `--priority {name}={number}`, or remove the rule"),
    })
}

/// Writes `#[lexer(OPTION)]` as `--option 'OPTION'`.
fn option_flag(help: &str) -> String {
    let parts = help.split_once("`#[lexer(").and_then(|(before, rest)| {
        let (option, after) = rest.split_once(")]`")?;
        Some(format!("{before}`--option '{option}'`{after}"))
    });
    parts.unwrap_or_else(|| help.to_owned())
}
