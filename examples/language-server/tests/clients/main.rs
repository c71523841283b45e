//! The server against its clients: Neovim, and one that sends what editors seldom do.

mod neovim;
mod scripted;

const SERVER: &str = env!("CARGO_BIN_EXE_python-language-server");
