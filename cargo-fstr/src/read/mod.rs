//! Finds the source files and the calls in them. It reads tokens rather than syntax trees, since calls
//! also stand inside other macros.

pub mod argument;
pub mod call;
pub mod declarations;
mod error_type;
pub mod import;
pub mod macros;
mod naming;
pub mod place;
pub mod scan;
pub mod source;
pub mod template;
pub mod writer;

use proc_macro2::{Delimiter, TokenTree};

/// The crates of the standard library.
const STANDARD: [&str; 3] = ["alloc", "core", "std"];

fn is(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

pub fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_word(c)).filter(|word| !word.is_empty())
}
