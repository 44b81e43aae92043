//! Finds the source files and the calls in them. It reads tokens rather than syntax trees, since calls
//! also stand inside other macros.

pub mod argument;
pub mod call;
pub mod declarations;
mod error_type;
pub mod macros;
mod naming;
pub mod scan;
pub mod source;
pub mod template;
pub mod writer;

pub use scan::{Module, Use};

pub fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_word(c)).filter(|word| !word.is_empty())
}
