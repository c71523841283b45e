//! A language server for Python that speaks over standard input and output. It highlights tokens and
//! reports lexical errors, and after an edit it lexes only what the edit touched.

mod document;
mod semantic_tokens;
mod server;

use std::error::Error;
use std::process::ExitCode;

use lexgen::Encoding;
use lsp_server::{Connection, Message};
use lsp_types::{
    InitializeParams, InitializeResult, PositionEncodingKind, SemanticTokensFullOptions,
    SemanticTokensOptions, ServerCapabilities, TextDocumentSyncKind,
};

use server::Server;

fn main() -> ExitCode {
    let (connection, threads) = Connection::stdio();
    match serve(connection).and_then(|()| Ok(threads.join()?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn serve(connection: Connection) -> Result<(), Box<dyn Error>> {
    let (id, params) = connection.initialize_start()?;
    let (name, encoding) = choose_encoding(serde_json::from_value(params)?);
    let result = InitializeResult {
        capabilities: capabilities(name),
        server_info: None,
    };
    connection.initialize_finish(id, serde_json::to_value(result)?)?;

    let mut server = Server::new(encoding);
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => return Ok(()),
            Message::Request(request) => Some(server.answer(request).into()),
            Message::Notification(notification) => server.note(notification).map(Message::from),
            Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    Err("the client left without asking for a shutdown".into())
}

/// The first encoding that the client offers. Every client knows UTF-16.
fn choose_encoding(params: InitializeParams) -> (PositionEncodingKind, Encoding) {
    let offered = params
        .capabilities
        .general
        .and_then(|it| it.position_encodings);
    let known = offered
        .into_iter()
        .flatten()
        .find_map(|name| match name.as_str() {
            "utf-8" => Some((name, Encoding::Utf8)),
            "utf-16" => Some((name, Encoding::Utf16)),
            "utf-32" => Some((name, Encoding::Utf32)),
            _ => None,
        });
    known.unwrap_or((PositionEncodingKind::UTF16, Encoding::Utf16))
}

fn capabilities(encoding: PositionEncodingKind) -> ServerCapabilities {
    let semantic_tokens = SemanticTokensOptions {
        legend: semantic_tokens::legend(),
        full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
        ..Default::default()
    };
    ServerCapabilities {
        position_encoding: Some(encoding),
        text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
        semantic_tokens_provider: Some(semantic_tokens.into()),
        ..Default::default()
    }
}
