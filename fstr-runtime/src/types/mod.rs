//! Which Python value each of Rust's own types is: one file for each family, with all of its impls.
//!
//! The macros in `define.rs` write those impls, here and in `integrations/`. Read `heap.rs` first, as an example.

#[cfg_attr(not(feature = "alloc"), path = "no_absent.rs")]
mod absent;
mod cells;
#[cfg(feature = "unicode-width")]
pub(crate) mod columns;
pub(crate) mod define;
mod errors;
#[cfg(feature = "alloc")]
mod heap;
pub(crate) mod join;
mod net;
mod numbers;
mod opaque;
mod outlines;
mod pointers;
mod ranges;
mod sequences;
#[cfg(feature = "std")]
mod system;
pub(crate) mod text;
pub(crate) mod time;
pub(crate) mod timedelta;
pub(crate) mod via;
