//! Formatting whose plan is known only at run time: `str.format`, `%` and t-strings.

pub(crate) mod braces;
pub(crate) mod format_string;
pub(crate) mod inspect;
mod path;
pub(crate) mod percent;
mod percent_spec;
pub(crate) mod render;
mod stored;
pub(crate) mod template;
pub(crate) mod value;
