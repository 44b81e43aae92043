//! Which trait prints a field: `ladder` chooses a `route`, and `class` checks a constant spec
//! against the kind of value that this gives.

pub(crate) mod argument;
pub(crate) mod class;
pub(crate) mod convert;
pub(crate) mod ladder;
pub(crate) mod route;
