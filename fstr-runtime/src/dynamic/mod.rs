//! Run time.

pub mod consumer;
pub(crate) mod from_macros;
pub(crate) mod percent;
pub(crate) mod str_format;
pub(crate) mod template;
pub(crate) mod value;
