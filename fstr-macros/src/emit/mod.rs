//! Writes the code for a checked call.
//!
//! Generated code names nothing but its own locals and `$crate::__private`, so that no name of the
//! user's is needed or taken.

mod call;
mod constant;
pub mod field;
mod name;
pub mod runs;
mod sink;
mod sink_parts;
pub mod site;
mod string;
mod template;

pub use call::{emit, lone_display};
#[cfg(any(feature = "html", feature = "sql"))]
pub use {call::around, sink::on_sink};
