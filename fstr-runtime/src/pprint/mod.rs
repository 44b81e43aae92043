//! Python's `pprint`. `tree` keeps a description, measured and sorted, until `stream` finds that its lines are
//! decided, and `layout` writes them.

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
