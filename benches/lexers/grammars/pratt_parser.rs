//! A Pratt parser for `let name = expression;` statements, which builds its nodes in an arena.

use logos::{Lexer, Logos};

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\r\n]*", allow_greedy = true))]
enum Token<'s> {
    #[token("let")] Let,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token(";")] Semicolon,
    #[token("=")] Eq,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("<")] Lt,
    #[token("==")] EqEq,
    #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Number(u64),
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name(&'s str),
}

enum Node<'s> {
    Number(u64),
    Name(&'s str),
    Negate(usize),
    Binary(u8, usize, usize),
}

struct Parser<'s> {
    tokens: Lexer<'s, Token<'s>>,
    current: Option<Result<Token<'s>, ()>>,
    nodes: Vec<Node<'s>>,
}

const PREFIX_POWER: u8 = 6;

/// A digest of the program's nodes, or `None` on a syntax error.
pub fn parse(text: &str) -> Option<u64> {
    let mut tokens = Token::lexer(text);
    let current = tokens.next();
    let mut parser = Parser {
        tokens,
        current,
        nodes: Vec::new(),
    };
    while parser.current.is_some() {
        parser.statement()?;
    }
    let digests = parser.nodes.iter().map(|node| match *node {
        Node::Number(value) => value,
        Node::Name(name) => name.len() as u64,
        Node::Negate(operand) => operand as u64,
        Node::Binary(power, left, right) => u64::from(power) + (left ^ right) as u64,
    });
    Some(digests.fold(0, |sum, part| sum.rotate_left(5) ^ part))
}

impl<'s> Parser<'s> {
    fn advance(&mut self) -> Option<Token<'s>> {
        std::mem::replace(&mut self.current, self.tokens.next())?.ok()
    }

    fn expect(&mut self, token: Token<'s>) -> Option<()> {
        (self.advance()? == token).then_some(())
    }

    fn add(&mut self, node: Node<'s>) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn statement(&mut self) -> Option<()> {
        self.expect(Token::Let)?;
        let Token::Name(name) = self.advance()? else {
            return None;
        };
        self.add(Node::Name(name));
        self.expect(Token::Eq)?;
        self.expression(0)?;
        self.expect(Token::Semicolon)
    }

    fn expression(&mut self, least_power: u8) -> Option<usize> {
        let mut left = self.operand()?;
        while let Some(power) = self.infix_power().filter(|&power| power > least_power) {
            self.advance();
            let right = self.expression(power)?;
            left = self.add(Node::Binary(power, left, right));
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<usize> {
        let node = match self.advance()? {
            Token::Number(value) => Node::Number(value),
            Token::Name(name) => Node::Name(name),
            Token::Minus => Node::Negate(self.expression(PREFIX_POWER)?),
            Token::OpenParen => {
                let inner = self.expression(0)?;
                return self.expect(Token::CloseParen).map(|()| inner);
            }
            _ => return None,
        };
        Some(self.add(node))
    }

    fn infix_power(&self) -> Option<u8> {
        match self.current?.ok()? {
            Token::PipePipe => Some(1),
            Token::AmpAmp => Some(2),
            Token::Lt | Token::EqEq => Some(3),
            Token::Plus | Token::Minus => Some(4),
            Token::Star | Token::Slash => Some(5),
            _ => None,
        }
    }
}
