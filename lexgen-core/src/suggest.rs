//! Finds the known name that a misspelt one was most likely meant to be.

/// "did you mean ...?", if one of `known` is near enough to `name`.
pub(crate) fn suggestion(name: &str, known: &[&str]) -> Option<String> {
    Some(format!("did you mean `{}`?", nearest(name, known)?))
}

/// The message for a `name` that is none of the `known` ones of its `kind`.
pub(crate) fn unknown(kind: &str, name: &str, known: &[&str]) -> String {
    const MOST_LISTED: usize = 20;
    match suggestion(name, known) {
        Some(advice) => format!("unknown {kind} `{name}`; {advice}"),
        None if !known.is_empty() && known.len() <= MOST_LISTED => {
            format!(
                "unknown {kind} `{name}`; expected one of `{}`",
                known.join("`, `")
            )
        }
        None => format!("unknown {kind} `{name}`"),
    }
}

/// Names, as the functions here take them.
pub(crate) fn borrowed(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

/// Of equally near names, the first in the alphabet.
fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let letters = |text: &str| {
        let mut letters = Vec::new();
        for letter in text.to_lowercase().chars() {
            letters.push(letter);
        }
        letters
    };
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
