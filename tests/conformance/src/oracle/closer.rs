//! Where a delimited token ends: its closer is spelt out, with the groups that regex-automata finds in
//! the opener, and then tried at each place.

use std::ops::Range;

use lexgen_core::spec::{Closer, CloserPart};
use regex_automata::nfa::thompson::NFA;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};
use regex_syntax::hir::{Dot, Hir, Look};

/// The longest character, which is as far as an anchor looks.
const CONTEXT: usize = 4;

pub struct NaiveCloser {
    opener: Hir,
    closer: Closer,
    /// By the number of bytes that follow the opener in the text it is shown.
    matchers: [Option<PikeVM>; CONTEXT + 1],
}

impl NaiveCloser {
    pub fn new(opener: &Hir, closer: &Closer) -> Self {
        NaiveCloser {
            opener: opener.clone(),
            closer: closer.clone(),
            matchers: Default::default(),
        }
    }

    /// The end of the first closer after `opener`.
    pub fn end(&mut self, text: &[u8], opener: Range<usize>) -> Option<usize> {
        let closer = self
            .spell(text, opener.clone())
            .expect("the opener matches");
        let closes = |&end: &usize| match self.closer.ignore_case {
            true => text[end - closer.len()..end].eq_ignore_ascii_case(&closer),
            false => text[..end].ends_with(&closer),
        };
        (opener.end + closer.len()..=text.len()).find(closes)
    }

    /// The closer for the text at `opener`, if the pattern matches that.
    ///
    /// The pattern must take the whole opener and still see what follows. So it is followed by a fixed
    /// number of bytes, and then by the end of the text.
    pub fn spell(&mut self, text: &[u8], opener: Range<usize>) -> Option<Vec<u8>> {
        let after = CONTEXT.min(text.len() - opener.end);
        let matcher = self.matchers[after].get_or_insert_with(|| {
            let mut parts = vec![self.opener.clone()];
            parts.extend(vec![Hir::dot(Dot::AnyByte); after]);
            parts.push(Hir::look(Look::End));
            let nfa = NFA::compiler()
                .configure(NFA::config().utf8(false))
                .build_from_hir(&Hir::concat(parts));
            PikeVM::new_from_nfa(nfa.unwrap()).unwrap()
        });
        let input = Input::new(&text[..opener.end + after]).range(opener.start..);
        let (mut cache, mut groups) = (matcher.create_cache(), matcher.create_captures());
        matcher.captures(&mut cache, input.anchored(Anchored::Yes), &mut groups);
        groups.get_match()?;
        let spell = |part: &CloserPart| match part {
            CloserPart::Text(literal) => literal.clone(),
            CloserPart::Group(index) => groups
                .get_group_by_name(&self.closer.groups[*index])
                .map_or(Vec::new(), |group| text[group.range()].to_vec()),
        };
        Some(self.closer.parts.iter().flat_map(spell).collect())
    }
}
