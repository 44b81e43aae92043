//! Python's `pprint`: `tree` keeps a description, measured and sorted, and `layout` wraps it.

mod cut;
mod layout;
mod node;
mod order;
pub(crate) mod printer;
mod punctuation;
mod rewrap;
mod split;
mod tree;
