//! What a literal of `f!` becomes at run time.
//!
//! Each text and each field of a call is a *piece*. `f!("x = {x}")` makes a tuple of two pieces and passes it to a
//! function of `string.rs`. Pieces that can be evaluated together are a *run*. Most calls have one run, but a field
//! that runs code, such as `{stack.pop()}`, must be written before the next field is evaluated, and so ends its run.
//!
//! Read `piece.rs` first, then `text.rs` and `field.rs`, and then `string.rs`. `check/` has the traits that make a
//! wrong field a type error.

pub(crate) mod block;
#[cfg(feature = "alloc")]
pub(crate) mod builder;
pub(crate) mod callable;
pub(crate) mod check;
pub(crate) mod erased;
mod field;
pub(crate) mod hygiene;
pub(crate) mod lazy;
pub(crate) mod line;
pub(crate) mod nested;
pub(crate) mod piece;
#[cfg(feature = "std")]
pub(crate) mod print;
#[cfg(feature = "alloc")]
pub(crate) mod string;
pub(crate) mod style;
mod text;
