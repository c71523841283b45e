use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip_delimited("#"))]
enum Closers {
    #[delimited("a", "")]
    Empty,
    #[delimited("b", "}")]
    LoneBrace,
    #[delimited("c", "{ end")]
    OpenBrace,
    #[delimited("d", "{end}")]
    NoGroup,
    #[delimited("e(?<level>=*)", "{levle}")]
    Misspelt,
    #[delimited("f(?<a>a)(?<b>b)(?<c>c)(?<d>d)(?<e>e)", "{a}{b}{c}{d}{e}")]
    TooManyGroups,
    #[delimited("g", "é", ignore(case))]
    Accent,
    #[delimited("h", b"\xFF")]
    NotUtf8,
    #[delimited("i*", ";")]
    EmptyOpener,
}

#[derive(Lexer)]
enum Fields<'s> {
    #[delimited("a(?<body>=*)", ";")]
    TwoBodies { body: &'s str },
    #[delimited("b", ";")]
    Misspelt { bdoy: &'s str },
}

#[derive(Lexer)]
enum Outranked {
    #[delimited("<<", ">>")]
    Long,
    #[regex("<<[a-z]+", priority = 1)]
    Tag,
}

fn main() {}
