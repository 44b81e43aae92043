//! What the code of `derive(Pretty)`, `derive(Display)` and `derive(Format)` calls.
//!
//! Read `fields.rs` first, which prints the fields of a derived type. `bounds.rs` infers the `where` clause for a
//! generic type.

pub mod bounds;
pub(crate) mod fields;
