//! The derives.

pub mod bounds;
pub(crate) mod fields;
