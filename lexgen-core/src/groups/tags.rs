//! Finds a pattern's named groups, and decides which of their ends an automaton must track.
//!
//! An end at a fixed distance from the token's start, from its end, or from a tracked tag is
//! worked out by addition. In `r(?<hashes>#*)"` both are, and there is no automaton at all.

use regex_syntax::hir::{Hir, HirKind};

use super::{CURRENT, FIRST_TAG, Register, START, TooLarge};

/// Whether a group takes part in every match of its pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    /// It does.
    Always,
    /// It is inside an alternative, or a repetition that may be left out.
    Sometimes,
}

/// The presence of the group `name`, if the pattern has one.
pub fn presence(pattern: &Hir, name: &str) -> Option<Presence> {
    let (names, presences) = named_groups(pattern);
    Some(presences[names.iter().position(|&it| it == name)?])
}

/// The names of a pattern's groups, from left to right.
pub fn names(pattern: &Hir) -> Vec<&str> {
    named_groups(pattern).0
}

fn named_groups(pattern: &Hir) -> (Vec<&str>, Vec<Presence>) {
    let (mut names, mut presences) = (Vec::new(), Vec::new());
    let mut pending = vec![(pattern, Presence::Always)];
    while let Some((hir, mut presence)) = pending.pop() {
        match hir.kind() {
            HirKind::Capture(group) => {
                if let Some(name) = &group.name {
                    names.push(&**name);
                    presences.push(presence);
                }
            }
            HirKind::Alternation(_) => presence = Presence::Sometimes,
            HirKind::Repetition(it) if it.min == 0 => presence = Presence::Sometimes,
            _ => {}
        }
        for sub in hir.kind().subs().iter().rev() {
            pending.push((sub, presence));
        }
    }
    (names, presences)
}

/// One end of a group: the final value of a register, plus a number of bytes.
pub type Bound = (Register, isize);

/// An end of a group that the automaton tracks. Its tag is its index in [`Tags::tracked`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TrackedEnd {
    /// The group's index in its pattern.
    pub group: u32,
    /// 0 for its start, 1 for its end.
    pub end: usize,
}

/// Where the wanted groups are found.
pub struct Tags {
    /// The start and end of each. A group is absent if the register of its start was never set.
    pub bounds: Vec<[Bound; 2]>,
    pub tracked: Vec<TrackedEnd>,
    /// The number of tags: those tracked, and one that is never set if a name has no group.
    pub count: usize,
}

/// Gives each end of each of the named groups a bound.
pub fn place(pattern: &Hir, names: &[&str], max_registers: usize) -> Result<Tags, TooLarge> {
    let mut placer = Placer {
        names,
        bounds: vec![None; names.len()],
        tracked: Vec::new(),
    };
    let mut place = Place {
        here: Some((START, 0)),
        is_certain: true,
    };
    placer.visit(pattern, &mut place, Some(0));
    let Placer {
        bounds, tracked, ..
    } = placer;
    let count = tracked.len() + usize::from(bounds.contains(&None));
    TooLarge::check(FIRST_TAG + count, max_registers, "registers")?;
    let never = [(register_of(tracked.len()), 0); 2];
    let mut complete = Vec::new();
    for ends in &bounds {
        complete.push(ends.unwrap_or(never));
    }
    Ok(Tags {
        bounds: complete,
        tracked,
        count,
    })
}

/// The register that holds a tag at last. Too many tags are refused before any is used.
pub fn register_of(tag: usize) -> Register {
    (FIRST_TAG + tag) as Register
}

/// A place in a sequence of parts, which a match goes through in full or not at all.
struct Place {
    /// The offset here, if it follows from one that is known earlier in the sequence.
    here: Option<Bound>,
    /// Whether every match goes through the sequence just once.
    is_certain: bool,
}

struct Placer<'a> {
    names: &'a [&'a str],
    bounds: Vec<Option<[Bound; 2]>>,
    tracked: Vec<TrackedEnd>,
}

impl Placer<'_> {
    /// Moves `place` over `hir`. `rest` is the length of what follows it in the token, if fixed.
    fn visit(&mut self, hir: &Hir, place: &mut Place, rest: Option<isize>) {
        let with = |hir, rest: Option<isize>| rest?.checked_add(fixed_length(hir)?);
        match hir.kind() {
            HirKind::Capture(group) => {
                let name = group.name.as_deref();
                let Some(index) = self.names.iter().position(|&it| Some(it) == name) else {
                    return self.visit(&group.sub, place, rest);
                };
                let end = |end| TrackedEnd {
                    group: group.index,
                    end,
                };
                // The start also tells whether the group is present, which the token's end cannot.
                let from_start = with(hir, rest).filter(|_| place.is_certain);
                let start = self.bound(end(0), place, from_start);
                self.visit(&group.sub, place, rest);
                self.bounds[index] = Some([start, self.bound(end(1), place, rest)]);
            }
            HirKind::Concat(parts) => {
                let mut rests = vec![rest; parts.len()];
                for index in (1..parts.len()).rev() {
                    rests[index - 1] = with(&parts[index], rests[index]);
                }
                for index in 0..parts.len() {
                    self.visit(&parts[index], place, rests[index]);
                }
            }
            kind => {
                let repeats = matches!(kind, HirKind::Repetition(it) if it.max != Some(1));
                for sub in kind.subs() {
                    let mut inner = Place {
                        here: None,
                        is_certain: false,
                    };
                    self.visit(sub, &mut inner, rest.filter(|_| !repeats));
                }
                let advance = |(register, offset)| Some((register, with(hir, Some(offset))?));
                place.here = place.here.and_then(advance);
            }
        }
    }

    fn bound(&mut self, end: TrackedEnd, place: &mut Place, rest: Option<isize>) -> Bound {
        match (place.here, rest) {
            (Some(bound), _) => bound,
            (None, Some(rest)) => (CURRENT, -rest),
            (None, None) => {
                self.tracked.push(end);
                *place.here.insert((register_of(self.tracked.len() - 1), 0))
            }
        }
    }
}

/// The length in bytes of every match of `hir`, if they all have the same.
fn fixed_length(hir: &Hir) -> Option<isize> {
    let shortest = hir.properties().minimum_len()?;
    let length = isize::try_from(shortest).ok()?;
    (hir.properties().maximum_len() == Some(shortest)).then_some(length)
}
