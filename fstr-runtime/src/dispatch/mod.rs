//! Which trait prints a field: `probe` chooses a `route` with a `ladder`, and `class` checks a constant
//! spec against the kind of value that this gives.

pub(crate) mod argument;
pub(crate) mod class;
pub(crate) mod convert;
pub(crate) mod habit;
pub(crate) mod ladder;
pub(crate) mod probe;
pub(crate) mod route;
pub(crate) mod simple;
