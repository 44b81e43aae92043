//! `__format__`, the choice of a trait for each value, and the calls that an expansion makes.

pub(crate) mod argument;
pub(crate) mod builtin;
pub(crate) mod class;
pub(crate) mod ladder;
pub(crate) mod lazy;
pub(crate) mod nested;
pub(crate) mod ops;
pub(crate) mod protocol;
pub(crate) mod route;
pub(crate) mod sink;
