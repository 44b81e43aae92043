//! Gives a parsed call its meaning, and finds every mistake that the syntax alone does not show.

mod angles;
mod arms;
mod bindings;
mod block;
mod call;
mod constant;
mod depth;
mod expression;
mod lints;
mod mentions;
pub mod model;
mod rust_spec;
mod scope;
mod sink;
mod spec;

pub use bindings::given_twice;
pub use call::{check, parse_literals};
pub use depth::is_rust;
pub use expression::{KEYWORDS, as_name, is_place};
pub use mentions::{Names, in_literals};
pub use scope::{Mention, Role};
