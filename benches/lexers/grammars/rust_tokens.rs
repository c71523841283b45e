//! The keywords, punctuation and literals that the two Rust grammars share.

/// Defines `Token` with the given attributes and variants, beside the shared ones.
macro_rules! rust_tokens {
    ($(#[$($attribute:tt)*])* enum Token { $($variants:tt)* }) => {
        crate::lexers::coded_by_discriminant!(Token);

        #[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
        $(#[$($attribute)*])*
        pub enum Token {
            #[token("as")] As,
            #[token("async")] Async,
            #[token("await")] Await,
            #[token("break")] Break,
            #[token("const")] Const,
            #[token("continue")] Continue,
            #[token("crate")] Crate,
            #[token("dyn")] Dyn,
            #[token("else")] Else,
            #[token("enum")] Enum,
            #[token("extern")] Extern,
            #[token("false")] False,
            #[token("fn")] Fn,
            #[token("for")] For,
            #[token("if")] If,
            #[token("impl")] Impl,
            #[token("in")] In,
            #[token("let")] Let,
            #[token("loop")] Loop,
            #[token("match")] Match,
            #[token("mod")] Mod,
            #[token("move")] Move,
            #[token("mut")] Mut,
            #[token("pub")] Pub,
            #[token("ref")] Ref,
            #[token("return")] Return,
            #[token("static")] Static,
            #[token("struct")] Struct,
            #[token("super")] Super,
            #[token("trait")] Trait,
            #[token("true")] True,
            #[token("type")] Type,
            #[token("union")] Union,
            #[token("unsafe")] Unsafe,
            #[token("use")] Use,
            #[token("where")] Where,
            #[token("while")] While,
            #[token("self")] SelfValue,
            #[token("Self")] SelfType,
            #[token("_", priority = 3)] Underscore,
            #[token("(")] OpenParen,
            #[token(")")] CloseParen,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token(",")] Comma,
            #[token(";")] Semicolon,
            #[token(":")] Colon,
            #[token("::")] ColonColon,
            #[token(".")] Dot,
            #[token("..")] DotDot,
            #[token("...")] Ellipsis,
            #[token("..=")] DotDotEq,
            #[token("->")] Arrow,
            #[token("=>")] FatArrow,
            #[token("&")] Amp,
            #[token("&&")] AmpAmp,
            #[token("|")] Pipe,
            #[token("||")] PipePipe,
            #[token("*")] Star,
            #[token("+")] Plus,
            #[token("-")] Minus,
            #[token("~")] Tilde,
            #[token("!")] Bang,
            #[token("/")] Slash,
            #[token("%")] Percent,
            #[token("<<")] Shl,
            #[token(">>")] Shr,
            #[token("<")] Lt,
            #[token(">")] Gt,
            #[token("<=")] Le,
            #[token(">=")] Ge,
            #[token("==")] EqEq,
            #[token("!=")] Ne,
            #[token("^")] Caret,
            #[token("?")] Question,
            #[token("=")] Eq,
            #[token("*=")] StarEq,
            #[token("/=")] SlashEq,
            #[token("%=")] PercentEq,
            #[token("+=")] PlusEq,
            #[token("-=")] MinusEq,
            #[token("<<=")] ShlEq,
            #[token(">>=")] ShrEq,
            #[token("&=")] AmpEq,
            #[token("^=")] CaretEq,
            #[token("|=")] PipeEq,
            #[token("#")] Hash,
            #[token("@")] AtSign,
            #[token("$")] Dollar,
            #[regex("(0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+|[0-9][0-9_]*)([iu](8|16|32|64|128|size))?")]
            Integer,
            #[regex(r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9_]+)?(f32|f64)?")]
            #[regex("[0-9][0-9_]*([eE][+-]?[0-9_]+(f32|f64)?|f32|f64)")]
            Float,
            #[regex(r"b?'([^'\\\n]|\\(.|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'")] Char,
            #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)] String,
            #[regex(r#"[bc]?r#*""#, raw_string)] RawString,
            $($variants)*
        }

        fn raw_string(lex: &mut logos::Lexer<'_, Token>) -> bool {
            let hashes = lex.slice().trim_matches(['b', 'c', 'r', '"']);
            let rest = lex.remainder();
            let mut ends = rest.match_indices('"').map(|(quote, _)| quote + 1);
            let end = ends.find(|&end| rest[end..].starts_with(hashes));
            lex.bump(end.map_or(rest.len(), |end| end + hashes.len()));
            end.is_some()
        }
    };
}

pub(super) use rust_tokens;
