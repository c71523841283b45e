//! The function `scan_tables`: each table as a named item, and the `Tables` that holds them.
//!
//! Small tables are lists of numbers, to be read. Large ones are byte strings, which compile quickly.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::TableSource;
use super::commentary::{Commentary, Doc};
use crate::attributes::Grammar;
use crate::machine::Machine;
use crate::sorting::sorted_by;
use crate::spec::ModeChange;
use crate::tables::{Candidate, SKIP, Tables, UnderWay, pack_classes, pack_sets};

/// The most numbers in a table that is written as a list.
pub(super) const READABLE: usize = 1024;

pub(crate) fn tables(grammar: &Grammar, machine: &Machine, tables: &Tables) -> TableSource {
    let runtime = &grammar.runtime;
    let mut writer = Writer {
        tables,
        commentary: Commentary::new(grammar, machine, tables),
        items: TokenStream::new(),
        fields: TokenStream::new(),
        types: vec!["Column", "Tables", "classes", "u8"],
    };
    writer.classes();
    writer.moves();
    writer.runs();
    if let Some(transducer) = &tables.transducer {
        writer.transducer(transducer);
    }
    writer.rules();
    writer.delimited(&tables.rules.delimited, runtime);
    writer.fallbacks(&tables.fallbacks);
    writer.options(grammar);
    let Writer {
        items,
        fields,
        types,
        commentary,
        ..
    } = writer;
    let mut types = sorted_by(&types, Ord::cmp);
    types.dedup();
    let types = types.iter().map(|name| Ident::new(name, Span::call_site()));
    let overview = commentary.overview();
    let wants_names = grammar.error.is_some() && grammar.error_callback.is_none();
    TableSource {
        memo_size: [
            tables.memo_size.doomed,
            tables.memo_size.lookaheads,
            tables.memo_size.notes,
        ],
        wants_batches: (tables.transducer.as_ref()).is_some_and(|it| it.wants_batches),
        scan_tables: quote! {
            #overview
            #[inline]
            fn scan_tables() -> &'static #runtime::format1::Tables {
                use #runtime::format1::{#(#types),*};
                #items
                const TABLES: Tables = Tables { #fields ..Tables::EMPTY };
                &TABLES
            }
        },
        under_way: wants_names.then(|| under_way(grammar, machine, tables)),
    }
}

pub(super) struct Writer<'a> {
    tables: &'a Tables,
    pub commentary: Commentary<'a>,
    pub items: TokenStream,
    /// The fields of `Tables` that differ from those of `Tables::EMPTY`.
    pub fields: TokenStream,
    /// The runtime's types that the items name.
    pub types: Vec<&'static str>,
}

impl Writer<'_> {
    fn classes(&mut self) {
        let sets = Literal::byte_string(&pack_classes(&self.tables.class));
        let (doc, count) = (self.commentary.classes(), number(self.tables.class_count));
        self.items
            .extend(quote!(#doc static CLASS: [u8; 256] = classes(#sets);));
        self.fields
            .extend(quote!(class: &CLASS, class_count: #count,));
    }

    fn moves(&mut self) {
        let Tables {
            layout,
            class_count,
            ..
        } = self.tables;
        let doc = self.commentary.states();
        if layout.next.len() <= READABLE && layout.order.len() <= 256 {
            let rows = layout.next.chunks(*class_count).map(list);
            let (width, height) = (
                number(*class_count),
                number(layout.next.len() / class_count),
            );
            self.items.extend(quote! {
                #doc static NEXT: [[u8; #width]; #height] = [#(#rows),*];
            });
            self.fields
                .extend(quote!(next: Column::new(NEXT.as_flattened()),));
        } else {
            self.column("next", doc, &layout.next);
        }
        self.column("sparse_at", Commentary::SPARSE_AT, &layout.sparse_at);
        self.column("sparse", Commentary::SPARSE, &layout.sparse);
        let first_final = number(layout.first_final);
        if layout.first_final < layout.order.len() {
            self.fields.extend(quote!(first_final: #first_final,));
        }
        self.column("accept", self.commentary.rules(), &self.tables.accept);
        let start = list(&self.tables.start);
        match self.tables.start.iter().all(|&state| state < 256) && self.tables.start.len() <= 8 {
            true => self.fields.extend(quote!(start: Column::new(&#start),)),
            false => self.column("start", Commentary::START, &self.tables.start),
        }
    }

    /// A table of numbers, unless it is empty, as an item named for its field.
    fn column(&mut self, field: &str, doc: Doc, numbers: &[u32]) {
        if !numbers.is_empty() {
            let column = self.item(&field.to_uppercase(), doc, numbers);
            let field = format_ident!("{field}");
            self.fields.extend(quote!(#field: #column,));
        }
    }

    /// Adds a table of numbers as an item, and gives the `Column` that reads it.
    pub(super) fn item(&mut self, name: &str, doc: Doc, numbers: &[u32]) -> TokenStream {
        let name = format_ident!("{name}");
        let (length, bytes, column) = encode(numbers, &name);
        self.items
            .extend(quote!(#doc static #name: [u8; #length] = #bytes;));
        column
    }

    fn runs(&mut self) {
        if self.tables.runs.is_empty() {
            return;
        }
        let sets = Literal::byte_string(&pack_sets(&self.tables.runs));
        let (doc, count) = (Commentary::RUNS, number(self.tables.runs.len()));
        self.items
            .extend(quote!(#doc static RUNS: [Run; #count] = Run::all(#sets);));
        self.fields.extend(quote!(runs: &RUNS,));
        self.types.push("Run");
    }

    fn rules(&mut self) {
        let rules = &self.tables.rules;
        if rules.first_callback > SKIP + 1 {
            let first = number(rules.first_callback);
            self.fields.extend(quote!(first_callback: #first,));
        }
        if !rules.mode_changes.is_empty() {
            let first = number(rules.first_mode_change);
            let changes = rules.mode_changes.iter().map(mode_change);
            self.fields
                .extend(quote!(first_mode_change: #first, mode_changes: &[#(#changes),*],));
            self.types.push("ModeChange");
        }
        if !rules.choices.is_empty() {
            let (doc, first) = (Commentary::CHOICES, number(rules.first_choice));
            let choices = rules.choices.iter().map(|choice| {
                let candidates = choice.iter().map(candidate);
                quote!(&[#(#candidates),*])
            });
            self.items
                .extend(quote!(#doc const CHOICES: &[&[Candidate]] = &[#(#choices),*];));
            self.fields
                .extend(quote!(first_choice: #first, choices: CHOICES,));
            self.types.push("Candidate");
        }
        if !rules.nested.is_empty() {
            let nested = rules.nested.iter().map(|it| {
                let (open, close) = (Literal::byte_string(&it.open), Literal::byte_string(&it.close));
                let between = Literal::byte_string(&it.between);
                let rank = number(it.rank);
                quote!(Nested { open: #open, close: #close, between: Run::new(#between), rank: #rank })
            });
            let (doc, count) = (Commentary::NESTED, number(rules.nested.len()));
            self.items
                .extend(quote!(#doc static NESTED: [Nested; #count] = [#(#nested),*];));
            self.fields.extend(quote!(nested: &NESTED,));
            self.types.extend_from_slice(&["Nested", "Run"]);
        }
        self.column("rank", Commentary::RANK, &rules.rank);
    }

    fn options(&mut self, grammar: &Grammar) {
        let tables = self.tables;
        self.column(
            "lookahead_start",
            Commentary::LOOKAHEAD_START,
            &tables.lookahead_start,
        );
        let (word_start, overshoot) = (
            number(tables.word_start),
            number(tables.memo_size.long_overshoot),
        );
        if !grammar.spec.utf8 {
            self.fields.extend(quote!(utf8: false,));
        }
        if grammar.spec.skip_bom {
            self.fields.extend(quote!(skip_bom: true,));
        }
        if tables.anchored {
            self.fields.extend(quote!(anchored: true,));
        }
        if tables.word_start != 0 {
            self.fields.extend(quote!(word_start: #word_start,));
        }
        if tables.memo_size.doomed > 0 {
            self.fields.extend(quote!(long_overshoot: #overshoot,));
        }
    }
}

fn mode_change(change: &ModeChange) -> TokenStream {
    let (name, mode) = match *change {
        ModeChange::Pop => return quote!(ModeChange::Pop),
        ModeChange::SwitchAndPush(outer, inner) => {
            let (outer, inner) = (number(outer), number(inner));
            return quote!(ModeChange::SwitchAndPush(#outer, #inner));
        }
        ModeChange::Push(mode) => (quote!(Push), number(mode)),
        ModeChange::Switch(mode) => (quote!(Switch), number(mode)),
    };
    quote!(ModeChange::#name(#mode))
}

fn candidate(candidate: &Candidate) -> TokenStream {
    let (rule, after) = (number(candidate.rule), number(candidate.after));
    let mut source = quote!(Candidate::new(#rule));
    if candidate.after != Candidate::outright(0).after {
        source.extend(quote!(.before(#after)));
    }
    let mut add = |method: &str, index: Option<usize>| {
        if let Some(index) = index {
            let (method, index) = (Ident::new(method, Span::call_site()), number(index));
            source.extend(quote!(.#method(#index)));
        }
    };
    add("followed_by", candidate.followed_by);
    add("not_followed_by", candidate.not_followed_by);
    add("nested", candidate.nested);
    add("delimited", candidate.delimited);
    add("resume", candidate.resume.map(|state| state as usize));
    source
}

fn under_way(grammar: &Grammar, machine: &Machine, tables: &Tables) -> TokenStream {
    let mut names = Vec::new();
    for (id, rule) in grammar.spec.rules.iter().enumerate() {
        names.push(match (grammar.origins[id].variant, &rule.nested) {
            (Some(variant), _) => grammar.variants[variant].display_name.clone(),
            // Whoever leaves a comment open knows its opener, and nothing of the grammar's skips.
            (None, Some(nested)) => String::from_utf8_lossy(&nested.open).into_owned(),
            (None, None) => format!("skip {}", rule.written),
        });
    }
    let UnderWay { by_state, lists } = UnderWay::new(machine, tables, &names);
    let runtime = &grammar.runtime;
    let (length, bytes, column) = encode(&by_state, &format_ident!("BY_STATE"));
    let lists = lists.iter().map(|names| quote!(&[#(#names),*]));
    quote! {{
        use #runtime::format1::{Column, UnderWay, u8};
        static BY_STATE: [u8; #length] = #bytes;
        static UNDER_WAY: UnderWay = UnderWay { by_state: #column, lists: &[#(#lists),*] };
        &UNDER_WAY
    }}
}

/// The length and value of the array `name` that holds `numbers`, and the `Column` that reads it.
fn encode(numbers: &[u32], name: &Ident) -> (Literal, TokenStream, TokenStream) {
    let (width, bytes) = crate::tables::column_bytes(numbers);
    let (literal, wide) = (Literal::byte_string(&bytes), number(width));
    let (array, column) = match width {
        1 if bytes.len() <= READABLE => (list(&bytes), quote!(Column::new(&#name))),
        1 => (quote!(*#literal), quote!(Column::new(&#name))),
        _ => (quote!(*#literal), quote!(Column::wide(&#name, #wide))),
    };
    (number(bytes.len()), array, column)
}

pub(super) fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

pub(super) fn list<N: Copy + Into<u64>>(numbers: &[N]) -> TokenStream {
    let mut literals = Vec::new();
    for &number in numbers {
        literals.push(Literal::u64_unsuffixed(number.into()));
    }
    quote!([#(#literals),*])
}
