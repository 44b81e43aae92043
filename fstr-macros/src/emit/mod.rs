//! Writes the code for a checked call.
//!
//! Generated code names nothing but its own locals and `$crate::__private`, so that no name of the
//! user's is needed or taken.

mod call;
mod field;
pub mod site;
mod template;

pub use call::emit;
