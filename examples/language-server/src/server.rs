//! The open files. A message from the client goes in, and at most one reply comes out.

use std::collections::HashMap;

use lexgen::Encoding;
use lsp_server::{ErrorCode, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, LogMessage,
    Notification as _, PublishDiagnostics,
};
use lsp_types::request::{Request as _, SemanticTokensFullDeltaRequest, SemanticTokensFullRequest};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    LogMessageParams, MessageType, PublishDiagnosticsParams, SemanticTokens, SemanticTokensDelta,
    SemanticTokensDeltaParams, SemanticTokensFullDeltaResult, SemanticTokensParams, Uri,
};
use serde_json::from_value;

use crate::document::Document;
use crate::semantic_tokens::{difference, encode};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub struct Server {
    encoding: Encoding,
    /// By URI.
    files: HashMap<String, File>,
    results_sent: u64,
}

struct File {
    document: Document,
    /// The tokens that the client has, against which a delta is taken.
    last_sent: SemanticTokens,
}

impl Server {
    pub fn new(encoding: Encoding) -> Self {
        Server {
            encoding,
            files: HashMap::new(),
            results_sent: 0,
        }
    }

    pub fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let mut tokens = || match method.as_str() {
            SemanticTokensFullRequest::METHOD => {
                let params: SemanticTokensParams = from_value(params.clone())?;
                self.semantic_tokens(&params.text_document.uri, None)
                    .map(Some)
            }
            SemanticTokensFullDeltaRequest::METHOD => {
                let params: SemanticTokensDeltaParams = from_value(params.clone())?;
                let previous = Some(params.previous_result_id);
                self.semantic_tokens(&params.text_document.uri, previous)
                    .map(Some)
            }
            _ => Ok(None),
        };
        let (code, message) = match tokens() {
            Ok(Some(tokens)) => return Response::new_ok(id, tokens),
            Ok(None) => (ErrorCode::MethodNotFound, "not supported".to_owned()),
            Err(error) => (ErrorCode::InvalidParams, error.to_string()),
        };
        Response::new_err(id, code as i32, format!("{method}: {message}"))
    }

    /// Gives the file's diagnostics, or a message for the client's log if the notification is wrong.
    pub fn note(&mut self, Notification { method, params }: Notification) -> Option<Notification> {
        let diagnostics = match method.as_str() {
            DidOpenTextDocument::METHOD => self.open(params),
            DidChangeTextDocument::METHOD => self.change(params),
            DidCloseTextDocument::METHOD => self.close(params),
            _ => return None,
        };
        Some(match diagnostics {
            Ok(diagnostics) => Notification::new(PublishDiagnostics::METHOD.into(), diagnostics),
            Err(error) => {
                let (typ, message) = (MessageType::ERROR, format!("{method}: {error}"));
                Notification::new(LogMessage::METHOD.into(), LogMessageParams { typ, message })
            }
        })
    }

    fn open(&mut self, params: serde_json::Value) -> Result<PublishDiagnosticsParams> {
        let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
        let file = File {
            document: Document::new(opened.text, self.encoding),
            last_sent: SemanticTokens::default(),
        };
        let diagnostics = file.document.diagnostics();
        self.files.insert(opened.uri.to_string(), file);
        Ok(PublishDiagnosticsParams::new(
            opened.uri,
            diagnostics,
            Some(opened.version),
        ))
    }

    fn change(&mut self, params: serde_json::Value) -> Result<PublishDiagnosticsParams> {
        let params: DidChangeTextDocumentParams = from_value(params)?;
        let changed = params.text_document;
        let document = &mut self.file(&changed.uri)?.document;
        for change in &params.content_changes {
            document.apply(change);
        }
        let diagnostics = document.diagnostics();
        Ok(PublishDiagnosticsParams::new(
            changed.uri,
            diagnostics,
            Some(changed.version),
        ))
    }

    fn close(&mut self, params: serde_json::Value) -> Result<PublishDiagnosticsParams> {
        let uri = from_value::<DidCloseTextDocumentParams>(params)?
            .text_document
            .uri;
        self.files.remove(uri.as_str());
        Ok(PublishDiagnosticsParams::new(uri, Vec::new(), None))
    }

    /// A delta if the client has the last result, and otherwise all the tokens.
    fn semantic_tokens(
        &mut self,
        uri: &Uri,
        previous: Option<String>,
    ) -> Result<SemanticTokensFullDeltaResult> {
        self.results_sent += 1;
        let result_id = Some(self.results_sent.to_string());
        let file = self.file(uri)?;
        let tokens = SemanticTokens {
            result_id: result_id.clone(),
            data: encode(&file.document),
        };
        let old = std::mem::replace(&mut file.last_sent, tokens);
        if previous.is_none() || previous != old.result_id {
            return Ok(file.last_sent.clone().into());
        }
        let edits = Vec::from_iter(difference(&old.data, &file.last_sent.data));
        Ok(SemanticTokensDelta { result_id, edits }.into())
    }

    fn file(&mut self, uri: &Uri) -> Result<&mut File> {
        let not_open = || format!("{} is not open", uri.as_str()).into();
        self.files.get_mut(uri.as_str()).ok_or_else(not_open)
    }
}
