//! `lexgen tokenize`, rules as arguments, and the terminal.

use std::io::{Read, Write};

use serde_json::{Value, json};

use crate::{FEATURES, SHOP, assert_holds, command, file, lexgen, run, utf16};

#[test]
fn tokens_come_with_line_and_column_from_standard_input_or_a_file() {
    let expected = "\
1:1     Web     \"web\"
1:5     Decimal \"5.6\"
2:3     Word    \"webs\"
";
    let text = "web 5.6\n  webs";
    assert_eq!(lexgen(&["tokenize", SHOP], text).printed(), expected);
    assert_eq!(lexgen(&["tokenize", SHOP, "-"], text).printed(), expected);
    assert_eq!(
        lexgen(&["tokenize", SHOP, &file("input.txt", text)], "").printed(),
        expected
    );
    assert_eq!(
        lexgen(&["tokenize", SHOP], text.replace('\n', "\r\n")).printed(),
        expected
    );
}

#[test]
fn it_says_that_callbacks_are_not_run_where_there_are_any() {
    assert_holds(
        &lexgen(&["tokenize", SHOP], "web").err,
        &["callbacks are not run"],
    );
    assert_eq!(lexgen(&["tokenize", "-t", "A=a"], "a").err, "");
}

#[test]
fn unmatched_input_is_shown_in_its_line_and_lexing_goes_on() {
    let run = lexgen(&["tokenize", SHOP], "web\né 🦀 ebay");
    run.fails(
        1,
        &["error: no rule matches \"🦀\"\n --> <stdin>:2:3\n  |\n2 | é 🦀 ebay\n  |   ^^\n"],
    );
    assert_holds(
        &run.out,
        &["2:3     error   \"🦀\"\n2:5     Ebay    \"ebay\"\n"],
    );
}

#[test]
fn only_the_first_errors_are_shown_in_their_lines() {
    let run = lexgen(&["tokenize", SHOP], "?".repeat(500));
    run.fails(1, &["500 errors in all"]);
    assert_eq!(
        (run.err.matches("-->").count(), run.out.lines().count()),
        (10, 500)
    );
}

#[test]
fn an_error_far_along_a_line_has_its_column_and_a_short_snippet() {
    let run = lexgen(&["tokenize", "-r", "A=é+"], "é".repeat(5000) + "?");
    run.fails(1, &["<stdin>:1:5001\n", "éé?\n"]);
    assert!(run.err.len() < 1000, "{}", run.err);
}

#[test]
fn json_lines_hold_any_text() {
    let run = lexgen(&["tokenize", "--json", "-r", "Any=[^?]+"], "\"\\\n\0é?");
    let lines: Vec<Value> = run.out.lines().map(|line| line.parse().unwrap()).collect();
    let expected = [
        json!({"token": "Any", "text": "\"\\\n\0é", "line": 1, "column": 1, "start": 0, "end": 6}),
        json!({"error": "no rule matches", "text": "?", "line": 2, "column": 3, "start": 6, "end": 7}),
    ];
    assert_eq!((run.status, &lines[..]), (1, &expected[..]));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    for format in [&[][..], &["--json"]] {
        let mut command = command(&[&["tokenize", "-t", "A=a"], format].concat());
        let run = run(
            command.env("CLICOLOR_FORCE", "1"),
            "\x1B]0;title\x07\u{9B}\x7F".as_bytes(),
        );
        let all = run.out + &run.err;
        assert!(
            !all.contains("\x1B]") && !all.contains(['\x07', '\u{9B}', '\x7F']),
            "{all:?}"
        );
    }
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let coloured = |variables: &[(&str, &str)]| {
        let run = run(
            command(&["tokenize", SHOP]).envs(variables.iter().copied()),
            b"web ?",
        );
        [run.out, run.err].map(|text| text.contains('\x1B'))
    };
    assert_eq!(coloured(&[]), [false, false]);
    assert_eq!(coloured(&[("CLICOLOR_FORCE", "1")]), [true, true]);
    assert_eq!(
        coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]),
        [false, false]
    );
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let input = file("long.txt", "a".repeat(200_000));
    let mut child = command(&["tokenize", "-t", "A=a", &input]).spawn().unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_closed_pipe_does_not_hide_unmatched_input() {
    let long = "a".repeat(200_000);
    for input in ["?".to_owned(), format!("?{long}"), format!("{long}?")] {
        let mut child = command(&["tokenize", "-t", "A=a"]).spawn().unwrap();
        drop(child.stdout.take());
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert_holds(&String::from_utf8_lossy(&output.stderr), &["\"?\""]);
    }
}

#[test]
fn a_grammar_may_have_as_many_modes_as_under_the_derive() {
    let modes = Vec::from_iter((0..256).map(|mode| format!("M{mode}"))).join(", ");
    let variants = (0..256).map(|mode| {
        let next = (mode + 1) % 256;
        format!("#[token(\"a\", mode = M{mode}, switch = M{next})] V{mode},")
    });
    let variants = String::from_iter(variants);
    let grammar = format!("#[derive(Lexer)] #[lexer(modes({modes}))] enum T {{ {variants} }}");
    let out = lexgen(&["tokenize", &file("modes.rs", grammar)], "a".repeat(257)).printed();
    assert!(
        out.ends_with("1:256   V255  \"a\"\n1:257   V0    \"a\"\n"),
        "{out}"
    );
}

#[test]
fn rules_can_be_arguments() {
    let rules = [
        "tokenize",
        "-t",
        "if=if",
        "-t",
        "Eq==",
        "-t",
        "Eq=\"\\",
        "-r",
        r"Name=\w+",
        "-s",
        "-| ",
    ];
    let expected = r#"1:1     if    "if"
1:4     Name  "é"
1:5     Eq    "="
1:7     Eq    "\"\\"
"#;
    assert_eq!(lexgen(&rules, "\u{FEFF}if é=-\"\\").printed(), expected);
}

#[test]
fn a_priority_settles_a_tie_between_arguments() {
    let tied = ["tokenize", "-r", "Hex=[0-9a-f]+", "-r", "Word=[a-z]+"];
    lexgen(&tied, "fade").fails(2, &["both match \"a\"", "priority"]);
    let settled = lexgen(&[&tied[..], &["--priority", "Hex=3"]].concat(), "fade");
    assert_eq!(settled.printed(), "1:1     Hex   \"fade\"\n");
}

#[test]
fn wrong_arguments_say_what_is_expected() {
    lexgen(&["tokenize"], "").fails(2, &["no grammar"]);
    lexgen(&["tokenize", "-r", "[a-z]+"], "").fails(2, &["name and `=`"]);
    lexgen(&["tokenize", "-t", "Self=a"], "").fails(2, &["`Self`"]);
    lexgen(&["tokenize", "-t", "A=a", "--priority", "B=1"], "").fails(2, &["names `B`"]);
    lexgen(&["check", SHOP, "-t", "A=a"], "").fails(2, &["not both"]);
    lexgen(&["tokenize", SHOP, "missing.txt"], "").fails(2, &["cannot read missing.txt"]);
}

#[test]
fn input_as_people_save_it_gets_a_message_that_names_the_cause() {
    let tokenize = |input: &[u8]| lexgen(&["tokenize", SHOP], input);
    tokenize("\u{FEFF}web".as_bytes()).fails(1, &["byte-order mark", "skip_bom"]);
    tokenize(&utf16("\u{FEFF}web")).fails(2, &["<stdin> is UTF-16"]);
    tokenize(&utf16("web ebay")).fails(1, &["looks like UTF-16"]);
    tokenize(b"web\ncaf\xE9").fails(2, &["not UTF-8", "0xE9", "<stdin>:2:4"]);
    lexgen(&["tokenize", "-t", "A=a", "-s", "\n"], "a\r\n").fails(1, &["CRLF"]);
}

#[test]
fn a_grammar_of_bytes_reads_what_is_not_utf8() {
    let run = lexgen(
        &["tokenize", FEATURES, "--enum", "Binary"],
        b"\xCA\xFE\xBA\xFF",
    );
    run.fails(1, &[r#"no rule matches "\xFF""#]);
    assert_holds(&run.out, &[r#"1:1     Magic  "\xCA\xFE\xBA""#]);
}

#[test]
fn named_fields_are_shown_after_their_token() {
    let grammar = file(
        "fields.rs",
        r#"#[derive(Lexer)]
        enum Token<'s> {
            #[regex(r"(?<sign>-)?(?<type>[0-9\x1B]+);")]
            Number { sign: Option<char>, r#type: &'s str },
        }"#,
    );
    let run = lexgen(&["tokenize", &grammar], "-1;\x1B;");
    assert_holds(&run.err, &["are not parsed"]);
    let expected = r#"1:1     Number "-1;" sign="-" type="1"
1:4     Number "\u{1b};" sign=None type="\u{1b}"
"#;
    assert_eq!(run.printed(), expected);
    let line = lexgen(&["tokenize", "--json", &grammar], "7;").printed();
    let token: Value = serde_json::from_str(&line).unwrap();
    assert_eq!(token["fields"], json!({"sign": null, "type": "7"}));
}

#[test]
fn a_delimited_token_shows_its_body_and_the_groups_of_its_opener() {
    let grammar = file(
        "body.rs",
        r#"#[derive(Lexer)]
        enum Token<'s> {
            #[delimited("<(?<tag>[a-z]+)>", "</{tag}>")]
            Element { body: &'s str, tag: &'s str },
        }"#,
    );
    assert_eq!(
        lexgen(&["tokenize", &grammar], "<b><i></b>").printed(),
        "1:1     Element \"<b><i></b>\" body=\"<i>\" tag=\"b\"\n"
    );
}
