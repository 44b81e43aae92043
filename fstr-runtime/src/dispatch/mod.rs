//! Decides which trait prints a field. `{x}` takes a value with `Format`, `Display`, `Pretty` or `Debug`, and the macro
//! cannot see which of those `x` has. So the compiler picks one, and the result is a *route*.
//!
//! Read the files in this order:
//!
//! 1. `choice.rs`: how the compiler is made to pick among impls that overlap.
//! 2. `route.rs`: the routes, which do the printing.
//! 3. `replay.rs`: a small choice, of how a `join` can be shown a second time.
//! 4. `probe.rs`: the order in which the routes are tried, for each sort of field.
//! 5. `argument.rs`: all the routes of a value at once, for `t!` and `str_format!`.
//!
//! `convert.rs` applies `!s`, `!r`, `!a` and `!p`, and has no type-level code.

pub(crate) mod argument;
pub(crate) mod choice;
pub(crate) mod convert;
pub(crate) mod probe;
pub(crate) mod replay;
pub(crate) mod route;
