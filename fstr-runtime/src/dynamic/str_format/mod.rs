//! Python's `str.format`.

pub(crate) mod braces;
pub(crate) mod format_string;
pub(crate) mod render;
mod stored;
