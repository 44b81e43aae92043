pub(crate) mod braces;
pub(crate) mod format_string;
pub(crate) mod render;
pub(crate) mod stored;
