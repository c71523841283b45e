//! A client that sends random edits, with every kind of line end, and messages that are wrong.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

use fastrand::Rng;
use lsp_server::{ErrorCode, Message, Notification, Request, ResponseError};
use serde_json::{Value, from_value, json};

use crate::SERVER;

const PIECES: &[&str] = &[
    "if", "é", "1", " ", "\t", "\n", "\r", "\r\n", "'🦀'", "'''", "#", "(", ")", "\\", "$",
    "\u{FEFF}",
];

struct Client {
    server: Child,
    replies: BufReader<ChildStdout>,
}

impl Client {
    /// Also gives the encoding that the server chose.
    fn start(capabilities: Value) -> (Client, Value) {
        let mut command = Command::new(SERVER);
        let mut server = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut client = Client { server, replies };
        let result = client
            .ask("initialize", json!({ "capabilities": capabilities }))
            .unwrap();
        client.send(Notification::new("initialized".into(), json!({})).into());
        (client, result["capabilities"]["positionEncoding"].clone())
    }

    fn stop(mut self) {
        self.ask("shutdown", Value::Null).unwrap();
        self.send(Notification::new("exit".into(), Value::Null).into());
        assert!(self.server.wait().unwrap().success());
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn ask(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        self.send(Request::new(1.into(), method.into(), params).into());
        match Message::read(&mut self.replies).unwrap() {
            Some(Message::Response(response)) => response.response_result,
            other => panic!("{other:?} is no response"),
        }
    }

    /// Gives the parameters of the notification that comes back.
    fn tell(&mut self, method: &str, params: Value) -> Value {
        self.send(Notification::new(format!("textDocument/{method}"), params).into());
        match Message::read(&mut self.replies).unwrap() {
            Some(Message::Notification(notification)) => notification.params,
            other => panic!("{other:?} is no notification"),
        }
    }

    fn open(&mut self, uri: &str, text: &str) -> Value {
        let file = json!({ "uri": uri, "languageId": "python", "version": 0, "text": text });
        self.tell("didOpen", json!({ "textDocument": file }))
    }

    fn change(&mut self, uri: &str, changes: Value) -> Value {
        let file = json!({ "uri": uri, "version": 1 });
        self.tell(
            "didChange",
            json!({ "textDocument": file, "contentChanges": changes }),
        )
    }

    fn tokens(&mut self, uri: &str) -> Result<Value, ResponseError> {
        self.ask(
            "textDocument/semanticTokens/full",
            json!({ "textDocument": { "uri": uri } }),
        )
    }

    fn delta(&mut self, uri: &str, previous: &Value) -> Value {
        let params = json!({ "textDocument": { "uri": uri }, "previousResultId": previous });
        self.ask("textDocument/semanticTokens/full/delta", params)
            .unwrap()
    }
}

fn random_text(rng: &mut Rng, count: usize) -> String {
    (0..count)
        .map(|_| PIECES[rng.usize(..PIECES.len())])
        .collect()
}

/// An offset from `least` on that has a position: one outside characters and CRLFs.
fn place(text: &str, least: usize) -> usize {
    let splits_crlf = |at| text[..at].ends_with('\r') && text[at..].starts_with('\n');
    (least.min(text.len())..)
        .find(|&at| text.is_char_boundary(at) && !splits_crlf(at))
        .unwrap()
}

fn position(before: &str, encoding: &str) -> Value {
    let before = before.replace("\r\n", "\n").replace('\r', "\n");
    let line = before.rsplit('\n').next().unwrap();
    let character = match encoding {
        "utf-8" => line.len(),
        "utf-16" => line.encode_utf16().count(),
        _ => line.chars().count(),
    };
    json!({ "line": before.matches('\n').count(), "character": character })
}

fn random_change(rng: &mut Rng, text: &mut String, encoding: &str) -> Value {
    let start = place(text, rng.usize(..=text.len()));
    let end = place(text, start + rng.usize(..4));
    let [from, to] = [start, end].map(|offset| position(&text[..offset], encoding));
    let count = rng.usize(..3);
    let replacement = random_text(rng, count);
    text.replace_range(start..end, &replacement);
    json!({ "range": { "start": from, "end": to }, "text": replacement })
}

#[test]
fn deltas_after_random_edits_add_up_to_the_tokens_of_a_fresh_file() {
    let mut rng = Rng::with_seed(15);
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        let offered = json!({ "general": { "positionEncodings": ["utf-7", encoding] } });
        let (mut client, chosen) = Client::start(offered);
        assert_eq!(chosen, encoding);
        let mut text = random_text(&mut rng, 40);
        client.open("file:///edited.py", &text);
        let mut result = client.tokens("file:///edited.py").unwrap();
        let mut numbers = result["data"].as_array().unwrap().clone();
        for _ in 0..100 {
            let changes = [(); 2].map(|()| random_change(&mut rng, &mut text, encoding));
            let errors = client.change("file:///edited.py", json!(changes));
            result = client.delta("file:///edited.py", &result["resultId"]);
            for edit in result["edits"].as_array().unwrap() {
                let [start, count]: [usize; 2] =
                    from_value(json!([edit["start"], edit["deleteCount"]])).unwrap();
                numbers.splice(
                    start..start + count,
                    edit["data"].as_array().unwrap().clone(),
                );
            }
            let fresh_errors = client.open("file:///fresh.py", &text);
            let fresh = client.tokens("file:///fresh.py").unwrap();
            assert_eq!(json!(numbers), fresh["data"], "{text:?}");
            assert_eq!(
                errors["diagnostics"], fresh_errors["diagnostics"],
                "{text:?}"
            );
        }
        client.stop();
    }
}

#[test]
fn a_string_of_several_lines_is_a_token_on_each_in_utf16_by_default() {
    let (mut client, chosen) = Client::start(json!({}));
    assert_eq!(chosen, "utf-16");
    client.open("file:///a.py", "gone");
    client.change("file:///a.py", json!([{ "text": "a '''🦀\r\n\rb''' 1" }]));
    let expected = [
        [0, 0, 1, 1, 0],
        [0, 2, 5, 3, 0],
        [2, 0, 4, 3, 0],
        [0, 5, 1, 2, 0],
    ];
    let all = client.delta("file:///a.py", &json!("no such result"));
    assert_eq!(all["data"], json!(expected.concat()));
    client.stop();
}

#[test]
fn a_wrong_message_gets_an_error_and_the_server_goes_on() {
    let (mut client, _) = Client::start(json!({}));
    let unknown = client.ask("textDocument/hover", json!({})).unwrap_err();
    assert_eq!(unknown.code, ErrorCode::MethodNotFound as i32);
    let logged = client.change("file:///a.py", json!([]));
    assert_eq!(
        logged["message"],
        "textDocument/didChange: file:///a.py is not open"
    );

    client.open("file:///a.py", "a\nb");
    let (start, end) = (
        json!({ "line": 9, "character": 0 }),
        json!({ "line": 0, "character": 9 }),
    );
    let reversed = json!([{ "range": { "start": start, "end": end }, "text": "bc" }]);
    client.change("file:///a.py", reversed);
    assert_eq!(
        client.tokens("file:///a.py").unwrap()["data"],
        json!([0, 0, 3, 1, 0])
    );

    client.tell(
        "didClose",
        json!({ "textDocument": { "uri": "file:///a.py" } }),
    );
    let closed = client.tokens("file:///a.py").unwrap_err();
    assert_eq!(closed.code, ErrorCode::InvalidParams as i32);
    client.stop();
}
