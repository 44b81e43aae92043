pub(crate) mod argument;
pub(crate) mod class;
pub(crate) mod ladder;
pub(crate) mod route;
