//! Lua 5.4, with no callback.
//!
//! A long string or comment ends at a bracket with as many `=` as the one that opened it. `--[[` also
//! starts a line comment, which may be longer, but a delimited rule beats every rule of lower priority.

use lexgen::Lexer;

/// A token of Lua.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip_bom, error = lexgen::Error, skip r"[ \t\r\n\x0B\x0C]+")]
#[lexer(subpattern escape = r"\\(z[ \t\r\n\x0B\x0C]*|\r\n|\n\r|(?s:.))")]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
pub enum Token<'s> {
    /// `#!/usr/bin/lua`, on the first line.
    #[regex(r"\A#![^\r\n]*")]
    Shebang,
    /// `-- note`
    #[regex(r"--[^\r\n]*")]
    Comment,
    /// `--[==[ a note with ]] in it ]==]`
    #[delimited(r"--\[(?<level>=*)\[", "]{level}]")]
    LongComment { body: &'s str },
    /// `"text"` or `'text'`
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"'([^'\\\r\n]|(?&escape))*'")]
    String,
    /// `[[text]]` or `[=[text]=]`
    #[delimited(r"\[(?<level>=*)\[", "]{level}]")]
    LongString { body: &'s str },
    /// `3`, `.5e-3` or `0xA.8p1`
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][+-]?[0-9]+)?")]
    Number,
    /// `print`
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    /// `while`
    #[regex("and|break|do|else|elseif|end|false|for|function|goto|if|in")]
    #[regex("local|nil|not|or|repeat|return|then|true|until|while")]
    Keyword(&'s str),
    /// `+`, `(` or `...`
    #[regex(r"[-+*/%^#&~|<>=(){}\[\];:,.]|<<|>>|//|[=~<>]=|::|\.\.\.?")]
    Symbol(&'s str),
}
