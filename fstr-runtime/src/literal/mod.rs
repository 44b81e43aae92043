//! The pieces of a call.

pub(crate) mod callable;
pub(crate) mod check;
#[cfg(feature = "alloc")]
pub(crate) mod draft;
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
