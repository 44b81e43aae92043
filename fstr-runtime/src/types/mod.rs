pub(crate) mod builtin;
pub(crate) mod values;
pub(crate) mod wrappers;
