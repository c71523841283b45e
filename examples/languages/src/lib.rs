//! Lexers for real languages. The tests check each against an independent tokenizer.
//!
//! ```sh
//! cargo run -p example-languages --bin lex-rust -- --file src/lib.rs
//! cargo run -p example-languages --bin lex-python -- "if x: print(f'{x}')"
//! cargo run -p example-languages --bin lex-lua -- "s = [=[a]]b]=] --[[ x ]] y"
//! echo 'Hi {{ upper("dear {{ name }}") }}!' | cargo run -p example-languages --bin lex-template
//! ```

pub mod lua;
pub mod python;
pub mod rust;
pub mod template;
