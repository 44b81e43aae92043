//! All that is decided at run time: `Value`, templates, `str.format` and `%`.
//!
//! Read `value/mod.rs` first, since the other three are built on it. `from_macros.rs` makes a `Value` of a macro's
//! argument, and `consumer.rs` has what pages, queries and commands share.

pub mod consumer;
pub(crate) mod from_macros;
pub(crate) mod percent;
pub(crate) mod str_format;
pub(crate) mod template;
pub(crate) mod value;
