//! For one mode: how a window is cut into pieces, and which pieces are proved to be one token.
//!
//! A verdict names a rule, and the byte classes that must not follow. It holds for every piece that
//! starts with some class, except for the listed words, which have verdicts of their own.

use std::collections::BTreeMap;

use super::Ranges;
use super::byte_set::ByteSet;
use super::hash::{Entry, WordTable};
use super::moves::{DEAD, Moves};
use super::rules::SKIP;
use super::sets::Start;
use super::survey::{Spelling, Survey};
use crate::automata::StateId;

/// More would slow the build. The first letters that do not fit are walked.
const MAX_WORDS: usize = 3000;

/// The runtime keeps one bit for each group of following bytes.
const GROUPS: usize = 16;

/// How one mode cuts a window, as the runtime's `Pieces::new` takes it.
#[derive(Clone, Debug)]
pub struct Pieces {
    /// The word bytes, the digits, the spaces, and the left and right bytes of glued pairs.
    pub sets: [Ranges; 5],
    /// Whether runs of spaces are skipped unseen.
    pub skips_spaces: bool,
    /// By the first byte's class: the rule, or 0 to walk, or 1 to walk from the spaces before.
    pub rule: Vec<u16>,
    /// By the first byte's class: the groups that must not follow.
    pub unless: Vec<u16>,
    /// By the following byte's class: the bit of its group.
    pub group: Vec<u16>,
    /// The verdicts on exact texts.
    pub words: Option<WordTable>,
}

/// A rule, and the classes that must not follow. `None` means to walk.
type Verdict = Option<(u16, ByteSet)>;

struct Draft<'a> {
    start: Start<'a>,
    by_class: Vec<Verdict>,
    /// Texts for which their first byte's verdict is wrong.
    exceptions: Vec<(Spelling, Verdict)>,
    /// Texts that would otherwise be walked.
    shortcuts: Vec<(Spelling, Verdict)>,
}

impl Pieces {
    pub(super) fn new(moves: &Moves<'_>, by_side: &[StateId; 6]) -> Pieces {
        let start = Start { moves, by_side };
        // Without words a table cannot fail to be found.
        (Pieces::with_at_most(start, MAX_WORDS).or_else(|| Pieces::with_at_most(start, 0)))
            .expect("no words need no table")
    }

    fn with_at_most(start: Start<'_>, max_words: usize) -> Option<Pieces> {
        let moves = start.moves;
        let mut word_survey = start.word_bytes();
        let (word, digit) = (word_survey.bytes, start.digit_bytes(&mut word_survey));
        let (skipped, after_skipped) = start.skipped_bytes(!(word | digit));
        let space = match skipped.is_empty() {
            true => start.space_bytes(!(word | digit)),
            false => skipped,
        };
        // Hashing costs every piece some time, which only a grammar with words wins back.
        let max_words = if word.is_empty() { 0 } else { max_words };
        let mut draft = Draft {
            start,
            by_class: vec![None; moves.class_count],
            exceptions: Vec::new(),
            shortcuts: Vec::new(),
        };
        let judged = !(skipped | after_skipped);
        let single = judged & !(word | digit | space);
        draft.judge_singles(single & !moves.bytes_of(moves.classes_of(!single & !ByteSet::NUL)));
        draft.judge_runs(&mut word_survey, judged & !digit, max_words);
        draft.judge_runs(&mut Survey::new(moves, digit), judged, max_words);
        draft.judge_runs(&mut Survey::new(moves, space), judged, max_words);
        let [left, right] = match max_words {
            0 => [ByteSet::EMPTY; 2],
            _ => draft.glue(start.operators(single)),
        };
        if draft.exceptions.is_empty() && left.is_empty() {
            draft.shortcuts.clear();
        }
        let mut pieces = draft.finish()?;
        for class in moves.classes_of(after_skipped).iter() {
            pieces.rule[class as usize] = SKIP;
        }
        pieces.sets = [word, digit, space, left, right].map(ByteSet::ranges);
        pieces.skips_spaces = !skipped.is_empty();
        Some(pieces)
    }
}

impl Draft<'_> {
    fn set(&mut self, byte: u8, verdict: Verdict) {
        self.by_class[self.start.moves.class[byte as usize] as usize] = verdict;
    }

    /// The verdict on a piece that leads to `state`, and that any byte may follow.
    fn exact(&self, state: u32) -> Verdict {
        let moves = self.start.moves;
        Some((
            moves.token(state)?,
            moves.classes_of(moves.live_bytes(state)),
        ))
    }

    /// Judges the bytes that are pieces by themselves.
    fn judge_singles(&mut self, bytes: ByteSet) {
        for byte in (bytes & !ByteSet::NUL).iter() {
            self.set(byte, self.exact(self.start.step(byte)));
        }
    }

    /// Judges the runs of the survey's bytes that start with one of `firsts`. A class has one verdict,
    /// so its bytes are judged together.
    fn judge_runs(&mut self, survey: &mut Survey<'_>, firsts: ByteSet, max_words: usize) {
        let (start, moves) = (self.start, self.start.moves);
        let shared = moves.bytes_of(moves.classes_of(!(survey.bytes | ByteSet::NUL)));
        let firsts = survey.bytes & firsts & !shared;
        let mut listed = ByteSet::EMPTY;
        for class in moves.classes_of(firsts).iter() {
            let bytes = firsts & moves.bytes_of([class].into_iter().collect());
            let state = bytes
                .iter()
                .map(|b| start.step_in(survey.bytes, b))
                .next()
                .unwrap_or(DEAD);
            let room = max_words.saturating_sub(self.exceptions.len());
            let listable = (bytes & ByteSet::NON_ASCII).is_empty();
            let outlook = survey.outlook(state).filter(|outlook| {
                let count = outlook.exceptions.saturating_mul(bytes.len() as usize);
                count == 0 || (listable && count <= room)
            });
            self.by_class[class as usize] = outlook.map(|outlook| (outlook.usual, outlook.unless));
            let verdict =
                |survey: &Survey<'_>, state| Some((moves.token(state)?, survey.unless(state)));
            for byte in (bytes & ByteSet::ASCII).iter() {
                let Some(outlook) = outlook else {
                    let alone = Spelling::default().then(byte, false, state);
                    if max_words > 0 && moves.token(state).is_some() {
                        self.shortcuts.push((alone, verdict(survey, state)));
                    }
                    continue;
                };
                let any_case = firsts.contains(byte ^ 0x20)
                    && survey.is_either_case(byte, |byte| start.step(byte));
                let byte = if any_case {
                    byte.to_ascii_lowercase()
                } else {
                    byte
                };
                if outlook.exceptions == 0 || listed.contains(byte) {
                    continue;
                }
                listed.insert(byte);
                let mut found = Vec::new();
                let first = Spelling::default().then(byte, any_case, state);
                survey.list_exceptions(first, outlook.usual, &mut found);
                for spelling in found {
                    let verdict = verdict(survey, spelling.state);
                    self.exceptions.push((spelling, verdict));
                }
            }
        }
    }

    /// Glues the bytes of `operators`, and gives the left and right bytes of the pairs. A piece that
    /// starts with a left byte may be of any length, so only its whole text can be judged.
    fn glue(&mut self, operators: Vec<Spelling>) -> [ByteSet; 2] {
        let moves = self.start.moves;
        let (mut left, mut right) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for pair in operators.iter().flat_map(|it| it.text.windows(2)) {
            left.insert(pair[0]);
            if pair[0] != pair[1] {
                right.insert(pair[1]);
            }
        }
        let left = moves.bytes_of(moves.classes_of(left));
        let alone = |byte| Spelling::default().then(byte, false, self.start.step(byte));
        for spelling in left
            .iter()
            .map(alone)
            .collect::<Vec<_>>()
            .into_iter()
            .chain(operators)
        {
            let verdict = self.exact(spelling.state);
            self.set(spelling.text[0], None);
            self.shortcuts.extend(verdict.map(|_| (spelling, verdict)));
        }
        [left, right]
    }

    fn finish(self) -> Option<Pieces> {
        let words = self.exceptions.iter().chain(&self.shortcuts);
        let verdicts = self
            .by_class
            .iter()
            .chain(words.map(|(_, verdict)| verdict));
        let group = groups(
            verdicts.flatten().map(|verdict| verdict.1),
            self.by_class.len(),
        );
        let mut known = BTreeMap::new();
        let mut encode = |verdict: &Verdict| match *verdict {
            Some((rule, classes)) => {
                let bits = || classes.iter().fold(0, |bits, c| bits | group[c as usize]);
                (rule, *known.entry(classes).or_insert_with(bits))
            }
            None => (0, u16::MAX),
        };
        let mut entries = Vec::new();
        for (words, required) in [(self.exceptions, true), (self.shortcuts, false)] {
            entries.extend(words.into_iter().map(|(spelling, verdict)| Entry {
                verdict: encode(&verdict),
                spelling,
                required,
            }));
        }
        let by_class = self
            .by_class
            .iter()
            .map(|v| if v.is_some() { encode(v) } else { (0, 0) });
        let (rule, unless) = by_class.unzip();
        Some(Pieces {
            sets: Default::default(),
            skips_spaces: false,
            rule,
            unless,
            words: match entries.is_empty() {
                true => None,
                false => Some(WordTable::new(entries)?),
            },
            group,
        })
    }
}

/// Gives each class a bit, the same to classes that no set tells apart. When the bits run out, the
/// groups that the fewest sets hold share the last, which costs some needless walks.
fn groups(sets: impl Iterator<Item = ByteSet>, class_count: usize) -> Vec<u16> {
    let mut sets: Vec<ByteSet> = sets.collect();
    sets.sort_unstable();
    sets.dedup();
    let holders = |class: usize| sets.iter().map(|set| set.contains(class as u8)).collect();
    let holders: Vec<Vec<bool>> = (0..class_count).map(holders).collect();
    let mut groups: Vec<&Vec<bool>> = holders.iter().collect();
    groups.sort_by_cached_key(|&group| {
        let count = group.iter().filter(|&&held| held).count();
        (count > 0, std::cmp::Reverse(count), group)
    });
    groups.dedup();
    let place = |class| groups.iter().position(|&group| group == class).unwrap_or(0);
    holders
        .iter()
        .map(|class| 1 << place(class).min(GROUPS - 1))
        .collect()
}
