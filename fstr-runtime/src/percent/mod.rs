pub(crate) mod directive;
pub(crate) mod render;
