//! The transducer's tables, as items of `scan_tables`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::commentary::Commentary;
use super::tables::{READABLE, Writer, list, number};
use crate::tables::{Loop, LoopEnd, Start, Tail, Transducer, pack_classes, pack_sets};

impl Writer<'_> {
    pub(super) fn transducer(&mut self, transducer: &Transducer) {
        let symbols = Literal::byte_string(&pack_classes(&transducer.symbol));
        let doc = self.commentary.symbols(transducer);
        let states = number(transducer.rule.len());
        self.items
            .extend(quote!(#doc static SYMBOL: [u8; 256] = classes(#symbols);));
        self.steps(transducer);
        let (doc, rule) = (Commentary::RULE, list(&transducer.rule));
        self.items
            .extend(quote!(#doc static RULE: [u16; #states] = #rule;));

        let (count, marks) = (number(transducer.next.len()), number(transducer.marks));
        let (from, to) = (number(transducer.skips[0]), number(transducer.skips[1]));
        let mut source = quote! {
            Transducer::new(&SYMBOL, Steps::new(&STEP, #count), &RULE, #marks, #from..#to)
        };
        let (unknown, end) = (number(transducer.pauses[0]), number(transducer.pauses[1]));
        source.extend(quote!(.with_pauses(#unknown, #end)));
        if !transducer.loops.is_empty() {
            let (doc, count) = (Commentary::LOOPS, number(transducer.loops.len()));
            let loops = transducer.loops.iter().map(known_loop);
            self.items
                .extend(quote!(#doc static LOOPS: [Loop; #count] = [#(#loops),*];));
            source.extend(quote!(.with_loops(&LOOPS)));
            self.types.push("Loop");
        }
        let (doc, count) = (Commentary::STARTS, number(transducer.starts.len()));
        let starts = transducer.starts.iter().map(start);
        self.items
            .extend(quote!(#doc static STARTS: [Start; #count] = [#(#starts),*];));
        source.extend(quote!(.with_starts(&STARTS)));
        let is_used = |run: &Vec<u32>| run.iter().any(|&run| run > 0);
        if is_used(&transducer.run) {
            let column = self.item("RUN", Commentary::RUN, &transducer.run);
            source.extend(quote!(.with_runs(#column)));
        }
        if !transducer.mode_after.is_empty() {
            let column = self.item("MODE_AFTER", Commentary::MODE_AFTER, &transducer.mode_after);
            source.extend(quote!(.with_modes(#column)));
        }
        if !transducer.characters.is_empty() {
            let column = self.item("CHARACTERS", Commentary::CHARACTERS, &transducer.characters);
            let classes = number(transducer.character_classes);
            source.extend(quote!(.with_characters(#column, #classes)));
        }
        if let Some(symbol) = transducer.spaces.map(number) {
            source.extend(quote!(.with_spaces(#symbol)));
        }
        if !transducer.tails.is_empty() {
            let (doc, tails) = (
                Commentary::tails(transducer),
                transducer.tails.iter().map(tail),
            );
            self.items
                .extend(quote!(#doc const TAILS: &[Tail] = &[#(#tails),*];));
            source.extend(quote!(.with_tails(TAILS)));
            self.types.push("Tail");
        }
        self.fields.extend(quote!(transducer: &#source,));
        self.types
            .extend_from_slice(&["Start", "Steps", "Transducer", "u16"]);
    }

    fn steps(&mut self, transducer: &Transducer) {
        let (doc, cells) = (
            self.commentary.steps(transducer),
            transducer.rule.len() * transducer.next.len(),
        );
        let (length, value) = if cells <= READABLE {
            let rows = transducer.next.iter().map(|row| list(row));
            (2 * cells, quote!(Steps::pack(&[#(#rows),*])))
        } else {
            let bytes = transducer.step_bytes();
            let literal = Literal::byte_string(&bytes);
            (bytes.len(), quote!(*#literal))
        };
        let length = number(length);
        self.items
            .extend(quote!(#doc static STEP: [u8; #length] = #value;));
    }
}

fn start(start: &Start) -> TokenStream {
    let rules = Literal::byte_string(&pack_classes(&start.rules));
    let loops = Literal::byte_string(&pack_classes(&start.loops));
    quote!(Start::new(#rules, #loops))
}

fn known_loop(known: &Loop) -> TokenStream {
    let (state, bytes) = (number(known.state), Literal::byte_string(&known.bytes));
    let end = known.end.map(|LoopEnd { rule, closer }| {
        let rule = number(rule);
        match closer.map(number) {
            Some(closer) => quote!(.closes(#closer, #rule)),
            None => quote!(.ends(#rule)),
        }
    });
    quote!(Loop::new(#state, #bytes) #end)
}

fn tail(tail: &Tail) -> TokenStream {
    let packed = |sets: &Vec<_>| Literal::byte_string(&pack_sets(sets));
    let (symbol, body) = (number(tail.symbol), Literal::byte_string(&tail.body));
    let leads = tail.leads.iter().map(packed);
    let mut source = quote!(Tail::new(#symbol, #body, &[#(#leads),*]));
    if let Some([opener, closer]) = &tail.passage {
        let (opener, closer) = (packed(opener), packed(closer));
        source.extend(quote!(.between(#opener, #closer)));
    }
    source
}
