//! Finds the known name that a misspelt one was most likely meant to be.

/// "did you mean ...?", if one of `known` is near enough to `name`.
pub(crate) fn suggestion(name: &str, known: &[impl AsRef<str>]) -> Option<String> {
    nearest(name, &known.iter().map(AsRef::as_ref).collect::<Vec<_>>())
        .map(|it| format!("did you mean `{it}`?"))
}

/// The message for a `name` that is none of the `known` ones of its `kind`.
pub(crate) fn unknown(kind: &str, name: &str, known: &[impl AsRef<str>]) -> String {
    const MOST_LISTED: usize = 20;
    match suggestion(name, known) {
        Some(advice) => format!("unknown {kind} `{name}`; {advice}"),
        None if !known.is_empty() && known.len() <= MOST_LISTED => {
            let list = known
                .iter()
                .map(AsRef::as_ref)
                .collect::<Vec<_>>()
                .join("`, `");
            format!("unknown {kind} `{name}`; expected one of `{list}`")
        }
        None => format!("unknown {kind} `{name}`"),
    }
}

/// Of equally near names, the first in the alphabet.
fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let written = letters(name);
    let allowed = (written.len() / 3).clamp(1, 4);
    let mut best = None;
    for &candidate in known {
        let letters = letters(candidate);
        if letters.len().abs_diff(written.len()) <= allowed {
            let distance = edit_distance(&written, &letters);
            if distance <= allowed && best.is_none_or(|best| (distance, candidate) < best) {
                best = Some((distance, candidate));
            }
        }
    }
    Some(best?.1)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours from `from` to `to`.
fn edit_distance(from: &[char], to: &[char]) -> usize {
    let mut two_back: Vec<usize> = Vec::new();
    let mut previous: Vec<_> = (0..to.len() + 1).collect();
    for i in 0..from.len() {
        let mut row = vec![i + 1];
        for j in 0..to.len() {
            let replace = previous[j] + usize::from(from[i] != to[j]);
            let mut best = replace.min(previous[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && from[i] == to[j - 1] && from[i - 1] == to[j] {
                best = best.min(two_back[j - 1] + 1);
            }
            row.push(best);
        }
        two_back = std::mem::replace(&mut previous, row);
    }
    previous[to.len()]
}
