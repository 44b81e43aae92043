//! Queries.

pub(crate) mod identifier;
pub(crate) mod parameter;
