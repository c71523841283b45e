//! The compiler's tables in, the runtime's out: what generated source does with constants, done at
//! run time.

use lexgen::format1::{
    Candidate, CloserPart, Column, Delimited, Fallback, Loop, ModeChange, Nested, Run, Start,
    Steps, Tables, Tail, Transducer, classes,
};
use lexgen_core::spec::{self, Spec};
use lexgen_core::tables;

pub(super) fn load(spec: &Spec, built: &tables::Tables) -> &'static Tables {
    let rules = &built.rules;
    Box::leak(Box::new(Tables {
        utf8: spec.utf8,
        skip_bom: spec.skip_bom,
        class: Box::leak(Box::new(built.class)),
        class_count: built.class_count,
        next: column(&built.layout.next),
        sparse_at: column(&built.layout.sparse_at),
        sparse: column(&built.layout.sparse),
        first_final: built.layout.first_final,
        accept: column(&built.accept),
        start: column(&built.start),
        anchored: built.anchored,
        runs: leak(&built.runs, |ranges| Run::new(bytes(ranges))),
        transducer: Box::leak(Box::new(
            built
                .transducer
                .as_ref()
                .map_or(Transducer::NONE, transducer),
        )),
        first_callback: rules.first_callback,
        first_mode_change: rules.first_mode_change,
        mode_changes: leak(&rules.mode_changes, mode_change),
        first_choice: rules.first_choice,
        choices: leak(&rules.choices, |choice| leak(choice, candidate)),
        lookahead_start: column(&built.lookahead_start),
        word_start: built.word_start as usize,
        nested: leak(&rules.nested, nested),
        delimited: leak(&rules.delimited, delimited),
        fallbacks: leak(&built.fallbacks, |it| it.as_ref().map(fallback)),
        rank: column(&rules.rank),
        // The lexer may have more room than the grammar asked for, and must not profit from it.
        long_overshoot: if built.memo_size.doomed > 0 {
            built.memo_size.long_overshoot
        } else {
            usize::MAX / 2
        },
        ..Tables::EMPTY
    }))
}

fn leak<A, B>(items: &[A], convert: impl Fn(&A) -> B) -> &'static [B] {
    items.iter().map(convert).collect::<Vec<B>>().leak()
}

fn bytes(bytes: &[u8]) -> &'static [u8] {
    bytes.to_vec().leak()
}

fn column(numbers: &[u32]) -> Column {
    let (width, bytes) = tables::column_bytes(numbers);
    Column::wide(bytes.leak(), width)
}

fn transducer(built: &tables::Transducer) -> Transducer {
    let [from, to] = built.skips.map(|state| state as u16);
    let mut transducer = Transducer::new(
        Box::leak(Box::new(classes(
            tables::pack_classes(&built.symbol).leak(),
        ))),
        Steps::new(built.step_bytes().leak(), built.next.len()),
        leak(&built.rule, |&rule| rule as u16),
        built.marks as u16,
        from..to,
    )
    .with_pauses(built.pauses[0] as u16, built.pauses[1] as u16)
    .with_loops(leak(&built.loops, known_loop))
    .with_starts(leak(&built.starts, start))
    .with_runs(column(&built.run))
    .with_modes(column(&built.mode_after))
    .with_tails(leak(&built.tails, tail));
    if !built.characters.is_empty() {
        transducer = transducer.with_characters(column(&built.characters), built.character_classes);
    }
    match built.spaces {
        Some(symbol) => transducer.with_spaces(symbol),
        None => transducer,
    }
}

fn start(built: &tables::Start) -> Start {
    let packed = |classes| tables::pack_classes(classes).leak();
    Start::new(packed(&built.rules), packed(&built.loops))
}

fn known_loop(built: &tables::Loop) -> Loop {
    let known = Loop::new(built.state as u16, bytes(&built.bytes));
    match built.end.map(|end| (end.closer, end.rule)) {
        Some((Some(closer), rule)) => known.closes(closer, rule),
        Some((None, rule)) => known.ends(rule),
        None => known,
    }
}

fn tail(built: &tables::Tail) -> Tail {
    let packed = |sets: &Vec<_>| bytes(&tables::pack_sets(sets));
    let tail = Tail::new(built.symbol, bytes(&built.body), leak(&built.leads, packed));
    match &built.passage {
        Some([opener, closer]) => tail.between(packed(opener), packed(closer)),
        None => tail,
    }
}

fn mode_change(change: &spec::ModeChange) -> ModeChange {
    match *change {
        spec::ModeChange::Push(mode) => ModeChange::Push(mode as u8),
        spec::ModeChange::Switch(mode) => ModeChange::Switch(mode as u8),
        spec::ModeChange::SwitchAndPush(outer, inner) => {
            ModeChange::SwitchAndPush(outer as u8, inner as u8)
        }
        spec::ModeChange::Pop => ModeChange::Pop,
    }
}

fn candidate(built: &tables::Candidate) -> Candidate {
    let mut candidate = Candidate::new(built.rule).before(built.after);
    if let Some(lookahead) = built.followed_by {
        candidate = candidate.followed_by(lookahead as u16);
    }
    if let Some(lookahead) = built.not_followed_by {
        candidate = candidate.not_followed_by(lookahead as u16);
    }
    if let Some(index) = built.nested {
        candidate = candidate.nested(index as u16);
    }
    if let Some(index) = built.delimited {
        candidate = candidate.delimited(index as u16);
    }
    if let Some(state) = built.resume {
        candidate = candidate.resume(state);
    }
    candidate
}

fn delimited(built: &tables::Delimited) -> Delimited {
    Delimited {
        closer: leak(&built.closer.parts, |part| match part {
            spec::CloserPart::Text(text) => CloserPart::Text(bytes(text)),
            spec::CloserPart::Group(index) => CloserPart::Group(*index),
        }),
        groups: Box::leak(Box::new(super::groups::load(&built.closer.table))),
        ignore_case: built.closer.ignore_case,
        rank: built.rank as usize,
    }
}

fn fallback(built: &tables::Fallback) -> Fallback {
    Fallback {
        rule: built.rule,
        between: Run::new(bytes(&built.between)),
    }
}

fn nested(built: &tables::Nested) -> Nested {
    Nested {
        open: bytes(&built.open),
        close: bytes(&built.close),
        between: Run::new(bytes(&built.between)),
        rank: built.rank as usize,
    }
}
