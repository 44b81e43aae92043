//! Traits that do nothing at run time. Each exists so that rustc gives one message or warning: stable Rust ties a
//! message to a trait, and a warning to a method.
//!
//! Read `printable.rs` first, then `spec.rs`, then `lint.rs`.

pub(crate) mod lint;
pub(crate) mod printable;
pub(crate) mod spec;
