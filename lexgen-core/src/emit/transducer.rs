//! The transducer's tables, as items of `scan_tables`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::commentary::Commentary;
use super::tables::{READABLE, Writer, list, number};
use crate::tables::{Tail, Transducer, pack_classes, pack_sets};

impl Writer<'_> {
    pub(super) fn transducer(&mut self, transducer: &Transducer) {
        let symbols = Literal::byte_string(&pack_classes(&transducer.symbol));
        let doc = self.commentary.symbols(transducer);
        let states = number(transducer.rule.len());
        self.items
            .extend(quote!(#doc static SYMBOL: [u8; 256] = classes(#symbols);));
        self.steps(transducer);
        let (doc, rule) = (Commentary::RULE, list(transducer.rule.iter().copied()));
        self.items
            .extend(quote!(#doc static RULE: [u16; #states] = #rule;));

        let (count, marks) = (number(transducer.next.len()), number(transducer.marks));
        let [from, to] = transducer.skips.map(number);
        let mut source = quote! {
            Transducer::new(&SYMBOL, Steps::new(&STEP, #count), &RULE, #marks, #from..#to)
        };
        let [unknown, end] = transducer.pauses.map(number);
        source.extend(quote!(.with_pauses(#unknown, #end)));
        if !transducer.blanks.is_empty() {
            let sets = Literal::byte_string(&pack_sets(&transducer.blanks));
            let (doc, count) = (Commentary::BLANKS, number(transducer.blanks.len()));
            self.items
                .extend(quote!(#doc static BLANKS: [Run; #count] = Run::all(#sets);));
            source.extend(quote!(.with_blanks(&BLANKS)));
            self.types.push("Run");
        }
        if !transducer.singles.is_empty() {
            let modes = transducer.singles.iter();
            let sets = modes.map(|rules| Literal::byte_string(&pack_classes(rules)));
            let (doc, count) = (Commentary::SINGLES, number(transducer.singles.len()));
            self.items
                .extend(quote!(#doc static SINGLES: [[u8; 256]; #count] = [#(classes(#sets)),*];));
            source.extend(quote!(.with_singles(&SINGLES)));
        }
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
        self.types.extend(["Steps", "Transducer", "u16"]);
    }

    fn steps(&mut self, transducer: &Transducer) {
        let (doc, cells) = (
            self.commentary.steps(transducer),
            transducer.rule.len() * transducer.next.len(),
        );
        let (length, value) = if cells <= READABLE {
            let rows = transducer.next.iter().map(|row| list(row.iter().copied()));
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
