//! For one mode: how text is cut into pieces, and the proof that most pieces are exactly one token.
//!
//! A piece is a run of word bytes or of spaces, a number, a string, an operator of two bytes, or any other
//! byte alone. It is *easy* if every piece with its first byte is a token, and if the byte after it carries
//! none of those matches on. Its rule then follows from its first byte, or it is one of the keywords. Every
//! other piece is *hard*, and the runtime tells which those are from a few sets of bytes, which may hold
//! more than they must.

use super::Ranges;
use super::byte_set::ByteSet;
use super::hash::WordTable;
use super::moves::Moves;
use super::numbers::Decimals;
use super::pairs::Pairs;
use super::sets::{FEW_BYTES, Start};
use super::strings::Quoted;
use super::survey::{Spelling, Survey};
use crate::automata::StateId;

/// More would slow the build. The first letters that do not fit are hard.
const MAX_KEYWORDS: usize = 3000;

/// Finding strings by their quotes costs every window some time. A language of data wins that back, and
/// one with more keywords than this is taken for a language of programs, which does not.
const FEW_KEYWORDS: usize = 10;

/// How one mode cuts text, as the runtime's `Pieces::new` takes it.
#[derive(Clone, Debug)]
pub struct Pieces {
    /// The word bytes, the digits and the spaces; the first bytes of hard pieces; those before which a
    /// word, a number and spaces are hard; the operator bytes, and those other than themselves before
    /// which they are hard; the first bytes that are hard before a digit; the signs and points of numbers;
    /// the quote, and the bytes that make a string hard; the first bytes of keywords; and the five
    /// sets of the pairs of operator bytes that are one piece.
    pub sets: [Ranges; 20],
    /// Whether runs of spaces are skipped unseen.
    pub skips_spaces: bool,
    /// The rule of an easy piece, by its first byte's class.
    pub rule: Vec<u16>,
    /// The keywords.
    pub words: Option<WordTable>,
}

struct Proof<'a> {
    start: Start<'a>,
    /// The first bytes of the pieces that may be easy.
    easy: ByteSet,
    rule: Vec<u16>,
    keywords: Vec<(Spelling, u16)>,
    max_keywords: usize,
}

impl Pieces {
    pub(super) fn new(moves: &Moves<'_>, by_side: &[StateId; 6]) -> Pieces {
        let start = Start { moves, by_side };
        let attempts = [(MAX_KEYWORDS, true), (MAX_KEYWORDS, false), (0, false)];
        let attempt = |(keywords, pairs)| Pieces::with_at_most(start, keywords, pairs);
        let found = attempts.into_iter().find_map(attempt);
        found.expect("only the search for a hash can fail")
    }

    fn with_at_most(start: Start<'_>, max_keywords: usize, with_pairs: bool) -> Option<Pieces> {
        let moves = start.moves;
        let mut word_survey = start.word_bytes();
        let (word, digit) = (word_survey.bytes, start.digit_bytes(&mut word_survey));
        let (skipped, after_skipped) = start.skipped_bytes(!(word | digit));
        let space = match skipped.is_empty() {
            true => start.space_bytes(!(word | digit)),
            false => skipped,
        };
        let mut proof = Proof {
            start,
            easy: skipped,
            rule: vec![0; moves.class_count],
            keywords: Vec::new(),
            max_keywords,
        };
        let after_word = proof.runs(&mut word_survey, word & !digit);
        let (mut after_number, lone_digits) = proof.numbers(digit);
        let unskipped = space & !skipped;
        let after_space = after_skipped | proof.runs(&mut Survey::new(moves, space), unskipped);
        let [operator, after_operator, before_digit] = proof.singles(word | space, digit);
        let free = !(word | digit | space);
        let decimals = Decimals::find(start, digit, free).unwrap_or_default();
        after_number = (after_number | decimals.after_fraction) & !decimals.point;
        if !(digit & word).is_empty() {
            // Where digits are word bytes, a number is not cut from the letters after it.
            after_number = after_number | word & !digit;
        }
        decimals
            .sign
            .iter()
            .for_each(|sign| proof.admit(sign, decimals.rule));
        let quoted = Quoted::find(start, free & !(decimals.sign | decimals.point))
            .filter(|_| proof.keywords.len() <= FEW_KEYWORDS)
            .unwrap_or_default();
        quoted
            .quote
            .iter()
            .for_each(|quote| proof.admit(quote, quoted.rule));
        let spellings = proof.keywords.iter().map(|(spelling, _)| spelling);
        let keyword_first = spellings.flat_map(Spelling::first_bytes).collect();
        let mut pairs = Pairs::default();
        if with_pairs {
            let free = free & !(decimals.sign | decimals.point | quoted.quote);
            pairs = Pairs::find(start, operator, after_operator, free);
        }
        proof.keywords.extend(pairs.operators);
        let [[left, right], [other_left, other_right]] = pairs.products;
        let sets = [
            word,
            digit,
            space,
            !proof.easy,
            after_word,
            after_number,
            after_space,
            operator,
            after_operator,
            before_digit | lone_digits,
            decimals.sign,
            decimals.point,
            quoted.quote,
            quoted.hard,
            keyword_first,
            pairs.doubles,
            left,
            right,
            other_left,
            other_right,
        ];
        Some(Pieces {
            sets: sets.map(|set| set.with_all_or_no_non_ascii().ranges()),
            skips_spaces: !skipped.is_empty(),
            rule: proof.rule,
            words: match proof.keywords.is_empty() {
                true => None,
                false => Some(WordTable::new(&proof.keywords)?),
            },
        })
    }
}

impl Proof<'_> {
    /// Proves the runs of the survey's bytes that start with one of `firsts`, and gives the bytes before
    /// which they are hard.
    fn runs(&mut self, survey: &mut Survey<'_>, firsts: ByteSet) -> ByteSet {
        let (start, moves) = (self.start, self.start.moves);
        let (mut unless, mut listed) = (ByteSet::EMPTY, ByteSet::EMPTY);
        let non_ascii = firsts.contains(0x80).then(|| start.step_non_ascii());
        for byte in firsts.iter() {
            let state = non_ascii
                .filter(|_| !byte.is_ascii())
                .unwrap_or_else(|| start.step(byte));
            let Some(outlook) = survey.outlook(state) else {
                continue;
            };
            let any_case =
                firsts.contains(byte ^ 0x20) && survey.is_either_case(byte, |b| start.step(b));
            let spelt = if any_case {
                byte.to_ascii_lowercase()
            } else {
                byte
            };
            if outlook.exceptions > 0 && !listed.contains(spelt) {
                let room = self.max_keywords.saturating_sub(self.keywords.len());
                if !byte.is_ascii() || outlook.exceptions > room {
                    continue;
                }
                listed.insert(spelt);
                let mut found = Vec::new();
                let first = Spelling::default().then(spelt, any_case, state);
                survey.list_exceptions(first, outlook.usual, &mut found);
                for spelling in found {
                    let rule = moves.token(spelling.state).unwrap_or(0);
                    self.keywords.push((spelling, rule));
                }
            }
            self.admit(byte, outlook.usual);
            unless = unless | outlook.unless;
        }
        moves.bytes_of(unless) & !survey.bytes
    }

    /// Proves the runs of digits. Gives the bytes before which they are hard, and the first digits that
    /// are easy only alone, as `0` is where a number has no leading zero.
    fn numbers(&mut self, digit: ByteSet) -> (ByteSet, ByteSet) {
        let moves = self.start.moves;
        let mut after = self.runs(&mut Survey::new(moves, digit), digit);
        let mut lone = ByteSet::EMPTY;
        for byte in (digit & !self.easy).iter() {
            let state = self.start.step(byte);
            if let Some(rule) = moves.token(state) {
                self.admit(byte, rule);
                lone.insert(byte);
                after = after | moves.live_bytes(state) & !digit;
            }
        }
        (after, lone)
    }

    /// Proves the bytes that are pieces by themselves. Gives those that another may carry on, those
    /// others, and those that a digit may carry on.
    fn singles(&mut self, words_and_spaces: ByteSet, digit: ByteSet) -> [ByteSet; 3] {
        let moves = self.start.moves;
        let [mut operator, mut after_operator, mut before_digit] = [ByteSet::EMPTY; 3];
        for byte in (ByteSet::ASCII & !(words_and_spaces | digit)).iter() {
            let state = self.start.step(byte);
            let Some(rule) = moves.token(state) else {
                continue;
            };
            let onward = moves.live_bytes(state);
            let others = onward & !digit;
            // Such bytes would follow other operators too often.
            if others.len() > FEW_BYTES
                || !(others & (words_and_spaces | ByteSet::NON_ASCII)).is_empty()
            {
                continue;
            }
            self.admit(byte, rule);
            if !others.is_empty() {
                operator.insert(byte);
                after_operator = after_operator | others & !ByteSet::from_iter([byte]);
            }
            if others != onward {
                before_digit.insert(byte);
            }
        }
        [operator, after_operator, before_digit]
    }

    fn admit(&mut self, byte: u8, rule: u16) {
        self.easy.insert(byte);
        self.rule[self.start.moves.class[byte as usize] as usize] = rule;
    }
}
