//! Finds the source files and the calls in them. It reads tokens rather than syntax trees, since calls
//! also stand inside other macros.

pub mod argument;
pub mod call;
pub mod declarations;
mod error_type;
pub mod macros;
mod naming;
pub mod place;
pub mod scan;
pub mod source;
pub mod template;
pub mod writer;

pub use scan::{Module, Use};

fn is_mark(token: &proc_macro2::TokenTree, mark: char) -> bool {
    matches!(token, proc_macro2::TokenTree::Punct(punct) if punct.as_char() == mark)
}

pub fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_word(c)).filter(|word| !word.is_empty())
}
