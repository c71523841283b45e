//! Finds the known name that a misspelt one was most likely meant to be.

/// "did you mean ...?", if one of `known` is near enough to `name`.
pub(crate) fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let written = letters(name);
    let allowed = (written.len() / 3).clamp(1, 4);
    known
        .map(|candidate| (letters(candidate), candidate))
        .filter(|(letters, _)| letters.len().abs_diff(written.len()) <= allowed)
        .map(|(letters, candidate)| (edit_distance(&written, &letters), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, nearest)| format!("did you mean `{nearest}`?"))
}

/// The message for a `name` that is none of the `known` ones of its `kind`.
pub(crate) fn unknown(kind: &str, name: &str, known: &[impl AsRef<str>]) -> String {
    const MOST_LISTED: usize = 20;
    let known = || known.iter().map(AsRef::as_ref);
    match suggestion(name, known()) {
        Some(advice) => format!("unknown {kind} `{name}`; {advice}"),
        None if (1..=MOST_LISTED).contains(&known().len()) => {
            let list = known().collect::<Vec<_>>().join("`, `");
            format!("unknown {kind} `{name}`; expected one of `{list}`")
        }
        None => format!("unknown {kind} `{name}`"),
    }
}

/// The fewest insertions, deletions, replacements and swaps of neighbours from `from` to `to`.
fn edit_distance(from: &[char], to: &[char]) -> usize {
    let mut two_back: Vec<usize> = Vec::new();
    let mut previous: Vec<usize> = (0..=to.len()).collect();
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
