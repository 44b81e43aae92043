pub(crate) mod lazy;
pub(crate) mod nested;
pub(crate) mod ops;
pub(crate) mod sink;
