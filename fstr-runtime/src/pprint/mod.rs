//! Python's `pprint`. Read `printer.rs` first, which has the public type, and then `tree.rs`.
//!
//! `tree.rs` visits a description, and keeps it measured and sorted. `stream.rs` finds when the lines of a part are
//! decided, and `layout.rs` writes those lines.

mod cut;
mod flat;
mod layout;
mod leaf;
mod node;
mod order;
pub(crate) mod printer;
mod punctuation;
mod rewrap;
mod split;
mod stream;
mod tree;
