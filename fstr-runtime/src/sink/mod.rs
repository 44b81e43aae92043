//! The destination of `fwrite!`.
//!
//! One would like to write `out.write_fmt(format_args!("{}", pieces))` and be done. But a `Formatter`
//! and a `String` are much faster without that call, and fstr promises that no trait needs importing.
//! Importing std's two for the user is no way out: the call is then ambiguous for a type with both.
//!
//! So the macro borrows the sink, and writes
//!
//! ```text
//! match out.fstr_start(&("x = ", field), witness) {
//!     (sink, text) => match format_args!("{}", text) {
//!         args => sink.write_fmt(args).fstr_next(&text, …).write_fmt(args).fstr_end(text),
//!     },
//! }
//! ```
//!
//! One of these calls writes the text, and the rest hand its result on. It is `fstr_start` for a sink of
//! `direct`, and otherwise a real `write_fmt`: `lookup` explains why that takes two. `shared` adds a branch
//! for a sink that cannot be borrowed mutably. The fields are evaluated first, so they may read the sink.

#[cfg(feature = "std")]
mod bytes;
mod direct;
pub(crate) mod earlier;
mod lookup;
mod shared;
#[cfg(not(feature = "alloc"))]
pub mod spill;
mod start;
mod text;

pub use direct::Direct;
pub use lookup::{Found, PastGuard, StandIn, Unimported, Writable};
pub use shared::{gate, plan};
pub use start::Borrowed;
pub use text::text;
