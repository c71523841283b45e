//! Recognises types and paths, by recursive descent.
//!
//! The compiler does not look inside an attribute. A mistake in `extras = Type` is caught here, so
//! that it gets one message and what is emitted still parses.
//!
//! Each `skip_` function takes one phrase, and says whether it was well formed.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::cursor::Cursor;
use super::is_keyword;

pub fn is_type(tokens: TokenStream) -> bool {
    let mut cursor = Cursor::new(tokens);
    skip_sum(&mut cursor) && cursor.is_empty()
}

pub fn is_path(tokens: TokenStream) -> bool {
    let mut cursor = Cursor::new(tokens);
    skip_path(&mut cursor) && cursor.is_empty()
}

/// A type that may go on with more bounds: `dyn Read + Send`.
fn skip_sum(cursor: &mut Cursor) -> bool {
    let is_pointer = cursor.is_at("&") || cursor.is_at("*");
    skip_type(cursor) && (is_pointer || skip_more_bounds(cursor))
}

pub(super) fn skip_type(cursor: &mut Cursor) -> bool {
    if cursor.group(Delimiter::None).is_some() {
        // The compiler has parsed this fragment of a macro. A path may go on from it.
        !cursor.is_at("::") || skip_path(cursor)
    } else if let Some(tuple) = cursor.group(Delimiter::Parenthesis) {
        is_list(tuple, skip_sum)
    } else if let Some(mut array) = cursor.group(Delimiter::Bracket) {
        skip_sum(&mut array) && (array.is_empty() || array.eat(";") && !array.is_empty())
    } else if cursor.eat("&") {
        skip_lifetime(cursor);
        cursor.eat_word("mut");
        skip_type(cursor)
    } else if cursor.eat("*") {
        (cursor.eat_word("const") || cursor.eat_word("mut")) && skip_type(cursor)
    } else if cursor.eat("<") {
        // `<Type as Trait>::Name`
        let is_qualifier = skip_sum(cursor) && (!cursor.eat_word("as") || skip_path(cursor));
        is_qualifier && cursor.eat(">") && cursor.is_at("::") && skip_path(cursor)
    } else if cursor.eat_word("dyn") || cursor.eat_word("impl") {
        skip_bound(cursor)
    } else if cursor.eat_word("for") {
        skip_arguments(cursor) && skip_type(cursor)
    } else if cursor.is_at_word("fn") || cursor.is_at_word("unsafe") || cursor.is_at_word("extern")
    {
        skip_function_pointer(cursor)
    } else if cursor.eat("!") || cursor.eat_word("_") {
        true
    } else {
        skip_path(cursor) && skip_macro_input(cursor)
    }
}

/// `!(tokens)`, or nothing.
fn skip_macro_input(cursor: &mut Cursor) -> bool {
    cursor.is_at("!=") || !cursor.eat("!") || matches!(cursor.take(), Some(TokenTree::Group(_)))
}

/// `unsafe extern "C" fn(name: A) -> B`
fn skip_function_pointer(cursor: &mut Cursor) -> bool {
    cursor.eat_word("unsafe");
    if cursor.eat_word("extern") && !cursor.is_at_word("fn") {
        cursor.take();
    }
    cursor.eat_word("fn") && cursor.group(Delimiter::Parenthesis).is_some() && skip_output(cursor)
}

fn skip_output(cursor: &mut Cursor) -> bool {
    !cursor.eat("->") || skip_type(cursor)
}

/// `::a::B<C>::D::<E>`
fn skip_path(cursor: &mut Cursor) -> bool {
    cursor.open_fragment();
    cursor.eat("::");
    loop {
        let Ok(name) = cursor.ident() else {
            return false;
        };
        let names_module = name == "crate" || name == "self" || name == "super";
        if is_keyword(&name) && !names_module && name != "Self" {
            return false;
        }
        let mut goes_on = cursor.eat("::");
        if cursor.is_at("<") && !cursor.is_at("<=") {
            if !skip_arguments(cursor) {
                return false;
            }
            goes_on = cursor.eat("::");
        }
        if !goes_on {
            return true;
        }
    }
}

/// `<'a, T, 3, Item = U>`
fn skip_arguments(cursor: &mut Cursor) -> bool {
    if !cursor.eat("<") {
        return false;
    }
    while !cursor.eat(">") {
        if !skip_argument(cursor) || !(cursor.eat(",") || cursor.is_at(">")) {
            return false;
        }
    }
    true
}

fn skip_argument(cursor: &mut Cursor) -> bool {
    if skip_lifetime(cursor) || skip_constant(cursor) {
        true
    } else if !skip_sum(cursor) {
        false
    } else if cursor.eat("=") {
        skip_constant(cursor) || skip_sum(cursor)
    } else {
        !cursor.eat(":") || skip_bound(cursor) && skip_more_bounds(cursor)
    }
}

/// `-1`, `true` or `{ N + 1 }`. It takes nothing else.
fn skip_constant(cursor: &mut Cursor) -> bool {
    let sign = usize::from(cursor.is_at("-"));
    if let Some(TokenTree::Literal(_)) = cursor.peek(sign) {
        cursor.eat("-");
        return cursor.take().is_some();
    }
    cursor.eat_word("true") || cursor.eat_word("false") || cursor.group(Delimiter::Brace).is_some()
}

/// `'a`, `?Sized` or `for<'a> Fn(&'a A) -> B`
fn skip_bound(cursor: &mut Cursor) -> bool {
    if let Some(inside) = cursor.group(Delimiter::Parenthesis) {
        return is_list(inside, skip_bound);
    }
    if skip_lifetime(cursor) {
        return true;
    }
    cursor.eat("?");
    if cursor.eat_word("for") && !skip_arguments(cursor) || !skip_path(cursor) {
        return false;
    }
    match cursor.group(Delimiter::Parenthesis) {
        Some(inputs) => is_list(inputs, skip_sum) && skip_output(cursor),
        None => true,
    }
}

/// `+ Send + 'a`, or nothing. A `+` may also come last.
fn skip_more_bounds(cursor: &mut Cursor) -> bool {
    while cursor.eat("+") {
        let is_last = cursor.is_empty() || cursor.is_at(",") || cursor.is_at(">");
        if !is_last && !skip_bound(cursor) {
            return false;
        }
    }
    true
}

fn skip_lifetime(cursor: &mut Cursor) -> bool {
    cursor.lifetime().is_some()
}

/// Whether all that is left is phrases between commas.
fn is_list(mut cursor: Cursor, skip_phrase: fn(&mut Cursor) -> bool) -> bool {
    while !cursor.is_empty() {
        if !skip_phrase(&mut cursor) || !(cursor.eat(",") || cursor.is_empty()) {
            return false;
        }
    }
    true
}
