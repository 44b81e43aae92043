//! Traits that do nothing at run time. Each exists so that the compiler gives one message or warning,
//! since stable Rust ties a message to a trait and a warning to a method.

pub(crate) mod class;
pub(crate) mod habit;
pub(crate) mod printable;
