//! A grammar on which a naive longest match is quadratic: each `a` looks for a `b` to the end.

use logos::Logos;

crate::lexers::coded_by_discriminant!(Token);

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
pub enum Token {
    #[regex("a(.*b)?", allow_greedy = true)]
    Run,
}
