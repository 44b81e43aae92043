//! Hands the text of `fwrite!` to its *sink*, which is the macro's first argument.
//!
//! One would like to write `out.write_fmt(format_args!("{}", pieces))` and be done. But a `Formatter` and a `String`
//! are much faster without that call, and fstr promises that no `Write` trait needs importing. The macro cannot import
//! std's two traits for the user, since the call is then ambiguous for a type that has both.
//!
//! So for `fwrite!(out, "x = {x}")` the macro writes, in short:
//!
//! ```text
//! match out.fstr_start(&("x = ", field), witness) {
//!     (sink, text) => match format_args!("{}", text) {
//!         args => sink.write_fmt(args).fstr_next(&text, …).write_fmt(args).fstr_end(text),
//!     },
//! }
//! ```
//!
//! Exactly one of these calls writes the text, and the calls after it only pass its result on. For a `Formatter`, a
//! `String` or a `&mut [u8]`, `fstr_start` writes. For any other sink one of the two `write_fmt` does, and it is the
//! method that `write!` would call. The fields are evaluated before the sink is borrowed, so they may read the sink.
//!
//! Read the files in this order:
//!
//! 1. `earlier.rs`: what happens to the text of a field that must be written before the next field runs.
//! 2. `direct.rs`: the sinks that need no `write_fmt`.
//! 3. `argument.rs`: the `text` above, which the other sinks are given.
//! 4. `branches.rs`: an `if` around the code above, for a sink that is not declared `mut`.
//! 5. `lookup.rs`: the two `write_fmt`, and why one is not enough.
//! 6. `start.rs`: `fstr_start`, which sends each sink down one of these paths.
//!
//! `bytes.rs` has the impls for `io::Write`, `spill.rs` what is needed without an allocator, and `result.rs`
//! what is needed for control flow.

mod argument;
mod branches;
#[cfg(feature = "std")]
mod bytes;
mod direct;
pub(crate) mod earlier;
mod lookup;
mod result;
#[cfg(not(feature = "alloc"))]
pub mod spill;
mod start;

pub use argument::argument;
pub use branches::{branches, gate};
pub use direct::Direct;
pub use lookup::{Found, HasWrite, PastGuard, Unimported, Writable};
pub use result::WriteResult;
pub use start::SinkMethods;

use crate::dispatch::choice::{No, Yes};

/// Stands for `io::Write` in a type parameter. It is [`Yes`], so that it wins for a type with both traits.
pub type IoWrite = Yes;

/// Stands for `fmt::Write` in a type parameter.
pub type FmtWrite = No;
